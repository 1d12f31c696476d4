"""A store that is busy, drops connections or is down: versitygw, behind a proxy that spoils."""

import asyncio
import random
from contextlib import aclosing
from types import SimpleNamespace

import pytest
from aiohttp import web

from gateway.settings import Settings
from gateway.storage import s3_calls
from gateway.storage.objects import StoreError, StoreFull
from gateway.storage.stores import store_for
from tests.support.objects import MIB, blocks, read
from tests.support.programs import free_port
from tests.support.s3_proxy import DENIED, SLOW_DOWN, cut_after, drop, error, lose_answer

LARGE = random.Random(1).randbytes(6 * MIB)
SMALL = LARGE[:MIB]
BURST = [SLOW_DOWN, SLOW_DOWN, error(500, "InternalError"), drop, error(429, "Busy"), SLOW_DOWN]
BURST += [error(400, "RequestTimeout"), error(502, "")]


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The pauses between tries, which are noted instead of being waited out."""
    taken = []

    async def sleep(seconds):
        taken.append(seconds)

    monkeypatch.setattr(s3_calls, "asyncio", SimpleNamespace(sleep=sleep))
    return taken


def opened(url, **settings):
    return aclosing(store_for(Settings(storage_url=url, max_blob_bytes=2**30, **settings)))


@pytest.fixture
async def store(s3_proxy):
    async with opened(s3_proxy.url) as store:
        yield store


async def test_each_step_of_an_upload_outlasts_a_burst_of_failures(store, s3_proxy):
    for step in ("put", "create", "part", "complete"):
        s3_proxy.spoil(step, *BURST, lose_answer)

    await store.write("small", blocks(SMALL))
    await store.write("large", blocks(LARGE))

    assert await read(store, "small", 0, len(SMALL)) == SMALL
    assert await read(store, "large", 0, len(LARGE)) == LARGE


async def test_other_requests_outlast_a_shorter_burst(store, s3_proxy):
    await store.write("key", blocks(b"x"))
    for operation in ("get", "head", "delete"):
        s3_proxy.spoil(operation, *BURST[:5])

    assert await read(store, "key", 0, 1) == b"x"
    await store.delete("key")
    assert await store.size("key") is None


async def test_an_upload_that_is_gone_at_its_end_counts_only_if_the_object_is_there(
    store, s3_proxy
):
    s3_proxy.spoil("complete", lose_answer, *[error(404, "NoSuchUpload")] * 2)

    await store.write("completed", blocks(LARGE))
    with pytest.raises(StoreError, match="NoSuchUpload"):
        await store.write("aborted", blocks(LARGE))

    assert await store.size("completed") == len(LARGE)


async def test_bytes_that_are_damaged_on_their_way_are_sent_again(store, s3_proxy):
    s3_proxy.spoil("put", error(400, "BadDigest"))

    await store.write("key", blocks(b"x"))

    assert await read(store, "key", 0, 1) == b"x"


async def test_a_store_that_stays_busy_is_given_up_on_after_growing_pauses(store, s3_proxy, pauses):
    s3_proxy.spoil("part", *[SLOW_DOWN] * 20)

    with pytest.raises(StoreError, match="SlowDown"):
        await store.write("key", blocks(LARGE))

    assert (len(s3_proxy.seen["part"]), len(s3_proxy.seen["abort"])) == (10, 1)
    assert pauses[:6] == sorted(pauses[:6])
    assert 4.5 < sum(pauses) <= 9.2


async def test_a_store_that_is_down_is_given_up_on_sooner(s3_proxy, monkeypatch, pauses):
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://127.0.0.1:{free_port()}")

    async with opened(s3_proxy.url) as store:
        with pytest.raises(StoreError, match="Could not connect"):
            await store.write("key", blocks(b"x"))

    assert len(pauses) == 5
    assert sum(pauses) <= 1.6


async def test_a_store_that_is_silent_is_tried_twice(s3_proxy, pauses):
    over = asyncio.Event()

    async def hang(request, forward):
        await over.wait()
        return web.Response()

    s3_proxy.spoil("put", *[hang] * 10)
    async with opened(s3_proxy.url, stall_seconds=0.1) as store:
        with pytest.raises(StoreError, match="timeout"):
            await store.write("key", blocks(b""))
    over.set()

    assert len(pauses) == 1


async def test_a_store_that_is_slow_to_fail_gets_fewer_tries(store, s3_proxy, monkeypatch):
    tries = s3_proxy.seen["put"]
    monkeypatch.setattr(s3_calls, "time", SimpleNamespace(monotonic=lambda: 20 * len(tries)))
    s3_proxy.spoil("put", *[error(504, "")] * 10)

    with pytest.raises(StoreError):
        await store.write("key", blocks(b"x"))

    assert len(tries) == 3


async def test_a_lasting_refusal_is_not_tried_again(store, s3_proxy, pauses):
    for refusal, kind in [
        (DENIED, StoreError),
        (error(501, "NotImplemented"), StoreError),
        (error(507, "NoRoom"), StoreFull),
        (error(503, "QuotaExceeded"), StoreFull),
    ]:
        s3_proxy.spoil("put", refusal)
        with pytest.raises(kind):
            await store.write("key", blocks(b"x"))

    assert pauses == []


async def test_a_download_resumes_at_its_offset_as_long_as_it_gets_further(store, s3_proxy):
    await store.write("key", blocks(SMALL))
    s3_proxy.spoil("get", *[cut_after(70_000)] * 12, SLOW_DOWN, drop, cut_after(0))

    assert await read(store, "key", 5, 1_000_000) == SMALL[5:1_000_005]

    asked = [headers["Range"] for headers in s3_proxy.seen["get"]]
    assert asked[:2] == ["bytes=5-1000004", "bytes=70005-1000004"]


async def test_a_read_risks_no_more_than_its_connection_has_brought(store, s3_proxy):
    """A reset loses the read under way. With large reads, a bad line would never get further."""
    await store.write("key", blocks(SMALL))
    s3_proxy.spoil("get", cut_after(256 * 1024))

    async with aclosing(await store.open("key", 0, MIB)) as reader:
        kibibytes = [len(await reader.read(MIB)) // 1024 for _ in range(6)]

    assert kibibytes == [64, 64, 128, 64, 64, 128]


async def test_a_download_that_gets_next_to_nowhere_is_given_up_on(store, s3_proxy):
    await store.write("key", blocks(SMALL))
    s3_proxy.spoil("get", *[cut_after(10)] * 20)

    with pytest.raises(StoreError):
        await read(store, "key", 0, len(SMALL))

    assert len(s3_proxy.seen["get"]) == 10


async def test_a_download_does_not_resume_in_other_content(store, s3_proxy):
    async def replace(request, forward):
        await store.write("key", blocks(SMALL[::-1]))
        return await forward()

    await store.write("key", blocks(SMALL))
    s3_proxy.spoil("get", cut_after(1000), replace)

    with pytest.raises(StoreError, match="replaced"):
        await read(store, "key", 0, len(SMALL))


async def test_a_download_does_not_resume_where_the_range_is_ignored(store, s3_proxy):
    async def whole(request, forward):
        return web.Response(body=SMALL, headers={"ETag": (await forward()).headers["ETag"]})

    await store.write("key", blocks(SMALL))
    s3_proxy.spoil("get", cut_after(1000), whole, whole)

    with pytest.raises(StoreError, match="from byte 1000"):
        await read(store, "key", 0, len(SMALL))
    assert await read(store, "key", 0, 10) == SMALL[:10]
