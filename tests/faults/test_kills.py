"""`kill -9` where the history has none: in workers on SQLite and a disk, and in commands."""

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
from tests.faults.workload import Workload, until
from tests.support.local import admin_secret, stored_under
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.site import Image

KILLS = 2


async def assert_only_blobs_remain(place):
    await victims.collect(place)
    async with aclosing(Database(Settings(**place).database)) as db:
        keys = await db.scalars(select(blobs.c.key))
    store = place["data_dir"] / "blobs"
    assert stored_under(place["data_dir"]) == sorted(store / key for key in keys)


@only_on("sqlite")
async def test_workers_are_killed_under_load(backend, seed, chance):
    async with served_site(backend | {"denials_per_minute": 10**6}, "--workers", "2") as site:
        workload = await Workload.open(site, seed)

        async with workload.running():
            await workload.each_step_adds_to(workload.done)
            for _ in range(2 * KILLS):
                await asyncio.sleep(chance.uniform(0, 0.5))
                with workload.ledger.absence(site.name):
                    await kill_the_workers(site.server, workload)
            await workload.each_step_adds_to(workload.done)

        assert workload.cut
        assert not workload.refused
        await assert_only_blobs_remain(backend)
        await workload.check()


async def kill_the_workers(server, workload):
    """Both, since either may hold the connections. Returns once new ones are answering."""
    killed = set(server.workers)
    for worker in killed:
        os.kill(worker, signal.SIGKILL)
    await until(lambda: len(set(server.workers) - killed) == 2)
    done = workload.done.total()
    await until(lambda: workload.done.total() > done)


async def test_garbage_collection_is_killed(site, backend, chance):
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
    for _ in range(KILLS):
        strays = await litter()
        await victims.kill_at(chance.randrange(steps), victims.collect, backend)
        # Content that was halfway to being removed is wanted after all.
        images.append(await site.admin.push("free", None, Image.of(chance.choice(strays))))

    await assert_only_blobs_remain(backend)
    for image in images:
        await site.admin.pull("free", image.digest, image)


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
async def test_a_migration_is_killed(request, database, tmp_path_factory, chance):
    def empty_place():
        place = {"data_dir": tmp_path_factory.mktemp("data")}
        if database == "postgres":
            server = request.getfixturevalue("postgres")
            place["database_url"] = server.url(server.create_database())
        return place

    undisturbed = empty_place()
    steps = await victims.count_steps(victims.migrate, undisturbed)
    schema = await victims.migrate(undisturbed)

    for _ in range(KILLS):
        place = empty_place()
        await victims.kill_at(chance.randrange(steps), victims.migrate, place)

        assert await victims.migrate(place) == schema
        assert await admin_secret(place)
