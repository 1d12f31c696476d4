"""Webhooks: the addresses that are sent events, and what staff do to them."""

from contextlib import suppress
from datetime import datetime, timedelta
from ipaddress import ip_address
from typing import Annotated, Literal, NamedTuple, get_args

from pydantic import AfterValidator, Field
from sqlalchemy import func, select
from yarl import URL

from gateway.names import MAX_NAME_LENGTH, Paragraphs
from gateway.outbound.addresses import may_connect
from gateway.outbound.client import not_public, web_address
from gateway.outbound.webhooks.signing import new_secret
from gateway.outbound.webhooks.tables import webhooks
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.events import WebhookEvent
from gateway.runtime.policy import Policy, Record
from gateway.runtime.records import Entity, Listing, Records, View
from gateway.runtime.roles import admin, changed_by
from gateway.storage.database import Reader
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import PageQuery

MAX_WEBHOOKS = 20

EventType = Literal[
    "tenant.created",
    "tenant.updated",
    "tenant.deleted",
    "tenant.first_pull",
    "order.created",
    "order.renewed",
    "order.updated",
    "order.ended",
    "grant.created",
    "grant.revoked",
    "grant.expired",
    "access.ending",
    "access.ended",
    "updates.ended",
    "release.published",
    "release.yanked",
    "release.restored",
    "release.wanted",
    "product.restricted",
    "customers.imported",
]
EVENT_TYPES: tuple[EventType, ...] = get_args(EventType)


def _url(text: str) -> str:
    text = text.strip()
    if not text.isprintable() or " " in text or web_address(text) is None:
        raise ValueError("must be an http:// or https:// address, with no user name or password")
    return text


def _distinct(types: list[EventType]) -> list[EventType]:
    return [each for each in EVENT_TYPES if each in types]


Url = Annotated[str, Field(max_length=2_000), AfterValidator(_url)]
Description = Annotated[Paragraphs, Field(max_length=MAX_NAME_LENGTH)]
Events = Annotated[
    Annotated[list[EventType], Field(min_length=1), AfterValidator(_distinct)] | None,
    Field(description="Null is every event, those of later releases included."),
]


class WebhookView(View):
    id: str
    url: str
    description: str
    events: list[str] | None = Field(description="Null is every event.")
    enabled: bool
    disabled_because: str | None = Field(description="Set if Tollport disabled it.")
    failing_since: datetime | None = Field(description="The first failure since the last success.")
    paused_until: datetime | None = Field(description="The endpoint asked for a slower pace.")
    old_secret_until: datetime | None = Field(description="Until then, the old secret signs too.")
    created_at: datetime


class WebhookWithSecret(WebhookView):
    secret: str = Field(description="Shown only now.")


class NewWebhook(Input):
    url: Url
    events: Events = None
    description: Description = ""


class WebhookPatch(Patch):
    url: Url = omitted()
    events: Events = None
    description: Description = omitted()
    enabled: bool = omitted()


class Rotation(Input):
    overlap_hours: int = Field(
        default=24, ge=0, le=24 * 30, description="For so long, the old secret signs too."
    )


class Trouble(NamedTuple):
    id: str
    host: str
    """The rest of the address may be a secret."""
    trouble: Literal["failing", "disabled"]


def _derive(context: Context, webhook: Record) -> Record:
    """A time that has passed is shown as none."""
    times = {name: webhook[name] for name in ("paused_until", "old_secret_until")}
    return {name: at if at and at > context.now() else None for name, at in times.items()}


WEBHOOKS = Entity(
    name="webhooks",
    noun="webhook",
    id_prefix="whk",
    table=webhooks,
    query=select(webhooks),
    view=WebhookView,
    event=WebhookEvent,
    derive=_derive,
)

# An address may hold a token, and `see` also keeps it from those who read the audit log.
POLICIES = (Policy(entity="webhooks", rows=admin, see={"url": admin}, actions=changed_by(admin)),)

_FRESH_START = {"disabled_because": None, "failing_since": None, "paused_until": None}


async def list_webhooks(context: Context, page: PageQuery) -> Listing[WebhookView]:
    return await Records(context, WEBHOOKS).page(page)


async def read_webhook(context: Context, webhook_id: str) -> WebhookView:
    return await Records(context, WEBHOOKS).show(webhook_id)


async def in_trouble(db: Reader) -> list[Trouble]:
    """The webhooks that are failing, or that Tollport has disabled."""
    column = webhooks.c
    is_failing = column.enabled & column.failing_since.is_not(None)
    query = select(webhooks).where(is_failing | column.disabled_because.is_not(None))
    return [
        Trouble(row.id, URL(row.url).host or "", "failing" if row.enabled else "disabled")
        for row in await db.rows(query.order_by(column.id))
    ]


async def create_webhook(context: Context, new: NewWebhook) -> WebhookWithSecret:
    _refuse_if_unreachable(context, new.url)
    async with context.change() as change:
        if await change.scalar(select(func.count()).select_from(webhooks)) >= MAX_WEBHOOKS:
            raise ApiError(Fault.CONFLICT, f"There can be {MAX_WEBHOOKS} webhooks. Delete one.")
        editor, secret = Editor(context, WEBHOOKS, change), new_secret()
        values = new.model_dump() | {"secret": secret, "enabled": True}
        webhook = await editor.create(values, new.model_fields_set)
        return editor.present_as(WebhookWithSecret, webhook, secret=secret)


async def update_webhook(context: Context, webhook_id: str, patch: WebhookPatch) -> WebhookView:
    """Change a webhook. Enabling it, or giving it another address, forgets its failures."""
    async with context.change() as change:
        editor, values = Editor(context, WEBHOOKS, change), patch.changes()
        webhook = await editor.get(webhook_id)
        is_moved = values.get("url", webhook["url"]) != webhook["url"]
        if is_moved:
            _refuse_if_unreachable(context, patch.url)
        if is_moved or (patch.enabled and not webhook["enabled"]):
            values |= _FRESH_START
        return editor.present(await editor.update(webhook, values, patch.model_fields_set))


async def rotate_secret(context: Context, webhook_id: str, asked: Rotation) -> WebhookWithSecret:
    async with context.change() as change:
        editor, secret = Editor(context, WEBHOOKS, change), new_secret()
        webhook = await editor.get(webhook_id)
        until = context.now() + timedelta(hours=asked.overlap_hours)
        values = {"secret": secret, "old_secret": webhook["secret"], "old_secret_until": until}
        webhook = await editor.update(webhook, values, given=(), verb="rotated")
        return editor.present_as(WebhookWithSecret, webhook, secret=secret)


async def delete_webhook(context: Context, webhook_id: str) -> None:
    """Nothing more is sent to it. Its deliveries are removed when they are old, like any other."""
    async with context.change() as change:
        editor = Editor(context, WEBHOOKS, change)
        await editor.delete(await editor.get(webhook_id))


def _refuse_if_unreachable(context: Context, url: str) -> None:
    """Say now what every attempt would. A name can be judged only as it is connected to."""
    with suppress(ValueError):
        host = str(ip_address(URL(url).host or ""))
        if not may_connect(host, context.instance.settings.outbound_allow):
            raise ApiError(Fault.INVALID, f"url: {not_public(host)}")
