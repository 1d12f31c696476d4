"""One contract, for every store."""

import asyncio
import random
from contextlib import aclosing

import pytest

from gateway.settings import Settings
from gateway.storage.objects import ObjectMissing, StoreError
from gateway.storage.s3 import S3Store
from gateway.storage.stores import store_for
from tests.support.objects import MIB, blocks, read


@pytest.fixture(
    params=["disk", "rclone", "moto", "versitygw", "versitygw-versioned", "versitygw-locked"]
)
async def store(request, tmp_path, monkeypatch):
    url = str(tmp_path)
    if request.param != "disk":
        server, *options = request.param.split("-")
        bucket = request.getfixturevalue(server).use(monkeypatch, **dict.fromkeys(options, True))
        url = f"s3://{bucket}/some/prefix/"
    # A limit so low that S3's parts are of the least size, 5 MiB.
    async with aclosing(store_for(Settings(storage_url=url, max_blob_bytes=2**30))) as store:
        await store.prepare()
        yield store


@pytest.mark.parametrize("size", [0, 1, 5 * MIB, 10 * MIB + 1])
async def test_what_is_written_is_read(store, size):
    content = random.Random(size).randbytes(size)

    await store.write("ab/key", blocks(content))

    assert await store.size("ab/key") == size
    assert await read(store, "ab/key", 0, size) == content


async def test_a_stretch_is_read_alone(store):
    await store.write("ab/key", blocks(b"0123456789"))
    assert await read(store, "ab/key", 3, 4) == b"3456"


async def test_what_is_deleted_is_missing_and_can_be_deleted_again(store):
    await store.write("ab/key", blocks(b"x"))
    await store.write("ab/key2", blocks(b"y"))

    await store.delete("ab/key")
    await store.delete("ab/key")

    assert [await store.size(key) for key in ("ab/key", "ab/key2")] == [None, 1]
    with pytest.raises(ObjectMissing):
        await store.open("ab/key", 0, 1)


@pytest.mark.parametrize("size", [1, 6 * MIB])
async def test_the_sources_failure_passes_through_and_delete_tidies_up(store, size):
    with pytest.raises(ConnectionResetError):
        await store.write("ab/key", blocks(bytes(size), then=ConnectionResetError()))

    await store.delete("ab/key")
    assert await store.size("ab/key") is None


async def test_a_key_that_is_written_again_holds_the_old_content_until_all_the_new_is_there(store):
    async def watched():
        for block in (b"new ", b"content"):
            yield block
            assert await read(store, "marker", 0, 99) == b"old"

    await store.write("marker", blocks(b"old"))
    with pytest.raises(ConnectionResetError):
        await store.write("marker", blocks(b"never", then=ConnectionResetError()))
    await store.write("marker", watched())

    assert await read(store, "marker", 0, 99) == b"new content"


async def test_writers_of_one_file_at_once_leave_one_whole_content_and_nothing_else(tmp_path):
    store = store_for(Settings(storage_url=str(tmp_path)))
    contents = [bytes([number]) * (MIB + number) for number in range(1, 5)]

    for _ in ("a new key", "one that exists"):
        await asyncio.gather(*(store.write("marker", blocks(each)) for each in contents))
        assert await read(store, "marker", 0, 2 * MIB) in contents
    with pytest.raises(ConnectionResetError):
        await store.write("marker", blocks(b"never", then=ConnectionResetError()))

    assert [path.name for path in tmp_path.iterdir()] == ["marker"]


async def test_s3_parts_are_aborted_after_a_failure_and_after_a_crash(moto, monkeypatch):
    bucket = moto.use(monkeypatch)
    moto.client.create_multipart_upload(Bucket=bucket, Key="crashed")
    moto.client.create_multipart_upload(Bucket=bucket, Key="crashed-not")

    async with aclosing(store_for(Settings(storage_url=f"s3://{bucket}"))) as store:
        with pytest.raises(ConnectionResetError):
            await store.write("failed", blocks(bytes(6 * MIB), then=ConnectionResetError()))
        await store.delete("crashed")

    left = moto.client.list_multipart_uploads(Bucket=bucket)["Uploads"]
    assert [upload["Key"] for upload in left] == ["crashed-not"]


@pytest.mark.parametrize("largest", [1, 50 * 2**30, 2**40])
def test_s3_parts_are_large_enough_for_the_largest_blob(largest):
    part = S3Store("s3://bucket", largest=largest, stall=1)._part_bytes
    assert part >= 5 * MIB
    assert part * 10_000 >= largest


async def test_a_missing_bucket_and_a_wrong_key_are_found_at_start_up(rclone, monkeypatch):
    bucket = rclone.use(monkeypatch)
    with pytest.raises(StoreError, match="no bucket absent"):
        await store_for(Settings(storage_url="s3://absent")).prepare()

    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "wrong")
    with pytest.raises(StoreError, match="403"):
        await store_for(Settings(storage_url=f"s3://{bucket}")).prepare()
