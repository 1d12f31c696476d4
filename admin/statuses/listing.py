"""The list of tenants, with the status of each for those who ask."""

from pydantic import Field

from admin.statuses.reading import summaries_of
from admin.statuses.wording import Summary
from gateway.identity.tenants import TenantQuery, TenantView, list_tenants
from gateway.runtime.context import Context
from gateway.runtime.records import Listing


class StatusQuery(TenantQuery):
    with_summary: bool = Field(default=False, description="Add each tenant's `summary`.")


class ListedTenant(TenantView):
    summary: Summary | None = Field(
        default=None, description="Only if asked for, and if the caller may read all grants."
    )


async def list_with_summaries(context: Context, query: StatusQuery) -> Listing[ListedTenant]:
    listing = await list_tenants(context, query)
    ids = [each.id for each in listing.items] if query.with_summary else []
    summaries, items = await summaries_of(context, ids), []
    for tenant in listing.items:
        seen = {name: getattr(tenant, name) for name in tenant.model_fields_set}
        if summaries:
            seen["summary"] = summaries.get(tenant.id)
        items.append(ListedTenant.model_construct(**seen))
    return Listing[ListedTenant].model_construct(
        items=items, next=listing.next, field_access=listing.field_access, actions=listing.actions
    )
