"""What `latest` means for files, and what clients that keep a copy are told."""

import email
import hashlib
from datetime import timedelta
from email.utils import format_datetime

import pytest

from downloads.retention import expire_replaced_files
from gateway.runtime.context import system_context
from registry.upkeep.garbage import collect_garbage
from tests.support.local import stored_files
from tests.support.releases import FILES, Vendor
from tests.support.site import Image

LATEST = {
    "17.2.1-ee.0 16.11.8-ee.0": "17.2.1-ee.0",
    "6.6.0.Final 7.0.0.Beta1": "6.6.0.Final",
    "1.1.1 1.1.1w 1.1.1a": "1.1.1w",
    "1.0 1.0.post10 1.0.post9": "1.0.post10",
    "20240301 20240101": "20240301",
    "3.12.0-10 3.12.0-9 3.9.1-2": "3.12.0-10",
    "2.0.0 2.1.0-internal": "2.0.0",
    "1.0.0-alpine r123 2.0.0-rc1": "1.0.0-alpine",
    "r10 r9 nightly": "r10",
    "r10 build-3 r9 build-2": "build-3",
    "nightly-10 2.0.0-rc1 nightly-9": "2.0.0-rc1",
    "1.10.0 1.9.0": "1.10.0",
    "v2.1 2.0.9": "v2.1",
    "2026.01 2025.12": "2026.01",
    "1.0.0+a nightly": "1.0.0+a",
    "0.0.0 1.0.0-beta": "0.0.0",
    "2.0.0-rc2 nightly 2.0.0-rc1": "2.0.0-rc1",
    "2.0.0 1234567 2.1.0": "2.1.0",
}


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)


async def test_latest_is_the_highest_stable_release_that_has_the_file(vendor):
    for versions in LATEST:
        for version in versions.split():
            await vendor.upload(version, versions)
        found = await vendor.admin.get(f"{FILES}/latest/{versions.replace(' ', '%20')}")
        assert found.body.decode() == LATEST[versions]
        for version in versions.split():
            await vendor.site.remove(f"products/pro/releases/{version}")


async def test_latest_names_its_release_and_sums_up_only_that_one(site, vendor):
    await vendor.upload("1.0.0", "app.dmg")
    await vendor.upload("1.0.0", "SHA256SUMS", b"the vendor's own")
    await vendor.upload("2.0.0", "app.exe")
    customer = await vendor.customer()

    answer = await customer.user.get(f"{FILES}/latest/app.dmg")

    assert (answer.body, answer.headers["Content-Location"]) == (
        b"1.0.0",
        f"{site.url}{FILES}/1.0.0/app.dmg",
    )
    assert (
        await customer.file("latest", "SHA256SUMS")
        == f"{hashlib.sha256(b'2.0.0').hexdigest()}  app.exe\n"
    )
    assert await customer.file("1.0.0", "SHA256SUMS") == "the vendor's own"


async def test_a_vendors_checksums_and_wide_spaces_are_stored_as_pushed(vendor):
    files = {
        "SHA256SUMS": b"own",
        "SHA256SUMS.asc": b"signed",
        "取扱\u3000説明.pdf": b"a",
        "a\xa0b": b"b",
    }
    await vendor.push(Image.artifact(files), "1.0.0")
    for name, content in files.items():
        await vendor.upload("2.0.0", name, content)
    customer = await vendor.customer()

    for version in ("1.0.0", "latest"):
        assert {name: (await customer.file(version, name)).encode() for name in files} == files


