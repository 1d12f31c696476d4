"""What a release holds, how it is dated, and what moving tags give."""

import pytest

from tests.support.site import Image, digest


async def test_a_tag_on_a_platform_or_an_index_around_it_adds_no_right(vendor):
    platform = await vendor.push("beta", "latest-amd64")
    index = await vendor.push(Image.index(platform), "2.0.0-beta")
    wrapper = await vendor.push(Image.index(index), "stable")
    artifact = await vendor.push(Image.artifact({"app": b"2.0.0-beta"}), "latest")
    await vendor.upload("2.0.0-beta")
    stable, beta = (
        await vendor.customer(channels=["stable"]),
        await vendor.customer(channels=["beta"], versions=">=2"),
    )

    assert await stable.tags() == []
    assert [await stable.image(each) for each in (platform, wrapper, artifact)] == [None] * 3
    assert [await stable.has_blob(digest(each)) for each in (b"beta", b"2.0.0-beta")] == [False] * 2
    assert await beta.tags() == ["2.0.0-beta", "latest", "latest-amd64", "stable"]
    await beta.user.pull("pro", "latest", artifact)


async def test_an_artifact_in_no_release_gives_no_right_to_a_released_file(vendor):
    artifact = await vendor.push(Image.artifact({"app": b"2.0.0-beta", "more": b"more"}), "latest")
    await vendor.upload("2.0.0-beta")
    stable = await vendor.customer(channels=["stable"])

    assert [await stable.has_blob(digest(each)) for each in (b"2.0.0-beta", b"more")] == [
        False,
        True,
    ]
    await (await vendor.customer(channels=["stable", "beta"])).user.pull("pro", "latest", artifact)


async def test_an_index_of_several_releases_needs_them_all(vendor):
    members = [await vendor.push(tag, tag) for tag in ("1.0.0", "2.0.0")]
    earlier = await vendor.push(members[0], "all")
    index = await vendor.push(Image.index(*members), "all")

    for versions, expected in [("<2", earlier.digest), (">=2", None), (">=1", index.digest)]:
        customer = await vendor.customer(versions=versions)
        assert (await customer.image("all"), "all" in await customer.tags()) == (
            expected,
            bool(expected),
        )
        assert bool(await customer.image(index)) == (expected == index.digest)


async def test_content_in_no_release_has_the_channels_that_its_tags_say(vendor):
    platform = await vendor.push("platform", "abc1234-amd64")
    await vendor.push(Image.index(platform), "edge")
    await vendor.push("both", "main", "latest")
    await vendor.push("silent", "bookworm")
    stable, dev = (
        await vendor.customer(channels=["stable"]),
        await vendor.customer(channels=["dev"]),
    )

    assert await stable.tags() == ["bookworm", "latest", "main"]
    assert await dev.tags() == ["abc1234-amd64", "edge", "latest", "main"]


@pytest.mark.parametrize("order", [1, -1])
async def test_a_moving_tag_makes_no_release_whichever_came_first(vendor, order):
    for tags in (["2.1", "2.1.5-rc1"], ["1.2.3", "1.2.3-r5"], ["3.0.0", "3.0.0-bookworm"]):
        await vendor.push(Image.artifact({"app": tags[0].encode()}), *tags[::order])
    customer = await vendor.customer(channels=["stable"])

    assert await vendor.versions() == ["1.2.3-r5", "2.1.5-rc1", "3.0.0", "3.0.0-bookworm"]
    assert (await customer.image("2.1"), await customer.has_blob(digest(b"2.1"))) == (None, False)
    assert sorted(await customer.files()) == ["1.2.3-r5/app", "3.0.0-bookworm/app", "3.0.0/app"]


async def test_a_channel_or_a_date_reaches_variants_then_and_later(vendor):
    stable, lapsed = await vendor.customer(channels=["stable"]), await vendor.lapsed()
    for tag in ("2.0.1", "2.0.1-amd64", "2.0.10", "2.0.1-rc1"):
        await vendor.push(tag, tag)

    await vendor.change("2.0.1", channel="beta", published_at="2020-01-01T00:00:00Z", notes="n")
    await vendor.push("alpine", "2.0.1-alpine")

    assert await stable.tags() == ["2.0.10"]
    assert await lapsed.tags() == ["2.0.1", "2.0.1-alpine", "2.0.1-amd64"]
    assert (await vendor.release("2.0.1-amd64"))["notes"] == ""


