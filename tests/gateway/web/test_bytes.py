"""Blobs and files are served by one module, so each case runs against both."""

import random

import aiohttp
import pytest

from gateway.storage import small_blobs
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.site import digest

CONTENT = random.Random(1).randbytes(300_000)
ETAG = f'"{digest(CONTENT)}"'


async def publish(site, content):
    """The two addresses of the same bytes."""
    await site.admin.push_blob("free", content)
    (await site.admin.upload("free", "1", f"{len(content)}.bin", content)).expect(201)
    return [
        f"/v2/free/blobs/{digest(content)}",
        f"/v1/products/free/downloads/1/{len(content)}.bin",
    ]


@pytest.fixture
async def paths(site):
    await site.product("free")
    return await publish(site, CONTENT)


async def test_head_and_get_carry_the_same_headers(site, paths):
    for path in paths:
        whole, head = await site.admin.get(path), await site.admin.head(path)

        assert (whole.body, head.body) == (CONTENT, b"")
        assert whole.fingerprint[:2] == head.fingerprint[:2]
        assert (
            dict(head.headers).items()
            >= {
                "Content-Length": "300000",
                "Content-Type": "application/octet-stream",
                "Accept-Ranges": "bytes",
                "Cache-Control": "private, no-transform",
            }.items()
        )
        assert head.headers["ETag"] == ETAG
    assert len(stored_files(site)) == 1


@pytest.mark.parametrize("size", [10_000, 300_000], ids=["from memory", "from the store"])
async def test_ranges_and_conditions(site, size):
    await site.product("free")
    content = CONTENT[:size]
    paths, etag = await publish(site, content), f'"{digest(content)}"'
    cases = [
        ({"Range": "bytes=0-0"}, 206, slice(0, 1)),
        ({"Range": "bytes=1000-"}, 206, slice(1000, None)),
        ({"Range": "bytes=-10"}, 206, slice(-10, None)),
        ({"Range": "bytes=-999999"}, 206, slice(None)),
        ({"Range": f"bytes={size - 1}-999999"}, 206, slice(-1, None)),
        ({"Range": "bytes=5-9", "If-Range": etag}, 206, slice(5, 10)),
        ({"Range": "bytes=5-9", "If-Range": '"stale"'}, 200, slice(None)),
        ({"Range": "bytes=5-9", "If-Range": f"W/{etag}"}, 200, slice(None)),
        ({"Range": "bytes=9-5"}, 200, slice(None)),
        ({"Range": "lines=1-2"}, 200, slice(None)),
        ({"If-None-Match": f'"other", W/{etag}'}, 304, slice(0)),
        ({"If-None-Match": '"other"', "Accept-Encoding": "gzip"}, 200, slice(None)),
    ]
    for path in paths:
        for headers, status, part in cases:
            answer = await site.admin.get(path, headers=headers)
            assert (answer.status, answer.body == content[part]) == (status, True), headers
            if status == 206:
                wanted = range(size)[part]
                assert answer.headers["Content-Range"] == f"bytes {wanted[0]}-{wanted[-1]}/{size}"
        past_the_end = await site.admin.get(path, headers={"Range": f"bytes={size}-"})
        assert past_the_end.expect(416).headers["Content-Range"] == f"bytes */{size}"
        (await site.admin.get(path, headers={"If-Match": '"other"'})).expect(412)


async def test_several_ranges_get_a_whole_blob_but_parts_of_a_file(site, paths):
    blob, file = [await site.admin.get(path, headers={"Range": "bytes=0-1,5-9"}) for path in paths]

    assert blob.expect(200).body == CONTENT
    assert file.expect(206).headers["Content-Type"].startswith("multipart/byteranges")


@pytest.mark.parametrize("size", [0, 40 * 2**20])
async def test_the_smallest_and_more_than_a_socket_holds(site, paths, size):
    content = random.Random(size).randbytes(size)
    for path in await publish(site, content):
        assert (await site.admin.head(path)).headers["Content-Length"] == str(size)
        assert digest((await site.admin.get(path)).body) == digest(content)


async def test_a_lost_object_is_an_error_and_a_short_one_a_cut_connection(site, paths):
    [stored] = stored_files(site)
    stored.write_bytes(CONTENT[:1000])
    with pytest.raises(aiohttp.ClientError):
        await site.admin.get(paths[0])

    stored.unlink()
    for path in paths:
        assert "ETag" not in (await site.admin.get(path)).expect(503).headers


async def test_a_small_blob_is_read_once_and_decided_on_each_time(site):
    image = await site.stocked("pro", restricted=True)
    customer, stranger = await site.member(), await site.member()
    grant = await site.grant(customer, "pro")
    layer, path = image.blobs[0], f"/v2/pro/blobs/{digest(image.blobs[0])}"
    assert (await customer.get(path)).body == layer

    for stored in stored_files(site):
        stored.unlink()
    assert (await customer.get(path)).body == layer
    (await stranger.get(path)).expect(404)
    await site.revoke(grant)
    (await customer.get(path)).expect(404)
    [used] = await site.admin.items("/v1/admin/usage")
    assert used["bytes"] == 2 * len(layer)


@pytest.mark.parametrize("damaged", [b"smell", b"sma"])
async def test_a_damaged_small_blob_is_an_error_until_the_store_is_mended(site, damaged):
    await site.product("free")
    paths = await publish(site, b"small")
    [stored] = stored_files(site)

    stored.write_bytes(damaged)
    for path in paths:
        (await site.admin.get(path)).expect(503)
    stored.write_bytes(b"small")
    for path in paths:
        assert (await site.admin.get(path)).body == b"small"


@only_on("sqlite")
async def test_the_small_blobs_in_memory_are_the_last_ones_asked_for(start, monkeypatch):
    monkeypatch.setattr(small_blobs, "_CAPACITY_BYTES", 25_000)
    site = await start()
    await site.product("free")
    first, second, third = [(await publish(site, CONTENT[:n]))[0] for n in (9000, 9001, 9002)]
    for path in (first, second, first, third):
        (await site.admin.get(path)).expect(200)

    for stored in stored_files(site):
        stored.unlink()
    statuses = [(await site.admin.get(path)).status for path in (first, second, third)]
    assert statuses == [200, 503, 200]
