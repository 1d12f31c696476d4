"""Inserting thousands of rows for little more than what the database itself spends on them.

The rows are turned into JSON beforehand, outside the lock, and the database unpacks that.
"""

import json
from collections.abc import Callable
from datetime import datetime
from functools import cache
from typing import Any, NamedTuple

from sqlalchemy import Dialect, Table, TextClause, bindparam, text
from sqlalchemy.dialects import postgresql, sqlite

from gateway.storage.database import Database, Transaction, batched
from gateway.storage.drivers import Parameters
from gateway.storage.folding import with_folded_copies
from gateway.storage.sqlite.driver import SQLite

_ROWS_A_STATEMENT = 2_000
_encode = json.JSONEncoder(default=datetime.isoformat, ensure_ascii=False).encode


class _Format(NamedTuple):
    insert: TextClause
    processors: dict[str, Callable[[Any], object] | None]
    """By column, what turns a value into the one that is stored."""


class PackedRows:
    """Rows for a table of text, numbers and instants. A column that a row lacks is null.

    A `shared` column has one value in all rows, which is given to `insert`.
    """

    def __init__(self, db: Database, table: Table, shared: tuple[str, ...] = ()) -> None:
        self._format = _format_of(table, shared, is_sqlite=isinstance(db.driver, SQLite))
        self._table = table
        self._rows: list[str] = []

    def add(self, row: Parameters) -> None:
        stored = {
            name: process(value) if (process := self._format.processors[name]) else value
            for name, value in with_folded_copies(self._table, row).items()
            if value is not None
        }
        self._rows.append(_encode(stored))

    async def insert(self, tx: Transaction, **shared: object) -> None:
        for rows in batched(self._rows, _ROWS_A_STATEMENT):
            await tx.execute(self._format.insert, {"rows": f"[{','.join(rows)}]", **shared})


@cache
def _format_of(table: Table, shared: tuple[str, ...], *, is_sqlite: bool) -> _Format:
    dialect: Dialect = (sqlite if is_sqlite else postgresql).dialect()
    if is_sqlite:
        values = {each.name: f"json_extract(value, '$.{each.name}')" for each in table.c}
        source = "json_each(:rows)"
    else:
        values = {each.name: f'"{each.name}"' for each in table.c}
        rows = "CAST(CAST(:rows AS text) AS json)"
        source = f"json_populate_recordset(CAST(NULL AS {table.name}), {rows})"
    values |= {name: f":{name}" for name in shared}
    names = ", ".join(f'"{name}"' for name in values)
    sql = f"INSERT INTO {table.name} ({names}) SELECT {', '.join(values.values())} FROM {source}"  # noqa: S608
    return _Format(
        text(sql).bindparams(*(bindparam(name, type_=table.c[name].type) for name in shared)),
        {each.name: each.type.dialect_impl(dialect).bind_processor(dialect) for each in table.c},
    )
