"""Making a command of a coroutine that takes the `Api` and returns a `Report`."""

import asyncio
import inspect
import io
import json
import re
import sys
from collections.abc import Awaitable, Callable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer
from yarl import URL

from admin.cli.api import connect
from admin.cli.exits import Exit, Failure
from admin.cli.fields import print_values, values_of
from admin.cli.reports import Report
from admin.cli.terminal import print_note
from gateway.environment import BadVariable, read_lines, read_variable, source_of
from gateway.prefixes import SECRET_PREFIX, without_secrets

_PANEL = "Server and output"
_SECRET = re.compile(rf"{SECRET_PREFIX}[\w-]+", re.ASCII)

Url = Annotated[
    str,
    typer.Option(
        "--url", metavar="URL", envvar="TOLLPORT_URL", help="The server.", rich_help_panel=_PANEL
    ),
]
CredentialFile = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="Read this in place of TOLLPORT_CREDENTIAL.", rich_help_panel=_PANEL
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.", rich_help_panel=_PANEL)]
Field = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Print only this field of the JSON.", rich_help_panel=_PANEL),
]


def remote(work: Callable[..., Awaitable[Report]]) -> Callable[..., None]:
    """The command has the coroutine's own parameters, and those that all share."""

    def command(
        *,
        invocation: typer.Context,
        url: Url = "http://127.0.0.1:5080",
        credential_file: CredentialFile = None,
        as_json: AsJson = False,
        field: Field = None,
        **arguments: Any,
    ) -> None:
        async def run() -> Report:
            try:
                origin, secret = _origin(invocation, url), _credential(credential_file)
            except BadVariable as error:
                raise Failure(str(error), Exit.USAGE) from None
            async with connect(origin, secret) as api:
                return await work(api, **arguments)

        conclude(lambda: asyncio.run(run()), as_json=as_json, field=field)

    _api, *own = inspect.signature(work).parameters.values()
    *shared, _arguments = inspect.signature(command).parameters.values()
    wraps(work, assigned=("__name__", "__doc__"))(command)
    # Typer makes the options from the signature.
    vars(command)["__signature__"] = inspect.Signature([*own, *shared])
    return command


def conclude(work: Callable[[], Report], *, as_json: bool, field: str | None = None) -> NoReturn:
    """Do a command's work, print its report or its failure, and exit with the status of that."""
    try:
        report = work()
        if field is not None:
            values = values_of(field, report.document)
            report = replace(report, show=lambda: print_values(values))
    except Failure as failure:
        _report_failure(failure, as_json=as_json)
        raise typer.Exit(failure.status) from None
    if as_json and field is None:
        print(json.dumps(report.document, indent=2))
    else:
        _show(report)
    raise typer.Exit(report.status)


def _origin(invocation: typer.Context, text: str) -> str:
    """From `--url`, else from `TOLLPORT_URL` or its file, else the option's default."""
    source = "--url"
    given_by = invocation.get_parameter_source("url")
    if given_by and given_by.name != "COMMANDLINE":
        source, text = source_of("TOLLPORT_URL"), read_variable("TOLLPORT_URL") or text
    try:
        url = URL(text)
    except ValueError:
        url = URL()
    if url.scheme not in ("http", "https") or not url.host or url.raw_path_qs != "/":
        raise Failure(f"{source}: must look like https://get.example.com, with no path", Exit.USAGE)
    if url.user or url.password:
        raise Failure(f"{source}: must hold no credential; set TOLLPORT_CREDENTIAL", Exit.USAGE)
    return str(url.origin())


def _credential(file: Path | None) -> str:
    """Never from an argument, which other users of the machine can read."""
    if file is None:
        source, secret = source_of("TOLLPORT_CREDENTIAL"), read_variable("TOLLPORT_CREDENTIAL")
        if not secret:
            raise Failure(f"set {source} or {source}_FILE, or give --credential-file", Exit.USAGE)
    else:
        source = f"--credential-file {file}"
        secret = "\n".join(read_lines(str(file), source))
    if not _SECRET.fullmatch(secret.strip()):
        raise Failure(f"{source}: must be one credential, which starts {SECRET_PREFIX}", Exit.USAGE)
    return secret.strip()


def _show(report: Report) -> None:
    # A customer's name may hold letters that the locale lacks.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    report.show()
    for note in report.notes:
        print_note(note)


def _report_failure(failure: Failure, *, as_json: bool) -> None:
    rows = [{"row": row, "detail": without_secrets(detail)} for row, detail in failure.rows]
    if rows and as_json:
        print(json.dumps({"errors": rows}, indent=2))
    else:
        for each in rows:
            print_note("row {row}: {detail}".format_map(each))
    print_note(f"tollport: {without_secrets(str(failure))}")
