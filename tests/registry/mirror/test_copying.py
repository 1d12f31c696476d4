"""What a sync copies from a registry, and what it leaves as it is."""

import json

import pytest

from tests.support.marks import only_on
from tests.support.releases import Customer
from tests.support.site import Image, descriptor, digest
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import about, built, tag_about
from tests.support.upstreams.stand_in import login_page


async def referrers(vendor, subject):
    listed = (await vendor.admin.get(f"/v2/pro/referrers/{subject.digest}")).json
    return {each["digest"] for each in listed["manifests"]}


async def test_a_release_comes_whole_with_its_digests_unchanged(vendor, registry):
    amd, arm = registry.push(built("amd")), registry.push(built("arm"))
    index = registry.push(Image.index(amd, arm), "2.1.5", "2.1", "latest")
    sbom = registry.push(about(arm, "sbom"))
    countersigned = registry.push(about(sbom, "signature of the sbom"))
    signature = registry.push(built("signature"), tag_about(index, ".sig"))
    mirror = await Mirror.of(vendor.site, registry)

    assert await mirror.preview() == [(["2.1.5", "2.1", "latest"], "new")]
    assert await vendor.versions() == []
    assert registry.asked("/manifests/") == registry.asked("/blobs/") == []
    upstream = await mirror.sync()

    customer = await vendor.customer(versions="==2.*")
    for tag in ("2.1.5", "2.1", "latest"):
        await customer.user.pull("pro", tag, index)
    for image in (amd, arm, sbom, countersigned):
        await customer.user.pull("pro", image.digest, image)
    await customer.user.pull("pro", tag_about(index, ".sig"), signature)
    assert await referrers(vendor, arm) == {sbom.digest}
    assert await vendor.versions() == ["2.1.5"]
    assert upstream["progress"] == {
        "total": 1,
        "done": 1,
        "copied": 1,
        "current": None,
        "fetched_bytes": sum(map(len, registry.blobs.values())),
    }
    pushes = await vendor.site.audit(action="manifest.pushed")
    assert [row["surface"] for row in pushes] == ["mirror"] * 6


async def test_a_second_sync_fetches_only_the_news_and_deletes_nothing(vendor, registry):
    old = registry.push(built("old"), "1.0.0", "latest")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()
    registry.seen.clear()
    assert (await mirror.sync())["progress"]["total"] == 0
    assert registry.asked("/manifests/") == registry.asked("/blobs/") == []

    new = registry.push(built("new"), "1.1.0", "latest")
    del registry.tags["1.0.0"], registry.manifests[old.digest]
    await mirror.sync()

    assert len(registry.asked("/manifests/")) == 1
    assert registry.asked(digest(b"base")) == []
    await vendor.admin.pull("pro", "latest", new)
    await vendor.admin.pull("pro", "1.0.0", old)


