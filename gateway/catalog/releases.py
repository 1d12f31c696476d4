"""The record of a release: its notes, channel, date and yank."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from gateway.access.model import Product
from gateway.access.windows import Channel, Release
from gateway.catalog.products import PRODUCTS
from gateway.catalog.tables import releases, releases_topic
from gateway.catalog.versions import channel_of, parse_version, spellings
from gateway.names import Instant, Paragraphs
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import ReleaseEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.database import AnyRow, Change
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Patch, omitted
from gateway.web.paging import PageQuery


class ReleaseView(View):
    id: str
    product: str
    version: str
    notes: str = Field(description="Markdown.")
    channel: Channel
    published_at: datetime
    yanked_at: datetime | None
    yank_reason: str | None
    created_at: datetime


class ReleasePatch(Patch):
    notes: Paragraphs = omitted()
    channel: Channel = omitted()
    published_at: Instant = omitted()


RELEASES = Entity(
    name="releases",
    noun="release",
    id_prefix="rel",
    table=releases,
    query=select(releases, products.c.slug.label("product")).join(products),
    view=ReleaseView,
    event=ReleaseEvent,
    subject=lambda release: {"product": release["product"]},
    topics=lambda release: [releases_topic(release["product_id"])],
    newest_first=True,
)


def release_of(name: str, entered: datetime, row: AnyRow | None) -> Release:
    """Describe content for a window to judge.

    `entered` is when the content first came into the product, and `row` is its release's row.
    """
    version = parse_version(name)
    core = version.core if version else None
    if row is None:
        return Release(name, core, channel_of(name), entered)
    # A date that staff set is for what was there, and not for whatever is pushed there later.
    is_dated = row.dated_at is not None and entered <= row.dated_at
    published_at = row.published_at if is_dated else entered
    return Release(name, core, Channel(row.channel), published_at, row.yanked_at is not None)


async def list_releases(context: Context, slug: str, page: PageQuery) -> Listing[ReleaseView]:
    product = await Records(context, PRODUCTS).get(slug)
    return await Records(context, RELEASES).page(page, RELEASES.equal(product_id=product["id"]))


async def get_release(records: Records[ReleaseView], product_id: str, version: str) -> Record:
    release = await records.find(releases.c.product_id == product_id, releases.c.version == version)
    if release is None:
        raise ApiError(Fault.NOT_FOUND, "There is no such release.")
    return release


async def read_release(context: Context, slug: str, version: str) -> Record:
    product = await Records(context, PRODUCTS).get(slug)
    return await get_release(Records(context, RELEASES), product["id"], version)


async def release_to_judge(context: Context, slug: str, version: str) -> Release:
    """A release as the decision sees it, for `explain`."""
    release = await read_release(context, slug, version)
    [row] = await context.db.rows(select(releases).filter_by(id=release["id"]))
    return release_of(version, row.published_at, row)


async def ensure_release(
    context: Context, change: Change, product: Product, version: str, entered: datetime | None
) -> AnyRow:
    """The release's row, which is created if this is the version's first content."""
    named = {"product_id": product.id, "version": version}
    if found := await change.first(select(releases).filter_by(**named)):
        return found
    values = {"notes": "", "channel": channel_of(version), "published_at": entered or context.now()}
    await Editor(context, RELEASES, change).create(named | values, given=())
    return await ensure_release(context, change, product, version, entered)


async def update_release(
    context: Context, product: Product, version: str, patch: ReleasePatch
) -> ReleaseView:
    """Change a release, and every other spelling of its version."""
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        values = patch.changes() | ({"dated_at": context.now()} if patch.published_at else {})
        alike = releases.c.product_id == product.id, releases.c.version.in_(spellings(version))
        for each in await editor.all(*alike):
            await editor.update(each, values, patch.model_fields_set)
        return editor.present(await editor.get(release["id"]))
