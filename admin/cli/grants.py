"""`tollport grant` and `tollport revoke`."""

from functools import partial
from typing import Annotated

import typer

from admin.cli.api import Api, Json, account_address, address
from admin.cli.exits import Exit, Failure
from admin.cli.options import Channels, DryRun, Expires, Trial, UpdatesUntil, Versions
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, sentence, show_record, show_section, warned
from gateway.access.model import GrantKind

GRANT_COLUMNS = (
    "kind",
    "target",
    "tenant",
    "source",
    "is_active",
    "expires_at",
    "updates_until",
    "versions",
    "channels",
)
_RULES = {
    "open": "the product being open",
    "admin": "the role admin",
    "override": "the tenant's override",
}

Kind = Annotated[GrantKind, typer.Argument(help="What kind of grant.")]
Target = Annotated[str | None, typer.Argument(help="The product's slug or the plan's id.")]
HoldingUser = Annotated[
    str | None, typer.Option("--user", metavar="USER", help="The holder's email address or id.")
]
HoldingTenant = Annotated[str | None, typer.Option(metavar="SLUG", help="The holder's slug.")]

commands = typer.Typer()


@commands.command()
@remote
async def grant(
    api: Api,
    kind: Kind,
    target: Target = None,
    user: HoldingUser = None,
    tenant: HoldingTenant = None,
    expires: Expires = None,
    updates_until: UpdatesUntil = None,
    versions: Versions = None,
    channel: Channels = None,
    trial: Trial = False,
    reference: Annotated[str | None, typer.Option(help="Such as an order's number.")] = None,
) -> Report:
    """Grant a membership, a product or a plan. The same terms again change nothing."""
    made = await api.send(
        "POST",
        "grants",
        **_subject(kind, target, user, tenant),
        expires_at=expires,
        updates_until=updates_until,
        versions=versions,
        channels=channel or None,
        source="trial" if trial else None,
        source_ref=reference,
    )
    return warned(Report(made, partial(show_record, made | {"warnings": None})), made["warnings"])


@commands.command()
@remote
async def revoke(
    api: Api,
    kind: Kind,
    target: Target = None,
    user: HoldingUser = None,
    tenant: HoldingTenant = None,
    dry_run: DryRun = False,
) -> Report:
    """Revoke a holder's own grants of something. Exits with 3 if a user still has the product."""
    subject = _subject(kind, target, user, tenant)
    if user and target and kind is GrantKind.PRODUCT and not dry_run:
        return await _revoke_product(api, user, target)
    # A mistyped name would match no grant, and pass for a revocation.
    await api.get(account_address(user) if user else address("tenants", str(tenant)))
    if target:
        await api.get(address(f"{kind}s", target))
    held = await api.items("grants", None, **subject, active=True)
    others = "The tenant's grants" if user else "Its users' own grants"
    if dry_run:
        return _preview(held, others)
    for each in held:
        await api.send("DELETE", address("grants", each["id"]))
    text = f"Revoked {counted(len(held), 'grant')}. {others} are untouched."
    return sentence({"revoked": len(held)}, text)


def _preview(held: list[Json], others: str) -> Report:
    def show() -> None:
        print(f"Would revoke {counted(len(held), 'grant')}. {others} would be untouched.")
        show_section("Grants", held, GRANT_COLUMNS)

    return Report({"revoked": len(held), "grants": held, "dry_run": True}, show)


async def _revoke_product(api: Api, user: str, product: str) -> Report:
    done = await api.send("POST", address("users", user, "entitlements", "revoke"), product=product)
    text = f"Revoked {counted(done['revoked'], 'grant')}."
    if not done["still_allowed_by"]:
        return sentence(done, f"{text} {user} is refused {product}.")
    ways = "; ".join(map(_in_words, done["still_allowed_by"]))
    return sentence(done, f"{text} Still allowed by {ways}.", Exit.CONTRARY)


def _in_words(allowance: Json) -> str:
    if (held := allowance["grant"]) is None:
        return _RULES[allowance["rule"]]
    holder = f"the tenant {held['tenant']}" if held["tenant"] else "the user"
    return f"the {held['kind']} {held['target']}, held by {holder}"


def _subject(kind: GrantKind, target: str | None, user: str | None, tenant: str | None) -> Json:
    if bool(user) == bool(tenant):
        raise Failure("give either --user or --tenant", Exit.USAGE)
    if bool(target) == (kind is GrantKind.MEMBERSHIP):
        raise Failure("a membership takes no target" if target else f"name the {kind}", Exit.USAGE)
    return {"kind": kind, "target": target or None, "user": user or None, "tenant": tenant or None}
