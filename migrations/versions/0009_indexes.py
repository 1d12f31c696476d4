"""Indexes by which no request reads more as the tables grow."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_DROPPED = {"audit": ["at", "action id", "actor_id id", "user_id id", "tenant id", "product id"]}
# Each index is written as its columns.
_ADDED = {
    "audit": ["at id", "action surface at id", "surface at id"],
    "browser_sessions": ["expires_at"],
    "grants": ["kind id", "source id"],
    "held_back": ["last_at", "product_id last_at"],
    "invitations": ["expires_at"],
    "sign_in_links": ["about", "expires_at"],
    "tags": ["repository_id updated_at"],
    "tenant_rules": ["key"],
    "tenants": ["suspended id"],
    "usage": [
        "tenant_id day user_id product_id version",
        "product_id day user_id tenant_id version",
        "tenant_id product_id version day",
    ],
}
# Those that hold only some rows: the table, the name's ending, the columns, and the condition.
_PARTIAL = [
    ("audit", "", "actor_id at id", sa.column("actor_id").is_distinct_from(sa.column("user_id"))),
    ("audit", "", "reason surface at id", sa.column("reason").is_not(None)),
    ("audit", "", "user_id at id", sa.column("user_id").is_not(None)),
    ("audit", "", "tenant at id", sa.column("tenant").is_not(None)),
    ("audit", "", "product at id", sa.column("product").is_not(None)),
    ("blobs", "damaged", "key", sa.column("damaged") == sa.true()),
    ("orders", "by_staff", "id", sa.column("stripe_id").is_(None)),
    ("orders", "from_stripe", "id", sa.column("stripe_id").is_not(None)),
    ("releases", "drafts", "product_id", sa.column("draft") == sa.true()),
    ("releases", "yanked", "product_id", sa.column("yanked_at").is_not(None)),
    ("stripe_customers", "failing", "id", sa.column("failures") > 0),
    ("stripe_customers", "missing", "id", sa.column("is_missing") == sa.true()),
    ("users", "service_accounts", "id", sa.column("service_name").is_not(None)),
    ("users", "service_accounts_by_role", "role id", sa.column("service_name").is_not(None)),
]
# For SQLite: of a million rows, how many share the index's first column, its first two, and so on.
_BROAD = {
    "audit": {
        "action surface at id": "500000 500000 1 1",
        "surface at id": "500000 1 1",
        "reason surface at id": "500000 500000 1 1",
        "product at id": "10000 1 1",
    },
    "grants": {"kind id": "300000 1", "source id": "300000 1"},
    "stripe_payments": {"status": "500000"},
    "stripe_purchases": {"price": "100000"},
    "tags": {"repository_id manifest": "100000 2", "repository_id updated_at": "100000 1"},
    "tenants": {"suspended id": "500000 1"},
    "usage": {
        "product_id version": "100000 1000",
        "product_id day user_id tenant_id version": "100000 1000 2 2 1",
    },
    "users": {"service_accounts_by_role": "10000 1"},
}


def upgrade() -> None:
    for table, dropped in _DROPPED.items():
        for columns in dropped:
            op.drop_index(_name(table, columns), table)
    for table, added in _ADDED.items():
        for columns in added:
            op.create_index(_name(table, columns), table, columns.split())
    for table, ending, columns, where in _PARTIAL:
        name = _name(table, ending or columns)
        op.create_index(name, table, columns.split(), sqlite_where=where, postgresql_where=where)
    if op.get_bind().dialect.name == "sqlite":
        _describe_broad_indexes()


def _name(table: str, columns: str) -> str:
    return "_".join(["ix", table, *columns.split()])


def _describe_broad_indexes() -> None:
    statistics = sa.table("sqlite_stat1", sa.column("tbl"), sa.column("idx"), sa.column("stat"))
    for table, broad in _BROAD.items():
        for columns, sharing in broad.items():
            row = {"tbl": table, "idx": _name(table, columns), "stat": f"1000000 {sharing}"}
            op.execute(statistics.insert().values(row))
    key = {"tbl": "tags", "idx": "sqlite_autoindex_tags_1", "stat": "1000000 100000 1"}
    op.execute(statistics.insert().values(key))
    op.execute("ANALYZE sqlite_master")
