"""The record of a release, and finding it by its name."""

from datetime import datetime

from pydantic import Field
from sqlalchemy import ColumnElement, select, true

from gateway.access.model import Action, Role
from gateway.access.windows import Channel
from gateway.catalog.index.tables import State, holdings
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming
from gateway.catalog.naming import naming_from
from gateway.catalog.products import PRODUCTS
from gateway.catalog.reading_view import ReadingView
from gateway.catalog.tables import releases, releases_topic
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.events import ReleaseEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.storage.index_reads import has_row
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import PageQuery

NO_SUCH_RELEASE = "There is no such release."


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
    draft: bool = Field(description="Only staff and its publishers see a draft.")
    uploading: bool = Field(description="A draft that `tollport publish` made, and will publish.")
    reading: ReadingView
    withdrawn: bool = Field(description="A yank, its own or another's, takes something from it.")


def _reading(context: Context, release: Record) -> Record:
    name = ReleaseName.of(release["version"], naming_from(release["naming"]))
    return {"reading": ReadingView.of(name, release["chosen_channel"])}


def holds_something(state: State) -> ColumnElement[bool]:
    """Of a release: one of its present images or files is in this state."""
    return has_row(
        holdings.c.key,
        holdings.c.product_id == releases.c.product_id,
        holdings.c.key == releases.c.key,
        holdings.c.in_release == true(),
        holdings.c.is_current == true(),
        holdings.c.state == state,
    )


RELEASES = Entity(
    name="releases",
    noun="release",
    id_prefix="rel",
    table=releases,
    query=select(
        releases,
        products.c.slug.label("product"),
        products.c.naming,
        holds_something(State.YANKED).label("withdrawn"),
    )
    .join(products)
    .where(~releases.c.deleted),
    view=ReleaseView,
    event=ReleaseEvent,
    derive=_reading,
    subject=lambda release: {"product": release["product"]},
    topics=lambda release: [releases_topic(release["product_id"])],
    newest_first=True,
)


def names_meant_by(version: str, naming: Naming) -> list[ReleaseName]:
    """The product's release of this name, and then those of repositories with their own numbers."""
    own = (ReleaseName.of_tag(each, version, naming) for each in sorted(naming.own_numbering))
    return list(dict.fromkeys([ReleaseName.of(version, naming), *own]))


def with_key(product_id: str, condition: ColumnElement[bool]) -> ColumnElement[bool]:
    """The product's releases whose key meets a condition.

    It is a subquery, since SQLite would rather read all of them in the order of their ids.
    """
    theirs = select(releases.c.id).where(releases.c.product_id == product_id, condition)
    return releases.c.id.in_(theirs.correlate(None))


async def list_releases(context: Context, slug: str, page: PageQuery) -> Listing[ReleaseView]:
    product = await _product_to_read(context, slug)
    return await Records(context, RELEASES).page(page, RELEASES.equal(product_id=product["id"]))


async def get_release(records: Records[ReleaseView], product_id: str, version: str) -> Record:
    """The release of exactly this name."""
    release = await records.find(releases.c.product_id == product_id, releases.c.version == version)
    if release is None:
        raise ApiError(Fault.NOT_FOUND, NO_SUCH_RELEASE)
    return release


async def find_release(
    records: Records[ReleaseView], product_id: str, version: str, naming: Naming
) -> Record | None:
    """The release of this name, in any spelling. A chart's needs no prefix if that is clear."""
    keys = [name.key for name in names_meant_by(version, naming)]
    found = await records.all(with_key(product_id, releases.c.key.in_(keys)))
    found = [each for each in found if each["key"] == keys[0]] or found
    if len({each["key"] for each in found}) > 1:
        names = " or ".join(sorted(each["version"] for each in found))
        raise ApiError(Fault.CONFLICT, f"Several releases have that number: name {names}.")
    return min(found, key=lambda each: each["version"] != version, default=None)


async def read_release(context: Context, slug: str, version: str) -> Record:
    product = await _product_to_read(context, slug)
    naming = naming_from(product["naming"])
    release = await find_release(Records(context, RELEASES), product["id"], version, naming)
    if release is None:
        raise ApiError(Fault.NOT_FOUND, NO_SUCH_RELEASE)
    return release


async def _product_to_read(context: Context, slug: str) -> Record:
    """The product, if the caller may read all its releases. A publisher may read its own."""
    if context.actor.role is Role.PUBLISHER and (decision := context.decide(slug, Action.PUSH)):
        if decision.coverage and decision.coverage.has_windows:
            raise forbidden("Reading a product's releases needs a grant of all of them.")
        if row := await context.db.first(select(products).filter_by(slug=slug)):
            return row._asdict()
    return await Records(context, PRODUCTS).get(slug)
