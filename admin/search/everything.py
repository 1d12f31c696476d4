"""The search itself: every kind of hit, each within its limit."""

from typing import get_args

from admin.search import records
from admin.search.domains import tenants_at_domain
from admin.search.hits import Hit, Hits, Kind, SearchQuery
from admin.search.matching import Search
from admin.search.pasted import is_address_or_domain, meant_by
from admin.search.stripe import payer_hits, stripe_hits
from admin.statuses.reading import summaries_of
from gateway.runtime.context import Context

_FINDERS = (
    records.request_hits,
    stripe_hits,
    records.user_hits,
    records.invitation_hits,
    records.service_account_hits,
    records.credential_hits,
    records.deleted_credential_hits,
    records.order_hits,
    records.grant_hits,
    records.product_hits,
)


async def search_everything(context: Context, query: SearchQuery) -> Hits:
    """All that the text names and the actor may read. A kind that they may not read is left out."""
    text = meant_by(query.q)
    if not text:
        return Hits(items=[], next=None, more=[], note=None)
    # One over the limit, to know whether there are more.
    search = Search(context, text, query.limit + 1)
    found = [hit for find in _FINDERS for hit in await find(search)]
    if is_address_or_domain(text):
        # Reading every payer's address is the slowest lookup, so it is the last resort.
        found += await payer_hits(search, whole_only=bool(found))
    found += await records.tenant_hits(search, _tenants_meant(text, found))
    note = None
    if not found and (company := await tenants_at_domain(search)):
        domain, slugs = company
        found = await records.tenant_hits(search, slugs)
        note = f"Nothing matches all of that. These tenants have addresses at {domain}."
    by_kind = {kind: [hit for hit in found if hit.kind == kind] for kind in get_args(Kind)}
    items = [hit for hits in by_kind.values() for hit in hits[: query.limit]]
    summaries = await summaries_of(context, [hit.id for hit in items if hit.kind == "tenant"])
    return Hits(
        items=[hit.model_copy(update={"summary": summaries.get(hit.id)}) for hit in items],
        next=None,
        more=[kind for kind, hits in by_kind.items() if len(hits) > query.limit],
        note=note if items else None,
    )


def _tenants_meant(text: str, found: list[Hit]) -> list[str]:
    """An address, a domain, a whole id or a whole reference also finds the company behind it."""
    is_address = is_address_or_domain(text)
    return [
        hit.tenant
        for hit in found
        if hit.tenant and (is_address or text.lower() in (hit.id.lower(), hit.title.lower()))
    ]