@pytest.mark.parametrize("form", ["api", "index", "cosign"])
async def test_what_is_attached_later_comes_later(vendor, registry, form):
    registry.has_referrers = form == "api"
    platform = registry.push(built("amd"))
    registry.push(Image.index(platform), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()

    attached = []
    for text in ("first", "second"):
        attached.append(registry.push(built(text) if form == "cosign" else about(platform, text)))
        if form == "index":
            registry.push(Image.index(*attached), tag_about(platform))
        if form == "cosign":
            registry.push(attached[-1], tag_about(platform, ".att"))
        assert await mirror.preview() == [(["1.0.0"], "attachments")]
        await mirror.sync()
        assert await mirror.preview() == []

    if form == "cosign":
        await vendor.admin.pull("pro", tag_about(platform, ".att"), attached[-1])
    else:
        assert await referrers(vendor, platform) == {each.digest for each in attached}


@only_on("sqlite")
async def test_a_list_of_referrers_is_not_taken_at_its_word(vendor, registry):
    registry.has_referrers = False
    cheap, dear = registry.push(built("cheap"), "1.0.0"), registry.push(built("dear"))
    others, gone = registry.push(about(dear, "of another")), about(cheap, "deleted since")
    registry.push(Image.index(dear, others, gone), tag_about(cheap))

    await (await Mirror.of(vendor.site, registry)).sync()

    staff = Customer(vendor.admin)
    assert [await staff.image(each) for each in (dear, others)] == [None, None]
    assert await staff.tags() == ["1.0.0"]


@only_on("sqlite")
async def test_naming_a_digest_does_not_take_it_from_another_product(vendor, registry):
    await vendor.site.product("other")
    await vendor.admin.push("other", "1.0.0", built("theirs"))
    registry.push(built("theirs"), "1.0.0")
    del registry.blobs[digest(b"theirs")]

    assert "404" in await (await Mirror.of(vendor.site, registry)).error()
    assert not await Customer(vendor.admin).has_blob(digest(b"theirs"))


@only_on("sqlite")
async def test_a_foreign_layer_is_not_fetched(vendor, registry):
    kind = "application/vnd.docker.image.rootfs.foreign.diff.tar.gzip"
    foreign = descriptor(b"windows", kind, urls=[f"{registry.storage}/windows"])
    image = registry.push(built("app", layers=[foreign]), "1.0.0")

    await (await Mirror.of(vendor.site, registry)).sync()

    assert await Customer(vendor.admin).image("1.0.0") == image.digest
    assert [each for each in registry.seen_by_storage if "windows" in each.target] == []


async def test_tags_choose_what_comes_and_the_repository_where_it_goes(vendor, registry):
    for tag in ("1.0.0", "2.0.0", "2.1.0-dev", "2.1.0", "sha-abc123"):
        image = registry.push(built(tag), tag)
        registry.push(built(f"signed {tag}"), tag_about(image, ".sig"))
    settings = {"tags": ["2.*", "!*-dev"], "repository": "pro/agent"}

    await (await Mirror.of(vendor.site, registry, **settings)).sync()

    signatures = sorted(tag_about(built(tag), ".sig") for tag in ("2.0.0", "2.1.0"))
    assert await Customer(vendor.admin).tags("pro/agent") == ["2.0.0", "2.1.0", *signatures]


async def test_an_artifacts_files_become_downloads_with_its_date(vendor, registry):
    dated = {"org.opencontainers.image.created": "2024-01-01T00:00:00Z"}
    registry.push(Image.artifact({"app": b"one"}, annotations=dated), "1.0.0")

    await (await Mirror.of(vendor.site, registry)).sync()

    customer = await vendor.customer(updates_until="2024-02-01T00:00:00Z")
    assert await customer.file("latest") == "one"


async def test_a_yank_stays_whatever_the_upstream_does(vendor, registry):
    good = registry.push(built("good"), "1.0.0")
    bad = registry.push(built("bad"), "1.0.1", "latest")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()
    await vendor.yank("1.0.1")

    registry.push(bad, "stable", "v1.0.1")
    rebuilt = registry.push(built("rebuilt"), "1.0.1")
    await mirror.sync()

    customer = await vendor.customer()
    for reference in ("1.0.1", "v1.0.1", bad, rebuilt):
        assert await customer.image(reference) is None
    assert await customer.image("latest") == await customer.image("stable") == good.digest


async def test_an_immutable_tag_stays_and_the_others_move(vendor, registry):
    await vendor.site.change("products/pro", immutable_tags=["*.*.*"])
    first = registry.push(built("first"), "1.0.0", "edge")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()

    second = registry.push(built("second"), "1.0.0", "edge")
    upstream = await mirror.sync()

    staff = Customer(vendor.admin)
    assert (await staff.image("1.0.0"), await staff.image("edge")) == (first.digest, second.digest)
    [problem] = upstream["problems"]
    assert (problem["name"], problem["failures"]) == ("1.0.0", 0)
    assert "immutable" in problem["detail"]
    await vendor.site.change("products/pro", immutable_tags=[])
    assert (await mirror.sync())["problems"] == []
    assert await staff.image("1.0.0") == second.digest


async def test_history_moves_a_tag_that_was_copied_here_but_none_that_was_pushed(vendor, registry):
    old, new = registry.push(built("old"), "1.0.0"), built("new")
    registry.push(new, "1.1.0", "1", "latest")
    await vendor.push(old, "1.0.0", "1")
    ours = await vendor.push("published here", "2.0.0", "latest")
    mirror, staff = await Mirror.of(vendor.site, registry), Customer(vendor.admin)

    assert [each["name"] for each in (await mirror.sync())["problems"]] == ["latest"]
    assert (await staff.image("1"), await staff.image("latest")) == (new.digest, ours.digest)

    later = registry.push(built("later"), "3.0.0", "latest")
    assert (await mirror.sync())["problems"] == []
    assert await staff.image("latest") == later.digest


async def test_what_staff_delete_does_not_come_back(vendor, registry):
    image = registry.push(built("one"), "1.0.0")
    sbom = registry.push(about(image, "sbom"))
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.sync()

    await vendor.untag(sbom.digest)
    await mirror.sync()
    assert await referrers(vendor, image) == set()

    await vendor.untag(image.digest)
    registry.push(about(image, "a later signature"))
    await mirror.sync()
    assert await Customer(vendor.admin).image(image) is None


async def test_a_draft_here_hides_what_is_copied_into_it(vendor, registry):
    await vendor.draft("2.0.0")
    image = registry.push(built("two", "2024-01-01T00:00:00Z"), "2.0.0", "latest")

    await (await Mirror.of(vendor.site, registry)).sync()

    customer = await vendor.customer()
    assert (await customer.image("latest"), await customer.image(image)) == (None, None)
    await vendor.change("2.0.0", draft=False)
    assert await customer.image("latest") == image.digest


@only_on("sqlite")
async def test_a_registry_with_no_digests_types_or_referrers_will_do(vendor, registry):
    registry.manifest_headers = {"Docker-Content-Digest": "", "Content-Type": "text/plain"}
    registry.fail("/referrers/", login_page())
    spaced = json.dumps(json.loads(built("one").manifest), indent=3).encode()
    image = registry.push(Image(spaced, built("one").blobs), "1.0.0")

    await (await Mirror.of(vendor.site, registry)).sync()

    await vendor.admin.pull("pro", image.digest, image)
