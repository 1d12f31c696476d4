"""A push of a manifest does its work before it takes the lock, and others may commit meanwhile."""

import asyncio
from contextlib import asynccontextmanager

import pytest
from sqlalchemy import text

from gateway.api import Listener, ManifestEvent
from gateway.catalog.index.settling import begin_recording
from gateway.runtime.context import system_context
from gateway.storage import ahead
from registry.content import manifests
from tests.support.site import Image, digest
from tests.support.wire import eventually

PATIENCE = 20
IMAGE = Image.of(b"the next one")
RELEASES = "/v1/admin/products/app/releases"


async def is_waiting(db, statement):
    """Whether a statement that matches this pattern is waiting for a lock."""
    query = "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE :like"
    return bool(await db.rows(text(query), {"like": statement}))


class Pushes:
    """Holds a push once its first try has done all its work, and counts the tries."""

    def __init__(self, monkeypatch):
        self.tries = 0
        self._recording_in, self._monkeypatch = manifests.recording_in, monkeypatch

    @asynccontextmanager
    async def held(self, caller, tag):
        has_worked, may_go_on = asyncio.Event(), asyncio.Event()

        @asynccontextmanager
        async def recording_in(*arguments):
            self.tries += 1
            async with self._recording_in(*arguments) as recording:
                yield recording
            if not has_worked.is_set():
                has_worked.set()
                await may_go_on.wait()

        for blob in IMAGE.blobs:
            await caller.push_blob("app", blob)
        self._monkeypatch.setattr(manifests, "recording_in", recording_in)
        push = asyncio.create_task(caller.put_manifest("app", tag, IMAGE))
        async with asyncio.timeout(PATIENCE):
            await has_worked.wait()
            try:
                yield
            finally:
                may_go_on.set()
                self.answer = await push


@pytest.fixture
def pushes(monkeypatch):
    return Pushes(monkeypatch)


@pytest.fixture
async def site(postgres, database, replica):
    site = await replica(postgres.url(database))
    await site.stocked("app", restricted=True)
    return site


@pytest.fixture(params=["the same worker", "another replica"])
async def other(request, site, postgres, database, replica):
    return site if request.param == "the same worker" else await replica(postgres.url(database))


async def test_a_revoke_and_a_layer_neither_wait_for_a_push_nor_undo_it(
    site, other, pushes, monkeypatch
):
    monkeypatch.setattr(ahead, "PATIENCE_SECONDS", PATIENCE)
    customer = await site.member()
    grant = await site.grant(customer, "app")

    async with pushes.held(site.admin, "2.0.0"):
        await other.revoke(grant)
        await other.admin.push_blob("app", b"a layer of another image")
        assert not await customer.gets("app")
        (await other.admin.get("/v2/app/manifests/2.0.0")).expect(404)

    assert (pushes.answer.status, pushes.tries) == (201, 1)
    await other.admin.pull("app", "2.0.0", IMAGE)


async def test_a_variant_joins_the_draft_that_was_made_meanwhile(site, other, pushes):
    customer = await site.member("app")
    # A product's first draft changes the catalog as well, which alone would undo the push.
    (await site.admin.post(RELEASES, {"version": "3.0.0", "draft": True})).expect(201)

    async with pushes.held(site.admin, "2.0.0-alpine"):
        (await other.admin.post(RELEASES, {"version": "2.0.0", "draft": True})).expect(201)

    assert (pushes.answer.status, pushes.tries) == (201, 2)
    (await customer.get("/v2/app/manifests/2.0.0-alpine")).expect(404)
    assert len(await site.audit_of(pushes.answer)) == len(["release.created", "manifest.pushed"])


async def test_any_change_that_reports_to_the_index_undoes_the_work(site, pushes):
    context = await system_context(site.instance, "job")

    async with pushes.held(site.admin, "2.0.0"), context.change() as change:
        await begin_recording(context, change, context.products.by_slug["app"].id)

    assert (pushes.answer.status, pushes.tries) == (201, 2)