async def test_a_release_is_whole_and_an_older_part_does_not_date_it(vendor):
    agent = await vendor.push("agent", "1.0.0", repository="pro/agent")
    lapsed = await vendor.lapsed()
    await vendor.push("second image", "1.0.0")
    await vendor.upload("1.0.0")
    await vendor.push(agent, "1.1.0", repository="pro/agent")
    await vendor.push("newer", "1.1.0")

    assert [await lapsed.tags(each) for each in ("pro", "pro/agent")] == [["1.0.0"]] * 2
    assert await lapsed.files() == ["1.0.0/app"]
    assert [await lapsed.is_allowed(each) for each in ("1.0.0", "1.1.0")] == [True, False]


@pytest.mark.parametrize("files_first", [False, True])
async def test_a_promotion_keeps_the_date_of_its_image(vendor, files_first):
    image = await vendor.push("image", "2.0.0-rc3")
    lapsed = await vendor.lapsed(channels=["stable"])

    if files_first:
        await vendor.upload("2.0.0")
    await vendor.push(image, "2.0.0", "v2.0.0", "2.0.0-bookworm")
    await vendor.upload("2.0.0")

    assert await lapsed.tags() == ["2.0.0", "2.0.0-bookworm", "v2.0.0"]
    assert await lapsed.file("latest") == "2.0.0"


@pytest.mark.parametrize("order", [1, -1])
async def test_an_unchanged_sidecar_promotes_nothing(vendor, order):
    await vendor.push("main", "2.0.0-rc3")
    agent = await vendor.push("agent", "2.0.0-rc3", repository="pro/agent")
    lapsed = await vendor.lapsed()

    for image, repository in [(agent, "pro/agent"), ("rebuilt", "pro")][::order]:
        await vendor.push(image, "2.0.0", repository=repository)

    assert [await lapsed.tags(each) for each in ("pro", "pro/agent")] == [["2.0.0-rc3"]] * 2


async def test_other_bytes_under_a_name_are_an_update_however_they_come(site, vendor):
    old = await vendor.push("old", "1.0.0")
    for name in ("replaced", "deleted"):
        await vendor.upload("1.0.0", name, b"old")
    until = site.clock.after(hours=1)
    site.clock.advance(days=1)

    await vendor.untag("1.0.0")
    new = await vendor.push("new", "1.0.0", "v1.0.0")
    await vendor.push(new, "1.0.0", repository="pro/mirror")
    await site.remove("products/pro/releases/1.0.0/files/deleted")
    for name in ("replaced", "deleted"):
        await vendor.upload("1.0.0", name, b"new")

    lapsed = await vendor.customer(updates_until=until)
    assert (await lapsed.image("1.0.0"), await lapsed.image(new)) == (old.digest, None)
    assert [await lapsed.file("1.0.0", name) for name in ("replaced", "deleted")] == ["old", None]
    said = await site.explain(lapsed.user, product="pro", version="1.0.0")
    assert (said["allowed"], "deleted" in said["terms"]["release"]["because"]) == (False, True)


async def test_a_lapsed_customer_keeps_a_sidecar_that_a_later_release_also_has(vendor):
    agent = await vendor.push("agent", "1.1.0")
    lapsed, ranged = await vendor.lapsed(), await vendor.customer(versions="<1.2")
    await vendor.push(agent, "1.2.0")

    fixed = await vendor.push("fixed", "1.1.0")

    assert (await lapsed.image("1.1.0"), await lapsed.image(agent)) == (agent.digest, agent.digest)
    assert (await ranged.image("1.1.0"), await ranged.image(agent)) == (fixed.digest, None)


async def test_with_no_version_each_file_has_its_own_date(vendor):
    await vendor.upload("nightly", "old")
    lapsed = await vendor.lapsed()
    await vendor.upload("nightly", "new")

    assert (await lapsed.files(), await lapsed.file("nightly", "new")) == (["nightly/old"], None)
    assert (await lapsed.file("nightly", "SHA256SUMS")).count("\n") == 1


async def test_a_tag_that_never_gave_anything_gives_the_highest_version_that_fits(vendor):
    tags = "2.9.0 2.10.0 2.10.0-alpine 2.11.0-rc1 2.12.0-internal 20.0.0 1.0.0-ee.1 0.1.0-arm64"
    images = {tag: (await vendor.push(tag, tag)).digest for tag in tags.split()}
    await vendor.push(
        "newest", "2.10.9", "latest", "2", "2.10", "2-alpine", "1", "0", "3", "rc", "edge"
    )
    customer = await vendor.customer(versions="<3,!=2.10.9")
    fits = {"latest": "2.10.0", "2": "2.10.0", "2.10": "2.10.0", "2-alpine": "2.10.0-alpine"}
    fits |= {"1": "1.0.0-ee.1", "rc": "2.11.0-rc1"}

    assert {tag: await customer.image(tag) for tag in fits} == {
        tag: images[to] for tag, to in fits.items()
    }
    assert [await customer.image(tag) for tag in ("0", "3", "edge", "stable", "2.10.9")] == [
        None
    ] * 5
    assert set(await customer.tags()) == {*fits, *images} - {"20.0.0"}


