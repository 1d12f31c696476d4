"""The scans that are allowed, each with its reason. An entry that no scan needs fails the test."""

from typing import NamedTuple


class Allowed(NamedTuple):
    under: str
    """A function or a module, anywhere in the stack that sends the statement."""
    tables: str
    filtering: str = ""
    """If given, it allows only a scan that checks one of these columns row by row."""
    only_on: str | None = None
    """`SQLite` or `PostgreSQL`, if the other does without some of these scans."""

    def covers(self, scan):
        return (
            scan.read.table in self.tables.split()
            and any(f"{name}.".startswith(f"{self.under}.") for name in scan.stack)
            and (not self.filtering or not scan.filtered.isdisjoint(self.filtering.split()))
        )


_INDEX_OF_RELEASES = "claim_subjects claims content_links holding_parts paths"

LINEAR = [
    # Garbage collection and retention make one pass over what is stored.
    Allowed("registry.upkeep.garbage._unlink_unused", "repository_blobs"),
    Allowed("gateway.storage.sweeping.unused_blobs", "blobs"),
    Allowed("registry.content.uploads.forget_abandoned", "uploads"),
    Allowed("registry.upkeep.retention", "manifests manifest_parts tags tag_history"),
    Allowed("downloads.retention", "holdings"),
    Allowed("gateway.catalog.windows_in_use", "users"),
    # PostgreSQL passes over both sides of the comparison once.
    Allowed("registry.upkeep.garbage._unlink_unused", "manifest_parts", only_on="PostgreSQL"),
    # These changes reach every member, every holder or buyer, or all of a product.
    Allowed("gateway.entitlements.restricting", "users tenants"),
    Allowed("gateway.entitlements.plans.delete_plan", "grants"),
    Allowed("gateway.entitlements.deleted_products", "grants"),
    Allowed("gateway.billing.listeners.follow_deleted_plans", "stripe_purchases"),
    Allowed("gateway.billing.prices", "stripe_items stripe_purchases"),
    Allowed("gateway.billing.prices", "stripe_links tenants", only_on="PostgreSQL"),
    Allowed("gateway.billing.confirming", "stripe_purchases", "stripe_purchases.approval"),
    Allowed("gateway.catalog.product_edits._read_otherwise", "holdings releases"),
    Allowed("gateway.catalog.index.rereading", "holdings releases"),
    Allowed(
        "gateway.catalog.products.delete_product",
        f"{_INDEX_OF_RELEASES} contents holdings releases uploads yanked_parts "
        "broadcasts follows new_versions",
        # PostgreSQL's plans do not show what a delete cascades to.
        only_on="SQLite",
    ),
    # A sync compares all that an upstream has with all that came from it, which goes with it.
    Allowed("registry.mirror.ledger.Ledger.load", "upstream_items"),
    Allowed("registry.mirror.editing", "upstream_items"),
    # A broadcast reads a product's releases once, since no index has them in the order of versions.
    Allowed("gateway.notices.new_releases._batches", "releases"),
    # Replaying reaches all that a webhook is owed.
    Allowed("gateway.outbound.webhooks.deliveries.replay_undelivered", "webhook_deliveries"),
    # Admins are few, though other values of the role are common.
    Allowed("gateway.outbound.webhooks.disabled_mail.tell_admins", "users"),
    # Each of these stops at the first row of its kind.
    Allowed("admin.console.first_steps", "users"),
    Allowed("admin.console.first_steps", "grants invitations", only_on="PostgreSQL"),
    # A reconcile compares all that is stored with all that Stripe has.
    Allowed("gateway.billing.reconcile", "stripe_customers stripe_links tenants"),
    Allowed("gateway.billing.survey", "stripe_customers stripe_items stripe_payments"),
    Allowed("gateway.billing.survey", "stripe_reversals"),
    # Stripe's status checks every sale against today's prices, tenants and overrides.
    Allowed("gateway.billing.status", "stripe_items stripe_purchases tenant_rules"),
    Allowed("gateway.billing.status", "grants tenants", only_on="PostgreSQL"),
    # Totals of the last 14 or 30 days grow with those days' traffic, and not with history.
    Allowed("admin.console.activity", "audit usage"),
    Allowed("gateway.catalog.usage.prospects", "audit"),
    Allowed("gateway.entitlements.renewal_wishes", "audit held_back"),
    # A report of usage reads the days that it is asked for, and looks at each tenant.
    Allowed("gateway.catalog.usage.sums", "usage"),
    Allowed("gateway.catalog.usage.running", "tenants"),
    # No index has the rows of a range of versions in the order of their days.
    Allowed("gateway.catalog.usage.report.list_usage", "usage", "usage.version"),
    # No index orders by a part of a name, or by whether something is active at this instant.
    Allowed("gateway.identity.users.list_users", "users", "users.folded_email"),
    Allowed("gateway.identity.tenants.list_tenants", "tenants", "tenants.folded_name"),
    Allowed("gateway.identity.service_accounts", "users", "users.folded_service_name"),
    Allowed("admin.search.stripe.payer_hits", "stripe_payments", only_on="PostgreSQL"),
    Allowed("admin.search.matching.Search._containing", "invitations orders tenants users"),
    Allowed("admin.search.domains", "invitations users"),
    Allowed("gateway.entitlements.grants.list_grants", "grants", "grants.expires_at"),
    Allowed("gateway.entitlements.orders.records.list_orders", "orders", "orders.expires_at"),
    # These pass over the tags that a window withholds, and the tenants that fetched nothing.
    Allowed("gateway.catalog.index.searches.open_tags", "holdings"),
    Allowed("gateway.catalog.usage.latest_versions._first_tenants", "tenants"),
    # The search has found the action or the surface to be rarer than the customer.
    Allowed("gateway.audit.reading", "audit", "audit.tenant audit.user_id"),
]

# Deleting a product reads these tables once. An index for that would be paid for by every push.
KEYS_WITHOUT_INDEX = {(table, "product_id") for table in f"{_INDEX_OF_RELEASES} uploads".split()}
