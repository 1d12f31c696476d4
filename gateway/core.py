"""What the core itself declares, in the form of a plugin."""

from datetime import timedelta
from functools import partial
from typing import Literal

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
from gateway.billing.purchase_mail import BUYER_WELCOME, CLAIM
from gateway.billing.reconcile import reconcile_daily
from gateway.billing.remapping import SETTLING_BUYERS
from gateway.billing.sync import sync_due
from gateway.catalog import policies as catalog
from gateway.catalog.index.rereading import finish_reading
from gateway.entitlements import policies as entitlements
from gateway.entitlements.backfill.staging import discard_abandoned
from gateway.entitlements.deleted_products import REVOKING_THE_REST, revoke_grants_of_deleted
from gateway.entitlements.endings.announcing import (
    announce_endings,
    begin_watching,
    note_changed_holders,
)
from gateway.entitlements.expiry import mark_expired_grants
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Unguarded
from gateway.identity import policies as identity
from gateway.identity.browser.resets import RESET
from gateway.identity.browser.sessions import forget_expired
from gateway.identity.browser.sign_in_links import SIGN_IN_LINK
from gateway.identity.deleted_credentials import forget_deleted_credentials
from gateway.identity.invitation_mail import INVITATION
from gateway.identity.welcome_mail import WELCOME
from gateway.jobs import Job
from gateway.notices import notice
from gateway.notices.broadcasts import continue_broadcasts
from gateway.notices.endings import ENDING, warn_of_endings
from gateway.notices.expiring_credentials import EXPIRY, warn_of_expiries
from gateway.notices.new_releases import FOLLOWERS, NEW_RELEASE
from gateway.notices.new_versions import broadcast_new_versions, note_new_versions
from gateway.notices.yanks import FETCHERS, YANK
from gateway.openapi import routes as openapi
from gateway.outbound.mail_queue import forget_old_mail
from gateway.outbound.mail_sending import send_paced, send_urgent, turn_length
from gateway.outbound.webhooks import deliveries, endpoints
from gateway.outbound.webhooks.disabled_mail import WEBHOOK_DISABLED
from gateway.outbound.webhooks.sending import send_due
from gateway.pages import account, assets, sign_in
from gateway.plugins import Plugin
from gateway.runtime.context import Context
from gateway.runtime.events import (
    AccessEvent,
    GrantEvent,
    PlanEvent,
    ProductEvent,
    ReleaseEvent,
    TenantEvent,
)
from gateway.runtime.listeners import Listener
from gateway.selfservice.routes import ROUTES as SELF_SERVICE_ROUTES
from gateway.storage.pacing import delete_in_batches
from gateway.storage.tables import denial_windows
from gateway.webhook_events import WEBHOOK_LISTENERS

MAIL_KINDS = (
    *(RESET, SIGN_IN_LINK, INVITATION, BUYER_WELCOME, CLAIM, WEBHOOK_DISABLED),
    *(ENDING, EXPIRY, YANK, WELCOME, NEW_RELEASE),
)
"""Every kind of mail. Among those that are paced, an earlier kind goes before a later."""

routes = Routes("service")


class Health(BaseModel):
    status: Literal["ok"]


@routes.get("/healthz", Unguarded())
async def health(call: Call) -> Health:
    """Check that the process is alive."""
    return Health(status="ok")


@routes.get("/readyz", Unguarded())
async def readiness(call: Call) -> Health:
    """Check that requests can be decided. It is a 503 while the database is out of reach."""
    await call.instance.cache.catch_up()
    return Health(status="ok")


async def forget_denial_windows(context: Context) -> None:
    ended = denial_windows.c.ends_at < context.now() - timedelta(hours=1)
    await delete_in_batches(context.db, denial_windows, ended, by=denial_windows.c.ends_at)


CORE = Plugin(
    name="tollport",
    standard_refusals=True,
    routes=[
        routes,
        openapi.routes,
        openapi.pages,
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
        for part in (identity, catalog, entitlements, audit, billing, notice, endpoints, deliveries)
        for policy in part.POLICIES
    ],
    listeners=[
        Listener(TenantEvent, follow_stripe_customers),
        Listener(PlanEvent, follow_deleted_plans),
        Listener(ProductEvent, revoke_grants_of_deleted),
        Listener(AccessEvent, warn_of_endings),
        Listener(ReleaseEvent, note_new_versions),
        Listener(GrantEvent, note_changed_holders),
        *WEBHOOK_LISTENERS,
    ],
    on_start=[begin_watching],
    jobs=[
        Job("stripe-retry", timedelta(seconds=10), sync_due),
        Job("stripe-reconcile", timedelta(days=1), reconcile_daily, at_once=False),
        Job("stripe-forget-events", timedelta(days=1), webhook.forget_old_events),
        Job("forget-denial-windows", timedelta(hours=1), forget_denial_windows),
        Job("forget-expired-sessions", timedelta(hours=1), forget_expired),
        Job("forget-deleted-credentials", timedelta(hours=1), forget_deleted_credentials),
        Job("send-mail", turn_length, partial(send_paced, MAIL_KINDS)),
        Job("send-urgent-mail", turn_length, partial(send_urgent, MAIL_KINDS)),
        Job("forget-old-mail", timedelta(hours=1), forget_old_mail),
        Job("warn-of-expiring-credentials", timedelta(hours=1), warn_of_expiries),
        Job("broadcast-new-versions", timedelta(minutes=1), broadcast_new_versions),
        Job(
            "continue-broadcasts",
            timedelta(minutes=1),
            partial(continue_broadcasts, [FETCHERS, FOLLOWERS]),
        ),
        Job("announce-endings", timedelta(seconds=15), announce_endings),
        Job("send-webhooks", timedelta(seconds=5), send_due),
        Job("forget-old-deliveries", timedelta(hours=1), deliveries.forget_old_deliveries),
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
