"""Releases as staff see them."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import select

from downloads.shelf import releases_topic
from downloads.tables import files, releases
from gateway.access.context import Context
from gateway.access.entitlements.products import PRODUCTS
from gateway.access.model import Action, Product
from gateway.access.policies.editor import Editor
from gateway.access.policies.offering import product_rows
from gateway.access.policies.policy import CREATE, DELETE, UPDATE, Policy, Record
from gateway.access.policies.records import Entity, Listing, Records, View
from gateway.access.principal import Principal
from gateway.names import Paragraphs
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Patch, omitted
from gateway.web.paging import PageQuery


class ReleaseView(View):
    id: str
    product: str
    version: str
    notes: str = Field(description="Markdown.")
    created_at: datetime


class ReleasePatch(Patch):
    notes: Paragraphs = omitted()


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
        DELETE: lambda actor: actor.can(Action.DELETE),
    },
    write={"notes": _publishes},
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


async def update_release(
    context: Context, product: Product, version: str, patch: ReleasePatch
) -> ReleaseView:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        return editor.present(await editor.update(release, patch.changes()))


async def delete_release(context: Context, product: Product, version: str) -> None:
    async with context.change() as change:
        editor = Editor(context, RELEASES, change)
        release = await get_release(editor, product.id, version)
        held = select(files.c.digest).filter_by(release_id=release["id"])
        await context.instance.blobs.restart_grace(change, held)
        await editor.delete(release)
