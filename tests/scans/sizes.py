"""What is known to stay small. A table, a column or a range that is not named here may be huge."""

# These grow with what a vendor sets up, and not with customers, history or traffic.
SMALL_TABLES = {
    *("products", "repositories", "upstreams", "plans", "grant_sets", "capabilities"),
    *(
        "stripe_prices",
        "stripe_refusals",
        "stripe_reconciles",
        "license_keys",
        "notice_switches",
        "webhooks",
    ),
    # A row for each large task that is under way.
    *("staged_backfills", "follow_ups"),
    # The parts of one release, for each sync that is under way.
    "upstream_fetches",
    *("revision", "pairing", "job_runs", "ending_progress", "plugin_schemas", "alembic_version"),
}

# One value of these names one customer or one thing, in whichever table the column is.
_NARROW_ANYWHERE = {
    *("id", "user_id", "tenant_id", "customer", "stripe_customer_id", "email", "slug"),
    *("created_by", "linked_by", "secret_hash", "token_hash", "order_id", "upload_id"),
    *("release_id", "version", "digest", "manifest", "subject", "key", "holding", "part"),
}
_NARROW = {
    *("audit.actor_id", "audit.tenant", "audit.request_id", "sign_in_links.about"),
    *("imported_people.email_hash", "queued_mail.about"),
    *("grants.source_ref", "orders.reference", "orders.stripe_id"),
    *("stripe_items.subscription", "stripe_purchases.payment", "stripe_payments.setback"),
    *("stripe_payments.invoice", "stripe_payments.intent"),
    *("files.name", "tags.name", "tag_history.name", "holdings.name", "upstream_items.name"),
    *("paths.place", "paths.owner", "paths.judge", "claims.source"),
    *("content_links.parent", "content_links.child"),
    # Only what a yank or a draft withholds is looked up by these.
    *("holdings.state", "holdings.withdrawn_with", "yanked_parts.yank"),
}

# Few rows are in the ranges that are asked for on these, or meet an index's condition on them.
FEW_IN_RANGE = {
    # What has fallen due since a job last ran, or will soon.
    *("browser_sessions.expires_at", "sign_in_links.expires_at", "invitations.expires_at"),
    *("denial_windows.ends_at", "loose_objects.keep_until", "stripe_events.received_at"),
    *("stripe_customers.due_at", "changes.revision", "grants.expires_at", "orders.trial_until"),
    "deleted_credentials.deleted_at",
    # A minute's mail.
    "queued_mail.tried_at",
    *("queued_mail.expires_at", "credentials.expires_at", "new_versions.waiting_since"),
    *("broadcasts.due_at", "webhook_deliveries.created_at", "announced_endings.at"),
    *("grants.updates_until", "grants.revoked_at"),
    # What something is wrong with.
    *("blobs.damaged", "stripe_customers.failures", "stripe_customers.is_missing"),
    "queued_mail.attempts",
    # One release and its variants.
    *("releases.key", "holdings.key"),
    # Staff have no tenant.
    "users.tenant_id",
}

# Patterns for conditions that most rows pass, so that a walk along an index soon fills a page.
MOST_ROWS_PASS = [
    r"users\.service_name IS NULL",
    r"(users\.disabled|releases\.deleted) = (0|false)",
    r"NOT (releases\.deleted|tenants\.suspended)|tenants\.suspended = 0",
    r"grants\.backfill_id (IS NULL|NOT IN)",
    # Usage has a version, and a tenant and a product that have not been deleted.
    r"usage\.version > \S+",
    r"(tenants|products)\.id = usage\.\w+",
    r"usage\.product_id IN \(SELECT products\.id FROM products\)",
    # The rest of a cursor, where the index has found its beginning.
    r"\(usage\.day, usage\.user_id, usage\.tenant_id, usage\.product_id, usage\.version\) <",
]


def is_large(table):
    return table not in SMALL_TABLES


def is_narrow(table, column):
    """Whether few rows share a value of the column, however large the table is."""
    return column in _NARROW_ANYWHERE or f"{table}.{column}" in _NARROW
