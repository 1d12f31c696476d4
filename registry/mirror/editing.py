"""What an admin does to an upstream: set it, ask for a sync, and remove it."""

import re
from datetime import timedelta
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator
from sqlalchemy import delete, update

from gateway.catalog.naming import TagGlob
from gateway.catalog.products import PRODUCTS
from gateway.names import NAME_COMPONENT, Line, checked_paragraphs
from gateway.outbound.client import is_same_origin, web_address
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import UpstreamEvent
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Records
from gateway.web.errors import ApiError, Fault
from gateway.web.models import DryRun
from registry.content.names import BAD_NAME, is_name, slug_of
from registry.mirror.locations import Kind, Location, locate
from registry.mirror.tables import upstream_items, upstreams
from registry.mirror.upstreams import UPSTREAMS, Progress, get_upstream, named

MOST_UPSTREAMS = 50

_NAME = re.compile(rf"(?=.{{1,64}}$){NAME_COMPONENT}")
_NEVER_SYNCED: dict[str, Any] = {
    "progress": Progress().model_dump(),
    "problems": [],
    **dict.fromkeys(["history_until", "synced_at", "last_error", "paused_until"]),
}


def _origin(text: str) -> str:
    url = web_address(text)
    if url is None:
        raise ValueError("must look like https://auth.example.com")
    return str(url.origin())


Secret = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=8192),
    # Google's registry takes a whole JSON key as the password, line breaks and all.
    AfterValidator(checked_paragraphs),
]


class UpstreamSettings(DryRun):
    kind: Kind
    url: Line = Field(description="The repository there, such as `https://ghcr.io/acme/pro`.")
    repository: Line | None = Field(
        default=None, description="Where its images go. By default, the product's own repository."
    )
    username: Line | None = None
    secret: Secret | None = Field(
        default=None, repr=False, description="If left out, it is kept while the host stays."
    )
    token_service: Annotated[Line, AfterValidator(_origin)] | None = Field(
        default=None, description="The origin at which a registry has its users sign in."
    )
    tags: list[TagGlob] = Field(
        default=[],
        max_length=100,
        description="Globs of what to copy. One that starts with ! leaves out.",
    )
    every_minutes: int | None = Field(
        default=15, ge=0, le=7 * 24 * 60, description="With 0 or null, it syncs only when asked."
    )

    @model_validator(mode="after")
    def _fits_its_kind(self) -> Self:
        try:
            locate(self.kind, self.url)
        except ValueError as error:
            raise ValueError(f"url: {error}") from None
        if self.kind is Kind.OCI:
            return self
        if self.repository or self.token_service:
            raise ValueError("repository and token_service are only for the kind oci")
        if self.secret and not re.fullmatch(r"[!-~]+", self.secret):
            raise ValueError("secret: a forge's token is one word in ASCII")
        return self


def location_of(upstream: Record) -> Location:
    return locate(Kind(upstream["kind"]), upstream["url"])


async def set_upstream(context: Context, slug: str, name: str, given: UpstreamSettings) -> Record:
    """Add an upstream or replace its settings, and return it. A dry run keeps nothing."""
    if not _NAME.fullmatch(name):
        detail = "An upstream's name is up to 64 lower-case letters, digits, '.', '_' and '-'."
        raise ApiError(Fault.NAME_INVALID, detail)
    async with context.change(dry_run=given.dry_run) as change:
        product = await Records(context, PRODUCTS, change).get(slug)
        editor = Editor(context, UPSTREAMS, change)
        old = await editor.find(*named(slug, name))
        values = _values(context, slug, given, old)
        if old is None:
            if len(await editor.all(upstreams.c.product_id == product["id"])) >= MOST_UPSTREAMS:
                raise ApiError(Fault.INVALID, f"A product has at most {MOST_UPSTREAMS} upstreams.")
            first = {"product_id": product["id"], "name": name, "is_requested": False}
            upstream = await editor.create(_NEVER_SYNCED | first | values)
        else:
            if _is_another_source(old, values):
                values |= _NEVER_SYNCED
                await change.execute(delete(upstream_items).filter_by(upstream_id=old["id"]))
            upstream = await editor.update(old, values)
    return upstream


async def request_sync(context: Context, slug: str, name: str) -> None:
    """Make a sync due. If one is running, another follows it."""
    async with context.change() as change:
        records = Records(context, UPSTREAMS, change)
        upstream = await get_upstream(records, slug, name)
        records.require(UPDATE, upstream)
        due = {"next_sync_at": context.now(), "is_requested": True}
        await change.execute(update(upstreams).filter_by(id=upstream["id"]).values(due))
        event = UpstreamEvent.about("upstream.sync_requested", [upstream])
        await context.record(change, event, product=slug, detail={"upstream": name})


async def remove_upstream(context: Context, slug: str, name: str) -> None:
    """Stop mirroring. What was copied stays."""
    async with context.change() as change:
        editor = Editor(context, UPSTREAMS, change)
        await editor.delete(await get_upstream(editor, slug, name))


def _values(
    context: Context, slug: str, given: UpstreamSettings, old: Record | None
) -> dict[str, Any]:
    """The columns that these settings give."""
    values = given.model_dump(exclude={"dry_run"})
    values["every_minutes"] = given.every_minutes or None
    if given.kind is Kind.OCI:
        values["repository"] = _checked_repository(slug, given.repository or slug)
    if old and "secret" not in given.model_fields_set:
        # A stored secret is for the hosts that it was given for, and goes to no other.
        is_same_host = is_same_origin(location_of(old).origin, location_of(values).origin)
        if is_same_host and given.token_service in (None, old["token_service"]):
            values |= {"secret": old["secret"], "token_service": old["token_service"]}
    if old and all(old[column] == value for column, value in values.items()):
        return values
    now = context.now()
    due_at = now + timedelta(minutes=given.every_minutes) if given.every_minutes else None
    if old and old["next_sync_at"] and old["next_sync_at"] <= now:
        due_at = now
    # A sync that is running has the old settings. It loses its lease, and another begins.
    return values | {"next_sync_at": due_at, "lease": None, "leased_until": None, "etags": {}}


def _checked_repository(slug: str, name: str) -> str:
    if not is_name(name):
        raise ApiError(Fault.INVALID, f"repository: {BAD_NAME}")
    if slug_of(name) != slug:
        raise ApiError(Fault.INVALID, f"repository: must be {slug}, or start with {slug}/")
    return name


def _is_another_source(old: Record, new: Record) -> bool:
    return location_of(old) != location_of(new) or old["repository"] != new["repository"]
