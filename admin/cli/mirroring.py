"""`tollport mirror`."""

import asyncio
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Literal

import typer

from admin.cli.api import Api, Json, address, only_given
from admin.cli.exits import Exit, Failure
from admin.cli.options import DryRun, Product
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, listing, sentence
from admin.cli.terminal import plain, print_note, print_table, progress_bar
from gateway.environment import BadVariable, read_lines, read_variable

_LOOK_SECONDS = 0.3
_SECRET_VARIABLE = "TOLLPORT_UPSTREAM_SECRET"  # noqa: S105 - its name
_SETTINGS = ("kind", "url", "repository", "username", "token_service", "tags", "every_minutes")
_KINDS_BY_HOST = {"github.com": "github", "api.github.com": "github", "codeberg.org": "forgejo"}
_COLUMNS = ("name", "kind", "url", "state", "synced_at", "next_sync_at", "last_error")

commands = typer.Typer()


@commands.command()
@remote
async def mirror(
    api: Api,
    product: Product,
    source: Annotated[
        str | None,
        typer.Argument(help="A repository, such as ghcr.io/acme/pro. With none, those set before."),
    ] = None,
    kind: Annotated[
        Literal["oci", "github", "forgejo"] | None,
        typer.Option(help="By default oci, or what github.com or codeberg.org is."),
    ] = None,
    name: Annotated[str | None, typer.Option(help="The upstream's. By default its kind.")] = None,
    repository: Annotated[str | None, typer.Option(help="Where images go: pro/agent.")] = None,
    username: Annotated[str | None, typer.Option(help="At the registry.")] = None,
    secret_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="In place of TOLLPORT_UPSTREAM_SECRET.")
    ] = None,
    token_service: Annotated[
        str | None, typer.Option(help="Where the registry signs in, if on another host.")
    ] = None,
    tag: Annotated[
        list[str] | None, typer.Option(help="A glob to copy, or !glob to leave out. Repeatable.")
    ] = None,
    every: Annotated[
        int | None, typer.Option(metavar="MINUTES", help="Go on syncing this often. 0 stops that.")
    ] = None,
    dry_run: DryRun = False,
    status: Annotated[bool, typer.Option("--status", help="Only list the upstreams.")] = False,
    remove: Annotated[bool, typer.Option("--remove", help="Forget the one of --name.")] = False,
) -> Report:
    """Copy releases, with their dates, from a registry or a forge. A second run copies the news."""
    base = address("products", product, "upstreams")
    known = {each["name"]: each for each in await api.items(base)}
    if status:
        return listing(list(known.values()), _COLUMNS)
    if remove:
        return await _remove(api, base, name, dry_run=dry_run)
    given = {
        "kind": kind,
        "url": source,
        "repository": repository,
        "username": username,
        "token_service": token_service,
        "tags": tag,
        "every_minutes": every,
        "secret": _secret(secret_file, is_for_source=source is not None),
    }
    given = only_given(given)
    done = []
    for each, settings in _chosen(product, known, name, given).items():
        path = f"{base}/{address(each)}"
        if settings:
            upstream = await api.send("PUT", path, **settings, dry_run=dry_run)
        if not (settings and dry_run):
            upstream = await api.send("POST", f"{path}/sync", dry_run=dry_run)
        done.append(upstream if dry_run else await _follow(api, path, upstream["url"]))
    return _report(done, _show_preview if dry_run else _show_outcome)


async def _remove(api: Api, base: str, name: str | None, *, dry_run: bool) -> Report:
    if name is None or dry_run:
        raise Failure("--remove needs --name, and has no dry run", Exit.USAGE)
    await api.request("DELETE", f"{base}/{address(name)}", {})
    return sentence({"name": name}, f"Removed the upstream {name}. What it brought stays.")


def _secret(file: Path | None, *, is_for_source: bool) -> str | None:
    """Never from an argument. The variable goes only with a source, which says whom it is for."""
    try:
        if file:
            return "\n".join(read_lines(str(file), f"--secret-file {file}"))
        secret = read_variable(_SECRET_VARIABLE)
    except BadVariable as error:
        raise Failure(str(error), Exit.USAGE) from None
    if secret and not is_for_source:
        print_note(f"{_SECRET_VARIABLE} is not used: to change a secret, give its source too.")
    return secret if is_for_source else None


