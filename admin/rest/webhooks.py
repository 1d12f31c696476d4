"""Webhooks, and their deliveries."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.outbound.webhooks import deliveries, endpoints
from gateway.outbound.webhooks.deliveries import DeliveryQuery, DeliveryView, Replayed
from gateway.outbound.webhooks.endpoints import (
    NewWebhook,
    Rotation,
    WebhookPatch,
    WebhookView,
    WebhookWithSecret,
)
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin/webhooks")


@routes.get("", Staff("webhooks"))
async def list_webhooks(call: Call, query: PageQuery) -> Listing[WebhookView]:
    """List the webhooks, each with whether it is failing."""
    return await endpoints.list_webhooks(call, query)


@routes.post("", Staff("webhooks", CREATE), status=201)
async def create_webhook(call: Call, body: NewWebhook) -> WebhookWithSecret:
    """Have events sent to an address from now on. The answer has the secret that signs them."""
    return await endpoints.create_webhook(call, body)


@routes.get("/{id}", Staff("webhooks"))
async def read_webhook(call: Call) -> WebhookView:
    """Read a webhook. Its secret is not shown again."""
    return await endpoints.read_webhook(call, call.params["id"])


@routes.patch("/{id}", Staff("webhooks", UPDATE))
async def update_webhook(call: Call, body: WebhookPatch) -> WebhookView:
    """Change a webhook's address or events, or disable it. A disabled one's events wait for it."""
    return await endpoints.update_webhook(call, call.params["id"], body)


@routes.delete("/{id}", Staff("webhooks", DELETE))
async def delete_webhook(call: Call) -> None:
    """Delete a webhook. What it is still owed is never sent."""
    await endpoints.delete_webhook(call, call.params["id"])


@routes.post("/{id}/rotate", Staff("webhooks", UPDATE), status=200)
async def rotate_webhook_secret(call: Call, query: Rotation) -> WebhookWithSecret:
    """Make a new secret. `overlap_hours` may be in the query or in a JSON body."""
    return await endpoints.rotate_secret(call, call.params["id"], await call.options(query))


@routes.post("/{id}/test", Staff("webhooks", UPDATE), status=202)
async def test_webhook(call: Call) -> DeliveryView:
    """Send the event `webhook.test`. The list of deliveries then says how it went."""
    return await deliveries.send_test(call, call.params["id"])


@routes.get("/{id}/deliveries", Staff("webhook_deliveries"))
async def list_deliveries(call: Call, query: DeliveryQuery) -> Listing[DeliveryView]:
    """List the last 30 days' deliveries, newest first."""
    return await deliveries.list_deliveries(call, call.params["id"], query)


@routes.post("/{id}/deliveries/{delivery}/replay", Staff("webhooks", UPDATE), status=202)
async def replay_delivery(call: Call) -> DeliveryView:
    """Send one delivery again, with the same `webhook-id`."""
    return await deliveries.replay(call, call.params["id"], call.params["delivery"])


@routes.post("/{id}/replay", Staff("webhooks", UPDATE), status=202)
async def replay_undelivered(call: Call) -> Replayed:
    """Send again, at once, every delivery that has been tried and has not arrived."""
    return await deliveries.replay_undelivered(call, call.params["id"])
