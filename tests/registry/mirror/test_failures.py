"""An upstream that refuses, breaks down or lies gives a clear error, and nothing is stored."""

from datetime import UTC, datetime

import pytest

from registry.mirror.calling import seconds_to_wait
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.releases import Customer, Vendor
from tests.support.site import Image, digest
from tests.support.upstreams.mirror import LOOPBACK, Mirror
from tests.support.upstreams.registry import NAME, SECRET, about, built
from tests.support.upstreams.stand_in import answering, cut_short, login_page

LAYER = b"the last layer"


async def assert_nothing_is_stored(vendor):
    assert stored_files(vendor.site) == []
    assert await vendor.versions() == []
    assert (await vendor.admin.get("/v2/_catalog")).json["repositories"] == []
    assert not await Customer(vendor.admin).has_blob(digest(b"base"))


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (cut_short(LAYER), "was cut short"),
        (answering(body=LAYER[:5]), "was cut short, at 5 of 14 bytes"),
        (answering(body=LAYER.upper()), "sent the wrong bytes"),
        (answering(body=LAYER * 2), "more than the 14 bytes"),
        (login_page(), "perhaps a login page"),
        (answering(500), "answered 500"),
        (answering(302, headers={"Location": "file:///etc/passwd"}), "no web address"),
        (answering(302, headers={"Location": digest(LAYER).replace(":", "%3A")}), "more than 5"),
    ],
    ids=["cut", "short", "wrong", "long", "login", "500", "file", "loop"],
)
@only_on("sqlite")
async def test_a_bad_layer_leaves_nothing_of_its_release(vendor, registry, fault, words):
    platforms = registry.push(built("first platform")), registry.push(built(LAYER.decode()))
    index = registry.push(Image.index(*platforms), "1.0.0", "latest")
    registry.fail(digest(LAYER), fault)
    mirror = await Mirror.of(vendor.site, registry)

    error = await mirror.error()

    assert error.startswith("1.0.0: ")
    assert words in error
    await assert_nothing_is_stored(vendor)
    registry.mend()
    assert (await mirror.sync())["problems"] == []
    await vendor.admin.pull("pro", "latest", index)


@pytest.mark.parametrize(
    ("where", "fault", "words"),
    [
        ("tags/list", login_page(), "login page, in place of a list of tags"),
        ("tags/list", answering(text='{"tags": 7}'), "did not send a list of tags: tags"),
        ("tags/list", answering(404), "answered 404"),
        ("/token", answering(text="{}"), "gave no token"),
        ("/token", answering(text='{"token": "a\\r\\nb: c"}'), "did not send a token"),
        ("manifests/sha256", login_page(), "in place of a manifest"),
        ("manifests/sha256", answering(body=built("other").manifest), "sent the wrong bytes"),
        ("manifests/sha256", answering(404), "has no manifest"),
        ("manifests/sha256", answering(content_type="application/x+prettyjws"), "schema 1"),
        ("manifests/1.0.0", answering(403), "answered 403"),
        ("referrers", answering(500), "answered 500"),
        (digest(b"signature"), answering(404), "answered 404"),
    ],
)
@only_on("sqlite")
async def test_each_other_step_can_fail_too(vendor, registry, where, fault, words):
    registry.push(about(registry.push(built("one"), "1.0.0"), "signature"))
    registry.fail(where, fault)

    assert words in await (await Mirror.of(vendor.site, registry)).error()
    await assert_nothing_is_stored(vendor)


@only_on("sqlite")
async def test_a_list_that_leads_elsewhere_or_in_a_circle_is_refused(vendor, registry):
    mirror = await Mirror.of(vendor.site, registry)
    for address, words in [(registry.storage, "another host"), (registry.url, "in a circle")]:
        link = {"Link": f'<{address}/v2/{NAME}/tags/list>; rel="next"'}
        registry.fail("tags/list", answering(text='{"tags": []}', headers=link))
        assert words in await mirror.error()
    assert registry.seen_by_storage == []


