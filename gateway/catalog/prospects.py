"""Whom to offer a product or a renewal: those who lately asked for more than they have."""

from datetime import datetime, timedelta

from pydantic import BaseModel
from sqlalchemy import Text, func, select, type_coerce

from gateway.access.model import Reason
from gateway.runtime.context import Context
from gateway.runtime.denial_log import DENIED
from gateway.storage.tables import audit, held_back, products, tenants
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
    last_at = func.max(audit.c.at).label("last_at")
    query = (
        select(
            audit.c.tenant, audit.c.product, audit.c.reason, func.count().label("count"), last_at
        )
        .where(audit.c.action == DENIED, audit.c.reason.in_(_WORTH_AN_OFFER))
        .where(audit.c.at >= context.now() - RECENTLY)
        .where(~_IS_OF_A_YANK)
        .where(audit.c.tenant_id.in_(select(tenants.c.id).filter_by(suspended=False)))
        .where(audit.c.product.in_(select(products.c.slug)))
        .filter_by(
            **{name: value for name, value in (("tenant", tenant), ("product", product)) if value}
        )
        .group_by(audit.c.tenant, audit.c.product, audit.c.reason)
    )
    rows = await context.db.rows(query.order_by(last_at.desc()).limit(MAX_PAGE))
    return [Refused(**row._asdict()) for row in rows]


async def recently_held_back(
    context: Context, tenant: str | None = None, product: str | None = None, limit: int = MAX_PAGE
) -> list[HeldBack]:
    """The tenants that lately got an older release than the newest."""
    last_at = held_back.c.last_at
    names = (tenants.c.slug.label("tenant"), products.c.slug.label("product"))
    query = (
        select(*names, last_at)
        .join_from(held_back, tenants, tenants.c.id == held_back.c.tenant_id)
        .join(products, products.c.id == held_back.c.product_id)
        .where(last_at >= context.now() - RECENTLY, ~tenants.c.suspended)
        .where(*(name == slug for name, slug in zip(names, (tenant, product), strict=True) if slug))
    )
    rows = await context.db.rows(query.order_by(last_at.desc()).limit(limit))
    return [HeldBack(**row._asdict()) for row in rows]
