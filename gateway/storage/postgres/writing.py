"""Beginning, locking and committing in as few round trips as PostgreSQL allows."""

import asyncio
import random
from collections.abc import Sequence

from sqlalchemy.ext.asyncio import AsyncConnection

from gateway.storage.drivers import STATEMENT_SECONDS, Revision, Write, again_if_cut
from gateway.storage.postgres.connecting import SERVER, Connector, set_up_planner
from gateway.storage.postgres.leases import take_lease
from gateway.storage.postgres.scripts import as_sql, literal, run_script

ISOLATION = "ISOLATION LEVEL READ COMMITTED"

_REVISION = f"SELECT value, stamp, {SERVER} AS server FROM revision"  # noqa: S608 - a constant
_LOCK = f"{_REVISION} FOR UPDATE"
_TRY_LOCK = f"{_LOCK} SKIP LOCKED"
_TRY_TURN_AHEAD = f"SELECT 1 WHERE pg_try_advisory_xact_lock({int.from_bytes(b'tpah')})"
# Work done ahead holds rows that the change with the revision's lock may come to need. So it does
# not wait for that change inside the server, which might break the deadlock by ending the change.
_STOP_WAITING = "SET LOCAL lock_timeout = '5ms'"
_TRY_LOCK_AND_WAIT_AGAIN = f"""
    SELECT value, stamp, {SERVER} AS server, set_config('lock_timeout', NULL, true)
    FROM revision FOR UPDATE SKIP LOCKED
"""  # noqa: S608


class PostgresWriter:
    """An `AheadWriter`. Its connection is in autocommit mode until it begins."""

    def __init__(self, connection: AsyncConnection, connector: Connector, *, leased: bool) -> None:
        self.connection = connection
        self._connector = connector
        self._opening = [f"BEGIN {ISOLATION}", set_up_planner("LOCAL")]
        if leased:
            self._opening.append(f"SELECT {take_lease()}")
        self._deadline = asyncio.get_running_loop().time() + STATEMENT_SECONDS

    async def begin(self) -> None:
        await self._begin_with()

    async def begin_change(self, expected: Revision | None) -> Revision:
        if expected is None:
            await self.begin()
        elif await self._begin_with(_try_lock_of(expected)):
            return expected
        if not self._connector.is_pooled:
            return await self._revision(_LOCK)
        while (revision := await self._revision_if_free(_TRY_LOCK)) is None:
            await self._pause()
            await self.begin()
        return revision

    async def send(self, writes: Sequence[Write]) -> int:
        return await run_script(self.connection, *as_sql(writes))

    async def commit(self, writes: Sequence[Write]) -> None:
        await run_script(self.connection, *as_sql(writes), "COMMIT")

    async def begin_ahead(self) -> Revision:
        while not await self._begin_with(_TRY_TURN_AHEAD):
            await self._pause()
        await run_script(self.connection, "SAVEPOINT ahead", _STOP_WAITING)
        return await self._revision(_REVISION)

    async def try_lock(self) -> Revision | None:
        return await self._revision_if_free(_TRY_LOCK_AND_WAIT_AGAIN)

    async def undo_work_ahead(self) -> None:
        await run_script(self.connection, "ROLLBACK TO SAVEPOINT ahead")

    async def lock(self) -> Revision:
        return await self._revision(_LOCK)

    async def _begin_with(self, *statements: str) -> int:
        script = (*self._opening, *statements)
        return await again_if_cut(lambda: run_script(self.connection, *script), on=self.connection)

    async def _pause(self) -> None:
        """Wait a moment for a lock, outside any transaction.

        Inside one, each waiting worker would keep one of a pooler's few sessions. None would be
        left for pulls, or for what the change that has the lock needs to read.
        """
        await run_script(self.connection, "ROLLBACK")
        if asyncio.get_running_loop().time() > self._deadline:
            raise TimeoutError(f"another change has been running for {STATEMENT_SECONDS} s")
        await asyncio.sleep(random.uniform(0.002, 0.05))  # noqa: S311 - not a secret

    async def _revision(self, query: str) -> Revision:
        row = (await self.connection.exec_driver_sql(query)).one()
        return Revision(row.value, row.stamp, row.server)

    async def _revision_if_free(self, query: str) -> Revision | None:
        row = (await self.connection.exec_driver_sql(query)).first()
        return None if row is None else Revision(row.value, row.stamp, row.server)


def _try_lock_of(expected: Revision) -> str:
    """SQL that locks the revision's row and finds it, if that is free and holds this revision."""
    values = ", ".join(map(literal, expected))
    return f"{_REVISION} WHERE (value, stamp, {SERVER}) = ({values}) FOR UPDATE SKIP LOCKED"
