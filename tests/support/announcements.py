"""A check under every in-process test: a change that writes a table announces an event of it."""

import re
import sys
from contextlib import asynccontextmanager, contextmanager

from sqlalchemy import event

from gateway.runtime import events

_EVENTS_BY_TABLE = {
    "products": events.ProductEvent,
    "releases": events.ReleaseEvent,
    "tenants": events.TenantEvent,
    "stripe_links": events.TenantEvent,
    "users": (events.UserEvent, events.ServiceAccountEvent),
    "orders": events.OrderEvent,
    "invitations": events.InvitationEvent,
    "credentials": events.CredentialEvent,
    "grants": events.GrantEvent,
    "capabilities": events.CapabilityEvent,
    "plans": events.PlanEvent,
    "grant_sets": events.PlanEvent,
    "stripe_prices": events.PriceEvent,
    "stripe_reconciles": events.SummaryEvent,
    "tenant_rules": (events.TenantRuleEvent, events.CapabilityEvent),
    "logins": events.SignInEvent,
    "sign_in_links": (events.SignInEvent, events.TenantEvent),
    "browser_sessions": (events.SignInEvent, events.UserEvent),
    "files": events.FileEvent,
    "tags": events.TagEvent,
    "tag_history": events.TagEvent,
    "manifests": events.ManifestEvent,
    "manifest_parts": events.ManifestEvent,
    "repositories": (events.ManifestEvent, events.BlobEvent),
    "repository_blobs": events.BlobEvent,
    "license_keys": events.LicenseKeyEvent,
    "webhooks": events.WebhookEvent,
    "usage": events.FetchEvent,
    "wanted_releases": events.FetchEvent,
    "announced_endings": events.AccessEvent,
    "audit": events.Event,
}
# Tables, and columns of the others, that only Tollport's own housekeeping reads.
_BOOKKEEPING = {
    *("revision", "changes", "blobs", "loose_objects", "uploads", "upload_chunks"),
    *("contents", "content_links", "holdings", "holding_parts", "yanked_parts"),
    *("claims", "claim_subjects", "paths", "products.has_drafts", "products.unread"),
    *("stripe_customers", "stripe_items", "stripe_payments", "stripe_reversals"),
    *("stripe_purchases", "stripe_fallbacks", "stripe_refusals", "queued_mail"),
    *("products.has_yanks", "tenants.billing", "manifests.kept_at", "repository_blobs.linked_at"),
    *("upstreams.leased_until", "upstream_items", "upstream_fetches"),
    *("changed_holders", "webhook_deliveries"),
    *("browser_sessions.passed_code", "logins.totp_step"),
}
_WRITE = re.compile(r"(INSERT INTO|UPDATE|DELETE FROM) (\w+)(?: SET (\w+))?")


@contextmanager
def every_change_announced(db):
    """Fails on the way out if one of Tollport's changes committed a write with no event of it."""
    written, silent, open_change = {}, [], db.change

    def note(connection, cursor, statement, *_):
        write = _WRITE.match(statement)
        if write and db.open_change in written:
            verb, table, column = write.groups()
            has_effect = verb == "INSERT INTO" or cursor.rowcount > 0 or cursor._rows
            if has_effect and not {table, f"{table}.{column}"} & _BOOKKEEPING:
                written[db.open_change].add(table)

    @asynccontextmanager
    async def checked_change(**options):
        async with open_change(**options) as change:
            tables = written[change] = set()
            yield change
        del written[change]
        if "staged_backfills" in tables and not change.events:
            # Grants that are only staged are not given.
            tables -= {"staged_backfills", "grants"}
        for table in tables:
            # A table that is in neither list, such as a new one, needs at least some event.
            expected = _EVENTS_BY_TABLE.get(table, events.Event)
            if not any(isinstance(each, expected) for each in change.events):
                silent.append((table, change.events))

    def change(**options):
        is_a_tests_own = sys._getframe(1).f_globals["__name__"].startswith("tests.")
        return open_change(**options) if is_a_tests_own else checked_change(**options)

    event.listen(db._writes.sync_engine, "after_cursor_execute", note)
    db.change = change
    yield
    assert silent == [], "a change wrote these tables, and announced only these events"
