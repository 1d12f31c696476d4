"""The steps from a new instance to its first sale, and which of them are taken."""

from typing import NamedTuple

from sqlalchemy import select

from gateway.access.model import Role
from gateway.billing.tables import prices
from gateway.catalog.tables import releases
from gateway.guard.call import Call
from gateway.runtime.policy import CREATE
from gateway.storage.database import AnySelect
from gateway.storage.tables import IS_GIVEN, grants, invitations, products, users

_CUSTOMERS = select(users).where(users.c.tenant_id.is_not(None))
_MEMBERSHIPS = select(grants).where(IS_GIVEN, grants.c.target_id.is_(None))


class Step(NamedTuple):
    title: str
    is_taken: bool
    is_optional: bool = False


async def is_set_up(call: Call) -> bool:
    """Whether a customer has had something to fetch, or else setting up is not the caller's job."""
    if not call.rights("products").may(CREATE):
        return True
    return all(await _exist(call, select(releases), _CUSTOMERS, _MEMBERSHIPS))


async def first_steps(call: Call) -> dict[str, Step]:
    """In order, by the names that their cards have on the page."""
    product, publisher, release, price, invitation, customer, membership = await _exist(
        call,
        select(products),
        select(users).filter_by(tenant_id=None, role=Role.PUBLISHER),
        select(releases),
        select(prices),
        select(invitations).where(invitations.c.expires_at > call.now()),
        _CUSTOMERS,
        _MEMBERSHIPS,
    )
    settings = call.instance.settings
    has_name = "brand_name" in settings.model_fields_set and settings.support_link is not None
    return {
        "product": Step("Create a product", product),
        "pipeline": Step("Connect your pipeline", publisher, is_optional=True),
        "release": Step("Publish a release", release),
        "name": Step("Put your name on it", has_name, is_optional=True),
        "mail": Step("Set up mail", bool(settings.smtp_url), is_optional=True),
        "stripe": Step("Take payments with Stripe", price, is_optional=True),
        "customer": Step("Invite your first customer", invitation or customer),
        "sale": Step("See them join and get access", customer and membership),
    }


async def _exist(call: Call, *queries: AnySelect) -> list[bool]:
    [found] = await call.db.rows(select(*(query.exists() for query in queries)))
    return [bool(each) for each in found]
