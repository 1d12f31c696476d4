"""Column types that behave alike on SQLite and PostgreSQL."""

import json
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import ColumnElement, DateTime, Dialect, Index, MetaData, Text, TypeDecorator

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)

# Ids and names sort by byte, as cursors and the OCI tag list need, whatever the server's locale.
Key = Text().with_variant(Text(collation="C"), "postgresql")


def partial_index(
    columns: Iterable[ColumnElement[Any]], where: ColumnElement[bool], name: str | None = None
) -> Index:
    """Declare an index of only the rows that meet a condition. A query must repeat or imply it."""
    return Index(name, *columns, sqlite_where=where, postgresql_where=where)


class _Json(TypeDecorator[Any]):
    """JSON as text. SQLite would store a column of the type JSON as a number where it can."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        return None if value is None else json.dumps(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else json.loads(value)


Json = _Json()


class Moment(TypeDecorator[datetime]):
    """An instant, always in UTC. SQLite would otherwise drop the zone without converting."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value if value.tzinfo else value.replace(tzinfo=UTC))
