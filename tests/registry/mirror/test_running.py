"""When a sync runs, where, and what becomes of one that is interrupted."""

import asyncio

from gateway.runtime.context import system_context
from registry.mirror.leases import LEASE
from registry.upkeep.garbage import collect_garbage
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.processes import served_site
from tests.support.releases import Customer, Vendor
from tests.support.site import Image, digest
from tests.support.upstreams.mirror import LOOPBACK, Mirror
from tests.support.upstreams.registry import built
from tests.support.upstreams.stand_in import Held, answering

MARCH = "2024-03-01T00:00:00Z"


async def held_at(mirror, registry, layer):
    """Start a sync, and return once it waits for this layer."""
    held = Held(registry)
    registry.fail(digest(layer), held, times=1)
    await mirror.start()
    await held.reached.wait()
    return held


async def test_the_job_syncs_on_schedule(vendor, registry):
    clock = vendor.site.clock
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry, every_minutes=10)
    never = await Mirror.of(vendor.site, registry, "manual", every_minutes=0, repository="pro/x")

    clock.advance(minutes=9)
    await mirror.job()
    assert registry.seen == []
    clock.advance(minutes=1)
    upstream = await mirror.job()

    assert await vendor.versions() == ["1.0.0"]
    assert upstream["next_sync_at"] == clock.after(minutes=10).replace("+00:00", "Z")
    assert (await never.read())["synced_at"] is None


async def test_nothing_is_visible_while_a_release_is_on_its_way(vendor, registry):
    first, last = registry.push(built("first")), registry.push(built("last"))
    index = registry.push(Image.index(first, last), "1.0.0", "latest")
    mirror, customer = await Mirror.of(vendor.site, registry), await vendor.customer()

    held = await held_at(mirror, registry, b"last")
    while (progress := (await mirror.read())["progress"])["total"] is None:
        await asyncio.sleep(0.05)

    assert (progress["done"], progress["total"], progress["current"]) == (0, 1, "1.0.0")
    assert [await customer.image(each) for each in ("latest", index, first)] == [None] * 3
    assert not await customer.has_blob(digest(b"first"))
    held.let_go.set()
    await mirror.ended()
    assert await customer.image("latest") == index.digest


async def test_one_replica_syncs_at_a_time_and_a_request_meanwhile_is_kept(vendor, registry, start):
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry, every_minutes=None)
    other = Mirror(await start(**LOOPBACK))
    held = await held_at(mirror, registry, b"one")

    registry.push(built("two"), "2.0.0")
    assert (await other.start())["state"] == "running"
    held.let_go.set()
    assert (await mirror.ended())["state"] == "waiting"
    assert await vendor.versions() == ["1.0.0"]

    assert (await other.job())["state"] == "idle"
    assert await vendor.versions() == ["1.0.0", "2.0.0"]
    assert len(registry.asked(digest(b"one"))) == 1


async def test_a_killed_sync_goes_on_where_it_was_and_history_keeps_its_dates(
    backend, registry, start
):
    images = [registry.push(built(each, MARCH), each) for each in ("1.0.0", "1.1.0", "1.2.0")]
    async with served_site(backend | LOOPBACK) as doomed:
        await Vendor.of(doomed)
        await held_at(await Mirror.of(doomed, registry), registry, b"1.1.0")
        doomed.server.process.kill()
    registry.seen.clear()
    registry.push(built("backdated", MARCH), "1.3.0")

    vendor = Vendor(await start(**LOOPBACK))
    assert (await Mirror(vendor.site).job())["last_error"] is None

    lapsed = await vendor.customer(updates_until="2025-01-01T00:00:00Z")
    assert await lapsed.tags() == ["1.0.0", "1.1.0", "1.2.0"]
    for image in images:
        await lapsed.user.pull("pro", image.digest, image)
    fetched = {each.target[-71:] for each in registry.asked("/blobs/")}
    assert fetched.isdisjoint(map(digest, [*images[0].blobs, images[1].blobs[-1]]))


