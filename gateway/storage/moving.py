"""Copying a whole database into an empty one."""

import hashlib
from collections.abc import AsyncIterator, Sequence

from sqlalchemy import Table, delete, func, select

from gateway.storage.checking import Advance
from gateway.storage.columns import metadata
from gateway.storage.database import AnyRow, Database, Reader, Transaction
from gateway.storage.tables import changes, denial_windows, job_runs, revision

# Few, since a manifest's row may be 4 MiB.
_ROWS_AT_ONCE = 50
# A server that was merely started on the target has written these.
_HOUSEKEEPING = (revision, changes, job_runs, denial_windows)


class CopyFailed(Exception):
    """Nothing was copied. The message says why."""


async def count_rows(db: Reader, tables: Sequence[Table] | None = None) -> int:
    counts = [select(func.count()).select_from(each) for each in tables or metadata.sorted_tables]
    return sum([await db.scalar(count) for count in counts])


async def copy_database(source: Database, target: Database, advance: Advance) -> None:
    """All or nothing: the target commits only once each table has read back the same.

    Changes to the source wait meanwhile, so the copy is of one moment.
    """
    async with source.change() as reading, target.transaction() as writing:
        if await count_rows(writing, [t for t in metadata.sorted_tables if t not in _HOUSEKEEPING]):
            raise CopyFailed("the target database is not empty")
        for table in metadata.sorted_tables:
            await writing.execute(delete(table))
            expected = 0
            async for rows in _batches(reading, table):
                await writing.insert(table, *(row._asdict() for row in rows))
                expected += _checksum(rows)
                advance(len(rows))
            if sum([_checksum(rows) async for rows in _batches(writing, table)]) != expected:
                raise CopyFailed(f"the table {table.name} did not read back as it was written")


async def _batches(tx: Transaction, table: Table) -> AsyncIterator[Sequence[AnyRow]]:
    async with tx.connection.stream(select(table)) as result:
        async for rows in result.partitions(_ROWS_AT_ONCE):
            yield rows


def _checksum(rows: Sequence[AnyRow]) -> int:
    """A sum, so that the order of the rows does not matter."""
    return sum(int.from_bytes(hashlib.sha256(repr(tuple(row)).encode()).digest()) for row in rows)
