"""Garbage collection takes what is unused, and never what was acknowledged."""

import asyncio
import random

import pytest

from gateway.app import JOBS
from gateway.jobs import run_if_due
from gateway.runtime.context import system_context
from registry.upkeep.garbage import Collected, collect_garbage
from tests.support.local import stored_files
from tests.support.site import Image, digest

NOTHING = Collected(0, 0, 0, 0, 0)


@pytest.fixture
async def admin(site):
    await site.product("free")
    return site.admin


async def collect(site, **later):
    """Collect after some time, and check that a dry run foretold it and changed nothing."""
    site.clock.advance(**later)
    context, before = await system_context(site.instance, "cli"), stored_files(site)
    foretold = await collect_garbage(context, dry_run=True)
    assert stored_files(site) == before
    assert await collect_garbage(context) == foretold
    return foretold


async def test_a_blob_that_no_manifest_names_goes_after_the_grace_period(site, admin):
    kept = await admin.push("free", None, Image.of(b"named by an untagged manifest"))
    await admin.upload("free", "1", "a", b"a file")
    for repository in ("free", "free/other"):
        await admin.push_blob(repository, b"stray")

    assert await collect(site, hours=23) == NOTHING
    assert await collect(site, hours=1) == Collected(0, 0, blobs=1, blob_bytes=5, leftovers=0)

    (await admin.get(f"/v2/free/blobs/{digest(b'stray')}")).expect(404)
    assert await collect(site, days=999) == NOTHING
    await admin.pull("free", kept.digest, kept)
    assert (await admin.get("/v1/products/free/downloads/1/a")).body == b"a file"
    assert len(stored_files(site)) == 3


async def test_the_grace_period_starts_when_a_blob_is_let_go(site, admin):
    old = await admin.push("free", "1", Image.of(b"base", b"old"))
    new = await admin.push("free", "2", Image.of(b"base", b"new"))
    for version in "12":
        await admin.upload("free", version, "a", version.encode())
    site.clock.advance(days=30)

    await admin.delete(f"/v2/free/manifests/{old.digest}")
    await admin.upload("free", "1", "a", b"replacement", "?replace=true")
    await site.remove("products/free/releases/1/files/a")
    await site.remove("products/free/releases/2")

    assert await collect(site, hours=23) == NOTHING
    # The old image's layer and config, both contents of one file, and the other file.
    assert (await collect(site, hours=1)).blobs == 5
    await admin.pull("free", "2", new)


async def test_a_deleted_products_blobs_go_unless_another_has_them(site, admin):
    await site.stocked("gone")
    shared = await admin.push("gone", "2", Image.of(b"shared"))
    await admin.push("free", "2", shared)

    await site.remove("products/gone")

    assert (await collect(site, days=1)).blobs == 3
    await admin.pull("free", "2", shared)


async def test_a_blob_that_a_publisher_was_told_is_there_stays_for_its_manifest(site, admin):
    image = Image.of(b"layer")
    for blob in image.blobs:
        await admin.push_blob("free", blob)
    site.clock.advance(days=2)
    for blob in image.blobs:
        (await admin.head(f"/v2/free/blobs/{digest(blob)}")).expect(200)

    assert await collect(site, hours=1) == NOTHING
    (await admin.put_manifest("free", "1", image)).expect(201)


async def test_an_abandoned_upload_goes_and_a_slow_one_stays(site, admin):
    abandoned, slow = [
        (await admin.post("/v2/free/blobs/uploads/")).headers["Location"] for _ in "12"
    ]
    for upload in (abandoned, slow):
        await admin.patch(upload, data=b"ab")
    site.clock.advance(hours=20)
    await admin.patch(slow, data=b"cd")

    assert await collect(site, hours=20) == Collected(1, 0, 0, 0, leftovers=1)

    (await admin.put(f"{slow}?digest={digest(b'abcd')}")).expect(201)
    assert len(stored_files(site)) == 1


async def test_a_retention_rule_takes_only_what_nothing_wanted_reaches(site, admin):
    platform = await admin.push("free", None, Image.of(b"platform"))
    index = await admin.push("free", "latest", Image.index(platform))
    signature = await admin.push("free", None, Image.of(b"sig", subject=index.descriptor))
    await site.change("products/free", untagged_retention_days=7)
    assert await collect(site, days=30) == NOTHING

    current = await admin.push("free", "latest", Image.of(b"current"))

    assert await collect(site, days=6) == NOTHING
    assert (await collect(site, days=1)).manifests == 3
    for gone in (platform, index, signature):
        (await admin.get(f"/v2/free/manifests/{gone.digest}")).expect(404)
    assert (await collect(site, days=1)).blobs == 4
    await admin.pull("free", "latest", current)


async def test_collection_is_a_scheduled_job(site, admin):
    await admin.push_blob("free", b"stray")
    site.clock.advance(days=1)
    [job] = [job for job in site.app[JOBS] if job.name == "gc"]

    assert await run_if_due(site.instance, job)

    [row] = await site.audit(action="garbage.collected")
    assert (row["surface"], row["after"]["blobs"], stored_files(site)) == ("job", 1, [])


async def test_every_acknowledged_image_survives_a_race_with_collection(start):
    """With a grace period of nothing, so that only the locking stands between them."""
    site, collector = await start(), await start(gc_grace_seconds=0)
    await site.product("free")
    admin, layers = site.admin, [f"layer {n}".encode() for n in range(3)]
    acknowledged = {}

    async def publish(name, chance):
        for number in range(8):
            image = Image.of(chance.choice(layers), f"{name} {number}".encode())
            while (answer := await admin.put_manifest(name, str(number), image)).status != 201:
                assert answer.code == "MANIFEST_BLOB_UNKNOWN"
                for blob in image.blobs:
                    source = f"free/{chance.randrange(3)}"
                    mount = f"/v2/{name}/blobs/uploads/?mount={digest(blob)}&from={source}"
                    if (await admin.post(mount)).expect(201, 202).status == 202:
                        await admin.push_blob(name, blob)
            await admin.pull(name, str(number), image)
            if chance.random() < 0.7:
                (await admin.delete(f"/v2/{name}/manifests/{image.digest}")).expect(202)
            else:
                acknowledged[name, str(number)] = image

    publishing = asyncio.gather(*(publish(f"free/{n}", random.Random(n)) for n in range(3)))
    context, removed = await system_context(collector.instance, "job"), 0
    pauses = random.Random(0)
    while not publishing.done():
        removed += (await collect_garbage(context)).blobs
        await asyncio.sleep(pauses.random())
    await publishing
    removed += (await collect_garbage(context)).blobs

    assert removed
    assert acknowledged
    for (name, tag), image in acknowledged.items():
        await admin.pull(name, tag, image)
    assert len(stored_files(site)) == len({b for each in acknowledged.values() for b in each.blobs})
