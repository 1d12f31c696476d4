"""A file that is uploaded in pieces follows the rules of one that comes whole."""

import asyncio

import pytest
from sqlalchemy import select, update

from gateway.runtime.context import system_context
from gateway.storage.objects import StoreFull
from registry.content import finishing
from registry.content.tables import uploads
from registry.upkeep.garbage import collect_garbage
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.pieces import HeldJoin, begin, send
from tests.support.releases import FILES, RELEASES, Vendor
from tests.support.site import digest
from tests.support.wire import eventually, next_status, raw_request

on_sqlite = only_on("sqlite")


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)


@pytest.fixture
def join(monkeypatch):
    monkeypatch.setattr(finishing, "_LOOK_SECONDS", 0.01)
    return HeldJoin(monkeypatch)


@pytest.fixture
def waiting(monkeypatch):
    """Set once a request waits for another's turn to end."""
    event, wait = asyncio.Event(), finishing._wait_for_other

    async def noted(*arguments):
        event.set()
        await wait(*arguments)

    monkeypatch.setattr(finishing, "_wait_for_other", noted)
    return event


def finish(caller, path, query=""):
    return asyncio.create_task(caller.post(f"{path}/finish{query}"))


async def progress(caller, path):
    found = (await caller.get(path)).expect(200).json
    return found["received"], found["state"]


async def downloaded(site, name="app"):
    answer = await site.admin.get(f"{FILES}/1.0.0/{name}")
    return answer.body if answer.expect(200, 404).status == 200 else None


async def test_any_replica_takes_each_step_and_a_repeated_finish_waits_for_the_first(
    start, site, vendor, join, waiting
):
    here, there = site.admin, (await start()).admin
    path = await begin(here, b"one ", query="?size=13")
    (await send(there, path, 4, b"two ")).expect(200)
    (await send(here, path, 8, b"three")).expect(200)
    assert (await progress(there, path), await downloaded(site)) == ((13, "open"), None)

    first = finish(here, path, f"?digest={digest(b'one two three')}")
    await eventually(join.begun.is_set, "the join")
    second = finish(there, path)
    await eventually(waiting.is_set, "the second request to wait")
    assert await progress(there, path) == (13, "finishing")
    join.resume.set()

    first, second = (await first).expect(201), (await second).expect(200)
    whole = await here.upload("pro", "1.0.0", "app", b"one two three")
    assert first.json == whole.expect(200).json == second.json | {"url": first.json["url"]}
    assert (await progress(here, path), join.count) == ((13, "finished"), 1)
    assert [each.read_bytes() for each in stored_files(site)] == [await downloaded(site)]
    [row] = await site.audit(action="file.published")
    assert row["after"]["digest"] == digest(b"one two three")


@on_sqlite
async def test_a_refused_finish_can_be_put_right_without_sending_or_joining_again(
    site, vendor, join
):
    await vendor.upload("1.0.0", content=b"old")
    path = await begin(site.admin, b"ne", b"w")
    join.resume.set()

    wrong = await site.admin.post(f"{path}/finish", {"digest": digest(b"x"), "replace": True})
    assert digest(b"new") in wrong.expect(400).json["detail"]
    assert (await finish(site.admin, path)).expect(409).code == "E_IMMUTABLE"
    assert await downloaded(site) == b"old"
    (await finish(site.admin, path, "?replace=true")).expect(200)
    assert (await downloaded(site), join.count) == (b"new", 1)

    (await finish(site.admin, path, f"?digest={digest(b'x')}")).expect(400)
    assert (await send(site.admin, path, 3, b"more")).expect(409).code == "E_CONFLICT"
    await site.remove("products/pro/releases/1.0.0/files/app")
    assert "since been" in (await finish(site.admin, path)).expect(409).json["detail"]
    assert await downloaded(site) is None


@on_sqlite
async def test_a_draft_hides_it_and_equal_bytes_are_stored_once(site, vendor):
    customer = await vendor.customer()
    await vendor.draft("1.0.0")

    for name, pieces in {"a": [b"same"], "b": [b"sa", b"", b"me"], "empty": []}.items():
        path = await begin(site.admin, *pieces, name=name)
        assert (await finish(site.admin, path)).expect(201).json["draft"]
        (await site.admin.delete(path)).expect(204)
        assert await downloaded(site, name) == b"".join(pieces)

    assert (await customer.files(), len(stored_files(site))) == ([], 2)


