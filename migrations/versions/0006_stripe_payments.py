"""Stripe's payments and purchases, several customers for a tenant, and subscriptions as orders."""

import json
import os
import time
from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import groupby
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
MOMENT = sa.DateTime(timezone=True)
_BATCH = 500


def upgrade() -> None:
    _add_columns()
    _create_tables()
    prices = sa.table("stripe_prices", sa.column("upgraded_at", MOMENT))
    op.execute(prices.update().values(upgraded_at=datetime.now(UTC)))
    op.execute(
        "UPDATE stripe_customers SET welcomed = TRUE"
        " WHERE id IN (SELECT stripe_customer_id FROM tenants)"
        " OR id IN (SELECT about FROM sign_in_links)"
    )
    _make_orders()


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())


def _add_columns() -> None:
    added: dict[str, list[sa.Column[Any]]] = {
        "orders": [sa.Column("stripe_id", KEY), sa.Column("trial_until", MOMENT)],
        "stripe_prices": [
            _flag("seats"),
            sa.Column("updates_months", sa.Integer),
            sa.Column("access_months", sa.Integer),
            sa.Column("kind", KEY),
            sa.Column("label", sa.Text),
            sa.Column("upgraded_at", MOMENT),
        ],
        "stripe_customers": [*map(_flag, ["refused", "is_missing", "is_deleted", "welcomed"])],
        "stripe_items": [
            sa.Column("billed_through", MOMENT),
            sa.Column("quantity", sa.BigInteger),
            sa.Column("renews_at", MOMENT),
            _flag("sends_invoices"),
            _flag("ended_by_dispute"),
            sa.Column("failure", KEY),
        ],
        "stripe_reconciles": [sa.Column("scanned", sa.Text)],
    }
    for table, columns in added.items():
        for column in columns:
            op.add_column(table, column)
    for name in ("stripe_id", "trial_until"):
        op.create_index(f"ix_orders_{name}", "orders", [name])


