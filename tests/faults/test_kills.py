"""`kill -9` at random moments: three in five while serving, the rest in commands."""

import asyncio
import os
import signal
from contextlib import aclosing

import pytest
from sqlalchemy import select

from gateway.settings import Settings
from gateway.storage.database import Database
from gateway.storage.tables import blobs
from tests.faults import victims
from tests.faults.ledger import Ledger, until
from tests.support.local import admin_secret
from tests.support.processes import served_site
from tests.support.site import Image

pytestmark = pytest.mark.timeout(900)


async def assert_only_blobs_remain(place):
    await victims.collect(place)
    async with aclosing(Database(Settings(**place).database)) as db:
        keys = await db.scalars(select(blobs.c.key))
    store = place["data_dir"] / "blobs"
    assert {path for path in store.rglob("*") if path.is_file()} == {store / key for key in keys}


async def test_workers_are_killed_under_load(backend, kills, seed, chance):
    async with served_site(backend | {"denials_per_minute": 10**6}, "--workers", "2") as site:
        ledger = await Ledger.open(site, seed)

        async with ledger.load():
            await ledger.each_step_adds_to(ledger.done)
            for _ in range(kills * 3 // 5):
                await asyncio.sleep(chance.uniform(0, 0.5))
                await kill_the_workers(site.server, ledger)
            await ledger.each_step_adds_to(ledger.done)

        assert ledger.cut
        assert not ledger.refused
        await assert_only_blobs_remain(backend)
        await ledger.check()


async def kill_the_workers(server, ledger):
    """Both, since either may hold the connections. Returns once new ones are answering."""
    killed = set(server.workers)
    for worker in killed:
        os.kill(worker, signal.SIGKILL)
    await until(lambda: len(set(server.workers) - killed) == 2)
    done = ledger.done.total()
    await until(lambda: ledger.done.total() > done)


async def test_garbage_collection_is_killed(site, backend, kills, chance):
    await site.product("free")

    async def litter():
        strays = [chance.randbytes(100) for _ in range(3)]
        for stray in strays:
            await site.admin.push_blob("free", stray)
        upload = (await site.admin.post("/v2/free/blobs/uploads/")).headers["Location"]
        (await site.admin.patch(upload, data=b"abandoned")).expect(202)
        return strays

    await litter()
    steps, images = await victims.count_steps(victims.collect, backend), []
    for _ in range(kills // 5):
        strays = await litter()
        await victims.kill_at(chance.randrange(steps), victims.collect, backend)
        # Content that was halfway to being removed is wanted after all.
        images.append(await site.admin.push("free", None, Image.of(chance.choice(strays))))

    await assert_only_blobs_remain(backend)
    for image in images:
        await site.admin.pull("free", image.digest, image)


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
async def test_a_migration_is_killed(request, database, tmp_path_factory, kills, chance):
    def empty_place():
        place = {"data_dir": tmp_path_factory.mktemp("data")}
        if database == "postgres":
            server = request.getfixturevalue("postgres")
            place["database_url"] = server.url(server.create_database())
        return place

    undisturbed = empty_place()
    steps = await victims.count_steps(victims.migrate, undisturbed)
    schema = await victims.migrate(undisturbed)

    for _ in range(kills // 5):
        place = empty_place()
        await victims.kill_at(chance.randrange(steps), victims.migrate, place)

        assert await victims.migrate(place) == schema
        assert await admin_secret(place)
