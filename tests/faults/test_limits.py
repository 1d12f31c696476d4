"""Each default limit, on a server that the kernel allows little memory and processor time."""

import hashlib
import resource

import pytest

from tests.faults.processes import memory
from tests.support.local import stored_under
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.site import Image, digest
from tests.support.wire import next_status, raw_request

pytestmark = only_on("sqlite")

MIB = 2**20
HEADROOM = 256 * MIB
PRODUCTS, MANIFEST = "/v1/admin/products", "/v2/free/manifests/1"
CREDENTIALS = "/v1/admin/users/admin@example.com/credentials"


@pytest.fixture
async def capped(backend, stripe):
    # The two limits on time are shortened: their defaults would take a day.
    brief = {"stall_seconds": 1, "upload_idle_seconds": 1}
    async with served_site(backend | stripe.settings | brief) as site:
        await site.product("free")
        pid = site.server.process.pid
        resource.prlimit(pid, resource.RLIMIT_DATA, (memory(pid, "VmData") + HEADROOM,) * 2)
        resource.prlimit(pid, resource.RLIMIT_CPU, (60, 60))
        yield site
        assert "request.failed" not in site.server.log


async def zeros(mebibytes):
    for _ in range(mebibytes):
        yield bytes(MIB)


def filling(size, before, item, after):
    """As many items as fit. `item` is a template of fixed width for each one's number."""
    count = (size - len(before) - len(after)) // (len(item.format(0)) + 1)
    return (before + ",".join(map(item.format, range(count))) + after).encode()


async def test_past_a_limit_the_answer_names_it_and_nothing_is_stored(capped, backend):
    admin, push = capped.admin, f"/v2/free/blobs/uploads/?digest={digest(b'')}"
    idle = (await admin.post("/v2/free/blobs/uploads/")).expect(202).headers["Location"]
    scopes = " ".join(f"repository:free/{number}:pull" for number in range(33))

    for method, path, options, status, limit in [
        ("PUT", MANIFEST, {"data": bytes(4 * MIB + 1)}, 413, 4 * MIB),
        ("PUT", MANIFEST, {"data": zeros(8)}, 413, 4 * MIB),
        ("POST", PRODUCTS, {"data": zeros(2)}, 413, MIB),
        ("POST", "/v1/webhooks/stripe", {"data": zeros(2)}, 413, MIB),
        ("GET", f"{PRODUCTS}?limit=1001", {}, 422, 1000),
        ("GET", "/auth/token", {"params": {"scope": scopes}}, 400, 32),
        ("POST", PRODUCTS, {"json": {"slug": "a" * 256, "name": "A"}}, 422, 255),
        ("POST", f"/v2/free/{'a' * 251}/blobs/uploads/", {}, 400, 255),
    ]:
        answer = await admin.request(method, path, **options)
        assert str(limit).encode() in answer.expect(status).body, path

    for method, path in [("POST", push), ("PUT", f"{PRODUCTS}/free/releases/1/files/a")]:
        for length, status in [(50 * 2**30 + 1, 413), (50 * 2**30, 408)]:
            async with raw_request(admin, method, path, {"Content-Length": length}) as (reader, _):
                assert await next_status(reader) == status

    # The stalled bodies took longer than an upload may be idle.
    (await admin.get(idle)).expect(404)
    assert len(await admin.items(PRODUCTS)) == 1
    assert not stored_under(backend["data_dir"])


async def test_the_costliest_input_within_each_limit_fits(capped):
    admin = capped.admin
    for path, body, status in [
        (MANIFEST, filling(4 * MIB, '{"layers":[', "{{}}", "]}"), 400),
        (MANIFEST, filling(4 * MIB, '{"config":{"urls":[', "0", "]}}"), 400),
        (MANIFEST, filling(4 * MIB, '{"annotations":{', '"{:05x}":0', "}}"), 400),
        (MANIFEST, b"[" * 4 * MIB, 400),
        (PRODUCTS, filling(MIB, "{", '"{:05x}":0', "}"), 422),
        (CREDENTIALS, filling(MIB, '{"actions":[', "0", "]}"), 422),
        ("/v1/admin/grants", filling(MIB, '{"channels":[', "0", "]}"), 422),
    ]:
        answer = await admin.request("PUT" if path == MANIFEST else "POST", path, data=body)
        assert len(answer.expect(status).body) < 10_000

    # Each level names the one below a thousand times, so a naive walk would never end.
    image = await admin.push("free", None, Image.of(b"layer"))
    for _ in range(8):
        image = await admin.push("free", None, Image.index(*[image] * 1000))
    assert b"8 deep" in (await admin.put_manifest("free", "9", Image.index(image))).expect(400).body
    await admin.push("free", "1", image)


async def test_a_blob_may_be_larger_than_the_memory(capped):
    mebibytes, expected, received = HEADROOM // MIB + 64, hashlib.sha256(), hashlib.sha256()
    async for block in zeros(mebibytes):
        expected.update(block)
    name = f"sha256:{expected.hexdigest()}"

    push = f"/v2/free/blobs/uploads/?digest={name}"
    (await capped.admin.post(push, data=zeros(mebibytes))).expect(201)

    headers = {"Authorization": capped.admin.authorization}
    async with capped.session.get(f"{capped.url}/v2/free/blobs/{name}", headers=headers) as pull:
        async for block in pull.content.iter_any():
            received.update(block)
    assert received.digest() == expected.digest()
