"""S3 behind the registry, and what a client sees when a store fails."""

import random
import resource

import pytest
from yarl import URL

from tests.support.local import stored_under
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.s3 import S3Server
from tests.support.s3_proxy import SLOW_DOWN, cut_after, drop
from tests.support.site import Image, digest

CONTENT = random.Random(2).randbytes(6 * 2**20)
BLOB = f"/v2/free/blobs/{digest(CONTENT)}"
FILE = "/v1/products/free/downloads/1/app%201.zip"


@pytest.fixture
def bucket(rclone, monkeypatch):
    return rclone.use(monkeypatch)


async def stocked(site):
    await site.product("free")
    await site.admin.push_blob("free", CONTENT)
    (await site.admin.upload("free", "1", "app%201.zip", CONTENT)).expect(201)
    return site


async def test_blobs_stream_through_the_gateway_by_default(start, rclone, bucket):
    site = await stocked(await start(storage_url=f"s3://{bucket}/pre"))

    assert (await site.admin.get(BLOB)).expect(200).body == CONTENT
    assert (await site.admin.get(FILE, headers={"Range": "bytes=5-9"})).body == CONTENT[5:10]
    [key] = rclone.keys(bucket)
    assert key.startswith("pre/")


async def test_a_setting_redirects_gets_to_a_url_signed_for_a_minute(start, bucket):
    site = await stocked(await start(storage_url=f"s3://{bucket}", storage_redirect=True))

    for path in (BLOB, FILE):
        url = URL((await site.admin.get(path)).expect(307).headers["Location"], encoded=True)
        assert url.query["X-Amz-Expires"] == "60"
        async with site.session.get(url) as signed:
            assert await signed.read() == CONTENT
        async with site.session.get(
            URL(str(url).replace("Expires=60", "Expires=99"), encoded=True)
        ) as altered:
            assert altered.status == 403
        (await site.admin.head(path)).expect(200)
        (await site.admin.get(path, headers={"Range": "bytes=1-", "If-Range": '"old"'})).expect(200)
        several = await site.admin.get(path, headers={"Range": "bytes=0-1,5-9"})
        several.expect(200 if path == BLOB else 206)
        (await (await site.user()).get(path)).expect(404)
    assert "app%201.zip" in url.query["response-content-disposition"]


@only_on("sqlite")
async def test_clients_do_not_notice_a_busy_store_or_its_dropped_connections(start, s3_proxy):
    s3_proxy.spoil("part", SLOW_DOWN, drop, SLOW_DOWN)
    s3_proxy.spoil("get", cut_after(2**20), SLOW_DOWN, cut_after(2**20))

    site = await stocked(await start(storage_url=s3_proxy.url))

    assert (await site.admin.get(BLOB)).expect(200).body == CONTENT


async def test_while_s3_is_down_a_push_is_a_503_and_its_retry_succeeds(start, monkeypatch):
    monkeypatch.setattr("gateway.storage.s3_calls._FIRST_PAUSE_SECONDS", 0.001)
    with S3Server() as s3:
        site = await start(storage_url=f"s3://{s3.use(monkeypatch)}")
        image = await site.stocked("free")
        upload = (await site.admin.post("/v2/free/blobs/uploads/")).headers["Location"]
        (await site.admin.patch(upload, data=CONTENT[:10])).expect(202)
        finish = f"{upload}?digest={digest(CONTENT)}"

        s3.stop()
        assert (await site.admin.put(finish, data=CONTENT[10:])).expect(503).code == "UNAVAILABLE"
        (await site.admin.get(f"/v2/free/blobs/{digest(image.blobs[0])}")).expect(503)
        (await site.admin.head(BLOB)).expect(404)

        s3.start()
        (await site.admin.put(finish, data=CONTENT[10:])).expect(201)
        assert (await site.admin.get(BLOB)).body == CONTENT


async def test_a_full_disk_is_a_507_that_leaves_nothing_and_its_retry_succeeds(backend):
    """The kernel's limit on a file's size stands in for the end of the disk."""
    async with served_site(backend) as site:
        await site.product("free")
        pid, unlimited = site.server.process.pid, resource.RLIM_INFINITY
        upload = (await site.admin.post("/v2/free/blobs/uploads/")).headers["Location"]
        finish = f"{upload}?digest={digest(CONTENT)}"

        resource.prlimit(pid, resource.RLIMIT_FSIZE, (5 * 2**20, unlimited))
        full = await site.admin.put(finish, data=CONTENT)

        assert b"full" in full.expect(507).body
        assert full.code == "UNAVAILABLE"
        (await site.admin.head(BLOB)).expect(404)
        assert not stored_under(backend["data_dir"])

        resource.prlimit(pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
        (await site.admin.put(finish, data=CONTENT)).expect(201)
        await site.admin.pull("free", "1", await site.admin.push("free", "1", Image.of(CONTENT)))


async def test_a_push_does_not_rely_on_a_blob_whose_object_is_gone(site):
    """As when a failover or a restore has undone a collection."""
    image = await site.stocked("free")
    layer = digest(image.blobs[0])
    await site.admin.pull("free", "1.0.0", image)
    for path in stored_under(site.settings.data_dir):
        path.unlink()

    (await site.admin.head(f"/v2/free/blobs/{layer}")).expect(404)
    (await site.admin.post(f"/v2/free/other/blobs/uploads/?mount={layer}&from=free")).expect(202)
    await site.admin.push("free", "2.0.0", image)
    (await site.admin.upload("free", "2.0.0", "app.zip", b"free zip")).expect(201)

    await site.admin.pull("free", "1.0.0", image)
    assert (await site.admin.get("/v1/products/free/downloads/1.0.0/app.zip")).body == b"free zip"
    assert len(stored_under(site.settings.data_dir)) == 3
