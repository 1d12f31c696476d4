"""Webhooks. Each has a page with its deliveries."""

import json
from functools import partial

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.outbound.webhooks import deliveries, endpoints
from gateway.outbound.webhooks.deliveries import DeliveryQuery
from gateway.outbound.webhooks.endpoints import (
    EVENT_TYPES,
    NewWebhook,
    Rotation,
    WebhookPatch,
    WebhookWithSecret,
)
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin/webhooks")


@routes.get("", Staff("webhooks"), menu="Webhooks")
async def webhooks_page(call: Call) -> web.Response:
    listing = await endpoints.list_webhooks(call, PageQuery())
    return await render(call, "admin.console/webhooks.html", webhooks=listing, types=EVENT_TYPES)


@routes.get("/{id}", Staff("webhooks"))
async def webhook_page(call: Call) -> web.Response:
    query = query_of(call, DeliveryQuery, limit=50)
    return await render(
        call,
        "admin.console/webhook.html",
        webhook=await endpoints.read_webhook(call, call.params["id"]),
        deliveries=await deliveries.list_deliveries(call, call.params["id"], query),
        types=EVENT_TYPES,
        indented=partial(json.dumps, indent=2, ensure_ascii=False),
    )


@routes.form("", Staff("webhooks", CREATE), on=webhooks_page)
async def create_webhook(call: Call, form: Form) -> web.Response:
    made = await endpoints.create_webhook(call, parse_form(NewWebhook, form))
    return await _show_secret(call, made)


@routes.form("/{id}", Staff("webhooks", UPDATE), on=webhook_page)
async def update_webhook(call: Call, form: Form) -> web.Response:
    # A browser sends nothing for boxes that are not ticked, and none ticked is every event.
    unticked = {"events": None} if "url" in form and "events" not in form else {}
    patch = parse_form(WebhookPatch, form, **unticked)
    await endpoints.update_webhook(call, call.params["id"], patch)
    return _back(call, "Saved.")


@routes.form("/{id}/rotate", Staff("webhooks", UPDATE), on=webhook_page)
async def rotate_secret(call: Call, form: Form) -> web.Response:
    rotated = await endpoints.rotate_secret(call, call.params["id"], parse_form(Rotation, form))
    return await _show_secret(call, rotated)


@routes.form("/{id}/test", Staff("webhooks", UPDATE), on=webhook_page)
async def test_webhook(call: Call, form: Form) -> web.Response:
    await deliveries.send_test(call, call.params["id"])
    return _back(call, "A test is on its way. Reload the page to see how it went.")


@routes.form("/{id}/deliveries/{delivery}/replay", Staff("webhooks", UPDATE), on=webhook_page)
async def replay_delivery(call: Call, form: Form) -> web.Response:
    await deliveries.replay(call, call.params["id"], call.params["delivery"])
    return _back(call, "It is being sent again.")


@routes.form("/{id}/replay", Staff("webhooks", UPDATE), on=webhook_page)
async def replay_undelivered(call: Call, form: Form) -> web.Response:
    done = await deliveries.replay_undelivered(call, call.params["id"])
    return _back(call, f"Deliveries being sent again: {done.replayed}.")


@routes.form("/{id}/delete", Staff("webhooks", DELETE), on=webhook_page)
async def delete_webhook(call: Call, form: Form) -> web.Response:
    await endpoints.delete_webhook(call, call.params["id"])
    return redirect(call, "/admin/webhooks", "The webhook is deleted.")


async def _show_secret(call: Call, webhook: WebhookWithSecret) -> web.Response:
    return await render(call, "admin.console/webhook_secret.html", webhook=webhook)


def _back(call: Call, notice: str) -> web.Response:
    return redirect(call, f"/admin/webhooks/{call.params['id']}", notice)
