"""History keeps its dates, and whatever comes later is dated by Tollport. It is now 2030."""

import pytest

from tests.support.marks import only_on
from tests.support.site import Image, digest
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import CREATED, FakeRegistry, built
from tests.support.upstreams.stand_in import answering

NOW = "2030-01-01T12:00:00Z"
MARCH, JUNE, SEPTEMBER = (f"2024-{month:02}-01T00:00:00Z" for month in (3, 6, 9))


async def date_of(vendor, version):
    return (await vendor.release(version))["published_at"]


async def test_a_lapsed_customers_latest_works_at_once(vendor, registry):
    old = registry.push(built("old", MARCH), "1.9.0", "1.9")
    new = registry.push(built("new", SEPTEMBER), "1.10.0", "1", "latest")
    edge = registry.push(built("edge", MARCH), "edge")

    assert (await (await Mirror.of(vendor.site, registry)).sync())["undated"] == []

    lapsed, current = await vendor.customer(updates_until=JUNE), await vendor.customer()
    for tag in ("latest", "1", "1.9", "1.9.0"):
        await lapsed.user.pull("pro", tag, old)
    assert await lapsed.image("edge") == edge.digest
    assert (await lapsed.image("1.10.0"), await lapsed.image(new)) == (None, None)
    assert await current.image("latest") == new.digest
    listed = await vendor.admin.items("/v1/admin/products/pro/releases")
    assert [each["version"] for each in listed] == ["1.10.0", "1.9.0"]


@only_on("sqlite")
async def test_which_date_counts(vendor, registry):
    def index(*dates, **fields):
        return Image.index(*(registry.push(built(f"of {d}", d)) for d in dates), **fields)

    attestation = registry.push(built("provenance", SEPTEMBER)).descriptor
    attestation["platform"] = {"architecture": "unknown", "os": "unknown"}
    attested = [registry.push(built("app", MARCH)).descriptor, attestation]
    cases = [
        (built("a", MARCH, annotations={CREATED: JUNE}), JUNE),
        (built("b", "2024-03-01T02:00:00.000000009+02:00"), MARCH),
        (built("c", MARCH, annotations={CREATED: "1970-01-01T00:00:00Z"}), MARCH),
        (index(MARCH, JUNE), JUNE),
        (index(JUNE, annotations={CREATED: MARCH}), MARCH),
        (Image.index(manifests=attested), MARCH),
        *((built(f"absurd {each}", each), NOW) for each in ABSURD),
    ]
    for number, (image, _) in enumerate(cases):
        registry.push(image, f"1.{number:02}.0")

    upstream = await (await Mirror.of(vendor.site, registry)).sync()

    wanted = {f"1.{number:02}.0": date for number, (_, date) in enumerate(cases)}
    assert {version: await date_of(vendor, version) for version in wanted} == wanted
    assert upstream["undated"] == [version for version, date in wanted.items() if date == NOW]


ABSURD = [
    *(None, 17, "yesterday", "0001-01-01T00:00:00+14:00", "1970-01-01T00:00:00Z"),
    *(
        "1980-01-01T00:00:01Z",
        "2000-01-01T00:00:00Z",
        "2031-01-01T00:00:00Z",
        "9999-12-31T23:59:59-14:00",
    ),
]


async def test_an_undated_release_is_listed_until_staff_date_it(vendor, registry):
    image = registry.push(built("reproducible"), "1.0.0", "1.0", "latest")
    registry.push(built("edge"), "edge")
    mirror = await Mirror.of(vendor.site, registry)
    assert (await mirror.sync())["undated"] == ["1.0.0", "edge"]

    await vendor.change("1.0.0", published_at=MARCH)
    await vendor.change("edge", published_at=MARCH)

    assert (await mirror.sync())["undated"] == []
    assert await (await vendor.customer(updates_until=JUNE)).image("latest") == image.digest


async def test_what_appears_later_cannot_date_itself(vendor, registry):
    first = registry.push(built("first", MARCH), "1.0.0", "latest")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()

    later = [
        registry.push(built("backdated", MARCH), "1.1.0", "latest"),
        registry.push(built("variant", MARCH), "1.0.0-alpine"),
        registry.push(built("rebuilt", MARCH), "1.0.0"),
        registry.push(built("edge", MARCH), "edge"),
    ]
    assert (await mirror.sync())["undated"] == []

    lapsed = await vendor.customer(updates_until=JUNE)
    assert [await lapsed.image(image) for image in later] == [None] * 4
    assert await lapsed.image("latest") == await lapsed.image("1.0.0") == first.digest
    assert await date_of(vendor, "1.1.0") == NOW


