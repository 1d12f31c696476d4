"""The core's tables. The registry and downloads keep theirs on the same metadata."""

from datetime import datetime

from sqlalchemy import (
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    ColumnElement,
    Date,
    ForeignKey,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    false,
    or_,
    select,
    true,
)

from gateway.storage.columns import Json, Key, Moment, metadata, partial_index
from gateway.storage.folding import ALREADY_FOLDED, folded_copy

# One row. Every change locks it first, so revisions commit in the order of their numbers.
revision = Table(
    "revision", metadata, Column("value", BigInteger, nullable=False), Column("stamp", Text)
)

changes = Table(
    "changes",
    metadata,
    Column("revision", BigInteger, primary_key=True, autoincrement=False),
    Column("topics", Json, nullable=False),
    Column("stamp", Text),
)

products = Table(
    "products",
    metadata,
    Column("id", Key, primary_key=True),
    Column("slug", Key, nullable=False, unique=True, info=ALREADY_FOLDED),
    Column("name", Text, nullable=False),
    folded_copy("name"),
    Column("description", Text, nullable=False),
    Column("restricted", Boolean, nullable=False),
    Column("archived", Boolean, nullable=False),
    Column("has_yanks", Boolean, nullable=False, default=False),
    Column("immutable_tags", Json, nullable=False),
    Column("untagged_retention_days", Integer),
    Column("created_at", Moment, nullable=False),
    Column("has_drafts", Boolean, nullable=False, server_default=false()),
    Column("naming", Json, nullable=False, server_default="{}"),
    # Set while its names have yet to be read under `naming`, to a new value each time.
    Column("unread", Key),
    # True while what it stored before there were records of releases has yet to be recorded.
    Column("unrecorded", Boolean, nullable=False, server_default=false()),
    # Its `LicenseRules`. Null while it has no licences.
    Column("license", Json),
    Column("install_guide", Text, nullable=False, server_default=""),
)

