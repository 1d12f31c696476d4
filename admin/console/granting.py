"""What a tenant's page and a user's page share: the grants, their warnings, and the forms."""

from typing import Any

from gateway.access.model import Account, GrantKind, Reason, Role
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Channel
from gateway.entitlements import grants
from gateway.entitlements.grants import NewGrant
from gateway.entitlements.plans import PLANS
from gateway.entitlements.warnings import grant_warnings
from gateway.guard.call import Call
from gateway.pages.routing import Form
from gateway.runtime.policy import CREATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form


async def on_offer(call: Call) -> dict[str, Any]:
    """The products, plans and channels that a form offers."""
    return {
        "products": [each for each in call.products.by_slug.values() if not each.archived],
        "plans": [(plan["id"], plan["name"]) for plan in await Records(call, PLANS).all()],
        "channels": list(Channel),
    }


def may_grant(call: Call, role: Role | None) -> bool:
    """Whether the caller may grant to a user of that role or, with none, to a tenant."""
    probe = {"user_role": role, "kind": GrantKind.MEMBERSHIP, "target_id": None}
    return call.rights("grants").may(CREATE, probe) is True


async def grant_values(call: Call, holder: Account) -> dict[str, Any]:
    """The values for the grants of a user, or of a tenant's stand-in."""
    offer, options = await on_offer(call), []
    if may_grant(call, holder.role if holder.id else None):
        options = [
            *((f"product:{each.slug}", f"Product: {each.name}") for each in offer["products"]),
            *((f"plan:{id_}", f"Plan: {name}") for id_, name in offer["plans"]),
            ("membership:", "Membership"),
        ]
    snapshot = Snapshot(holder, call.definitions, call.now())
    return offer | {
        "grantable": options,
        "warnings": grant_warnings(call, holder),
        "has_membership": bool(snapshot.active(GrantKind.MEMBERSHIP)),
        "is_unsubscribed": snapshot.why_lacking() is Reason.NO_ACTIVE_SUBSCRIPTION,
    }


async def grant_from(call: Call, form: Form, **holder: str) -> str:
    """Give the grant that a form describes, and return the notice for it."""
    kind, _, target = form.get("what", "").partition(":")
    nobody = {"user": None, "tenant": None}
    granted, _ = await grants.create_grant(
        call, parse_form(NewGrant, form, kind=kind, target=target or None, **nobody | holder)
    )
    return " ".join(["Granted.", *granted.warnings[:3]])