@on_sqlite
async def test_a_bad_piece_or_a_limit_leaves_the_upload_where_it_was(start, monkeypatch):
    site = await start(max_blob_bytes=10)
    admin = (await Vendor.of(site)).admin
    path = await begin(admin, b"1234", query="?size=8")
    unsized = await begin(admin, b"1234")
    monkeypatch.setattr("downloads.pieces.MAX_PIECES", 2)
    full = await begin(admin, b"1", b"2")

    for answer, status, cause in [
        (await send(admin, path, 0, b"1234"), 416, "offset 4"),
        (await send(admin, path, 5, b"6"), 416, "offset 4"),
        (await send(admin, path, -1, b"6"), 422, "offset"),
        (await admin.patch(path, data=b"5"), 422, "offset"),
        (await send(admin, path, 4, b"56789"), 400, "stated size of 8"),
        (await finish(admin, path), 400, "4 of the 8"),
        (await send(admin, unsized, 4, b"5678901"), 413, "10 bytes"),
        (await send(admin, full, 2, b"3"), 413, "2 pieces"),
        (await admin.post(f"{RELEASES}/1/files/a/uploads", {"size": 11}), 413, "10 bytes"),
        (await admin.post(f"{RELEASES}/latest/files/a/uploads"), 400, "version"),
        (await admin.post(f"{RELEASES}/1/files/a%2Fb/uploads"), 400, "name"),
    ]:
        assert cause in answer.expect(status).json["detail"]
    async with raw_request(admin, "PATCH", f"{path}?offset=4", {"Content-Length": 4}, b"xx"):
        await eventually(lambda: len(stored_files(site)) == 5, "the piece to begin")
    await eventually(lambda: len(stored_files(site)) == 4, "the cut piece to go")

    (await send(admin, path, 4, b"5678")).expect(200)
    (await finish(admin, path)).expect(201)
    assert await downloaded(site) == b"12345678"


@on_sqlite
async def test_an_upload_belongs_to_its_user_product_and_file(site, vendor):
    await site.product("other")
    owner = await site.member("pro", "other", role="publisher")
    path = await begin(owner, b"mine")
    blob_upload = (await owner.post("/v2/pro/blobs/uploads/")).headers["Docker-Upload-UUID"]
    uploads_path, _, upload_id = path.rpartition("/")

    for caller, wrong in [
        (site.admin, path),
        (owner, path.replace("/pro/", "/other/")),
        (owner, path.replace("/1.0.0/", "/2.0.0/")),
        (owner, path.replace("/app/", "/lib/")),
        (owner, f"{uploads_path}/{blob_upload}"),
    ]:
        steps = [caller.get(wrong), send(caller, wrong, 4, b"x"), finish(caller, wrong)]
        for answer in await asyncio.gather(*steps, caller.delete(wrong)):
            assert answer.expect(404).code == "E_UPLOAD_UNKNOWN"
    (await owner.get(f"/v2/pro/blobs/uploads/{upload_id}")).expect(404)
    (await owner.get(f"/v2/pro:1.0.0/app/blobs/uploads/{upload_id}")).expect(400)
    (await finish(await site.credential(owner), path)).expect(201)


@on_sqlite
async def test_the_rule_is_asked_at_each_piece_and_after_the_join(site, vendor, join):
    publisher = await site.user("publisher")
    grant = await site.grant(publisher, "pro")
    path = await begin(publisher, b"a", b"b")
    finished = finish(publisher, path)
    await eventually(join.begun.is_set, "the join")

    await site.revoke(grant)
    join.resume.set()

    missing = await publisher.get(path.replace("/pro/", "/nil/"))
    for answer in (await finished, await send(publisher, path, 2, b"c")):
        assert answer.fingerprint == missing.expect(404).fingerprint
        assert [row["reason"] for row in await site.audit_of(answer)] == ["not_entitled"]
    await site.grant(publisher, "pro", channels=["nightly"])
    assert "do not cover" in (await finish(publisher, path)).expect(403).json["detail"]
    assert await vendor.versions() == []


