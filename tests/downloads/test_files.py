"""Publishing files, and finding them."""

import asyncio
import hashlib
from unittest.mock import ANY
from urllib.parse import quote

import pytest

from tests.support.local import stored_files
from tests.support.site import digest
from tests.support.wire import eventually, raw_request

FILES = "/v1/products/free/downloads"


@pytest.fixture
async def admin(site):
    await site.product("free")
    return site.admin


async def test_an_upload_is_listed_and_served(site, admin):
    answer = await admin.upload("free", "1.0.0+build.1", "app.zip", b"bytes")

    url = f"{site.url}{FILES}/1.0.0%2Bbuild.1/app.zip"
    file = {"digest": digest(b"bytes"), "size": 5, "url": url}
    release = {"draft": False, "withdrawn": False, "reading": ANY}
    assert answer.expect(201).json == file | release | {"warnings": []}
    [listed] = await admin.items(FILES)
    assert listed == file | {
        "product": "free",
        "version": "1.0.0+build.1",
        "channel": "stable",
        "name": "app.zip",
        "published_at": "2030-01-01T12:00:00Z",
    }
    assert (await admin.get(url.removeprefix(site.url))).body == b"bytes"


async def test_a_published_file_changes_only_when_that_is_asked_for(site, admin):
    (await admin.upload("free", "1", "a", b"first")).expect(201)
    (await admin.upload("free", "1", "a", b"first")).expect(200)

    assert (await admin.upload("free", "1", "a", b"second")).expect(409).code == "E_IMMUTABLE"
    assert (await admin.get(f"{FILES}/1/a")).body == b"first"
    assert len(stored_files(site)) == 1

    (await admin.upload("free", "1", "a", b"second", "?replace=true")).expect(200)
    assert (await admin.get(f"{FILES}/1/a")).body == b"second"
    [row] = await site.audit(action="file.replaced")
    assert (row["before"]["digest"], row["after"]["digest"]) == (
        digest(b"first"),
        digest(b"second"),
    )


async def test_of_racing_uploads_under_one_name_one_wins(admin):
    answers = await asyncio.gather(*(admin.upload("free", "1", "a", bytes([n])) for n in range(5)))

    assert sorted(answer.status for answer in answers) == [201, 409, 409, 409, 409]
    [winner] = [answer for answer in answers if answer.status == 201]
    assert digest((await admin.get(f"{FILES}/1/a")).body) == winner.json["digest"]


async def test_a_refused_or_cut_upload_stores_nothing(site, admin):
    for version, name in [
        ("latest", "a"),
        ("-1", "a"),
        ("1", "a%5Cb"),
        ("1", "a%E2%80%AEb"),
    ]:
        assert (await admin.upload("free", version, name, b"x")).expect(
            400
        ).code == "E_NAME_INVALID"
    (await admin.upload("free", "1", "a", b"x", f"?digest={digest(b'y')}")).expect(400)

    path = "/v1/admin/products/free/releases/1/files/a"
    async with raw_request(admin, "PUT", path, {"Content-Length": 9}, b"half"):
        await eventually(lambda: stored_files(site), "the file to be begun")
    await eventually(lambda: not stored_files(site), "the file to be discarded")

    assert await admin.items("/v1/admin/products/free/releases") == []


async def test_latest_follows_releases_as_they_come_and_go(site, admin):
    (await admin.get(f"{FILES}/latest/a")).expect(404)
    for version in ("1.9.0", "1.10.0", "2.0.0-rc1", "1.2.0"):
        await admin.upload("free", version, "a", version.encode())
    await admin.upload("free", "1.2.0", "old", b"only in an old release")

    assert (await admin.get(f"{FILES}/latest/a")).body == b"1.10.0"
    assert (await admin.get(f"{FILES}/latest/old")).body == b"only in an old release"
    await site.remove("products/free/releases/1.10.0/files/a")
    assert (await admin.get(f"{FILES}/latest/a")).body == b"1.9.0"
    await site.remove("products/free/releases/1.9.0")
    assert (await admin.get(f"{FILES}/latest/a")).body == b"1.2.0"


async def test_checksums_are_generated(admin):
    await admin.upload("free", "1", "b.zip", b"b")
    await admin.upload("free", "1", "a%20a.zip", b"a")

    sums = (await admin.get(f"{FILES}/latest/SHA256SUMS")).body.decode()

    a, b = (hashlib.sha256(content).hexdigest() for content in (b"a", b"b"))
    assert sums == f"{a}  a a.zip\n{b}  b.zip\n"


async def test_a_files_name_stays_text_in_its_header(admin):
    name = quote('naïve "<b>"; 100%.html', safe="")
    await admin.upload("free", "1", name, b"<script>")

    headers = (await admin.get(f"{FILES}/1/{name}")).expect(200).headers

    plain = "na_ve _<b>__ 100_.html"
    assert (
        headers["Content-Disposition"]
        == f"attachment; filename=\"{plain}\"; filename*=UTF-8''{name}"
    )
    assert headers["X-Content-Type-Options"] == "nosniff"


async def test_listings_page_by_product_and_newest_release(site, admin):
    await site.product("also")
    places = [(slug, v, name) for slug in ("free", "also") for v in "12" for name in "ba"]
    for place in places:
        await admin.upload(*place, b"x")

    listed = await admin.items("/v1/downloads", limit=3)

    assert [(f["product"], f["version"], f["name"]) for f in listed] == places[::-1]
    assert [item["slug"] for item in await admin.items("/v1/products", limit=1)] == ["also", "free"]


async def test_wget_is_offered_basic(site, admin):
    challenge = (await site.anonymous.get(f"{FILES}/1/a")).headers["WWW-Authenticate"]
    assert challenge.startswith("Basic ")


async def test_staff_read_a_release_and_write_its_notes(site, admin):
    await admin.upload("free", "1", "a", b"x")
    publisher = await site.member("free", role="publisher")
    release = "/v1/admin/products/free/releases/1"

    (await publisher.patch(release, {"notes": "# Faster\n"})).expect(200)

    assert (await admin.get(release)).json["notes"] == "# Faster\n"
    assert [file["name"] for file in await admin.items(f"{release}/files")] == ["a"]