async def test_deleting_an_index_a_tag_or_a_release_shows_nobody_more(site, vendor):
    platform = await vendor.push("platform")
    index = await vendor.push(Image.index(platform), "2.0.0-beta")
    mistaken = await vendor.push("mistaken", "3.0.0-beta", "3.0.0")
    await vendor.push("internal", "4.0.0")
    await vendor.change("4.0.0", channel="dev")
    customer = await vendor.customer(channels=["stable"])

    await vendor.untag(index.digest)
    for tag in ("3.0.0", "3.0.0-beta"):
        await vendor.untag(tag)
        assert await customer.image(mistaken) is None
    await site.remove("products/pro/releases/4.0.0")

    assert (await customer.image(platform), await customer.tags()) == (None, [])
    await vendor.upload("4.0.0")
    assert (await customer.tags(), await customer.files()) == ([], [])


async def test_attachments_that_form_a_ring_do_not_hold_up_a_push(vendor):
    images = [
        await vendor.push(name, tag) for name, tag in (("a", "1.0.0"), ("b", "b"), ("c", "c"))
    ]
    for image, subject in zip(images, [*images[1:], images[0]], strict=True):
        await vendor.push(image, subject.digest.replace(":", "-") + ".sig")

    assert await (await vendor.customer(versions="<2")).image("1.0.0") == images[0].digest


async def test_only_a_more_stable_channel_is_a_promotion(vendor):
    image = await vendor.push("image", "2.0.0b1")
    lapsed = await vendor.lapsed()

    await vendor.push(image, "2.0.0b2", "2.0.0-nightly.1", "2.0.1")
    await vendor.push(image, "2.0.0-rc1")

    assert await lapsed.tags() == ["2.0.0-rc1", "2.0.0b1"]


async def test_a_date_that_staff_set_does_not_reach_a_later_rebuild(vendor):
    old = await vendor.push("old", "2.3.0-r1", "2.3.0")
    await vendor.change("2.3.0", published_at="2024-03-01T00:00:00Z")
    lapsed = await vendor.lapsed()

    await vendor.push("rebuilt", "2.3.0-r2", "2.3.0")

    assert (await lapsed.tags(), await lapsed.image("2.3.0")) == (["2.3.0", "2.3.0-r1"], old.digest)


async def test_only_a_pre_releases_own_image_promotes_it(vendor):
    agent = await vendor.push("agent", "2.0.0", "2.1.0-rc1", repository="pro/agent")
    main = await vendor.push("main", "2.1.0-rc1")
    lapsed = await vendor.lapsed()

    await vendor.push(agent, "2.1.0", repository="pro/agent")
    await vendor.upload("2.1.0")
    assert await lapsed.files() == []

    await vendor.push(main, "2.1.0")
    assert await lapsed.files() == ["2.1.0/app"]


async def test_a_date_that_staff_set_does_not_reach_bytes_that_replace_others_later(vendor):
    old = await vendor.push("old", "2.3.0")
    await vendor.upload("2.3.0", content=b"old")
    await vendor.change("2.3.0", published_at="2024-03-01T00:00:00Z")
    lapsed = await vendor.lapsed()

    await vendor.push("new", "2.3.0")
    await vendor.upload("2.3.0", content=b"new")

    assert (await lapsed.image("2.3.0"), await lapsed.file("2.3.0")) == (old.digest, "old")


async def test_an_index_in_no_release_gives_no_right_to_a_released_platform(vendor):
    beta, loose = await vendor.push("beta", "2.0.0-beta"), await vendor.push("loose")
    await vendor.push(Image.index(beta, loose), "latest")
    stable = await vendor.customer(channels=["stable"])

    assert [await stable.image(each) for each in (beta, loose)] == [None, loose.digest]
    assert not await stable.has_blob(digest(b"beta"))


@pytest.mark.parametrize("order", [1, -1])
async def test_sharing_only_some_platforms_makes_no_moving_tag(site, vendor, order):
    older = await vendor.push("older", "1.0.0")
    site.clock.advance(days=1)
    shared = await vendor.push("shared")

    for image, tag in [(Image.index(older, shared), "2.1"), (shared, "2.1.5")][::order]:
        await vendor.push(image, tag)

    assert await vendor.versions() == ["1.0.0", "2.1", "2.1.5"]
