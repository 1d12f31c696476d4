"""Retention searches outside the lock, and removes nothing that has become wanted meanwhile."""

import pytest
from sqlalchemy import select

from downloads.retention import expire_replaced_files
from gateway.catalog import retention
from gateway.catalog.retention import Retention
from gateway.runtime.context import system_context
from gateway.storage.pacing import Pace
from registry.content.tables import repository_blobs
from registry.upkeep.garbage import is_unused
from registry.upkeep.retention import expire_manifests
from tests.support.locks import after, crowd, work_under_the_lock
from tests.support.site import Image


@pytest.fixture
async def site(site):
    await site.product("pro", restricted=True)
    await site.change("products/pro", untagged_retention_days=7)
    return site


@pytest.fixture
async def old(site):
    """An image and a file that were replaced a month ago, a month after they came."""
    image = await site.admin.push("pro", "edge", Image.of(b"old"))
    await site.admin.upload("pro", "1.0.0", "a", b"old")
    site.clock.advance(days=30)
    await site.admin.push("pro", "edge", Image.of(b"new"))
    await site.admin.upload("pro", "1.0.0", "a", b"new", "?replace=true")
    site.clock.advance(days=30)
    return image


async def expire(site):
    return await expire_manifests(await system_context(site.instance, "job"), dry_run=False)


async def lapse(site, user):
    await site.grant(user, "pro", updates_until=site.clock.after(days=-45))


@pytest.mark.parametrize(
    "meanwhile",
    [
        lambda site, old: site.admin.put_manifest("pro", old.digest, old),
        lambda site, old: site.admin.put_manifest("pro", "again", old),
        lambda site, old: site.admin.push("pro", "all", Image.index(old)),
        lambda site, old: site.change("products/pro", untagged_retention_days=None),
    ],
    ids=["pushed", "tagged", "listed", "rule"],
)
async def test_an_image_that_is_wanted_again_after_the_search_stays(site, old, meanwhile):
    with after(Retention, "expired", lambda: meanwhile(site, old)):
        assert await expire(site) == 0


async def test_so_does_one_that_never_had_a_tag(site):
    image = await site.admin.push("pro/nested", None, Image.of(b"pinned"))
    site.clock.advance(days=30)

    with after(
        Retention, "expired", lambda: site.admin.put_manifest("pro/nested", image.digest, image)
    ):
        assert await expire(site) == 0


async def test_an_image_that_a_new_window_is_given_stays(site, old):
    ann = await site.member()

    with after(Retention, "expired", lambda: lapse(site, ann)):
        assert await expire(site) == 0

    await ann.pull("pro", "edge", old)


async def test_so_do_a_files_earlier_bytes(site, old):
    ann = await site.member()

    with after(Retention, "expired", lambda: lapse(site, ann)):
        await expire_replaced_files(await system_context(site.instance, "job"))

    assert (await ann.get("/v1/products/pro/downloads/1.0.0/a")).body == b"old"


async def test_bytes_that_are_uploaded_again_after_the_search_stay(site, old):
    def meanwhile():
        return site.admin.upload("pro", "1.0.0", "a", b"old", "?replace=true")

    with after(Retention, "expired", meanwhile):
        await expire_replaced_files(await system_context(site.instance, "job"))

    assert (await site.admin.get("/v1/products/pro/downloads/1.0.0/a")).body == b"old"


async def test_revokes_neither_wait_for_it_nor_hold_it_up(site, old, monkeypatch):
    monkeypatch.setattr(retention, "REMOVED_AT_ONCE", 1)
    platform = await site.admin.push("pro", None, Image.of(b"platform"))
    index = await site.admin.push("pro", None, Image.index(platform))
    site.clock.advance(days=30)
    ann = await site.member()
    await crowd(site, 100)

    async def revoke():
        await site.revoke(await site.grant(ann, "pro"))

    searches = []

    async def count():
        searches.append(1)

    with (
        after(Pace, "give_way", revoke, calls=range(1, 100)),
        after(Retention, "expired", count, calls=range(1, 100)),
        work_under_the_lock() as work,
    ):
        assert await expire(site) == 3

    assert len(searches) == 1
    assert work.most_rows < 50
    *_, first = await site.audit(action="manifest.expired")
    assert first["before"]["digests"] == [index.digest]


async def test_an_image_that_is_pushed_between_two_steps_keeps_its_signature(site, monkeypatch):
    monkeypatch.setattr(retention, "REMOVED_AT_ONCE", 1)
    image = await site.admin.push("pro", None, Image.of(b"signed"))
    part = await site.admin.push("pro", None, Image.of(b"signature"))
    signature = await site.admin.push("pro", None, Image.index(part, subject=image.descriptor))
    site.clock.advance(days=30)

    async def push_it():
        await site.admin.push("pro", "wanted", image)

    async def is_held(manifest):
        return (await site.admin.get(f"/v2/pro/manifests/{manifest.digest}")).status == 200

    with after(Pace, "give_way", push_it, calls=[2]):
        await expire(site)

    assert [await is_held(each) for each in (image, signature, part)] == [True] * 3


async def test_it_is_put_off_while_every_search_is_overtaken_by_a_push(site, old):
    def push():
        return site.admin.push("pro", "busy", Image.of(b"busy"))

    with after(Retention, "expired", push, calls=range(1, 100)):
        assert await expire(site) == 0

    assert await expire(site) == 1


@pytest.mark.parametrize("backend", ["sqlite"], indirect=True)
async def test_sqlite_finds_a_blobs_manifests_by_its_digest(site):
    query = select(repository_blobs).where(is_unused(site.clock()))

    def plan(connection):
        return connection.exec_driver_sql(
            f"EXPLAIN QUERY PLAN {query.compile(connection)}", (0,)
        ).all()

    [step] = [s.detail for s in await site.instance.db.run_sync(plan) if "parts" in s.detail]
    assert "digest=?" in step