async def test_a_bad_secret_shows_in_doctor_and_never_itself(vendor, registry, backend):
    registry.push(built("one", "2024-01-01T00:00:00Z"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry, secret=f"not-{SECRET}")

    assert "answered 401: check the secret" in await mirror.error()
    refused = await vendor.admin.post(f"{mirror.path}/sync?dry_run=true")
    assert (refused.status, refused.code) == (409, "E_UPSTREAM_FAILED")
    said = await operate(backend, "doctor", exits=1)

    assert "failed   database: the upstream origin of pro: " in said
    assert "check the secret" in said
    assert SECRET not in said
    await assert_nothing_is_stored(vendor)
    await mirror.set(**registry.settings)
    await mirror.sync()
    assert "origin of pro was up to date" in await operate(backend, "doctor")


@only_on("sqlite")
async def test_a_passing_fault_is_tried_again_at_once(vendor, registry):
    image = registry.push(built(LAYER.decode()), "1.0.0")
    registry.fail(digest(LAYER), cut_short(LAYER), times=2)
    registry.fail("tags/list", answering(502), times=2)

    await (await Mirror.of(vendor.site, registry)).sync()

    await vendor.admin.pull("pro", "1.0.0", image)
    assert len(stored_files(vendor.site)) == 3


async def test_one_broken_release_holds_up_no_other_and_is_tried_less_and_less(vendor, registry):
    for version in ("1.0.0", "1.1.0"):
        registry.push(built(version), version)
    registry.fail(digest(b"1.0.0"), answering(404))
    mirror = await Mirror.of(vendor.site, registry, every_minutes=1)
    await mirror.error()
    assert await vendor.versions() == ["1.1.0"]

    tries = []
    for _ in range(6):
        registry.seen.clear()
        vendor.site.clock.advance(minutes=1)
        assert (await mirror.job())["last_error"].startswith("1.0.0: ")
        tries.append(len(registry.asked(digest(b"1.0.0"))))
    assert tries == [1, 0, 0, 0, 1, 0]

    registry.push(built("mended"), "1.0.0")
    vendor.site.clock.advance(minutes=1)
    assert (await mirror.job())["last_error"] is None


@only_on("sqlite")
async def test_a_sync_gives_up_on_an_upstream_that_is_down(vendor, registry):
    for number in range(9):
        registry.push(built(str(number)), f"1.{number}.0")
    registry.fail(digest(b"base"), answering(503))
    mirror = await Mirror.of(vendor.site, registry)

    assert "answered 503" in await mirror.error()
    assert (await mirror.read())["progress"]["done"] == 5
    await assert_nothing_is_stored(vendor)


@only_on("sqlite")
async def test_the_limits_of_a_push_hold(start, registry):
    vendor = await Vendor.of(await start(**LOOPBACK, max_blob_bytes=100, max_manifest_bytes=900))
    registry.push(built("x" * 101), "1.0.0")
    registry.push(built("two", annotations={"long": "x" * 900}), "2.0.0")
    mirror = await Mirror.of(vendor.site, registry)

    assert (await mirror.error()).endswith("over the limit of 100 (and 1 more failed)")
    assert "more than the 900 bytes" in (await mirror.read())["problems"][1]["detail"]


async def test_a_rate_limit_pauses_the_sync_until_it_ends(vendor, registry):
    image = registry.push(built(LAYER.decode(), "2024-01-01T00:00:00Z"), "1.0.0")
    registry.fail(digest(LAYER), answering(429, headers={"Retry-After": "600"}), times=1)
    mirror = await Mirror.of(vendor.site, registry, every_minutes=None)
    await mirror.start()
    paused = await mirror.ended()
    assert (paused["state"], paused["next_sync_at"]) == ("paused", "2030-01-01T12:10:00Z")

    registry.seen.clear()
    vendor.site.clock.advance(minutes=9)
    assert (await mirror.start())["state"] == (await mirror.job())["state"] == "paused"
    (await vendor.admin.post(f"{mirror.path}/sync?dry_run=true")).expect(409)
    assert registry.seen == []

    vendor.site.clock.advance(minutes=1)
    assert (await mirror.job())["state"] == "idle"
    await vendor.admin.pull("pro", "1.0.0", image)
    assert [each.target[-71:] for each in registry.asked("/blobs/")] == [digest(LAYER)]


@only_on("sqlite")
async def test_a_short_rate_limit_is_waited_out(vendor, registry):
    registry.push(built("one"), "1.0.0")
    registry.fail("tags/list", answering(429, headers={"Retry-After": "1"}), times=1)

    await (await Mirror.of(vendor.site, registry)).sync()

    assert await vendor.versions() == ["1.0.0"]


@only_on("sqlite")
async def test_no_manifest_is_asked_for_once_the_pulls_are_used_up(vendor, registry):
    registry.manifest_headers = {"RateLimit-Remaining": "0;w=21600"}
    for version in ("1.0.0", "1.1.0"):
        registry.push(built(version), version)
    mirror = await Mirror.of(vendor.site, registry)

    await mirror.start()

    assert (await mirror.ended())["state"] == "paused"
    assert await vendor.versions() == ["1.0.0"]
    assert len(registry.asked("/manifests/")) == 1


USED_UP = {"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": "1000000300"}
THEIR_CLOCK = {"Date": "Sun, 09 Sep 2001 01:48:20 GMT"}


@pytest.mark.parametrize(
    ("status", "headers", "seconds"),
    [
        (200, USED_UP, None),
        (403, {}, None),
        (403, USED_UP | {"X-RateLimit-Remaining": "7"}, None),
        (503, {}, None),
        (429, {}, 60),
        (429, {"Retry-After": "soon"}, 60),
        (429, {"Retry-After": "²"}, 60),
        (429, {"Retry-After": "0"}, 1),
        (429, {"Retry-After": "999999999"}, 24 * 3600),
        (503, {"Retry-After": "Sun, 09 Sep 2001 01:47:40 GMT"}, 60),
        (403, USED_UP, 300),
        (403, USED_UP | THEIR_CLOCK, 200),
        (403, USED_UP | {"Retry-After": "5"}, 5),
    ],
)
def test_how_long_an_answer_asks_to_wait(status, headers, seconds):
    assert seconds_to_wait(status, headers, datetime.fromtimestamp(10**9, UTC)) == seconds