async def test_what_was_fetched_and_then_collected_is_fetched_again(vendor, registry, backend):
    image = registry.push(built("one"), "1.0.0")
    registry.fail(digest(b"one"), answering(429, headers={"Retry-After": "600"}), times=1)
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.start()
    await mirror.ended()
    assert len(stored_files(vendor.site)) == 2

    vendor.site.clock.advance(days=2)
    await collect_garbage(await system_context(vendor.site.instance, "job"))
    assert stored_files(vendor.site) == []

    assert (await mirror.job())["state"] == "idle"
    await vendor.admin.pull("pro", "1.0.0", image)
    await operate(backend, "verify")


async def test_a_sync_whose_upstream_is_removed_publishes_nothing(vendor, registry, monkeypatch):
    # As if its worker were frozen, and so learnt nothing from renewing the lease.
    monkeypatch.setattr("registry.mirror.runner._REPORT_SECONDS", 600)
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    held = await held_at(mirror, registry, b"one")
    syncs = [task for task in asyncio.all_tasks() if "SyncRun.run" in repr(task.get_coro())]

    await vendor.site.remove("products/pro/upstreams/origin")
    held.let_go.set()
    await asyncio.wait(syncs)

    assert await vendor.versions() == []


async def test_new_settings_end_the_running_sync_and_begin_another(vendor, registry, monkeypatch):
    monkeypatch.setattr("registry.mirror.runner._REPORT_SECONDS", 600)
    for version in ("1.0.0", "2.0.0"):
        registry.push(built(version), version)
    mirror = await Mirror.of(vendor.site, registry)
    held = await held_at(mirror, registry, b"1.0.0")
    syncs = [task for task in asyncio.all_tasks() if "SyncRun.run" in repr(task.get_coro())]

    assert (await mirror.set(**registry.settings, tags=["2.*"]))["state"] == "waiting"
    held.let_go.set()
    await asyncio.wait(syncs)
    await mirror.job()

    assert await vendor.versions() == ["2.0.0"]
    assert len(stored_files(vendor.site)) == 3


@only_on("sqlite")
async def test_another_replica_takes_over_from_a_frozen_one(vendor, registry, start, monkeypatch):
    monkeypatch.setattr("registry.mirror.runner._REPORT_SECONDS", 600)
    registry.push(built("one"), "1.0.0")
    await held_at(await Mirror.of(vendor.site, registry), registry, b"one")

    vendor.site.clock.now += LEASE
    assert (await Mirror(await start(**LOOPBACK)).job())["state"] == "idle"

    assert await vendor.versions() == ["1.0.0"]


async def test_an_archived_product_gets_nothing_and_a_deleted_one_takes_its_upstreams(
    vendor, registry
):
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    held = await held_at(mirror, registry, b"one")

    await vendor.site.change("products/pro", archived=True)
    held.let_go.set()
    assert (await mirror.ended())["last_error"] == "the product is archived"
    await vendor.site.change("products/pro", archived=False)
    assert await Customer(vendor.admin).tags() == []

    await vendor.site.remove("products/pro")
    await vendor.site.product("pro")
    assert await vendor.admin.items("/v1/admin/products/pro/upstreams") == []


@only_on("sqlite")
async def test_a_restored_backup_goes_on_from_what_it_had(
    vendor, registry, backend, start, tmp_path
):
    registry.push(built("one", MARCH), "1.0.0")
    await (await Mirror.of(vendor.site, registry)).sync()
    await operate(backend, "backup", tmp_path / "backup.tar")
    await operate({"data_dir": tmp_path / "restored"}, "restore", tmp_path / "backup.tar")
    registry.push(built("two", MARCH), "2.0.0")

    restored = Vendor(await start(**LOOPBACK, data_dir=tmp_path / "restored"))

    assert (await Mirror(restored.site).sync())["progress"]["copied"] == 1
    assert (await restored.release("2.0.0"))["published_at"].startswith("2030")
