"""Who was lately refused or held back. A tenant that has renewed since is still listed."""

from datetime import datetime

from pydantic import BaseModel
from sqlalchemy import func, select

from gateway.access.model import Reason
from gateway.audit.refusals import A_SALE_WOULD_CURE, RECENTLY, SALES_REASONS
from gateway.audit.searching import Search
from gateway.runtime.context import Context
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import audit, held_back, products, tenants
from gateway.web.paging import MAX_PAGE

_IS_OF_A_PROSPECT = (
    *A_SALE_WOULD_CURE,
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


async def recently_refused(
    context: Context, tenant: str | None = None, product: str | None = None
) -> list[Refused]:
    """The tenants that were lately refused something that they could buy."""
    named = {name: value for name, value in (("tenant", tenant), ("product", product)) if value}
    among = {"reason": SALES_REASONS, **{name: (value,) for name, value in named.items()}}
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
        counts = unindexed(audit.c.reason.in_(SALES_REASONS), *_IS_OF_A_PROSPECT)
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
