"""A transaction holds its locks only for as long as its worker keeps speaking.

Otherwise a replica whose machine vanishes inside a change would stop every revoke, on every
other replica, until TCP gave up.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.ext.asyncio import AsyncConnection

from gateway.storage.postgres.connection import Connection
from gateway.waiting import comes_within

LEASE_SECONDS = 8.0
# A shared advisory lock, which blocks nobody. It tells leased transactions from anybody else's.
_MARK = int.from_bytes(b"tpls")

# The server's own timeout covers only the wait for a next statement. A worker may also vanish in
# the middle of sending one, or of reading its rows.
_END_EXPIRED = f"""
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE usename = current_user AND datname = current_database()
        AND wait_event_type = 'Client' AND state_change < now() - make_interval(secs => $1)
        AND pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = {_MARK})
"""  # noqa: S608 - only a constant is put in


def take_lease() -> str:
    """What a transaction selects to take a lease. It ends with the transaction."""
    milliseconds = round(LEASE_SECONDS * 1000)
    return (
        f"set_config('idle_in_transaction_session_timeout', '{milliseconds}', true), "
        f"pg_advisory_xact_lock_shared({_MARK})"
    )


async def end_expired_leases(connection: Connection) -> int:
    """End the transactions whose workers have fallen silent, and say how many there were."""
    return len(await connection.fetch(_END_EXPIRED, LEASE_SECONDS))


@asynccontextmanager
async def renewing_lease(connection: AsyncConnection) -> AsyncIterator[None]:
    """Keep the lease while the work goes on, even if that has nothing to say for a while."""
    pause, ended = LEASE_SECONDS / 4, asyncio.Event()
    renewals: list[asyncio.Task[None]] = []

    async def renew() -> None:
        while not ended.is_set():
            # The work's own next statement meets the same failure, and reports it.
            with suppress(SQLAlchemyError, TimeoutError):
                await connection.exec_driver_sql("SELECT 1")
            await comes_within(ended, pause)

    # Most transactions end long before this, and never cost a task.
    start = asyncio.get_running_loop().call_later(
        pause, lambda: renewals.append(asyncio.create_task(renew()))
    )
    try:
        yield
    finally:
        start.cancel()
        ended.set()
        # Not cancelled: that would close the connection if a renewal were under way.
        for renewal in renewals:
            await renewal
