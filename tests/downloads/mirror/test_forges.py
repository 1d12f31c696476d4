"""Releases from stand-ins for GitHub and Forgejo. It is now 2030."""

import pytest

from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.releases import Customer
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import built
from tests.support.upstreams.stand_in import answering, cut_short, listening, login_page

NOW = "2030-01-01T12:00:00Z"
MARCH, JUNE, SEPTEMBER = (f"2024-{month:02}-01T00:00:00Z" for month in (3, 6, 9))

on_github = pytest.mark.parametrize("forge", ["github"], indirect=True)
on_forgejo = pytest.mark.parametrize("forge", ["forgejo"], indirect=True)


async def described(vendor, version):
    release = await vendor.release(version)
    return release["published_at"], release["channel"], release["notes"]


async def test_releases_come_with_their_files_notes_dates_and_flags(vendor, forge):
    forge.publish("v1.0.0", MARCH, {"app": b"one", "Ünï code.txt": b""}, body="First\r\n<b>")
    forge.publish("nightly", MARCH)
    forge.publish("v1.1.0", "2024-06-01T02:00:00+02:00", prerelease=True)
    forge.publish("v2.0.0-rc1", JUNE, prerelease=True)
    forge.publish("v2.0.0", SEPTEMBER)
    forge.publish("v3.0.0", None, draft=True)
    mirror = await Mirror.of(vendor.site, forge)

    coming = [tags for tags, _ in await mirror.preview()]
    assert coming == [["v1.0.0"], ["nightly"], ["v1.1.0"], ["v2.0.0-rc1"], ["v2.0.0"]]
    assert stored_files(vendor.site) == []
    await mirror.sync()

    assert await vendor.versions() == sorted(tag for [tag] in coming)
    assert await described(vendor, "v1.0.0") == (MARCH, "stable", "First\r\n<b>")
    assert await described(vendor, "v1.1.0") == (JUNE, "beta", "")
    assert await described(vendor, "v2.0.0-rc1") == (JUNE, "rc", "")
    lapsed = await vendor.customer(updates_until="2024-07-01T00:00:00Z")
    assert await lapsed.file("latest") == "one"
    assert await lapsed.file("v1.0.0", "Ünï code.txt") == ""
    assert (await lapsed.file("nightly"), await lapsed.file("v2.0.0")) == ("nightly", None)
    assert await (await vendor.customer(channels=["stable"])).file("v1.1.0") is None


async def test_what_is_published_later_is_dated_by_tollport(vendor, forge):
    first = forge.publish("v1.0.0", MARCH)
    draft = forge.publish("v1.1.0", None, draft=True)
    mirror = await Mirror.of(vendor.site, forge)
    await mirror.sync()

    draft |= {"draft": False, "published_at": MARCH}
    forge.attach(first, "late.txt", b"late")
    forge.attach(first, "app", b"replaced")
    forge.seen.clear()
    await mirror.sync()

    lapsed, current = await vendor.customer(updates_until=JUNE), await vendor.customer()
    assert (await described(vendor, "v1.1.0"))[0] == NOW
    assert (await lapsed.file("v1.0.0"), await current.file("v1.0.0")) == ("v1.0.0", "replaced")
    assert await lapsed.file("v1.0.0", "late.txt") == "late"
    assert forge.asked(forge.path_of({"id": 1})) == []
    await vendor.site.remove("products/pro/upstreams/origin")
    await (await Mirror.of(vendor.site, forge)).sync()
    assert (await described(vendor, "v1.1.0"))[0] == NOW
    assert await lapsed.file("v1.0.0") == "v1.0.0"
    forge.releases.clear()
    await mirror.sync()
    assert await vendor.versions() == ["v1.0.0", "v1.1.0"]


@on_forgejo
async def test_notes_and_flags_follow_the_forge_until_staff_set_their_own(vendor, forge):
    followed = forge.publish("1.0.0", MARCH, body="draft notes", prerelease=True)
    edited = forge.publish("1.1.0", JUNE, body="theirs", prerelease=True)
    await vendor.upload("v1.2.0")
    await vendor.change("v1.2.0", notes="written first")
    forge.publish("1.2.0", JUNE, body="of another spelling")
    mirror = await Mirror.of(vendor.site, forge)
    await mirror.sync()
    assert await described(vendor, "v1.2.0") == (JUNE, "stable", "written first")
    await vendor.change("1.1.0", notes="ours", channel="dev", published_at=SEPTEMBER)

    followed |= {"body": "\0" + "x" * 30_000, "prerelease": False}
    edited |= {"body": "theirs again", "prerelease": False}
    await mirror.sync()

    assert await described(vendor, "1.0.0") == (MARCH, "stable", "x" * 19_999 + "…")
    assert await described(vendor, "1.1.0") == (SEPTEMBER, "dev", "ours")


