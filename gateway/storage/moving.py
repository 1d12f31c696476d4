"""Copying a whole database into an empty one."""

import hashlib
from collections.abc import AsyncIterator, Sequence

from sqlalchemy import Table, delete, func, select

from gateway.storage.checking import Advance
from gateway.storage.columns import metadata
from gateway.storage.database import AnyRow, Database, Reader, Transaction
from gateway.storage.pairing import allow_move
from gateway.storage.plugin_migrations import Migrations, migrate_plugins
from gateway.storage.sqlite.driver import SQLite
from gateway.storage.tables import (
    changes,
    denial_windows,
    job_runs,
    pairing,
    plugin_schemas,
    revision,
)

# Few, since a manifest's row may be 4 MiB.
_ROWS_AT_ONCE = 50
# A server that was merely started on the target has written these.
_HOUSEKEEPING = (revision, changes, job_runs, denial_windows, pairing)
# The target has its own, from being migrated.
_NOT_COPIED = {"alembic_version", plugin_schemas.name}


class CopyFailed(Exception):
    """Nothing was copied. The message says why."""


async def count_rows(db: Reader, counted: Sequence[Table]) -> int:
    return sum([await db.scalar(select(func.count()).select_from(each)) for each in counted])


async def tables_to_copy(db: Database) -> list[Table]:
    """The declared tables that exist, each after those that it refers to."""
    present = await db.table_names() - _NOT_COPIED
    return [table for table in metadata.sorted_tables if table.name in present]


async def undeclared_tables(source: Database) -> list[str]:
    """The tables that a copy leaves behind, such as those of a plugin that is not installed."""
    return sorted(await source.table_names() - _NOT_COPIED - metadata.tables.keys())


async def copy_database(
    source: Database, target: Database, migrations: Migrations, advance: Advance
) -> None:
    """Copy all or nothing: the target commits only once each table has read back the same.

    Changes to the source wait meanwhile, so the copy is of one moment.
    """
    copied = await tables_to_copy(source)
    must_be_empty = [table for table in await tables_to_copy(target) if table not in _HOUSEKEEPING]
    async with source.change(leased=False) as reading, target.transaction(leased=False) as writing:
        if await count_rows(writing, must_be_empty):
            raise CopyFailed("the target database is not empty")
        # Only now, since a plugin's migration may put in rows. The source's replace them.
        await writing.connection.run_sync(migrate_plugins, migrations)
        # A plugin may have made its table by hand, without a migration.
        await writing.connection.run_sync(metadata.create_all, copied)
        for table in reversed(copied):
            await writing.execute(delete(table))
        for table in copied:
            await _copy_table(table, reading, writing, advance)
            if not isinstance(target.driver, SQLite):
                await _advance_sequence(table, writing)
        await allow_move(writing)


async def _copy_table(
    table: Table, reading: Transaction, writing: Transaction, advance: Advance
) -> None:
    expected = 0
    async for rows in _batches(reading, table):
        await writing.insert(table, *(row._asdict() for row in rows))
        expected += _checksum(rows)
        advance(len(rows))
    if sum([_checksum(rows) async for rows in _batches(writing, table)]) != expected:
        raise CopyFailed(f"the table {table.name} did not read back as it was written")


async def _advance_sequence(table: Table, writing: Transaction) -> None:
    """Move a numbered table's sequence past the copied rows, or its next insert would collide."""
    if (number := table.autoincrement_column) is not None:
        name = writing.connection.dialect.identifier_preparer.format_table(table)
        sequence = func.pg_get_serial_sequence(name, number.name)
        await writing.scalar(select(func.setval(sequence, func.max(number))))


async def _batches(tx: Transaction, table: Table) -> AsyncIterator[Sequence[AnyRow]]:
    async with tx.connection.stream(select(table)) as result:
        async for rows in result.partitions(_ROWS_AT_ONCE):
            yield rows


def _checksum(rows: Sequence[AnyRow]) -> int:
    """A sum, so that the order of the rows does not matter."""
    return sum(int.from_bytes(hashlib.sha256(repr(tuple(row)).encode()).digest()) for row in rows)