async def test_a_copy_is_unmodified_until_latest_moves_either_way(site, vendor):
    customer = (await vendor.customer()).user
    await vendor.upload("1.0.0")
    copy = await customer.get(f"{FILES}/latest/app")

    async def refreshed():
        nonlocal copy
        since = copy.headers["Last-Modified"]
        answer = await customer.get(f"{FILES}/latest/app", headers={"If-Modified-Since": since})
        if answer.status == 304:
            return None
        date = email.utils.parsedate_to_datetime
        assert date(answer.headers["Last-Modified"]) > date(since), "wget would keep its copy"
        copy = answer
        return answer.body.decode()

    assert copy.headers["Last-Modified"] == "Tue, 01 Jan 2030 12:00:00 GMT"
    assert await refreshed() is None
    await vendor.upload("1.1.0")
    assert [await refreshed(), await refreshed()] == ["1.1.0", None]
    await vendor.yank("1.1.0")
    assert await refreshed() == "1.0.0"
    await vendor.restore("1.1.0")
    assert [await refreshed(), await refreshed()] == ["1.1.0", None]


async def test_a_later_date_is_unmodified_only_for_a_version(site, vendor):
    await vendor.upload("1.0.0")
    later, earlier = (
        format_datetime(site.clock() + timedelta(days=n), usegmt=True) for n in (1, -1)
    )

    for version, headers, status in [
        ("1.0.0", {"If-Modified-Since": later}, 304),
        ("1.0.0", {"If-Modified-Since": earlier}, 200),
        ("1.0.0", {"If-Modified-Since": "yesterday"}, 200),
        ("1.0.0", {"If-Modified-Since": later, "If-None-Match": '"other"'}, 200),
        ("1.0.0", {"If-Unmodified-Since": earlier}, 412),
        ("latest", {"If-Modified-Since": later}, 200),
    ]:
        (await vendor.admin.get(f"{FILES}/{version}/app", headers=headers)).expect(status)


async def test_several_ranges_get_a_multipart_answer_up_to_a_limit(vendor):
    content = bytes(range(256)) * 1024
    await vendor.upload("1.0.0", content=content)

    async def get(ranges):
        return await vendor.admin.get(f"{FILES}/1.0.0/app", headers={"Range": f"bytes={ranges}"})

    answer = (await get("100000-199999, 0-9, 999999-, -3")).expect(206)

    head = f"Content-Type: {answer.headers['Content-Type']}\r\n\r\n".encode()
    parts = email.message_from_bytes(head + answer.body).get_payload()
    assert [(each["Content-Range"], each.get_payload(decode=True)) for each in parts] == [
        ("bytes 100000-199999/262144", content[100_000:200_000]),
        ("bytes 0-9/262144", content[:10]),
        ("bytes 262141-262143/262144", content[-3:]),
    ]
    (await get(",".join(["0-0"] * 1000))).expect(206)
    assert "1000 ranges" in (await get(",".join(["0-0"] * 1001))).expect(416).json["detail"]
    (await get("999999-,888888-")).expect(416)
    assert [(await get(each)).body for each in ("0-,0-", "0-1,x")] == [content] * 2


async def test_retention_removes_replaced_bytes_that_nobody_gets(site, vendor):
    await vendor.upload("nightly", content=b"unwanted")
    await vendor.upload("nightly", content=b"paid for")
    lapsed = await vendor.lapsed()
    await vendor.upload("nightly", content=b"newest")

    async def collect():
        for _ in range(2):
            site.clock.advance(days=2)
            await expire_replaced_files(await system_context(site.instance, "job"))
            await collect_garbage(await system_context(site.instance, "job"))
        return sorted(path.read_bytes() for path in stored_files(site))

    assert await collect() == [b"newest", b"paid for", b"unwanted"]
    await site.change("products/pro", untagged_retention_days=1)
    assert await collect() == [b"newest", b"paid for"]
    assert await lapsed.file("nightly") == "paid for"


async def test_bytes_that_were_collected_can_be_uploaded_again(site, vendor):
    customer = await vendor.customer()
    for _ in range(2):
        await vendor.upload("1.0.0")
        assert await customer.file("1.0.0") == "1.0.0"
        await site.remove("products/pro/releases/1.0.0")
        site.clock.advance(days=2)
        await collect_garbage(await system_context(site.instance, "job"))
        assert stored_files(site) == []