async def test_a_tag_that_became_immutable_meanwhile_does_not_move(site, other, pushes):
    async with pushes.held(site.admin, "1.0.0"):
        (await other.admin.patch("/v1/admin/products/app", {"immutable_tags": ["1.*"]})).expect(200)

    assert pushes.answer.status == 409
    (await site.admin.get(f"/v2/app/manifests/{IMAGE.digest}")).expect(404)


async def test_a_layer_that_was_deleted_meanwhile_is_missed(site, other, pushes):
    async with pushes.held(site.admin, "2.0.0"):
        (await other.admin.delete(f"/v2/app/blobs/{digest(IMAGE.blobs[-1])}")).expect(202)

    assert pushes.answer.expect(400).code == "MANIFEST_BLOB_UNKNOWN"


async def test_a_publisher_whose_grant_narrowed_meanwhile_is_refused(site, other, pushes):
    publisher = await site.user(role="publisher")
    grant = await site.grant(publisher, "app")
    await site.grant(publisher, "app", channels=["beta"])

    async with pushes.held(publisher, "2.0.0"):
        await other.revoke(grant)

    pushes.answer.expect(403)
    (await site.admin.get("/v2/app/manifests/2.0.0")).expect(404)


async def test_a_publisher_whose_grant_ran_out_meanwhile_is_refused(site, pushes, clock):
    publisher = await site.user(role="publisher")
    await site.grant(publisher, "app", expires_at=clock.after(hours=1))

    async with pushes.held(publisher, "2.0.0"):
        clock.advance(hours=2)

    pushes.answer.expect(404)


async def test_a_change_that_needs_the_rows_of_a_push_goes_first(site, other, pushes):
    """Each waits for the other: one has the revision, and one the release's row."""
    async with pushes.held(site.admin, "2.0.0"):
        draft = {"version": "2.0.0", "draft": True}
        drafting = asyncio.create_task(other.admin.post(RELEASES, draft))
        await eventually(lambda: is_waiting(site.instance.db, "INSERT%"), "the change to wait")

    (await drafting).expect(201)
    assert (pushes.answer.status, pushes.tries) == (201, 2)
    (await (await site.member("app")).get("/v2/app/manifests/2.0.0")).expect(404)


async def test_two_replicas_push_to_one_product_at_once(site, other):
    images = {f"2.{number}.0": Image.of(b"%d" % number) for number in range(6)}
    callers = [site.admin, other.admin] * 3

    await asyncio.gather(
        *(caller.push("app", *each) for caller, each in zip(callers, images.items(), strict=True))
    )

    for tag, image in images.items():
        await site.admin.pull("app", tag, image)


async def test_a_push_lets_go_of_its_rows_before_it_waits_for_a_change(
    site, postgres, database, replica
):
    db = (await replica(postgres.url(database))).instance.db
    for blob in IMAGE.blobs:
        await site.admin.push_blob("app", blob)

    async with db.change() as change:
        await change.execute(text("UPDATE tags SET updated_at = updated_at"))
        push = asyncio.create_task(site.admin.put_manifest("app", "1.0.0", IMAGE))
        await eventually(lambda: is_waiting(db, "%FROM revision FOR UPDATE"), "the push to yield")

    (await push).expect(201)


@pytest.mark.parametrize("is_overtaken", [False, True])
async def test_a_listener_runs_once_under_the_lock_and_may_wait_for_rows(
    site, pushes, is_overtaken
):
    heard = []

    async def listen(context, change, event):
        is_free = await context.db.rows(text("SELECT 1 FROM revision FOR UPDATE SKIP LOCKED"))
        heard.append((bool(is_free), await change.scalar(text("SHOW lock_timeout"))))

    site.instance.listeners += (Listener(ManifestEvent, listen),)
    async with pushes.held(site.admin, "2.0.0"):
        if is_overtaken:
            await site.product("another")

    assert (pushes.answer.status, heard) == (201, [(False, "0")])
