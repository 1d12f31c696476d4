"""What the core itself declares, in the form of a plugin."""

from datetime import timedelta
from functools import partial
from typing import Literal

from aiohttp import web
from pydantic import BaseModel

from gateway.access.definitions import CREDENTIAL_LIMIT, TENANT_AUDIT, Capability
from gateway.audit import policies as audit
from gateway.audit.retention import prune_audit
from gateway.billing import policies as billing
from gateway.billing import webhook
from gateway.billing.listeners import (
    follow_deleted_plans,
    follow_stripe_customers,
)
from gateway.billing.reconcile import reconcile_daily
from gateway.billing.remapping import SETTLING_BUYERS
from gateway.billing.sync import sync_due
from gateway.catalog import policies as catalog
from gateway.catalog.index.rereading import finish_reading
from gateway.entitlements import policies as entitlements
from gateway.entitlements.backfill.staging import discard_abandoned
from gateway.entitlements.deleted_products import REVOKING_THE_REST, revoke_grants_of_deleted
from gateway.entitlements.expiry import mark_expired_grants
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Unguarded
from gateway.identity import policies as identity
from gateway.identity.browser.sessions import forget_expired
from gateway.identity.welcome_mail import WELCOME, compose_welcome
from gateway.jobs import Job
from gateway.openapi import DOCUMENT
from gateway.outbound.mail_queue import send_queued, turn_length
from gateway.pages import account, assets, sign_in
from gateway.plugins import Plugin
from gateway.runtime.context import Context
from gateway.runtime.events import PlanEvent, ProductEvent, TenantEvent
from gateway.runtime.listeners import Listener
from gateway.selfservice.routes import ROUTES as SELF_SERVICE_ROUTES
from gateway.storage.pacing import delete_in_batches
from gateway.storage.tables import denial_windows

routes = Routes("service")


class Health(BaseModel):
    status: Literal["ok"]


@routes.get("/healthz", Unguarded())
async def health(call: Call) -> Health:
    """Whether the process is alive."""
    return Health(status="ok")


@routes.get("/readyz", Unguarded())
async def readiness(call: Call) -> Health:
    """Whether requests can be decided; 503 while the database is out of reach."""
    await call.instance.cache.catch_up()
    return Health(status="ok")


@routes.get("/openapi.json", Unguarded())
async def openapi(call: Call) -> web.Response:
    """This document."""
    return web.Response(body=await call.request.app[DOCUMENT](), content_type="application/json")


async def forget_denial_windows(context: Context) -> None:
    ended = denial_windows.c.ends_at < context.now() - timedelta(hours=1)
    await delete_in_batches(context.db, denial_windows, ended, by=denial_windows.c.ends_at)


CORE = Plugin(
    name="tollport",
    standard_refusals=True,
    routes=[
        routes,
        *SELF_SERVICE_ROUTES,
        webhook.routes,
        assets.routes,
        sign_in.routes,
        account.routes,
    ],
    capabilities=[
        Capability(CREDENTIAL_LIMIT, "How many credentials a user may make.", default=20),
        Capability(TENANT_AUDIT, "A tenant admin reads the tenant's own history."),
    ],
    policies=[
        policy
        for part in (identity, catalog, entitlements, audit, billing)
        for policy in part.POLICIES
    ],
    listeners=[
        Listener(TenantEvent, follow_stripe_customers),
        Listener(PlanEvent, follow_deleted_plans),
        Listener(ProductEvent, revoke_grants_of_deleted),
    ],
    jobs=[
        Job("stripe-retry", timedelta(seconds=10), sync_due),
        Job("stripe-reconcile", timedelta(days=1), reconcile_daily, at_once=False),
        Job("stripe-forget-events", timedelta(days=1), webhook.forget_old_events),
        Job("forget-denial-windows", timedelta(hours=1), forget_denial_windows),
        Job("forget-expired-sessions", timedelta(hours=1), forget_expired),
        Job("send-mail", turn_length, partial(send_queued, {WELCOME: compose_welcome})),
        Job("prune-audit", timedelta(hours=1), prune_audit),
        Job("read-names-again", timedelta(minutes=1), finish_reading),
        Job("mark-expired-grants", timedelta(minutes=1), mark_expired_grants),
        Job("discard-abandoned-backfills", timedelta(minutes=10), discard_abandoned),
        *(
            Job(each.name, timedelta(minutes=1), each.finish_overdue)
            for each in (SETTLING_BUYERS, REVOKING_THE_REST)
        ),
    ],
)
