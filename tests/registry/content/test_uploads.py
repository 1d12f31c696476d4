"""Blob uploads, in every shape that a client sends."""

import asyncio
import gzip

import pytest

from tests.support.local import stored_files
from tests.support.site import Caller, digest
from tests.support.wire import eventually, next_status, raw_request

START = "/v2/free/blobs/uploads/"


@pytest.fixture
async def admin(site):
    await site.product("free")
    return site.admin


async def begin(caller, query=""):
    answer = (await caller.post(START + query)).expect(202)
    assert answer.headers["Range"] == "0-0"
    assert answer.headers["Location"].startswith(START)
    return answer.headers["Location"]


async def assert_holds(caller, content, algorithm="sha256"):
    answer = await caller.get(f"/v2/free/blobs/{digest(content, algorithm)}")
    assert answer.body == content
    assert answer.headers["Docker-Content-Digest"] == digest(content, algorithm)


async def unsized(*pieces):
    for piece in pieces:
        yield piece


async def test_one_patch_of_unknown_length_then_an_empty_put(site, admin):
    upload = await begin(admin, "?unknown=ignored")

    patched = await admin.patch(upload, data=unsized(b"hello ", b"world"))
    done = await admin.put(f"{upload}?digest={digest(b'hello world')}")

    assert patched.expect(202).headers["Range"] == "0-10"
    assert done.expect(201).headers["Location"] == f"/v2/free/blobs/{digest(b'hello world')}"
    await assert_holds(admin, b"hello world")
    assert len(stored_files(site)) == 1
    (await admin.get(upload)).expect(404)


@pytest.mark.parametrize("algorithm", ["sha256", "sha512"])
@pytest.mark.parametrize("chunks", [[], [b""], [b"abc"], [b"ab", b"", b"cd", b"e"]])
async def test_any_number_of_chunks_with_the_last_in_the_put(site, admin, chunks, algorithm):
    upload, content = await begin(admin), b"".join(chunks)
    for chunk in chunks[:-1]:
        (await admin.patch(upload, data=chunk)).expect(202)

    last = unsized(*chunks[-1:]) if chunks else None
    (await admin.put(f"{upload}?digest={digest(content, algorithm)}", data=last)).expect(201)

    await assert_holds(admin, content, algorithm)
    assert len(stored_files(site)) == 1


async def test_a_chunk_out_of_order_or_of_the_wrong_length_changes_nothing(admin):
    upload = await begin(admin)
    (await admin.patch(upload, data=b"abc", headers={"Content-Range": "0-2"})).expect(202)

    for bounds, status in [("0-2", 416), ("4-6", 416), ("x", 416), ("3-4", 400), ("3-9", 400)]:
        (await admin.patch(upload, data=b"def", headers={"Content-Range": bounds})).expect(status)
    assert (await admin.get(upload)).expect(204).headers["Range"] == "0-2"

    finish = f"{upload}?digest={digest(b'abcdef')}"
    (await admin.put(finish, data=b"def", headers={"Content-Range": "4-6"})).expect(416)
    (await admin.put(finish, data=b"def", headers={"Content-Range": "3-5"})).expect(201)


async def test_of_two_chunks_for_one_offset_only_one_is_taken(admin):
    upload = await begin(admin)
    chunks = [b"aaa", b"bbb"]

    answers = await asyncio.gather(
        *(admin.patch(upload, data=chunk, headers={"Content-Range": "0-2"}) for chunk in chunks)
    )

    assert sorted(answer.status for answer in answers) == [202, 416]
    [taken] = [chunk for chunk, answer in zip(chunks, answers, strict=True) if answer.status == 202]
    (await admin.put(f"{upload}?digest={digest(taken)}")).expect(201)


async def test_parallel_uploads_of_one_digest_into_new_repositories(site, admin):
    await asyncio.gather(*(admin.push_blob(f"free/{n % 3}", b"shared") for n in range(12)))
    assert len(stored_files(site)) == 1


async def test_a_compressed_body_is_stored_as_it_was_sent(admin):
    packed = gzip.compress(b"layer")
    path = f"{START}?digest={digest(packed)}"
    (await admin.post(path, data=packed, headers={"Content-Encoding": "gzip"})).expect(201)
    await assert_holds(admin, packed)


async def test_a_wrong_digest_stores_nothing(site, admin):
    wrong = digest(b"other")
    chunked = await begin(admin)
    await admin.patch(chunked, data=b"by")

    for answer in (
        await admin.post(f"{START}?digest={wrong}", data=b"bytes"),
        await admin.put(f"{await begin(admin)}?digest={wrong}", data=b"bytes"),
        await admin.put(f"{chunked}?digest={wrong}", data=b"tes"),
        await admin.put(f"{await begin(admin)}?digest=md5:abc", data=b"bytes"),
        await admin.put(await begin(admin), data=b"bytes"),
        await admin.post(f"{START}?digest-algorithm=md5"),
    ):
        assert answer.expect(400).code == "DIGEST_INVALID"
    for named in (wrong, digest(b"bytes")):
        (await admin.head(f"/v2/free/blobs/{named}")).expect(404)
    assert stored_files(site) == []


