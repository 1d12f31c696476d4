"""The grants table and form that a tenant's page and a user's page share."""

from typing import Any

from gateway.access.model import GrantKind, Role
from gateway.access.windows import Channel
from gateway.entitlements import grants
from gateway.entitlements.grants import NewGrant
from gateway.entitlements.plans import PLANS
from gateway.guard.call import Call
from gateway.pages.routing import Form
from gateway.runtime.policy import CREATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form


async def grant_choices(call: Call, role: Role | None = None) -> dict[str, Any]:
    """What may be granted to a user of that role, or to a tenant: perhaps nothing."""
    probe = {"user_role": role, "kind": GrantKind.MEMBERSHIP, "target_id": None}
    options = []
    if call.rights("grants").may(CREATE, probe):
        products = [each for each in call.products.by_slug.values() if not each.archived]
        options = [
            *((f"product:{each.slug}", f"Product: {each.name}") for each in products),
            *(
                (f"plan:{plan['id']}", f"Plan: {plan['name']}")
                for plan in await Records(call, PLANS).all()
            ),
            ("membership:", "Membership"),
        ]
    return {"grantable": options, "channels": list(Channel)}


async def grant_from(call: Call, form: Form, **holder: str) -> None:
    kind, _, target = form.get("what", "").partition(":")
    nobody = {"user": None, "tenant": None}
    await grants.create_grant(
        call, parse_form(NewGrant, form, kind=kind, target=target or None, **nobody | holder)
    )
