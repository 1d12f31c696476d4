"""Blobs and files are served by one module, so each case runs against both."""

import random

import aiohttp
import pytest

from tests.support.local import stored_files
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


async def test_ranges_and_conditions(site, paths):
    cases = [
        ({"Range": "bytes=0-0"}, 206, slice(0, 1)),
        ({"Range": "bytes=1000-"}, 206, slice(1000, None)),
        ({"Range": "bytes=-10"}, 206, slice(-10, None)),
        ({"Range": "bytes=-999999"}, 206, slice(None)),
        ({"Range": "bytes=299999-999999"}, 206, slice(-1, None)),
        ({"Range": "bytes=5-9", "If-Range": ETAG}, 206, slice(5, 10)),
        ({"Range": "bytes=5-9", "If-Range": '"stale"'}, 200, slice(None)),
        ({"Range": "bytes=5-9", "If-Range": f"W/{ETAG}"}, 200, slice(None)),
        ({"Range": "bytes=9-5"}, 200, slice(None)),
        ({"Range": "lines=1-2"}, 200, slice(None)),
        ({"If-None-Match": f'"other", W/{ETAG}'}, 304, slice(0)),
        ({"If-None-Match": '"other"', "Accept-Encoding": "gzip"}, 200, slice(None)),
    ]
    for path in paths:
        for headers, status, part in cases:
            answer = await site.admin.get(path, headers=headers)
            assert (answer.status, answer.body == CONTENT[part]) == (status, True), headers
            if status == 206:
                wanted = range(len(CONTENT))[part]
                assert answer.headers["Content-Range"] == f"bytes {wanted[0]}-{wanted[-1]}/300000"
        past_the_end = await site.admin.get(path, headers={"Range": "bytes=300000-"})
        assert past_the_end.expect(416).headers["Content-Range"] == "bytes */300000"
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
