"""What the listings of usage share: a row begins with a tenant and whom to write to there."""

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.catalog.usage.filters import UsageFilters
from gateway.identity.accounts import labels_of
from gateway.identity.contacts import CONTACT_ID
from gateway.runtime.context import Context
from gateway.storage.database import batched
from gateway.storage.index_reads import among
from gateway.storage.tables import tenants
from gateway.web.paging import Item, Page, PageQuery

Entry = TypeVar("Entry")
Fields = Mapping[str, Any]

_TENANTS = select(tenants, CONTACT_ID).where(among(tenants.c.slug, "slugs"))


class UsageQuery(UsageFilters, PageQuery):
    pass


class TenantRow(BaseModel):
    tenant: str
    name: str
    contact: str | None = Field(description="The address of its first admin, or else first user.")


class UsageTable(Page[Item], Generic[Item]):
    total: int = Field(description="How many rows all the pages have.")


async def page_of(
    context: Context,
    page: PageQuery,
    entries: Sequence[Entry],
    key: Callable[[Entry], str],
    show: Callable[[Entry], tuple[str, Fields]],
    model: Callable[..., Item],
) -> dict[str, Any]:
    """The fields of a `UsageTable`, for one page of some entries that are sorted by `key`.

    `show` gives an entry's tenant, by its slug, and the other fields of its row.
    """
    [after] = page.after() or [""]
    start = bisect_right(entries, after, key=key)
    listed, cursor = page.cut(entries[start : start + page.limit + 1], lambda each: [key(each)])
    items: list[Item] = []
    for batch in batched(listed):
        shown = [show(each) for each in batch]
        rows = await context.db.rows(_TENANTS, {"slugs": list({slug for slug, _ in shown})})
        emails = await labels_of(context, (row.contact_id for row in rows))
        named = {
            row.slug: {"tenant": row.slug, "name": row.name, "contact": emails.get(row.contact_id)}
            for row in rows
        }
        items += (model(**named[slug], **fields) for slug, fields in shown if slug in named)
    return {"items": items, "next": cursor, "total": len(entries)}