async def test_knowing_a_stored_digest_is_no_substitute_for_its_bytes(site, admin):
    await site.stocked("pro", restricted=True)
    (await admin.post(f"{START}?digest={digest(b'pro layer')}", data=b"")).expect(400)


@pytest.mark.parametrize("framing", [{"Content-Length": "100"}, {"Transfer-Encoding": "chunked"}])
async def test_a_cut_chunk_leaves_the_upload_where_it_was(site, admin, framing):
    upload = await begin(admin)
    await admin.patch(upload, data=b"abc")

    async with raw_request(admin, "PATCH", upload, framing, b"3\r\ndef\r\n"):
        await eventually(lambda: len(stored_files(site)) == 2, "the chunk to be begun")
    await eventually(lambda: len(stored_files(site)) == 1, "the chunk to be discarded")

    assert (await admin.get(upload)).headers["Range"] == "0-2"
    (await admin.put(f"{upload}?digest={digest(b'abcdef')}", data=b"def")).expect(201)


async def test_a_stalled_body_is_a_408(start):
    site = await start(stall_seconds=0.05)
    await site.product("free")
    path = f"{START}?digest={digest(b'abc')}"

    async with raw_request(site.admin, "POST", path, {"Content-Length": 3}, b"a") as (reader, _):
        assert await next_status(reader) == 408
    assert stored_files(site) == []


async def test_the_size_limit_counts_all_chunks(start):
    site = await start(max_blob_bytes=5)
    await site.product("free")
    upload = await begin(site.admin)
    (await site.admin.patch(upload, data=b"abc")).expect(202)

    for body in (b"def", unsized(b"def")):
        assert b"5 bytes" in (await site.admin.patch(upload, data=body)).expect(413).body
    assert len(stored_files(site)) == 1


async def test_only_an_allowed_upload_is_invited_to_send(site, admin):
    path = f"{START}?digest={digest(b'abc')}"
    expecting = {"Expect": "100-continue", "Content-Length": 3}

    async with raw_request(await site.member(), "POST", path, expecting) as (reader, _):
        assert await next_status(reader) == 403
    async with raw_request(admin, "POST", path, expecting) as (reader, writer):
        assert await next_status(reader) == 100
        writer.write(b"abc")
        assert await next_status(reader) == 201


async def test_an_upload_belongs_to_its_user_and_repository_and_outlives_tokens(site, admin):
    upload = await begin(await admin.with_token("repository:free:push"))
    site.clock.advance(hours=23)

    assert (await (await site.user("admin")).get(upload)).code == "BLOB_UPLOAD_UNKNOWN"
    (await admin.get(upload.replace("/free/", "/free/other/"))).expect(404)
    (await (await admin.with_token("repository:free:push")).patch(upload, data=b"a")).expect(202)
    site.clock.advance(hours=23)
    (await admin.get(upload)).expect(204)
    site.clock.advance(hours=1)
    (await admin.get(upload)).expect(404)


async def test_a_cancelled_upload_is_gone(site, admin):
    upload = await begin(admin)
    await admin.patch(upload, data=b"abc")

    (await admin.delete(upload)).expect(204)

    (await admin.patch(upload, data=b"def")).expect(404)
    assert stored_files(site) == []


async def test_each_chunk_may_reach_another_worker(start):
    one, other = await start(), await start()
    await one.product("free")
    elsewhere = Caller(other, one.admin.authorization)
    upload = await begin(one.admin)

    await elsewhere.patch(upload, data=b"ab")
    await one.admin.patch(upload, data=b"cd")
    (await elsewhere.put(f"{upload}?digest={digest(b'abcd')}")).expect(201)

    await assert_holds(one.admin, b"abcd")


async def test_a_mount_shares_a_blob_and_a_delete_unshares_it(site, admin):
    await admin.push_blob("free/base", b"base")
    blob = f"/v2/free/blobs/{digest(b'base')}"
    (await admin.head(blob)).expect(404)

    mounted = await admin.post(f"{START}?mount={digest(b'base')}&from=free/base")

    assert mounted.expect(201).headers["Location"] == blob
    await assert_holds(admin, b"base")
    (await admin.delete(blob)).expect(202)
    assert (await admin.delete(blob)).code == (await admin.get(blob)).code == "BLOB_UNKNOWN"
    (await admin.get(f"/v2/free/base/blobs/{digest(b'base')}")).expect(200)
