"""What Tollport keeps about Stripe."""

from sqlalchemy import BigInteger, Boolean, Column, ForeignKey, Integer, Table, Text

from gateway.storage.columns import Json, Key, Moment, metadata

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
)

# Each subscription's prices, as Stripe last gave them. Grants are worked out from these.
items = Table(
    "stripe_items",
    metadata,
    Column("customer", Key, ForeignKey("stripe_customers.id"), primary_key=True),
    Column("subscription", Key, primary_key=True),
    Column("price", Key, primary_key=True, index=True),
    Column("status", Key, nullable=False),
    Column("ends_at", Moment),
    Column("paused", Boolean, nullable=False),
    Column("paid_through", Moment),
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
)
