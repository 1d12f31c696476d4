"""Keep what you paid for: the perpetual grants that an ended subscription leaves behind."""

from collections.abc import Collection

from sqlalchemy import func, select

from gateway.access.model import GrantSource, has_ended
from gateway.billing.terms import Item, Mappings, Terms, describe, kept_terms
from gateway.entitlements.bulk_grants import insert_grants
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Change
from gateway.storage.tables import grants


async def grant_fallbacks(
    context: Context, change: Change, tenant: AnyRow, items: Collection[Item], mappings: Mappings
) -> None:
    """Grant the fallback of each item that has ended.

    A paid period is settled once: no later mapping adds to it, and no sync undoes a revoke.
    """
    for item in items:
        is_over = not item.is_live or has_ended(item.ends_at, context.now())
        terms = kept_terms(item, mappings, context.definitions) if is_over else set()
        # Whoever holds them, so that linking the customer to a second tenant earns nothing more.
        settled = select(func.max(grants.c.updates_until)).filter_by(
            source=GrantSource.FALLBACK, source_ref=item.reference
        )
        if not terms or ((until := await change.scalar(settled)) and until >= item.paid_through):
            continue
        await grant_terms(context, change, tenant, GrantSource.FALLBACK, terms)
        after = {"grants": sorted(describe(each, context.products) for each in terms)}
        await context.audit(
            change, "stripe.fallback.granted", tenant_id=tenant.id, tenant=tenant.slug, after=after
        )


async def grant_terms(
    context: Context, change: Change, tenant: AnyRow, source: GrantSource, terms: Collection[Terms]
) -> None:
    """Give the tenant a grant from this source on each of these terms."""
    rows = [{"tenant_id": tenant.id, "source": source, **each._asdict()} for each in terms]
    await insert_grants(context, change, rows)
