"""What Tollport keeps about Stripe."""

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Integer, Table, Text, false, true

from gateway.storage.columns import Json, Key, Moment, metadata, partial_index

prices = Table(
    "stripe_prices",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_ids", Json, nullable=False),
    Column("plan", Key),
    Column("membership", Boolean, nullable=False),
    Column("versions", Text),
    Column("channels", Json),
    Column("fallback", Boolean, nullable=False),
    Column("offer", Json),
    Column("created_at", Moment, nullable=False),
    Column("seats", Boolean, nullable=False, server_default=false()),
    Column("updates_months", Integer),
    Column("access_months", Integer),
    # What Stripe said of the price, if it could be asked.
    Column("kind", Key),
    Column("label", Text),
    # For a mapping that is older than one-time purchases: when the upgrade brought those.
    Column("upgraded_at", Moment),
)

# A sync is asked for by raising `requested`, and has happened once `applied` has caught up.
customers = Table(
    "stripe_customers",
    metadata,
    Column("id", Key, primary_key=True),
    Column("requested", BigInteger, nullable=False),
    Column("applied", BigInteger, nullable=False),
    Column("lease", Key),
    Column("leased_until", Moment),
    Column("due_at", Moment, index=True),
    Column("failures", Integer, nullable=False),
    Column("last_error", Text),
    Column("synced_at", Moment),
    # Whether the last failure was a refusal, and not an outage.
    Column("refused", Boolean, nullable=False, server_default=false()),
    # Whether that refusal was that Stripe has no such customer.
    Column("is_missing", Boolean, nullable=False, server_default=false()),
    Column("is_deleted", Boolean, nullable=False, server_default=false()),
    # Whether it has ever had a tenant or been mailed a link, so that it gets no second welcome.
    Column("welcomed", Boolean, nullable=False, server_default=false()),
)
partial_index([customers.c.id], customers.c.failures > 0, "ix_stripe_customers_failing")
partial_index([customers.c.id], customers.c.is_missing == true(), "ix_stripe_customers_missing")

# Each subscription's prices, as Stripe last gave them. Grants are worked out from these.
items = Table(
    "stripe_items",
    metadata,
    Column("customer", Key, ForeignKey("stripe_customers.id"), primary_key=True),
    Column("subscription", Key, primary_key=True, index=True),
    Column("price", Key, primary_key=True, index=True),
    Column("status", Key, nullable=False),
    Column("ends_at", Moment),
    Column("paused", Boolean, nullable=False),
    Column("paid_through", Moment),
    Column("billed_through", Moment),
    Column("quantity", BigInteger),
    Column("renews_at", Moment),
    Column("sends_invoices", Boolean, nullable=False, server_default=false()),
    Column("ended_by_dispute", Boolean, nullable=False, server_default=false()),
    Column("failure", Key),
)

payments = Table(
    "stripe_payments",
    metadata,
    Column("id", Key, primary_key=True),
    Column("customer", Key, ForeignKey("stripe_customers.id"), primary_key=True, index=True),
    Column("status", Key, nullable=False, index=True),
    Column("created_at", Moment, nullable=False),
    Column("paid_at", Moment),
    Column("amount", BigInteger, nullable=False),
    Column("currency", Key, nullable=False),
    Column("lines", Json, nullable=False),
    Column("collected", BigInteger, nullable=False),
    Column("credited", BigInteger, nullable=False),
    Column("was_tried", Boolean, nullable=False),
    Column("subscription", Key),
    Column("invoice", Key, index=True),
    Column("intent", Key, index=True),
    Column("email", Text, index=True),
    Column("is_walk_in", Boolean, nullable=False),
    Column("setback", Key, index=True),
)

reversals = Table(
    "stripe_reversals",
    metadata,
    Column("id", Key, primary_key=True),
    Column("customer", Key, ForeignKey("stripe_customers.id"), primary_key=True, index=True),
    Column("paid", Json, nullable=False),
    Column("refunded", BigInteger, nullable=False),
    Column("is_whole", Boolean, nullable=False),
    Column("dispute", Key),
)

purchases = Table(
    "stripe_purchases",
    metadata,
    Column("payment", Key, primary_key=True),
    Column("price", Key, primary_key=True, index=True),
    Column("customer", Key, ForeignKey("stripe_customers.id"), primary_key=True, index=True),
    Column("quantity", BigInteger, nullable=False),
    Column("paid_at", Moment, nullable=False),
    Column("stands", Boolean, nullable=False),
    Column("approval", Key, nullable=False),
    Column("updates_months", Integer),
    Column("access_months", Integer),
    Column("last_mapping", Json),
)

# The fallback grants that follow the money. One with no row is older, and waits for an admin.
fallbacks = Table(
    "stripe_fallbacks",
    metadata,
    Column("grant_id", Key, ForeignKey("grants.id", ondelete="CASCADE"), primary_key=True),
    # The most that it can come back to.
    Column("earned_until", Moment, nullable=False),
    # Whether the grant is revoked because its money went back, and not by staff.
    Column("is_withdrawn", Boolean, nullable=False),
    # Whether an admin has let the tenant keep it, though its money went back.
    Column("is_spared", Boolean, nullable=False),
)

# The last refusal of each thing that Tollport tried, until it works.
refusals = Table(
    "stripe_refusals",
    metadata,
    Column("attempt", Key, primary_key=True),
    Column("cause", Text, nullable=False),
    Column("at", Moment, nullable=False),
)

events = Table(
    "stripe_events",
    metadata,
    Column("id", Key, primary_key=True),
    Column("type", Key, nullable=False),
    Column("customer", Key, nullable=False),
    Column("received_at", Moment, nullable=False, index=True),
)

reconciles = Table(
    "stripe_reconciles",
    metadata,
    Column("id", Key, primary_key=True),
    Column("report", Json, nullable=False),
    # For each of Stripe's lists, when a run last read it and acted on it.
    Column("scanned", Json),
)