async def test_a_piece_or_a_cancel_during_the_join_publishes_nothing(site, vendor, join):
    path = await begin(site.admin, b"a", b"b")
    finished = finish(site.admin, path)
    await eventually(join.begun.is_set, "the join")
    (await send(site.admin, path, 2, b"c")).expect(200)
    join.resume.set()
    assert (await finished).expect(409).code == "E_CONFLICT"

    join.begun.clear()
    join.resume.clear()
    finished = finish(site.admin, path)
    await eventually(join.begun.is_set, "the join")
    (await site.admin.delete(path)).expect(204)
    join.resume.set()

    assert (await finished).expect(404).code == "E_UPLOAD_UNKNOWN"
    assert (await vendor.versions(), stored_files(site)) == ([], [])


@on_sqlite
async def test_a_turn_lasts_while_its_request_lives_and_no_longer(
    site, vendor, join, waiting, monkeypatch
):
    monkeypatch.setattr(finishing, "_RENEW_SECONDS", 0.01)
    db, path = site.instance.db, await begin(site.admin, b"a", b"b")
    first = finish(site.admin, path)
    await eventually(join.begun.is_set, "the join")
    second = finish(site.admin, path)
    await eventually(waiting.is_set, "the second request to wait")
    until = select(uploads.c.finishing_until)

    async def is_renewed():
        return await db.scalar(until) == site.clock() + finishing.LEASE

    site.clock.advance(seconds=20)
    await eventually(is_renewed, "the lease to be renewed")
    join.error = StoreFull()
    join.resume.set()
    assert ((await first).status, (await second).status, join.count) == (507, 503, 1)

    # What a replica leaves if it dies in its turn.
    async with db.transaction() as tx:
        await tx.execute(update(uploads).values(finishing_until=site.clock() + finishing.LEASE))
    assert await progress(site.admin, path) == (2, "finishing")
    site.clock.advance(seconds=30)
    join.error = None
    assert await progress(site.admin, path) == (2, "open")
    (await finish(site.admin, path)).expect(201)


async def test_gc_collects_an_abandoned_upload_and_no_other(site, vendor):
    admin, context = site.admin, await system_context(site.instance, "cli")
    abandoned, slow = await begin(admin, b"a", b"b"), await begin(admin, b"sl", name="slow")
    refused = await begin(admin, b"la", b"te", name="late")
    (await finish(admin, await begin(admin, b"do", b"ne", name="done"))).expect(201)
    site.clock.advance(hours=23)
    (await send(admin, slow, 2, b"ow")).expect(200)
    (await finish(admin, refused, f"?digest={digest(b'x')}")).expect(400)
    site.clock.advance(hours=2)

    preview = await collect_garbage(context, dry_run=True)

    assert (preview.uploads, preview.leftovers) == (1, 2)
    assert await collect_garbage(context) == preview
    assert len(await site.instance.db.rows(select(uploads))) == 2
    (await admin.get(abandoned)).expect(404)
    for path in (slow, refused):
        (await finish(admin, path)).expect(201)
    assert {each.read_bytes() for each in stored_files(site)} == {b"done", b"slow", b"late"}


@on_sqlite
async def test_idle_time_counts_from_the_end_of_a_join_and_is_not_renewed_by_every_piece(
    site, vendor, monkeypatch
):
    blobs, expiry = site.instance.blobs, select(uploads.c.expires_at)
    path, join = await begin(site.admin, b"a"), blobs.join
    before = await site.instance.db.scalar(expiry)
    site.clock.advance(seconds=1)
    (await send(site.admin, path, 1, b"b")).expect(200)
    assert await site.instance.db.scalar(expiry) == before

    async def slow(*arguments):
        whole = await join(*arguments)
        site.clock.advance(hours=2)
        return whole

    monkeypatch.setattr(blobs, "join", slow)
    (await finish(site.admin, path, f"?digest={digest(b'x')}")).expect(400)
    site.clock.advance(hours=23)
    await collect_garbage(await system_context(site.instance, "cli"))

    (await finish(site.admin, path)).expect(201)


@on_sqlite
async def test_a_piece_that_is_still_arriving_at_the_finish_is_refused(site, vendor):
    path = await begin(site.admin, b"a")
    late = raw_request(site.admin, "PATCH", f"{path}?offset=1", {"Content-Length": 2}, b"b")
    async with late as (reader, writer):
        await eventually(lambda: len(stored_files(site)) == 2, "the piece to begin")
        (await finish(site.admin, path)).expect(201)
        writer.write(b"c")
        assert await next_status(reader) == 416

    assert [each.read_bytes() for each in stored_files(site)] == [b"a"]