@on_github
@pytest.mark.parametrize("forge_first", [True, False])
async def test_the_forges_date_beats_the_images(vendor, forge, registry, forge_first):
    forge.publish("v1.0.0", JUNE, {})
    forge.publish("v2.0.0", SEPTEMBER, {}, prerelease=True)
    reproducible = registry.push(built("reproducible"), "1.0.0")
    registry.push(built("built long before", MARCH), "2.0.0")
    mirrors = await Mirror.of(vendor.site, forge, "forge"), await Mirror.of(vendor.site, registry)

    for mirror in mirrors if forge_first else reversed(mirrors):
        await mirror.sync()

    lapsed = await vendor.customer(updates_until="2024-07-01T00:00:00Z")
    assert (await lapsed.image("1.0.0"), await lapsed.image("2.0.0")) == (reproducible.digest, None)
    assert (await described(vendor, "2.0.0"))[:2] == (SEPTEMBER, "beta")
    assert (await mirrors[1].read())["undated"] == []


@only_on("sqlite")
@on_github
async def test_the_forges_date_outlasts_a_promotion_and_leaves_a_draft_alone(vendor, forge):
    await vendor.draft("3.0.0")
    for tag, date in [("2.0.0-rc1", MARCH), ("2.0.0", SEPTEMBER), ("3.0.0", MARCH)]:
        forge.publish(tag, date, {})
    await (await Mirror.of(vendor.site, forge)).sync()

    await vendor.push("the candidate", "2.0.0-rc1", "2.0.0")

    assert [(await described(vendor, each))[0] for each in ("2.0.0", "3.0.0")] == [SEPTEMBER, NOW]


@only_on("sqlite")
async def test_what_is_no_file_or_no_version_is_passed_over(vendor, forge):
    release = forge.publish("v1.0.0", "0001-01-01T00:00:00Z")
    forge.attach(release, "half", b"h", state="starter")
    forge.attach(release, "link", b"", type="external", browser_download_url=forge.storage)
    forge.publish("sdk/v1.0.0", MARCH)

    upstream = await (await Mirror.of(vendor.site, forge)).sync()

    assert await Customer(vendor.admin).files() == ["v1.0.0/app"]
    assert [(each["name"], each["failures"]) for each in upstream["problems"]] == [
        ("sdk/v1.0.0", 0)
    ]
    assert upstream["undated"] == ["v1.0.0"]


@only_on("sqlite")
@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (cut_short(b"x" * 100), "was cut short"),
        (answering(body=b"x" * 99), "was cut short"),
        (answering(303, headers={"Location": "/user/login"}), "perhaps a login page"),
        (login_page(size=100), "perhaps a login page"),
    ],
    ids=["cut", "short", "redirect-to-login", "login-of-the-same-size"],
)
async def test_a_bad_file_leaves_nothing_of_its_release(vendor, forge, fault, words):
    release = forge.publish("v1.0.0", MARCH, {"good": b"good", "bad": b"x" * 100})
    forge.fail(forge.path_of(release["assets"][1]), fault)
    mirror = await Mirror.of(vendor.site, forge)

    error = await mirror.error()

    assert error.startswith("v1.0.0: 'bad': ")
    assert words in error
    assert (await vendor.versions(), stored_files(vendor.site)) == ([], [])
    forge.mend()
    await mirror.sync()
    assert (await described(vendor, "v1.0.0"))[0] == MARCH


@only_on("sqlite")
async def test_wrong_bytes_a_bad_name_and_a_bad_token_are_named(vendor, forge):
    release = forge.publish("v1.0.0", MARCH, {})
    mirror = await Mirror.of(vendor.site, forge)

    forge.attach(release, "app", b"bytes", digest="0" * 64)
    assert "sent the wrong bytes" in await mirror.error()
    release["assets"] = []
    forge.attach(release, "../app", b"bytes")
    assert "'../app': A file's name is" in await mirror.error()
    await mirror.set(**forge.settings | {"secret": "wrong"})
    assert "answered 401: check the secret" in await mirror.error()
    await mirror.set(**forge.settings | {"secret": None})
    assert "hidden from this secret" in await mirror.error()
    assert (await vendor.versions(), stored_files(vendor.site)) == ([], [])


@only_on("sqlite")
@on_forgejo
async def test_the_token_does_not_go_to_an_asset_on_another_host(vendor, forge):
    shown = []

    async def elsewhere(request):
        shown.append(request.headers.get("Authorization"))
        return await answering(text="<html>", content_type="text/html")(request)

    async with listening(elsewhere) as origin:
        release = forge.publish("v1.0.0", MARCH, {})
        forge.attach(release, "guide.html", b"<html>", browser_download_url=origin)
        await (await Mirror.of(vendor.site, forge)).sync()

    assert shown == [None]
    assert await Customer(vendor.admin).file("v1.0.0", "guide.html") == "<html>"


