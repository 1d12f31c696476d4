"""Releases as staff see them."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from downloads.tables import files
from gateway.access.context import Context
from gateway.access.entitlements.products import PRODUCTS
from gateway.access.model import Action, Product
from gateway.access.policies.editor import Editor
from gateway.access.policies.offering import product_rows
from gateway.access.policies.policy import CREATE, DELETE, UPDATE, Policy, Record
from gateway.access.policies.records import Entity, Listing, Records, View
from gateway.access.policies.roles import fields
from gateway.access.principal import Principal
from gateway.access.windows import Channel, Release
from gateway.names import Instant, Paragraphs
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Patch, omitted
from gateway.web.paging import PageQuery
from registry.releases import release_of, spellings
from registry.tables import releases, releases_topic, repositories, tag_history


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
    subject=lambda release: {"product": release["product"]},
    topics=lambda release: [releases_topic(release["product_id"])],
    newest_first=True,
)


def _publishes(actor: Principal) -> bool:
    """Which products is for the decision to say, on the routes that write."""
    return actor.can(Action.PUSH)


POLICY = Policy(
    entity="releases",
    rows=lambda actor: _publishes(actor) or product_rows(actor),
    actions={
        CREATE: _publishes,
        UPDATE: _publishes,
        "yank": _publishes,
        DELETE: lambda actor: actor.can(Action.DELETE),
    },
    write=fields("notes channel published_at", _publishes),
)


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


async def judged_as(context: Context, slug: str, version: str) -> Release:
    """A release as the decision sees it, for `explain`."""
    release = await read_release(context, slug, version)
    [row] = await context.db.rows(select(releases).filter_by(id=release["id"]))
    return release_of(version, row.published_at, row)


async def update_release(
    context: Context, product: Product, version: str, patch: ReleasePatch
) -> ReleaseView:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        values = patch.changes() | ({"dated_at": context.now()} if patch.published_at else {})
        alike = releases.c.product_id == product.id, releases.c.version.in_(spellings(version))
        for each in await editor.all(*alike):
            await editor.update(each, values, patch.model_fields_set)
        return editor.present(await editor.get(release["id"]))


async def delete_release(context: Context, product: Product, version: str) -> None:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        images = select(tag_history).join(repositories).filter_by(product_id=product.id)
        if release["yanked_at"] and await change.first(images.where(tag_history.c.name == version)):
            raise ApiError(
                Fault.CONFLICT, "That would lift the yank: delete its images by digest first."
            )
        held = select(files.c.digest).filter_by(release_id=release["id"])
        await context.instance.blobs.restart_grace(change, held)
        await editor.delete(release)
