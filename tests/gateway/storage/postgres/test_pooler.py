"""Everything works through pgbouncer in transaction mode, with fewer sessions than replicas."""

import asyncio

import asyncpg
import pytest

from tests.support.operating import operate
from tests.support.pooler import Pooler
from tests.support.site import Caller, Image


@pytest.fixture(scope="module")
def pooler(postgres):
    with Pooler(postgres, default_pool_size=3) as pooler:
        yield pooler


async def test_replicas_migrate_sell_and_serve_at_once(pooler, postgres, replica):
    name = postgres.create_database()
    sites = [await replica(pooler.url(name)) for _ in range(4)]
    image = await sites[0].stocked("pro", restricted=True)
    customers = [await sites[0].member() for _ in range(8)]

    async def sell_and_revoke(number, customer):
        seller, other = sites[number % 4], sites[(number + 1) % 4]
        there = Caller(other, customer.authorization)
        grant = await seller.grant(customer, "pro")
        await there.pull("pro", "1.0.0", image)
        await seller.admin.push("pro", f"2.{number}.0", Image.of(b"layer %d" % number))
        await seller.revoke(grant)
        refused = (await there.get("/v2/pro/manifests/1.0.0")).expect(404)
        assert len(await seller.audit_of(refused)) == 1

    await asyncio.gather(*(sell_and_revoke(*each) for each in enumerate(customers)))

    left = "SELECT count(*), current_setting('idle_in_transaction_session_timeout')"
    session = await asyncpg.connect(pooler.url(name), statement_cache_size=0)
    for _ in range(3):
        assert tuple(await session.fetchrow(f"{left} FROM pg_prepared_statements")) == (0, "0")
    await session.close()


async def test_a_database_is_copied_and_examined(pooler, postgres, database, replica, tmp_path):
    site = await replica(pooler.url(database))
    await site.stocked("pro")
    settings = {"data_dir": tmp_path, "database_url": pooler.url(database)}

    advice = " ".join((await operate(settings, "doctor")).split())
    assert "SET jit = off" in advice
    assert "SET max_parallel_workers_per_gather = 0" in advice
    await operate(settings, "db", "copy", pooler.url(postgres.create_database()))

    direct = settings | {"database_url": postgres.url(database)}
    assert "pooler" not in await operate(direct, "doctor")
    # Another way to the same server is no copy.
    await operate(direct, "gc")


async def test_doctor_judges_the_role_and_not_what_a_client_left_in_a_session(postgres, tmp_path):
    name = postgres.create_database(postgres.template)

    async def advice_after(statement):
        with Pooler(postgres, default_pool_size=3) as pooler:
            client = await asyncpg.connect(pooler.url(name), statement_cache_size=0)
            await client.execute(statement)
            await client.close()
            settings = {"data_dir": tmp_path, "database_url": pooler.url(name)}
            return await operate(settings, "doctor", exits=1)

    assert "jit" in await advice_after("SET jit = off")
    await advice_after(f"ALTER ROLE CURRENT_USER IN DATABASE {name} SET jit = off")
    assert "jit" not in await advice_after("SELECT 1")