@only_on("sqlite")
@on_github
async def test_an_unchanged_list_costs_no_quota_and_a_used_up_one_pauses(vendor, forge):
    oldest, *_ = [forge.publish(f"v1.{number}.0", MARCH) for number in range(3)]
    mirror = await Mirror.of(vendor.site, forge)
    await mirror.sync()

    forge.seen.clear()
    await mirror.sync()
    assert ["If-None-Match" in each.headers for each in forge.seen] == [True, True]
    forge.attach(oldest, "late", b"on the second page")
    assert (await mirror.sync())["progress"]["copied"] == 1

    used_up = {"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": "1000003600"}
    forge.fail("releases", answering(403, headers=used_up | {"Date": "9 Sep 2001 01:46:40 GMT"}))
    await mirror.start()
    assert (await mirror.ended())["next_sync_at"] == "2030-01-01T13:00:00Z"


@on_github
async def test_a_yank_or_a_deletion_is_never_undone(vendor, forge):
    yanked, deleted = forge.publish("v1.0.0", MARCH), forge.publish("v1.1.0", MARCH)
    pruned, dropped = forge.publish("v1.2.0", MARCH), forge.publish("v1.3.0", MARCH)
    mirror = await Mirror.of(vendor.site, forge)
    await mirror.sync()
    for version in ("v1.0.0", "v1.1.0"):
        await vendor.yank(version)
    await vendor.site.remove("products/pro/releases/v1.1.0")
    await vendor.site.remove("products/pro/releases/v1.2.0/files/app")
    await vendor.site.remove("products/pro/releases/v1.3.0")

    for release in (yanked, deleted, pruned, dropped):
        forge.attach(release, "more", release["tag_name"].encode() * 2)
    await mirror.sync()
    assert await (await vendor.customer()).files() == ["v1.2.0/more"]

    await vendor.site.remove("products/pro/upstreams/origin")
    again = await (await Mirror.of(vendor.site, forge)).sync()
    assert [each["name"] for each in again["problems"]] == ["v1.3.0", "v1.1.0"]
    assert await (await vendor.customer()).files() == ["v1.2.0/app", "v1.2.0/more"]


@only_on("sqlite")
async def test_it_replaces_neither_staffs_file_nor_an_immutable_releases(vendor, forge):
    await vendor.upload("v1.0.0", content=b"ours")
    forge.publish("v1.0.0", MARCH, {"app": b"theirs", "more": b"more"})
    frozen = forge.publish("v2.0.0", MARCH)
    await vendor.site.change("products/pro", immutable_tags=["v2.*"])
    mirror, staff = await Mirror.of(vendor.site, forge), Customer(vendor.admin)
    await mirror.sync()

    forge.attach(frozen, "app", b"v2.0.1")
    forge.attach(frozen, "app.sig", b"signed")
    await mirror.sync()
    again = await mirror.sync()

    assert again["progress"]["total"] == 0
    left = {each["name"]: each["detail"] for each in again["problems"]}
    assert "has other bytes here" in left.pop("v1.0.0/app")
    assert "immutable" in left.pop("v2.0.0/app")
    assert (await staff.file("v1.0.0"), await staff.file("v2.0.0")) == ("ours", "v2.0.0")
    assert len(await staff.files()) == 4
    await vendor.site.change("products/pro", immutable_tags=[])
    await vendor.site.remove("products/pro/releases/v1.0.0/files/app")
    assert (await mirror.sync())["problems"] == []
    assert (await staff.file("v1.0.0"), await staff.file("v2.0.0")) == ("theirs", "v2.0.1")


@only_on("sqlite")
@on_forgejo
async def test_staffs_file_stays_even_if_only_its_bytes_tell_it_apart(vendor, forge):
    await vendor.upload("v1.0.0", content=b"ours")
    forge.publish("v1.0.0", MARCH, {"app": b"else"})

    assert "has other bytes here" in await (await Mirror.of(vendor.site, forge)).error()
    assert await Customer(vendor.admin).file("v1.0.0") == "ours"


@only_on("sqlite")
async def test_each_file_of_a_rolling_release_has_its_own_date(vendor, forge):
    for tag in ("nightly", "v1.0.0"):
        release = forge.publish(tag, MARCH, {"old": b"old"})
        forge.attach(release, "new", tag.encode(), created_at=SEPTEMBER)

    await (await Mirror.of(vendor.site, forge)).sync()

    lapsed = await vendor.customer(updates_until=JUNE)
    assert sorted(await lapsed.files()) == ["nightly/old", "v1.0.0/new", "v1.0.0/old"]