async def test_adding_an_upstream_again_moves_no_date(vendor, registry):
    registry.push(built("first", MARCH), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()
    registry.push(built("rebuilt", SEPTEMBER), "1.0.0")
    registry.push(built("backdated", MARCH), "2.0.0")
    await mirror.sync()

    await vendor.site.remove("products/pro/upstreams/origin")
    await (await Mirror.of(vendor.site, registry)).sync()

    assert [await date_of(vendor, each) for each in ("1.0.0", "2.0.0")] == [MARCH, NOW]
    assert await (await vendor.customer(updates_until=JUNE)).tags() == ["1.0.0"]


async def test_history_is_what_the_first_sync_saw_however_late_it_is_copied(vendor, registry):
    registry.push(built("left out at first", MARCH), "1.0.0")
    failing = registry.push(built("failing", MARCH), "2.0.0")
    registry.push(built("failing and then moved", MARCH), "2.1.0")
    registry.fail("/blobs/", answering(404))
    mirror = await Mirror.of(vendor.site, registry, tags=["2.*"])
    await mirror.error()

    registry.mend()
    registry.push(failing, "2.0.1")
    registry.push(built("other bytes", MARCH), "2.1.0")
    await mirror.set(**registry.settings)
    await mirror.sync()

    dates = [await date_of(vendor, each) for each in ("1.0.0", "2.0.0", "2.0.1", "2.1.0")]
    assert dates == [MARCH, MARCH, NOW, NOW]


@only_on("sqlite")
async def test_a_tag_that_was_left_out_and_built_again_is_no_history(vendor, registry):
    registry.push(built("old", MARCH), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry, tags=["2.*"])
    await mirror.sync()

    registry.push(built("built again", vendor.site.clock.after(days=1)), "1.0.0")
    vendor.site.clock.advance(days=2)
    await mirror.set(**registry.settings)
    await mirror.sync()

    assert await date_of(vendor, "1.0.0") == "2030-01-03T12:00:00Z"


@only_on("sqlite")
async def test_a_sync_that_was_not_let_in_is_not_the_first(vendor, registry):
    mirror = await Mirror.of(vendor.site, registry, secret="wrong")
    await mirror.error()
    registry.push(built("one", MARCH), "1.0.0")

    await mirror.set(**registry.settings)
    await mirror.sync()

    assert await date_of(vendor, "1.0.0") == MARCH


async def test_a_copy_by_another_tool_gets_its_dates_back(vendor, registry):
    for version in ("1.0.0", "1.1.0"):
        await vendor.push(registry.push(built(version, MARCH), version), version)
    await vendor.change("1.1.0", published_at=SEPTEMBER)
    await vendor.upload("1.2.0")
    registry.push(built("an image for a release that is here", MARCH), "1.2.0")

    await (await Mirror.of(vendor.site, registry)).sync()

    dates = [await date_of(vendor, each) for each in ("1.0.0", "1.1.0", "1.2.0")]
    assert dates == [MARCH, SEPTEMBER, NOW]
    assert await (await vendor.customer(updates_until=JUNE)).image("1.0.0")
    assert registry.asked(digest(b"1.0.0")) == []


@pytest.mark.parametrize("agent_first", [True, False])
async def test_an_unchanged_sidecar_makes_no_release_older(vendor, registry, agent_first):
    registry.push(built("server", SEPTEMBER), "2.0.0")
    async with FakeRegistry().running() as agents:
        agents.push(built("agent", MARCH), "1.0.0", "2.0.0")
        mirrors = [
            await Mirror.of(vendor.site, registry),
            await Mirror.of(vendor.site, agents, "agent", repository="pro/agent"),
        ]
        for mirror in reversed(mirrors) if agent_first else mirrors:
            await mirror.sync()

    assert [await date_of(vendor, each) for each in ("1.0.0", "2.0.0")] == [MARCH, SEPTEMBER]
    assert await (await vendor.customer(updates_until=JUNE)).image("2.0.0") is None


@only_on("sqlite")
async def test_a_second_upstream_with_no_dates_moves_no_time_of_copying(vendor, registry):
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()
    registry.push(built("two"), "2.0.0")
    await mirror.sync()

    vendor.site.clock.advance(days=30)
    again = await (await Mirror.of(vendor.site, registry, "agent", repository="pro/agent")).sync()

    assert [await date_of(vendor, each) for each in ("1.0.0", "2.0.0")] == [NOW, NOW]
    assert again["undated"] == ["1.0.0"]


@only_on("sqlite")
async def test_history_keeps_its_dates_when_names_are_read_again(vendor, registry):
    registry.push(built("one", MARCH), "ee-1.0.0")
    await (await Mirror.of(vendor.site, registry)).sync()

    await vendor.site.change("products/pro", naming={"prefixes": ["ee-"]})

    assert await date_of(vendor, "ee-1.0.0") == MARCH
