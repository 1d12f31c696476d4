"""The record of an upstream, what is shown of it, and who may see it."""

from datetime import datetime
from typing import Literal, TypeVar

from pydantic import BaseModel, Field
from sqlalchemy import ColumnElement, select

from gateway.access.model import Action
from gateway.access.principal import Principal
from gateway.catalog.products import PRODUCTS
from gateway.catalog.tables import DateSource, releases
from gateway.runtime.context import Context
from gateway.runtime.events import UpstreamEvent
from gateway.runtime.policy import Policy, Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.runtime.roles import admin, changed_by
from gateway.storage.database import AnySelect
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import MAX_PAGE, PageQuery
from registry.mirror.locations import Kind
from registry.mirror.tables import upstream_items, upstreams

State = Literal["idle", "waiting", "running", "paused", "failed"]


class Progress(BaseModel):
    """How far the running sync is, or how far the last one came."""

    total: int | None = Field(default=None, description="Releases to copy. Null until it knows.")
    done: int = Field(default=0, description="Those that it has copied or given up on.")
    copied: int = 0
    fetched_bytes: int = 0
    current: str | None = None


class Problem(BaseModel):
    """Something that the upstream has, and that was not copied."""

    name: str
    detail: str
    failures: int = Field(default=0, description="In a row. 0 if it was left on purpose.")
    retry_at: datetime | None = Field(default=None, description="Scheduled syncs wait until then.")
    found: str = Field(default="", description="What it stood for. Any other is tried at once.")


class UpstreamView(View):
    id: str
    product: str
    name: str
    kind: Kind
    url: str
    repository: str | None
    username: str | None
    has_secret: bool
    token_service: str | None
    tags: list[str]
    every_minutes: int | None
    created_at: datetime
    state: State = Field(description="`paused` is for the upstream's rate limit.")
    progress: Progress
    last_error: str | None
    synced_at: datetime | None = Field(description="When a sync last ended with no error.")
    next_sync_at: datetime | None


class UpstreamReport(UpstreamView):
    """An upstream, and what in it needs attention. Each list holds at most 1,000."""

    problems: list[Problem]
    undated: list[str] = Field(description="Releases that have the time of copying as their date.")


Report = TypeVar("Report", bound=UpstreamReport)


def state_of(upstream: Record, now: datetime) -> State:
    if upstream["leased_until"] and upstream["leased_until"] > now:
        return "running"
    if upstream["paused_until"] and upstream["paused_until"] > now:
        return "paused"
    if upstream["next_sync_at"] and upstream["next_sync_at"] <= now:
        return "waiting"
    return "failed" if upstream["last_error"] else "idle"


UPSTREAMS = Entity(
    name="upstreams",
    noun="upstream",
    id_prefix="ups",
    table=upstreams,
    query=select(upstreams, products.c.slug.label("product")).join(products),
    view=UpstreamView,
    event=UpstreamEvent,
    derive=lambda context, upstream: {
        "has_secret": upstream["secret"] is not None,
        "state": state_of(upstream, context.now()),
    },
    subject=lambda upstream: {"product": upstream["product"]},
)


def _publishes_as_admin(actor: Principal) -> bool:
    return admin(actor) and actor.can(Action.PUSH)


POLICY = Policy(entity="upstreams", rows=admin, actions=changed_by(_publishes_as_admin))


def named(slug: str, name: str) -> tuple[ColumnElement[bool], ...]:
    return products.c.slug == slug, upstreams.c.name == name


async def get_upstream(records: Records[UpstreamView], slug: str, name: str) -> Record:
    upstream = await records.find(*named(slug, name))
    if upstream is None:
        raise ApiError(Fault.NOT_FOUND, "There is no such upstream.")
    return upstream


async def list_upstreams(context: Context, slug: str, page: PageQuery) -> Listing[UpstreamView]:
    product = await Records(context, PRODUCTS).get(slug)
    return await Records(context, UPSTREAMS).page(page, UPSTREAMS.equal(product_id=product["id"]))


async def read_upstream(context: Context, slug: str, name: str) -> UpstreamReport:
    upstream = await get_upstream(Records(context, UPSTREAMS), slug, name)
    return await report_of(context, upstream, UpstreamReport)


async def reports_for(context: Context, product_id: str | None = None) -> list[UpstreamReport]:
    """The upstreams of one product, or of all. Empty for staff who may not read them."""
    theirs = [upstreams.c.product_id == product_id] if product_id else []
    found = await Records(context, UPSTREAMS).all(*theirs)
    return [await report_of(context, each, UpstreamReport) for each in found]


async def report_of(
    context: Context, upstream: Record, answer: type[Report], **more: object
) -> Report:
    return Records(context, UPSTREAMS).present_as(
        answer,
        upstream,
        problems=[Problem(**each) for each in upstream["problems"]],
        undated=await context.db.scalars(undated_in(upstream["product_id"], upstream["id"])),
        **more,
    )


def undated_in(product_id: str, upstream_id: str) -> AnySelect:
    """What an upstream brought with no date, unless the release has one from elsewhere."""
    version = upstream_items.c.undated_as
    is_settled = select(releases.c.id).where(
        releases.c.product_id == product_id,
        releases.c.version == version,
        releases.c.dated_at.is_not(None)
        | releases.c.date_source.in_([DateSource.FORGE, DateSource.ARRIVAL])
        | releases.c.deleted,
    )
    theirs = select(version).filter_by(upstream_id=upstream_id).where(version.is_not(None))
    return theirs.where(~is_settled.exists()).order_by(version).limit(MAX_PAGE)