tenants = Table(
    "tenants",
    metadata,
    Column("id", Key, primary_key=True),
    Column("slug", Key, nullable=False, unique=True, info=ALREADY_FOLDED),
    Column("name", Text, nullable=False),
    folded_copy("name"),
    Column("suspended", Boolean, nullable=False),
    Column("stripe_customer_id", Key, unique=True),
    # What billing last found, so that a refusal can say why without reading billing's tables.
    Column("billing", Key),
    Column("billing_ends_at", Moment),
    Column("notes", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    Index(None, "suspended", "id"),
)

# A tenant's Stripe customers other than its `stripe_customer_id`, and its purchases as a guest.
stripe_links = Table(
    "stripe_links",
    metadata,
    Column("customer", Key, primary_key=True),
    Column(
        "tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False, index=True
    ),
)

# People and service accounts, so that credentials, grants and the decision treat both alike.
users = Table(
    "users",
    metadata,
    Column("id", Key, primary_key=True),
    # A service account has no address, so this repeats its id.
    Column("email", Key, nullable=False, unique=True),
    folded_copy("email"),
    Column("tenant_id", Key, ForeignKey("tenants.id")),
    Column("role", Key, nullable=False),
    Column("disabled", Boolean, nullable=False),
    Column("disabled_by_staff", Boolean, nullable=False),
    Column("notes", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    # Null for a person.
    Column("service_name", Text),
    folded_copy("service_name"),
    Index(None, "tenant_id", "id"),
    Index(None, "role", "id"),
)
IS_PERSON = users.c.service_name.is_(None)
partial_index([users.c.id], ~IS_PERSON, "ix_users_service_accounts")
partial_index(users.c["role", "id"], ~IS_PERSON, "ix_users_service_accounts_by_role")

credentials = Table(
    "credentials",
    metadata,
    Column("id", Key, primary_key=True),
    Column("user_id", Key, ForeignKey("users.id", ondelete="CASCADE"), nullable=False),
    Column("name", Text, nullable=False),
    Column("secret_hash", Key, nullable=False, unique=True),
    # Null is every product. A list that names only deleted products is none.
    Column("product_ids", Json),
    Column("actions", Json, nullable=False),
    Column("expires_at", Moment),
    Column("last_used_at", Moment),
    Column("created_at", Moment, nullable=False),
    Index(None, "user_id", "id"),
)

logins = Table(
    "logins",
    metadata,
    Column("user_id", Key, ForeignKey("users.id", ondelete="CASCADE"), primary_key=True),
    Column("password_hash", Text),
    Column("totp_secret", Text),
    # The last time step for which a code was accepted.
    Column("totp_step", BigInteger),
)

browser_sessions = Table(
    "browser_sessions",
    metadata,
    Column("id", Key, primary_key=True),
    Column("user_id", Key, ForeignKey("users.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("secret_hash", Key, nullable=False, unique=True),
    Column("passed_code", Boolean, nullable=False),
    Column("address", Text),
    Column("user_agent", Text),
    Column("expires_at", Moment, nullable=False, index=True),
    Column("created_at", Moment, nullable=False),
)

sign_in_links = Table(
    "sign_in_links",
    metadata,
    Column("token_hash", Key, primary_key=True),
    Column("user_id", Key, ForeignKey("users.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("purpose", Key, nullable=False),
    # For a claim, the Stripe customer.
    Column("about", Key, index=True),
    Column("expires_at", Moment, nullable=False, index=True),
    # The admin who made it, and so has seen it.
    Column("created_by", Key, index=True),
)

orders = Table(
    "orders",
    metadata,
    Column("id", Key, primary_key=True),
    Column("tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False),
    Column("product_ids", Json, nullable=False),
    Column("plan", Key),
    Column("expires_at", Moment),
    Column("updates_until", Moment),
    Column("versions", Text),
    Column("channels", Json),
    Column("seats", Integer),
    Column("trial", Boolean, nullable=False),
    Column("reference", Key),
    folded_copy("reference"),
    # Its terms when it was sold, by which the same request is known again after a renewal.
    Column("sold_as", Json, nullable=False),
    Column("ended_at", Moment),
    Column("created_at", Moment, nullable=False),
    # The subscription or payment that it follows. Apart from `reference`, which is the vendor's.
    Column("stripe_id", Key, index=True),
    # A trial at Stripe turns into a subscription by itself, so this is no expiry.
    Column("trial_until", Moment, index=True),
    UniqueConstraint("reference", "tenant_id"),
    Index(None, "tenant_id", "id"),
)
partial_index([orders.c.id], orders.c.stripe_id.is_(None), "ix_orders_by_staff")
partial_index([orders.c.id], orders.c.stripe_id.is_not(None), "ix_orders_from_stripe")

grants = Table(
    "grants",
    metadata,
    Column("id", Key, primary_key=True),
    Column("user_id", Key, ForeignKey("users.id", ondelete="CASCADE")),
    Column("tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE")),
    Column("kind", Key, nullable=False),
    Column("target_id", Key),
    Column("source", Key, nullable=False),
    Column("source_ref", Text, index=True),
    Column("updates_until", Moment, index=True),
    Column("versions", Text),
    Column("channels", Json),
    Column("expires_at", Moment),
    Column("revoked_at", Moment),
    # Whether its expiry is in the audit log yet. Access never reads this.
    Column("expired", Boolean, nullable=False, default=False),
    Column("created_at", Moment, nullable=False),
    Column("order_id", Key, index=True),
    # On an order's membership.
    Column("seats", Integer),
    # The backfill that wrote it ahead of time. See `IS_GIVEN`.
    Column("backfill_id", Key),
    CheckConstraint("(user_id IS NULL) <> (tenant_id IS NULL)", name="one_holder"),
    Index(None, "user_id", "id"),
    Index(None, "tenant_id", "id"),
    Index(None, "target_id", "id"),
    Index(None, "kind", "id"),
    Index(None, "source", "id"),
    Index(None, "expired", "revoked_at", "expires_at"),
)

# Backfills whose product is not restricted yet. Deleting a row gives all its grants at once.
staged_backfills = Table(
    "staged_backfills",
    metadata,
    Column("id", Key, primary_key=True),
    Column("product_id", Key, nullable=False),
    # It is abandoned after this. Null once its grants are being discarded.
    Column("keep_until", Moment),
)

IS_GIVEN = grants.c.backfill_id.is_(None) | grants.c.backfill_id.not_in(
    select(staged_backfills.c.id)
)
"""Of a row of `grants`: it is not merely staged. A query that can meet a backfill needs this."""
IS_HELD = grants.c.revoked_at.is_(None) & IS_GIVEN
"""Of a row of `grants`: given and not revoked. It may have expired."""


def is_active(now: datetime) -> ColumnElement[bool]:
    """Of a grant: held and not expired."""
    return IS_HELD & or_(grants.c.expires_at.is_(None), grants.c.expires_at > now)


invitations = Table(
    "invitations",
    metadata,
    Column("id", Key, primary_key=True),
    Column(
        "tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False, index=True
    ),
    Column("email", Key, nullable=False),
    folded_copy("email"),
    Column("role", Key, nullable=False),
    Column("token_hash", Key, unique=True),
    Column("expires_at", Moment, nullable=False, index=True),
    Column("created_at", Moment, nullable=False),
    Column("created_by", Key, index=True),
    # The admin who has seen its link.
    Column("linked_by", Key, index=True),
)

# Those that admins added. Plugins' are in code, and a product's is the product.
capabilities = Table(
    "capabilities",
    metadata,
    Column("id", Key, primary_key=True),
    Column("owner", Text, nullable=False),
    Column("description", Text, nullable=False),
    Column("default", Json, nullable=False),
    Column("module", Key),
    Column("created_at", Moment, nullable=False),
)

plans = Table(
    "plans",
    metadata,
    Column("id", Key, primary_key=True),
    Column("name", Text, nullable=False),
    Column("grant_set", Key),
    Column("created_at", Moment, nullable=False),
)

grant_sets = Table(
    "grant_sets",
    metadata,
    Column("id", Key, primary_key=True),
    Column("plan_id", Key, ForeignKey("plans.id", ondelete="CASCADE"), nullable=False, index=True),
    Column("settings", Json, nullable=False),
    Column("note", Text, nullable=False),
    Column("created_by", Key),
    Column("created_at", Moment, nullable=False),
)

# Overrides, activated modules and toggles: one table, so that an account loads them in one query.
tenant_rules = Table(
    "tenant_rules",
    metadata,
    Column("id", Key, primary_key=True),
    Column("tenant_id", Key, ForeignKey("tenants.id", ondelete="CASCADE"), nullable=False),
    Column("kind", Key, nullable=False),
    Column("key", Key, nullable=False, index=True),
    Column("setting", Json, nullable=False),
    Column("reason", Text, nullable=False),
    Column("created_by", Key),
    Column("created_at", Moment, nullable=False),
    UniqueConstraint("tenant_id", "kind", "key"),
)

# No foreign keys: a row outlives whatever it speaks of.
audit = Table(
    "audit",
    metadata,
    Column("id", Key, primary_key=True),
    Column("at", Moment, nullable=False),
    Column("action", Key, nullable=False),
    Column("actor_id", Key),
    Column("credential_id", Key),
    Column("user_id", Key),
    Column("tenant_id", Key),
    Column("tenant", Key),
    Column("product", Key),
    Column("surface", Key, nullable=False),
    Column("reason", Key),
    Column("address", Text),
    Column("user_agent", Text),
    Column("request_id", Key, index=True),
    Column("count", BigInteger, nullable=False),
    Column("detail", Json),
    Column("before", Json),
    Column("after", Json),
    # See `audit/searching.py`.
    Index(None, "at", "id"),
    Index(None, "action", "surface", "at", "id"),
    Index(None, "surface", "at", "id"),
)
# A denial's actor is its user, so it is spared an entry in the index of actors.
ACTOR_IS_ANOTHER = audit.c.actor_id.is_distinct_from(audit.c.user_id)
partial_index(audit.c["actor_id", "at", "id"], ACTOR_IS_ANOTHER)
partial_index(audit.c["reason", "surface", "at", "id"], audit.c.reason.is_not(None))
partial_index(audit.c["user_id", "at", "id"], audit.c.user_id.is_not(None))
partial_index(audit.c["tenant", "at", "id"], audit.c.tenant.is_not(None))
partial_index(audit.c["product", "at", "id"], audit.c.product.is_not(None))

# The current minute of each caller's denials, shared by all workers and replicas.
denial_windows = Table(
    "denial_windows",
    metadata,
    Column("caller", Key, primary_key=True),
    Column("ends_at", Moment, nullable=False, index=True),
    Column("count", BigInteger, nullable=False),
    Column("overflow_id", Key, nullable=False),
)

blobs = Table(
    "blobs",
    metadata,
    Column("digest", Key, primary_key=True),
    Column("sha256", Key, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("key", Key, nullable=False, unique=True),
    Column("damaged", Boolean, nullable=False),
    # When it was last pushed or let go of. Its grace period runs from here.
    Column("kept_at", Moment, nullable=False),
)
partial_index([blobs.c.key], blobs.c.damaged == true(), "ix_blobs_damaged")

# Objects in the store that are not blobs: being written, chunks of an upload, or discarded.
loose_objects = Table(
    "loose_objects",
    metadata,
    Column("key", Key, primary_key=True),
    Column("keep_until", Moment, index=True),
)

usage = Table(
    "usage",
    metadata,
    Column("day", Date, primary_key=True),
    Column("user_id", Key, primary_key=True),
    Column("tenant_id", Key, primary_key=True),
    Column("product_id", Key, primary_key=True),
    Column("version", Key, primary_key=True),
    Column("pulls", BigInteger, nullable=False),
    Column("downloads", BigInteger, nullable=False),
    Column("bytes", BigInteger, nullable=False),
    Column("last_at", Moment, nullable=False),
    Index(None, "product_id", "version"),
    Index(None, "user_id", "product_id"),
    # The report's order, for one tenant and for one product.
    Index(None, "tenant_id", "day", "user_id", "product_id", "version"),
    Index(None, "product_id", "day", "user_id", "tenant_id", "version"),
    Index(None, "tenant_id", "product_id", "version", "day"),
)

held_back = Table(
    "held_back",
    metadata,
    Column("tenant_id", Key, primary_key=True),
    Column("product_id", Key, primary_key=True),
    Column("last_at", Moment, nullable=False, index=True),
    Index(None, "product_id", "last_at"),
)

# One row: which store this database belongs with. See `pairing.py`.
pairing = Table(
    "pairing",
    metadata,
    # The store's marker has the same two.
    Column("id", Text, nullable=False),
    Column("turn", BigInteger, nullable=False),
    # What the live database is known by. A copy carries these, and does not match them.
    Column("origin", Text),
    Column("run", Text),
    Column("addresses", Json),
)

job_runs = Table(
    "job_runs",
    metadata,
    Column("name", Key, primary_key=True),
    Column("due_at", Moment, nullable=False),
)

# Work that a committed change still owes. See `runtime/follow_ups.py`.
follow_ups = Table(
    "follow_ups",
    metadata,
    Column("id", Key, primary_key=True),
    Column("name", Key, nullable=False),
    Column("subject", Key, nullable=False),
    Column("due_at", Moment, nullable=False),
)

# How many of each plugin's migrations have run.
plugin_schemas = Table(
    "plugin_schemas",
    metadata,
    Column("plugin", Key, primary_key=True),
    Column("steps", Integer, nullable=False),
)
