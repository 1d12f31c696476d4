"""`tollport explain` and `tollport audit`."""

from typing import Annotated

import typer

from admin.cli.api import Api
from admin.cli.exits import Exit, Failure
from admin.cli.grants import GRANT_COLUMNS
from admin.cli.options import Limit, Since, Until, User
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, show_table

_AUDIT_COLUMNS = ("at", "action", "tenant", "user", "product", "reason", "request_id")

commands = typer.Typer()


@commands.command()
@remote
async def explain(
    api: Api,
    user: User,
    product: Annotated[str | None, typer.Argument(help="The product's slug.")] = None,
    version: Annotated[str | None, typer.Option(help="Ask about one release.")] = None,
    capability: Annotated[str | None, typer.Option(help="Ask about this instead.")] = None,
) -> Report:
    """Say whether a user may have a product, and why. Exits with 3 if not."""
    if (product is None) == (capability is None):
        raise Failure("give either a product or --capability", Exit.USAGE)
    found = await api.get(
        "explain", user=user, product=product, version=version, capability=capability
    )
    terms = [{"term": name, **term} for name, term in found["terms"].items()]

    def show() -> None:
        print("Allowed.\n" if found["allowed"] else f"Refused: {found['reason']}.\n")
        show_table(terms, ["term", "holds", "because"])
        if grants := [grant for term in terms for grant in term["grants"]]:
            print()
            show_table(grants, GRANT_COLUMNS)

    return Report(found, show, Exit.DONE if found["allowed"] else Exit.CONTRARY)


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
    return listing(rows, _AUDIT_COLUMNS)