def _create_tables() -> None:
    _create_for_customers(
        "stripe_payments",
        ["id"],
        sa.Column("status", KEY, nullable=False),
        sa.Column("created_at", MOMENT, nullable=False),
        sa.Column("paid_at", MOMENT),
        sa.Column("amount", sa.BigInteger, nullable=False),
        sa.Column("currency", KEY, nullable=False),
        sa.Column("lines", sa.Text, nullable=False),
        sa.Column("collected", sa.BigInteger, nullable=False),
        sa.Column("credited", sa.BigInteger, nullable=False),
        sa.Column("was_tried", sa.Boolean, nullable=False),
        sa.Column("subscription", KEY),
        sa.Column("invoice", KEY),
        sa.Column("intent", KEY),
        sa.Column("email", sa.Text),
        sa.Column("is_walk_in", sa.Boolean, nullable=False),
        sa.Column("setback", KEY),
    )
    _create_for_customers(
        "stripe_reversals",
        ["id"],
        sa.Column("paid", sa.Text, nullable=False),
        sa.Column("refunded", sa.BigInteger, nullable=False),
        sa.Column("is_whole", sa.Boolean, nullable=False),
        sa.Column("dispute", KEY),
    )
    _create_for_customers(
        "stripe_purchases",
        ["payment", "price"],
        sa.Column("quantity", sa.BigInteger, nullable=False),
        sa.Column("paid_at", MOMENT, nullable=False),
        sa.Column("stands", sa.Boolean, nullable=False),
        sa.Column("approval", KEY, nullable=False),
        sa.Column("updates_months", sa.Integer),
        sa.Column("access_months", sa.Integer),
        sa.Column("last_mapping", sa.Text),
    )
    op.create_table(
        "stripe_links",
        sa.Column("customer", KEY, nullable=False),
        sa.Column("tenant_id", KEY, nullable=False),
        sa.PrimaryKeyConstraint("customer", name="pk_stripe_links"),
        sa.ForeignKeyConstraint(
            ["tenant_id"], ["tenants.id"], name="fk_stripe_links_tenant_id", ondelete="CASCADE"
        ),
    )
    op.create_table(
        "stripe_fallbacks",
        sa.Column("grant_id", KEY, nullable=False),
        sa.Column("earned_until", MOMENT, nullable=False),
        sa.Column("is_withdrawn", sa.Boolean, nullable=False),
        sa.Column("is_spared", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("grant_id", name="pk_stripe_fallbacks"),
        sa.ForeignKeyConstraint(
            ["grant_id"], ["grants.id"], name="fk_stripe_fallbacks_grant_id", ondelete="CASCADE"
        ),
    )
    op.create_table(
        "stripe_refusals",
        sa.Column("attempt", KEY, nullable=False),
        sa.Column("cause", sa.Text, nullable=False),
        sa.Column("at", MOMENT, nullable=False),
        sa.PrimaryKeyConstraint("attempt", name="pk_stripe_refusals"),
    )
    for table, column in [
        ("stripe_links", "tenant_id"),
        ("stripe_payments", "status"),
        ("stripe_payments", "setback"),
        ("stripe_purchases", "price"),
    ]:
        op.create_index(f"ix_{table}_{column}", table, [column])


def _create_for_customers(table: str, keys: list[str], *columns: sa.Column[Any]) -> None:
    keys = [*keys, "customer"]
    op.create_table(
        table,
        *(sa.Column(name, KEY, nullable=False) for name in keys),
        *columns,
        sa.PrimaryKeyConstraint(*keys, name=f"pk_{table}"),
        sa.ForeignKeyConstraint(["customer"], ["stripe_customers.id"], name=f"fk_{table}_customer"),
    )
    op.create_index(f"ix_{table}_customer", table, ["customer"])


def _make_orders() -> None:
    """Give each subscription that has grants an order. The next sync fills in the rest."""
    bind = op.get_bind()
    moments = [sa.column(name, MOMENT) for name in ("expires_at", "created_at")]
    texts = ["id", "tenant_id", "kind", "target_id", "source_ref", "versions", "channels"]
    grants = sa.table("grants", *(sa.column(name, sa.Text) for name in texts), *moments)
    held = grants.select().where(sa.text("source = 'stripe' AND revoked_at IS NULL"))
    orders = sa.Table("orders", sa.MetaData(), autoload_with=bind)
    own = sa.text("UPDATE grants SET order_id = :order WHERE id = :id")
    holders = list(bind.scalars(held.with_only_columns(grants.c.tenant_id).distinct()))
    for start in range(0, len(holders), _BATCH):
        batch = held.where(grants.c.tenant_id.in_(holders[start : start + _BATCH]))
        made, owned = [], []
        for _, group in groupby(sorted(bind.execute(batch), key=_sale), _sale):
            rows = list(group)
            made.append(order := _order(rows))
            owned += [{"order": order["id"], "id": row.id} for row in rows]
        bind.execute(orders.insert(), made)
        bind.execute(own, owned)


def _sale(grant: Any) -> tuple[str, str]:
    return grant.tenant_id, grant.source_ref.partition("/")[0]


def _order(grants: Sequence[Any]) -> dict[str, Any]:
    # A reference with a price in it is of a grant that stands in for a fallback.
    live = [row for row in grants if "/" not in row.source_ref] or grants
    sold = [row for row in live if row.kind != "membership"] or live
    is_one_window = len({(row.versions, row.channels) for row in sold}) == 1
    return {
        "id": f"ord_{time.time_ns():016x}{os.urandom(6).hex()}",
        "tenant_id": live[0].tenant_id,
        "stripe_id": _sale(live[0])[1],
        "product_ids": json.dumps(sorted({row.target_id for row in sold if row.kind == "product"})),
        "plan": min((row.target_id for row in sold if row.kind == "plan"), default=None),
        "expires_at": live[0].expires_at,
        "versions": sold[0].versions if is_one_window else None,
        "channels": sold[0].channels if is_one_window else None,
        "trial": False,
        "sold_as": "{}",
        "created_at": min(row.created_at for row in live),
    }
