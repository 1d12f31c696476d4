"""`tollport explain` and `tollport audit`."""

from contextlib import suppress
from typing import Annotated

import typer

from admin.cli.api import Api, Json, address
from admin.cli.exits import Exit, Failure
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import Limit, Since, Until
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, show_record, show_table
from admin.cli.terminal import print_lines
from gateway.prefixes import is_service_account

_AUDIT_COLUMNS = ("at", "action", "tenant", "user", "product", "reason", "request_id")
# Each takes a request.
_MOST_USERS_NAMED = 100

commands = typer.Typer()


@commands.command()
@remote
async def explain(
    api: Api,
    user: Annotated[
        str | None, typer.Argument(help="An email address, or an id. A service account's too.")
    ] = None,
    product: Annotated[str | None, typer.Argument(help="The product's slug.")] = None,
    version: Annotated[str | None, typer.Option(help="Ask about one release or tag.")] = None,
    capability: Annotated[
        str | None, typer.Option(metavar="ID", help="Ask about this instead.")
    ] = None,
    request_id: Annotated[
        str | None, typer.Option(metavar="ID", help="Explain the refusal with this X-Request-Id.")
    ] = None,
) -> Report:
    """Say whether a user may have a product, and why. Exits with 3 if not."""
    subject = {"user": user, "product": product, "version": version, "capability": capability}
    if request_id is not None:
        if any(each is not None for each in subject.values()):
            raise Failure("give --request-id alone", Exit.USAGE)
    elif user is None:
        raise Failure("give either a user or --request-id", Exit.USAGE)
    elif (product is None) == (capability is None):
        raise Failure("give either a product or --capability", Exit.USAGE)
    found = await api.get("explain", **subject, request_id=request_id)
    status = Exit.DONE if found["allowed"] else Exit.CONTRARY
    return Report(found, lambda: _show_explanation(found), status)


def _show_explanation(found: Json) -> None:
    if request := found.get("request"):
        print_lines(f"Refused: {request['reason']}. {request['because']}\n\n")
        who = {"user": request["user_name"] or request["user"], "time": request["at"][:19] + "Z"}
        names = ("asked", "time", "user", "tenant", "credential_name", "address", "user_agent")
        show_record({name: (request | who)[name] for name in names} | {"fix": found.get("fix")})
        print_lines(f"\nNow it would {'pass' if found['allowed'] else 'be refused too'}.")
    else:
        print_lines("Allowed." if found["allowed"] else f"Refused: {found['reason']}.")
    terms = [{"term": name, **term} for name, term in found["terms"].items()]
    if terms:
        print()
        show_table(terms, ["term", "holds", "because"])
    last_step = (found.get("steps") or [{}])[-1]
    if found["allowed"] and last_step.get("value") is not None:
        print_lines(f"\nIts value is {last_step['value']}.")
    if grants := [grant for term in terms for grant in term["grants"]]:
        print()
        show_table(grants, GRANT_COLUMNS)


@commands.command()
@remote
async def audit(
    api: Api,
    action: Annotated[str | None, typer.Option(help="Such as access.denied.")] = None,
    user: Annotated[str | None, typer.Option(help="Who acted or is concerned.")] = None,
    tenant: Annotated[str | None, typer.Option(help="A slug.")] = None,
    product: Annotated[str | None, typer.Option(help="The name that was asked for.")] = None,
    reason: Annotated[str | None, typer.Option(help="Such as not_entitled.")] = None,
    request_id: Annotated[str | None, typer.Option(help="An answer's X-Request-Id.")] = None,
    since: Since = None,
    until: Until = None,
    limit: Limit = None,
) -> Report:
    """List denials and changes, newest first."""
    rows = await api.items(
        "audit",
        limit,
        action=action,
        user=user,
        tenant=tenant,
        product=product,
        reason=reason,
        request_id=request_id,
        since=since,
        until=until,
    )
    names = await _names_of_users(api, rows)
    return listing(rows, _AUDIT_COLUMNS, lambda row: row | {"user": names.get(row.get("user"))})


async def _names_of_users(api: Api, rows: list[Json]) -> dict[str | None, str]:
    """By id, each user's address or name. The id stands for a removed one, and for too many."""
    ids = list(dict.fromkeys(row["user"] for row in rows if row.get("user")))
    names: dict[str | None, str] = {id_: id_ for id_ in ids}
    for id_ in ids[:_MOST_USERS_NAMED]:
        path, field = (
            ("service-accounts", "name") if is_service_account(id_) else ("users", "email")
        )
        with suppress(Failure):
            names[id_] = (await api.get(address(path, id_))).get(field) or id_
    return names
