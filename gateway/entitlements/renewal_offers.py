"""Whom to offer a renewal: those who lose something about now, or have asked for more."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field

from gateway.access.model import Account, Tenant
from gateway.catalog.usage.listings import TenantRow, UsageTable, page_of
from gateway.catalog.usage.running import product_uses
from gateway.catalog.usage.selection import USUAL_DAYS, Selection, days_before
from gateway.entitlements.endings.finding import holders_since
from gateway.entitlements.endings.rule import Loss
from gateway.entitlements.endings.soonest import endings_between, tenants_with_dates
from gateway.entitlements.renewal_wishes import Wish, asking_for_more, still_lacks
from gateway.runtime.context import Context
from gateway.storage.database import batched
from gateway.storage.pacing import in_turns
from gateway.web.paging import PageQuery

Kind = Literal[
    "refused", "held_back", "access_ended", "updates_ended", "access_ends", "updates_end"
]

# By what is lost, and whether that has happened.
_ENDINGS: dict[tuple[Loss, bool], Kind] = {
    ("access", True): "access_ended",
    ("access", False): "access_ends",
    ("updates", True): "updates_ended",
    ("updates", False): "updates_end",
}
_TENANTS_AT_ONCE = 200
_EARLIEST, _LATEST = date(1970, 1, 1), date(9998, 12, 31)


class OfferCause(BaseModel):
    kind: Kind
    at: datetime = Field(description="The end, or when the tenant last asked.")
    products: list[str]
    plans: list[str] = Field(description="With no product and no plan, it is the membership.")


class RenewalOffer(TenantRow):
    causes: list[OfferCause]


class _Offer(NamedTuple):
    order: str
    tenant: str
    causes: list[OfferCause]


def offer_period(context: Context, chosen: Selection) -> tuple[datetime, datetime]:
    """The first and last instant in which causes count. By default, 30 days back and ahead."""
    today = context.now().date()
    first, last = chosen.period(today)
    last = chosen.until or days_before(last, -USUAL_DAYS)
    # Not the calendar's very ends, which some databases read as infinity.
    first, last = (min(max(day, _EARLIEST), _LATEST) for day in (first, last))
    return datetime.combine(first, time.min, UTC), datetime.combine(last, time.max, UTC)


async def list_offers(
    context: Context, chosen: Selection, page: PageQuery
) -> UsageTable[RenewalOffer]:
    """One page of the tenants to offer a renewal, each with its causes.

    Those who have asked for more come first, and then the rest, the nearest to today first.
    """
    found = sorted(await _offers(context, chosen), key=lambda each: each.order)
    fields = await page_of(
        context,
        page,
        found,
        lambda each: each.order,
        lambda each: (each.tenant, {"causes": each.causes}),
        RenewalOffer,
    )
    return UsageTable[RenewalOffer](**fields)


async def _offers(context: Context, chosen: Selection) -> list[_Offer]:
    start, end = offer_period(context, chosen)
    asked: defaultdict[str, list[Wish]] = defaultdict(list)
    for wish in await asking_for_more(context, chosen, start, end):
        asked[wish.tenant_id].append(wish)
    found = []
    candidates = await _candidates(context, chosen, asked, start, end)
    for batch in batched(candidates, _TENANTS_AT_ONCE):
        holders = await holders_since(context.db, batch, start)
        async for tenant, accounts in in_turns(holders.unsuspended()):
            wishes = [
                OfferCause(kind=wish.kind, at=wish.at, products=[wish.product.slug], plans=[])
                for wish in asked[tenant.id]
                if still_lacks(context, accounts, holders.given_at, wish)
            ]
            causes = wishes + _ends(context, tenant, accounts, start, end, chosen.product_id)
            if causes:
                days = min(abs(each.at.date() - context.now().date()).days for each in causes)
                order = f"{int(not wishes)} {days:07} {tenant.slug}"
                found.append(_Offer(order, tenant.slug, causes))
    return found


async def _candidates(
    context: Context, chosen: Selection, asking: Iterable[str], start: datetime, end: datetime
) -> list[str]:
    """The ids of the tenants that are worth a closer look."""
    if chosen.tenant_id is None:
        ids = {*asking, *await tenants_with_dates(context.db, start, end)}
    else:
        ids = {chosen.tenant_id}
    if chosen.versions is not None:
        running = await product_uses(context, chosen._replace(since=None), ids)
        ids = {each.tenant_id for each in running}
    return sorted(ids)


def _ends(
    context: Context,
    tenant: Tenant,
    accounts: Sequence[Account],
    start: datetime,
    end: datetime,
    product_id: str | None,
) -> list[OfferCause]:
    """A tenant's endings. Colleagues who lose the same at the same instant count once."""
    only = context.products.by_id.get(product_id or "")
    causes: list[OfferCause] = []
    for ending in endings_between(context, tenant, accounts, start, end):
        if only:
            if only.slug not in ending.products:
                continue
            ending = ending._replace(products=[only.slug], plans=[])
        kind = _ENDINGS[ending.kind, ending.at <= context.now()]
        cause = OfferCause(kind=kind, at=ending.at, products=ending.products, plans=ending.plans)
        if cause not in causes:
            causes.append(cause)
    return causes
