"""Several statements in one round trip.

asyncpg waits for each statement that has parameters. Only a message of plain SQL can hold several,
so here the values are written into the text. Its statements commit together or not at all.
"""

import re
from collections.abc import Callable, Iterable
from datetime import datetime
from functools import lru_cache
from typing import Any, cast

from sqlalchemy import ClauseElement
from sqlalchemy.dialects.postgresql.asyncpg import PGDialect_asyncpg
from sqlalchemy.ext.asyncio import AsyncConnection
from sqlalchemy.sql.compiler import SQLCompiler

from gateway.storage.drivers import Parameters, Write
from gateway.storage.postgres.connection import SCRIPT

_DIALECT = PGDialect_asyncpg()  # type: ignore[no-untyped-call]
_PLACEHOLDER = re.compile(r"\$(\d+)")


async def run_script(connection: AsyncConnection, *statements: str) -> int:
    """Run the statements, and say how many rows the last one touched or found."""
    return (await connection.exec_driver_sql(SCRIPT, ("; ".join(statements),))).rowcount


def as_sql(writes: Iterable[Write]) -> list[str]:
    return [_template(statement, tuple(values)).fill(values) for statement, values in writes]


def literal(value: object) -> str:
    """A value as SQL. It means the same under any setting of the server's."""
    match value:
        case None:
            return "NULL"
        case bool():
            return "TRUE" if value else "FALSE"
        case int():
            return f"({value:d})"
        case datetime():
            return f"'{value.isoformat()}'"
        case str() if "\0" not in value:
            return "E'" + value.replace("\\", "\\\\").replace("'", "''") + "'"
    raise ValueError(f"a script cannot hold this {type(value).__name__}")


class _Template:
    """A statement compiled for one set of columns."""

    def __init__(self, statement: ClauseElement, columns: tuple[str, ...]) -> None:
        compiled = cast(SQLCompiler, statement.compile(dialect=_DIALECT, column_keys=list(columns)))
        if compiled.post_compile_params or compiled.prefetch:
            raise ValueError("a script cannot hold a list of values, or a default made in Python")
        self._compiled = compiled
        self._processors: list[tuple[str, Callable[[Any], object] | None]] = [
            (name, compiled.binds[name].type.dialect_impl(_DIALECT).bind_processor(_DIALECT))
            for name in compiled.positiontup or ()
        ]

    def fill(self, values: Parameters) -> str:
        given = self._compiled.construct_params(dict(values), escape_names=False) or {}
        literals = [
            literal(process(given[name]) if process else given[name])
            for name, process in self._processors
        ]
        return _PLACEHOLDER.sub(lambda found: literals[int(found[1]) - 1], self._compiled.string)


_template = lru_cache(maxsize=256)(_Template)
