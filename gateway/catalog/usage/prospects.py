"""Whom to offer a product or a renewal: those who lately asked for more than they have."""

from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from pydantic import BaseModel
from sqlalchemy import Text, func, select, type_coerce

from gateway.access.model import Product, Reason
from gateway.audit.searching import Search
from gateway.catalog.usage.selection import Selection
from gateway.catalog.usage.sums import read_in_turn
from gateway.runtime.context import Context
from gateway.runtime.denial_log import DENIED
from gateway.storage.database import AnySelect
from gateway.storage.index_reads import distinct_values, has_row, unindexed
from gateway.storage.tables import audit, held_back, products, tenants, usage
from gateway.web.paging import MAX_PAGE

RECENTLY = timedelta(days=30)
_WORTH_AN_OFFER = (
    Reason.NOT_MEMBER,
    Reason.NOT_ENTITLED,
    Reason.NO_ACTIVE_SUBSCRIPTION,
    Reason.OUTSIDE_WINDOW,
)
# The detail is stored as text. A name in it cannot match, since its quotes are escaped.
_IS_OF_A_YANK = func.coalesce(type_coerce(audit.c.detail, Text), "").contains('"yanked": true')
_IS_OF_A_PROSPECT = (
    audit.c.action == DENIED,
    ~_IS_OF_A_YANK,
    ~select(tenants.c.suspended).filter_by(id=audit.c.tenant_id).scalar_subquery(),
    audit.c.product.in_(select(products.c.slug)),
)
# So many of the newest are enough to fill the list, where many tenants are refused.
_REFUSALS_READ = 5 * MAX_PAGE


class HeldBack(BaseModel):
    tenant: str
    product: str
    last_at: datetime


class Refused(BaseModel):
    tenant: str
    product: str
    reason: Reason
    count: int
    last_at: datetime


class Ask(NamedTuple):
    """The last time that a tenant wanted more of a product than it had."""

    kind: Literal["refused", "held_back"]
    tenant_id: str
    product: Product
    at: datetime


async def asking_for_more(
    context: Context, chosen: Selection, start: datetime, end: datetime
) -> list[Ask]:
    """Everybody who was held back or refused in a period, as to a product on sale."""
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
        Ask(kind, tenant_id, known[product_id], at)
        for kind, query in kinds.items()
        for tenant_id, product_id, at in await read_in_turn(context, chosen, query)
        if product_id in known and not known[product_id].archived
    ]


async def _refusals_of_customers(
    context: Context, chosen: Selection, start: datetime, end: datetime
) -> AnySelect:
    """Each tenant's last refusal of each product. One that never had it has nothing to renew."""
    could_buy = (audit.c.action == DENIED, ~_IS_OF_A_YANK)
    is_worth_it = audit.c.reason.in_(_WORTH_AN_OFFER)
    if chosen.tenant_id is None:
        # The index has the surface before the time, so the surfaces must be named.
        surfaces = await context.db.scalars(distinct_values(audit.c.surface))
        where = [is_worth_it, audit.c.surface.in_(surfaces), unindexed(*could_buy)]
    else:
        slug = select(tenants.c.slug).filter_by(id=chosen.tenant_id).scalar_subquery()
        where = [audit.c.tenant == slug, unindexed(is_worth_it, *could_buy)]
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


async def recently_refused(
    context: Context, tenant: str | None = None, product: str | None = None
) -> list[Refused]:
    """The tenants that were lately refused something that they could buy."""
    named = {name: value for name, value in (("tenant", tenant), ("product", product)) if value}
    among = {"reason": _WORTH_AN_OFFER, **{name: (value,) for name, value in named.items()}}
    search = Search(among=among, since=context.now() - RECENTLY, where=_IS_OF_A_PROSPECT)
    grouped = audit.c["tenant", "product", "reason"]
    last_at = func.max(audit.c.at).label("last_at")
    query = select(*grouped, func.count().label("count"), last_at).group_by(*grouped)
    query = query.where(audit.c.at >= search.since).order_by(last_at.desc()).limit(MAX_PAGE)

    newest = audit.c.id.in_(await search.newest(context.db, _REFUSALS_READ))
    rows = await context.db.rows(query.where(newest))
    if len(rows) == MAX_PAGE or sum(row._mapping["count"] for row in rows) == _REFUSALS_READ:
        # Older refusals add to the counts. They add to the list too, unless it is full.
        chosen = [audit.c[name] == value for name, value in named.items()]
        if len(rows) == MAX_PAGE:
            chosen = [audit.c.tenant.in_({row.tenant for row in rows}), unindexed(*chosen)]
        counts = unindexed(audit.c.reason.in_(_WORTH_AN_OFFER), *_IS_OF_A_PROSPECT)
        rows = await context.db.rows(query.where(*chosen, counts))
    return [Refused(**row._asdict()) for row in rows]


async def recently_held_back(
    context: Context,
    tenant_id: str | None = None,
    product_id: str | None = None,
    limit: int = MAX_PAGE,
) -> list[HeldBack]:
    """The tenants that lately got an older release than the newest."""
    last_at = held_back.c.last_at
    names = (tenants.c.slug.label("tenant"), products.c.slug.label("product"))
    query = (
        select(*names, last_at)
        .join_from(held_back, tenants, tenants.c.id == held_back.c.tenant_id)
        .join(products, products.c.id == held_back.c.product_id)
        .where(last_at >= context.now() - RECENTLY, ~tenants.c.suspended)
    )
    for column, id_ in ((held_back.c.tenant_id, tenant_id), (held_back.c.product_id, product_id)):
        if id_ is not None:
            query = query.where(column == id_)
    rows = await context.db.rows(query.order_by(last_at.desc()).limit(limit))
    return [HeldBack(**row._asdict()) for row in rows]
