"""Machines that vanish and connections that die without a word."""

import asyncio
from contextlib import ExitStack, suppress

import asyncpg
import pytest
from sqlalchemy import func, select
from structlog.testing import capture_logs

from gateway.storage.postgres import leases
from tests.support.pooler import Pooler
from tests.support.relay import Relay
from tests.support.wire import eventually

# Under the 30 s after which a statement is given up on, so that only the mechanism can pass.
PATIENCE = 25


@pytest.fixture(params=["direct", "pooled"])
def server(request, postgres):
    with ExitStack() as stack:
        yield stack.enter_context(Pooler(postgres)) if request.param == "pooled" else postgres


@pytest.fixture
def short_lease(monkeypatch):
    monkeypatch.setattr(leases, "LEASE_SECONDS", 2)


@pytest.mark.usefixtures("short_lease")
@pytest.mark.parametrize("is_mid_statement", [False, True])
async def test_a_replica_that_vanishes_inside_a_change_holds_up_no_revoke(
    server, database, replica, is_mid_statement
):
    site = await replica(server.url(database))
    await site.stocked("pro", restricted=True)
    customer = await site.member()
    grant = await site.grant(customer, "pro")
    has_vanished = asyncio.Event()

    async def vanish(db):
        with suppress(Exception):
            async with db.change() as change:
                if is_mid_statement:
                    raw = await change.connection.get_raw_connection()
                    await raw.driver_connection.prepare("SELECT 1")
                network.go_silent()
                has_vanished.set()
                await asyncio.Event().wait()

    with Relay(server) as network:
        doomed = asyncio.create_task(vanish((await replica(network.url(database))).instance.db))
        await has_vanished.wait()
        await asyncio.wait_for(site.revoke(grant), PATIENCE)
    doomed.cancel()
    await asyncio.wait([doomed])

    assert not await customer.gets("pro")


@pytest.mark.usefixtures("short_lease")
async def test_the_server_ends_a_lease_with_no_replica_to_ask_it(postgres, database):
    session = await asyncpg.connect(postgres.url(database))
    await session.execute(f"BEGIN; SELECT {leases.take_lease()}")

    await eventually(session.is_closed, "the lease to end")


@pytest.mark.usefixtures("short_lease")
async def test_what_is_merely_slow_is_left_alone(server, postgres, database, replica):
    db = (await replica(server.url(database))).instance.db
    somebody = await asyncpg.connect(postgres.url(database))
    await somebody.execute("BEGIN")

    async def slow_change():
        async with db.change():
            await asyncio.sleep(4.5)

    with capture_logs() as logs:
        await asyncio.gather(slow_change(), db.scalar(select(func.pg_sleep(4.5))))

    assert logs == []
    await somebody.execute("COMMIT")
    await somebody.close()


async def test_connections_that_die_silently_fail_no_request(server, database, replica):
    with Relay(server) as network:
        site = await replica(network.url(database))
        image = await site.stocked("pro", restricted=True)
        customer, stranger = await site.member("pro"), await site.member()
        await asyncio.gather(*(site.audit() for _ in range(8)))

        network.silence_connections()
        async with asyncio.timeout(PATIENCE):
            await customer.pull("pro", "1.0.0", image)
            assert not await stranger.gets("pro")

        # Now with no read of the revision to notice first, as when that one connection survives.
        db = site.instance.db

        async def write():
            async with db.transaction() as tx:
                return await tx.scalar(select(1))

        network.silence_connections()
        async with asyncio.timeout(PATIENCE):
            assert await asyncio.gather(db.scalar(select(1)), write()) == [1, 1]
