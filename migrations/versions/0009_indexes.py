"""Indexes by which no request reads more as the tables grow."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

_DROPPED = {
    "audit": ["at", "action id", "actor_id id", "user_id id", "tenant id", "product id"],
}
# For each table, each index's columns, with the condition of one that holds only some rows.
_ADDED: dict[str, dict[str, sa.ColumnElement[bool] | None]] = {
    "audit": {
        "at id": None,
        "action surface at id": None,
        "surface at id": None,
        "actor_id at id": sa.column("actor_id").is_distinct_from(sa.column("user_id")),
        "reason surface at id": sa.column("reason").is_not(None),
        "user_id at id": sa.column("user_id").is_not(None),
        "tenant at id": sa.column("tenant").is_not(None),
        "product at id": sa.column("product").is_not(None),
    },
    "held_back": {"last_at": None, "product_id last_at": None},
    "usage": {
        "tenant_id day user_id product_id version": None,
        "product_id day user_id tenant_id version": None,
        "tenant_id product_id version day": None,
    },
}
# For SQLite: of a million rows, how many share the index's first column, its first two, and so on.
_BROAD = {
    "audit": {
        "action surface at id": "500000 500000 1 1",
        "surface at id": "500000 1 1",
        "reason surface at id": "500000 500000 1 1",
        "product at id": "10000 1 1",
    },
    "usage": {
        "product_id version": "100000 1000",
        "product_id day user_id tenant_id version": "100000 1000 2 2 1",
    },
}


def upgrade() -> None:
    for table, dropped in _DROPPED.items():
        for columns in dropped:
            op.drop_index(_name(table, columns), table)
    for table, added in _ADDED.items():
        for columns, where in added.items():
            name = _name(table, columns)
            op.create_index(
                name, table, columns.split(), sqlite_where=where, postgresql_where=where
            )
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
    op.execute("ANALYZE sqlite_master")
