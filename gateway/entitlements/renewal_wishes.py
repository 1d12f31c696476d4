"""Who has asked for more of a product than they have, and whether they still lack it."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from sqlalchemy import func, select

from gateway.access.decision import ON_SALE, is_allowed
from gateway.access.model import Account, Product, Reason
from gateway.access.principal import Principal
from gateway.access.windows import UNLIMITED, Window, Windows
from gateway.audit.refusals import A_SALE_WOULD_CURE, SALES_REASONS
from gateway.catalog.usage.selection import Selection
from gateway.catalog.usage.sums import read_in_turn
from gateway.entitlements.endings.finding import as_of
from gateway.runtime.context import Context
from gateway.storage.database import AnySelect
from gateway.storage.index_reads import distinct_values, has_row, unindexed
from gateway.storage.tables import audit, held_back, products, tenants, usage

_ONE_VERSION = re.compile(r"==[\d.]+")


class Wish(NamedTuple):
    """The last time that a tenant wanted more of a product than it had."""

    kind: Literal["refused", "held_back"]
    tenant_id: str
    product: Product
    at: datetime


async def asking_for_more(
    context: Context, chosen: Selection, start: datetime, end: datetime
) -> list[Wish]:
    """The wishes of all who were refused or held back in a period, for products on sale."""
    marks = select(*held_back.c["tenant_id", "product_id", "last_at"])
    marks = marks.where(held_back.c.last_at >= start, held_back.c.last_at <= end)
    for name in ("tenant_id", "product_id"):
        if (id_ := getattr(chosen, name)) is not None:
            marks = marks.where(held_back.c[name] == id_)
    refusals = await _refusals_of_customers(context, chosen, start, end)
    known = context.products.by_id
    kinds: dict[Literal["refused", "held_back"], AnySelect] = {
        "refused": refusals,
        "held_back": marks,
    }
    return [
        Wish(kind, tenant_id, known[product_id], at)
        for kind, query in kinds.items()
        for tenant_id, product_id, at in await read_in_turn(context, chosen, query)
        if product_id in known and not known[product_id].archived
    ]


async def _refusals_of_customers(
    context: Context, chosen: Selection, start: datetime, end: datetime
) -> AnySelect:
    """A query for when each tenant was last refused each product.

    A tenant that never had the product is left out, since it has nothing to renew.
    """
    is_of_sales = audit.c.reason.in_(SALES_REASONS)
    if chosen.tenant_id is None:
        # The index has the surface before the time, so the surfaces must be named.
        surfaces = await context.db.scalars(distinct_values(audit.c.surface))
        where = [is_of_sales, audit.c.surface.in_(surfaces), unindexed(*A_SALE_WOULD_CURE)]
    else:
        slug = select(tenants.c.slug).filter_by(id=chosen.tenant_id).scalar_subquery()
        where = [audit.c.tenant == slug, unindexed(is_of_sales, *A_SALE_WOULD_CURE)]
    grouped = audit.c["tenant_id", "product", "reason"]
    each = select(*grouped, func.max(audit.c.at).label("at")).group_by(*grouped)
    last = each.where(audit.c.at >= start, audit.c.at <= end, *where).subquery()
    theirs = (usage.c.tenant_id == last.c.tenant_id, usage.c.product_id == products.c.id)
    has_had_it = (last.c.reason == Reason.OUTSIDE_WINDOW) | has_row(usage.c.version, *theirs)
    query = select(last.c.tenant_id, products.c.id, func.max(last.c.at))
    query = query.join_from(last, products, products.c.slug == last.c.product)
    if chosen.product_id is not None:
        query = query.where(products.c.id == chosen.product_id)
    query = query.where(last.c.tenant_id.is_not(None), has_had_it)
    return query.group_by(last.c.tenant_id, products.c.id)


def still_lacks(
    context: Context, accounts: Sequence[Account], given_at: Mapping[str, datetime], wish: Wish
) -> bool:
    """Whether the tenant is limited or refused, and nobody there has got more since it asked."""
    held = [_windows(context, account, wish.product, context.now()) for account in accounts]
    if any(held) and all(windows in ((), UNLIMITED) for windows in held):
        return False
    for account, has in zip(accounts, held, strict=True):
        had = _windows(context, as_of(account, wish.at, given_at), wish.product, wish.at)
        if not all(any(old.includes(new) for old in had) for new in filter(_is_a_sale, has)):
            return False
    return True


def _is_a_sale(window: Window) -> bool:
    """False for a window of one release, which support gives so that a customer can go on."""
    return not any(_ONE_VERSION.fullmatch(each) for each in window.ranges)


def _windows(context: Context, account: Account, product: Product, at: datetime) -> Windows:
    """The account's windows on the product at an instant. It has none if it is refused."""
    decision = is_allowed(Principal.of(account, context.definitions, at), product)
    return (decision.coverage or ON_SALE).windows if decision else ()
