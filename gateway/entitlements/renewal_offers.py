"""Whom to offer a renewal: those who lose something about now, or have asked for more."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, date, datetime, time
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field

from gateway.access.decision import ON_SALE, is_allowed
from gateway.access.model import Account, Product
from gateway.access.principal import Principal
from gateway.access.windows import UNLIMITED, Windows
from gateway.catalog.usage.listings import TenantRow, UsageTable, page_of
from gateway.catalog.usage.prospects import Ask, asking_for_more
from gateway.catalog.usage.running import product_uses
from gateway.catalog.usage.selection import USUAL_DAYS, Selection, days_before
from gateway.entitlements.endings.finding import as_of, holders_since
from gateway.entitlements.endings.rule import Loss
from gateway.entitlements.endings.soonest import lapses, tenants_with_dates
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


class Cause(BaseModel):
    kind: Kind
    at: datetime = Field(description="The end, or when the tenant last asked.")
    products: list[str]
    plans: list[str] = Field(description="With no product and no plan, it is the membership.")


class RenewalOffer(TenantRow):
    causes: list[Cause]


class _Prospect(NamedTuple):
    order: str
    tenant: str
    causes: list[Cause]


def offer_period(context: Context, chosen: Selection) -> tuple[datetime, datetime]:
    """By default, from 30 days ago until 30 days from now."""
    today = context.now().date()
    first, last = chosen.period(today)
    last = chosen.until or days_before(last, -USUAL_DAYS)
    # Not the calendar's very ends, which some databases read as infinity.
    first, last = (min(max(day, _EARLIEST), _LATEST) for day in (first, last))
    return datetime.combine(first, time.min, UTC), datetime.combine(last, time.max, UTC)


async def list_offers(
    context: Context, chosen: Selection, page: PageQuery
) -> UsageTable[RenewalOffer]:
    """Those who have asked for more come first, and then the rest, the nearest to today first."""
    found = sorted(await _prospects(context, chosen), key=lambda each: each.order)
    fields = await page_of(
        context,
        page,
        found,
        lambda each: each.order,
        lambda each: (each.tenant, {"causes": each.causes}),
        RenewalOffer,
    )
    return UsageTable[RenewalOffer](**fields)


async def _prospects(context: Context, chosen: Selection) -> list[_Prospect]:
    start, end = offer_period(context, chosen)
    asked: defaultdict[str, list[Ask]] = defaultdict(list)
    for ask in await asking_for_more(context, chosen, start, end):
        asked[ask.tenant_id].append(ask)
    found = []
    for batch in batched(await _candidates(context, chosen, asked), _TENANTS_AT_ONCE):
        holders = await holders_since(context.db, batch, start)
        async for tenant, accounts in in_turns(holders.unsuspended()):
            wishes = [
                Cause(kind=ask.kind, at=ask.at, products=[ask.product.slug], plans=[])
                for ask in asked[tenant.id]
                if _still_lacks(context, accounts, holders.given_at, ask)
            ]
            causes = wishes + _ends(context, accounts, start, end, chosen.product_id)
            if causes:
                days = min(abs(each.at.date() - context.now().date()).days for each in causes)
                order = f"{int(not wishes)} {days:07} {tenant.slug}"
                found.append(_Prospect(order, tenant.slug, causes))
    return found


async def _candidates(context: Context, chosen: Selection, asking: Iterable[str]) -> list[str]:
    """The ids of the tenants that are worth a closer look."""
    if chosen.tenant_id is None:
        ids = {*asking, *await tenants_with_dates(context.db, *offer_period(context, chosen))}
    else:
        ids = {chosen.tenant_id}
    if chosen.versions is not None:
        running = await product_uses(context, chosen._replace(since=None), ids)
        ids = {each.tenant_id for each in running}
    return sorted(ids)


def _ends(
    context: Context,
    accounts: Sequence[Account],
    start: datetime,
    end: datetime,
    product_id: str | None,
) -> list[Cause]:
    """A tenant's lapses. Colleagues who lose the same at the same instant count once."""
    only = context.products.by_id.get(product_id or "")
    causes: list[Cause] = []
    for lapse in lapses(context, accounts, start, end):
        if only:
            if only.slug not in lapse.products:
                continue
            lapse = lapse._replace(products=[only.slug], plans=[])
        kind = _ENDINGS[lapse.kind, lapse.at <= context.now()]
        cause = Cause(kind=kind, at=lapse.at, products=lapse.products, plans=lapse.plans)
        if cause not in causes:
            causes.append(cause)
    return causes


def _still_lacks(
    context: Context, accounts: Sequence[Account], given_at: Mapping[str, datetime], ask: Ask
) -> bool:
    """Whether the tenant is limited or refused, and nobody there has got more since it asked."""
    held = [_windows(context, account, ask.product, context.now()) for account in accounts]
    if any(held) and all(windows in ((), UNLIMITED) for windows in held):
        return False
    for account, has in zip(accounts, held, strict=True):
        had = _windows(context, as_of(account, ask.at, given_at), ask.product, ask.at)
        if not all(any(old.includes(new) for old in had) for new in has):
            return False
    return True


def _windows(context: Context, account: Account, product: Product, at: datetime) -> Windows:
    """There are none if the product is refused."""
    decision = is_allowed(Principal.of(account, context.definitions, at), product)
    return (decision.coverage or ON_SALE).windows if decision else ()