def _chosen(product: str, known: dict[str, Json], name: str | None, given: Json) -> dict[str, Json]:
    """The upstreams to sync, each with its new settings if it has any."""
    if "url" in given:
        name = name or _name_for(product, known, given)
    elif not known or (name and name not in known):
        raise Failure("there is no such upstream: give a repository to copy from", Exit.NOT_FOUND)
    if not given:
        return {each: {} for each in ([name] if name else known)}
    if name is None and len(known) > 1:
        raise Failure(f"say which upstream with --name: {', '.join(known)}", Exit.USAGE)
    name = name or next(iter(known))
    if name not in known:
        return {name: {"kind": _kind_of(given), "every_minutes": 0} | given}
    kept = {field: known[name][field] for field in _SETTINGS}
    if given.get("url", kept["url"]) != kept["url"]:
        del kept["token_service"]
    return {name: kept | {"every_minutes": kept["every_minutes"] or 0} | given}


def _name_for(product: str, known: dict[str, Json], given: Json) -> str:
    """That of the upstream which has this source, or else one that is made of its kind."""
    for name, each in known.items():
        if all(each[field] == given.get(field, each[field]) for field in ("url", "repository")):
            return name
    within = given.get("repository", product).removeprefix(product)
    name = "-".join([_kind_of(given), *filter(None, within.split("/"))])
    if name in known:
        raise Failure(
            f"the upstream {name} copies from {known[name]['url']}: give --name {name} to replace "
            "that, or another name to have both",
            Exit.USAGE,
        )
    return name


def _kind_of(given: Json) -> str:
    host = given["url"].rpartition("://")[2].partition("/")[0].lower().removeprefix("www.")
    kind: str = given.get("kind") or _KINDS_BY_HOST.get(host, "oci")
    return kind


async def _follow(api: Api, path: str, source: str) -> Json:
    """Wait for the server's sync, which goes on by itself if this command is stopped."""
    said = None
    with progress_bar(f"Copying from {source}", None) as bar:
        while True:
            upstream = await api.get(path)
            if (total := upstream["progress"]["total"]) is not None:
                bar.reach(upstream["progress"]["done"], total)
            if upstream["state"] in ("idle", "failed"):
                return upstream
            if upstream["state"] == "paused" and said != upstream["last_error"]:
                said = upstream["last_error"]
                print_note(f"Waiting: {said}. The server goes on even if you stop this command.")
            await asyncio.sleep(_LOOK_SECONDS * (10 if upstream["state"] == "paused" else 1))


def _report(upstreams: list[Json], show: Callable[[Json], None]) -> Report:
    def show_all() -> None:
        for each in upstreams:
            show(each)

    has_failed = any(each["state"] == "failed" and not each.get("dry_run") for each in upstreams)
    return Report(upstreams, show_all, Exit.REJECTED if has_failed else Exit.DONE)


def _show_preview(upstream: Json) -> None:
    coming = upstream["would_copy"]
    print(plain(f"Would copy {counted(len(coming), 'release')} from {upstream['url']}."))
    if coming:
        rows = ([each["tags"], each["news"], _date_of(each)] for each in coming)
        print_table(["Tags", "Is", "Dated"], rows)
    for each in upstream["would_leave"]:
        print_note(f"Would leave {each['name']}: {each['detail']}")


def _date_of(coming: Json) -> str:
    if not coming["is_history"]:
        return "when it is copied"
    return coming["published_at"][:10] if coming["published_at"] else "by its own date, if any"


def _show_outcome(upstream: Json) -> None:
    progress = upstream["progress"]
    if progress["total"] is None:
        print_note(f"tollport: {upstream['name']}: {upstream['last_error']}")
        return
    size = f"{progress['fetched_bytes'] / 2**20:,.1f} MiB"
    print(plain(f"Copied {counted(progress['copied'], 'release')} from {upstream['url']}: {size}."))
    if upstream["undated"]:
        print_note(
            "Warning: these came with no believable date, and have the time of copying. Set their "
            f"dates, or customers whose updates have ended lack them: {plain(upstream['undated'])}"
        )
    for each in upstream["problems"]:
        print_note(f"{'Failed' if each['failures'] else 'Left'} {each['name']}: {each['detail']}")
    if upstream["last_error"]:
        print_note(f"tollport: {upstream['name']}: {upstream['last_error']}")
