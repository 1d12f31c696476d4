"""A revoke binds through a failover, and nothing is decided on a standby."""

import asyncio

import pytest

from gateway.storage.cache import Fact, Loaded
from tests.support.local import migrate_template
from tests.support.operating import operate
from tests.support.pooler import Pooler
from tests.support.postgres import Postgres
from tests.support.relay import Relay
from tests.support.site import Caller

MANIFEST = "/v2/pro/manifests/1.0.0"


@pytest.fixture(scope="module")
def _servers():
    with Postgres() as primary:
        primary.template = primary.create_database()
        migrate_template(primary.url(primary.template))
        with primary.standby() as standby:
            yield primary, standby


@pytest.fixture
def cluster(_servers):
    """A primary, its standby, and the name of a new database on both."""
    primary, standby = _servers
    if not primary.is_running:
        primary.start()
    name = primary.create_database(primary.template)
    if standby.primary:
        standby.reconnect()
        standby.catch_up()
    else:
        standby.rebuild(primary)
    return primary, standby, name


def hosts(name, *servers):
    listed = ",".join(f"127.0.0.1:{server.port}" for server in servers)
    return f"postgres://tollport@{listed}/{name}?sslmode=disable"


async def customer_of(site):
    await site.stocked("pro", restricted=True)
    customer = await site.member()
    grant = await site.grant(customer, "pro")
    assert await customer.gets("pro")
    return customer, grant


async def test_a_revoke_binds_an_idle_replica_though_its_number_was_used_before(cluster, replica):
    primary, standby, name = cluster
    with Pooler(primary) as pooler:
        busy, idle = await replica(pooler.url(name)), await replica(pooler.url(name))
        customer, grant = await customer_of(busy)
        at_idle = Caller(idle, customer.authorization)
        standby.catch_up()
        standby.cut_off()
        await busy.product("lost")
        assert await at_idle.gets("pro")

        primary.stop()
        standby.promote()
        pooler.point_at(standby)
        # The first new connection cuts all older ones, so the revoke must not be using one.
        await busy.instance.db._writes.dispose()
        await busy.revoke(grant)

        assert not await at_idle.gets("pro")
        (await idle.admin.get("/v1/admin/products/lost")).expect(404)
        # The same address with another server behind it is a failover, and no copy.
        await operate(busy.settings.model_dump(include={"data_dir", "database_url"}), "gc")


async def test_what_was_read_just_before_a_failover_undid_it_is_not_kept(cluster, replica):
    primary, standby, name = cluster
    values = iter(["undone", "true"])

    def fail_over():
        primary.stop()
        standby.promote()
        pooler.point_at(standby)

    async def load(db, key):
        if (value := next(values)) == "undone":
            await asyncio.to_thread(fail_over)
            # From here the log leads on from the cache's revision, as if nothing had happened.
            async with db.change():
                pass
        return Loaded(value, ["topic"])

    with Pooler(primary) as pooler:
        cache, fact = (await replica(pooler.url(name))).instance.cache, Fact(load, 1)
        await cache.catch_up()
        standby.catch_up()
        await cache.get(fact, None)

        assert await cache.get(fact, None) == "true"


async def test_a_standby_decides_nothing_while_the_primary_restarts(cluster, replica):
    primary, standby, name = cluster
    site = await replica(hosts(name, primary, standby))
    customer, grant = await customer_of(site)
    standby.catch_up()
    standby.cut_off()

    primary.stop()
    for path in (MANIFEST, "/readyz"):
        assert (await customer.get(path)).expect(503).headers["Retry-After"] == "10"
    primary.start()

    await site.revoke(grant)
    assert not await customer.gets("pro")


async def test_a_pooler_that_is_pointed_at_a_standby_gets_no_decision(cluster, replica, tmp_path):
    primary, standby, name = cluster
    with Pooler(primary) as pooler:
        site = await replica(pooler.url(name))
        customer, grant = await customer_of(site)
        standby.catch_up()
        standby.cut_off()
        await site.revoke(grant)

        pooler.point_at(standby)

        (await customer.get(MANIFEST)).expect(503)
        settings = {"data_dir": tmp_path, "database_url": pooler.url(name)}
        assert "it is a standby" in await operate(settings, "doctor", exits=1)


async def test_hosts_that_are_silent_standbys_or_read_only_are_passed_over(
    cluster, replica, postgres
):
    primary, standby, name = cluster
    switched_from = f"switched_from_{name}"
    primary.sql(f"ALTER DATABASE {name} RENAME TO {switched_from}")
    postgres.sql(f"CREATE DATABASE {switched_from}")
    postgres.sql(f"ALTER DATABASE {switched_from} SET default_transaction_read_only = on")
    standby.catch_up()
    with Relay(primary) as silent:
        silent.go_silent()

        url = hosts(switched_from, silent, standby, postgres, primary)
        site = await asyncio.wait_for(replica(f"{url}&connect_timeout=100"), 30)

        await customer_of(site)


async def test_a_former_primary_that_still_answers_is_left_once_the_new_one_is_met(
    cluster, replica
):
    primary, standby, name = cluster
    with Relay(primary) as address:
        site = await replica(address.url(name))
        customer, grant = await customer_of(site)
        standby.catch_up()
        standby.promote()
        address.point_at(standby)
        await site.instance.db._writes.dispose()

        await site.revoke(grant)

        assert not await customer.gets("pro")
