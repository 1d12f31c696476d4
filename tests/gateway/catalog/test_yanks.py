"""A yank withdraws one release and its bytes."""

import pytest

from tests.support.releases import RELEASES
from tests.support.site import Image, digest

ATTESTATION = {"annotations": {"vnd.docker.reference.type": "attestation-manifest"}}


@pytest.fixture
async def customer(vendor):
    return await vendor.customer()


def attested(image, provenance):
    """An index as buildx makes it."""
    return Image.index(manifests=[image.descriptor, provenance.descriptor | ATTESTATION])


async def test_a_shared_sidecar_stays_and_restoring_undoes_one_yank(site, vendor, customer):
    for version in ("1.1.0", "1.2.0", "1.3.0"):
        agent = await vendor.push("agent", version, "latest", repository="pro/agent")
        main = await vendor.push(version, version, "latest")
        await vendor.upload(version)
    logged = await site.audit()

    preview = await vendor.yank("1.3.0", dry_run=True)

    assert (await site.audit(), await customer.image("1.3.0")) == (logged, main.digest)
    assert await vendor.yank("1.3.0") == preview
    assert preview == {
        "releases": ["1.3.0"],
        "tags": ["pro/agent:1.3.0", "pro:1.3.0"],
        "moving_tags": ["pro:latest"],
        "files": ["1.3.0/app"],
        "manifests": [main.digest],
    }
    await vendor.yank("1.2.0")
    assert (await vendor.restore("1.2.0"))["releases"] == ["1.2.0"]
    assert [await customer.tags(each) for each in ("pro", "pro/agent")] == [
        ["1.1.0", "1.2.0", "latest"]
    ] * 2
    assert (await customer.image(agent, "pro/agent"), await customer.file("latest")) == (
        agent.digest,
        "1.2.0",
    )
    assert await vendor.restore("1.3.0") == preview


async def test_no_tag_of_a_platform_serves_yanked_bytes(vendor, customer):
    amd, arm = await vendor.push("amd", "latest-amd64", "abc1234-amd64"), await vendor.push("arm")
    provenance = await vendor.push("provenance")
    own = await vendor.push(attested(amd, provenance), "2.0.1-amd64")
    listed = [amd.descriptor, arm.descriptor, provenance.descriptor | ATTESTATION]
    await vendor.push(Image.index(manifests=listed), "2.0.1")
    await vendor.push(attested(arm, await vendor.push("newer provenance")), "latest-arm64")

    await vendor.yank("2.0.1")

    assert await customer.tags() == []
    assert [await customer.image(each) for each in (amd, own, provenance)] == [None] * 3
    assert [await customer.has_blob(digest(each)) for each in (b"amd", b"newer provenance")] == [
        False
    ] * 2


async def test_an_index_around_an_image_has_its_rights_and_falls_back(vendor):
    indexes = [
        await vendor.push(Image.index(await vendor.push(tag, tag)), "latest")
        for tag in ("2.0.0", "2.0.1")
    ]
    ranged = await vendor.customer(versions=">=2,<3")
    assert await ranged.image("latest") == indexes[1].digest

    await vendor.yank("2.0.1")

    assert (await ranged.image("latest"), await ranged.image(indexes[1])) == (
        indexes[0].digest,
        None,
    )


@pytest.mark.parametrize("yanked", ["25.8.29.51", "25.8.29"])
@pytest.mark.parametrize("order", [1, -1])
async def test_a_moving_tag_falls_back_and_moves_on(vendor, customer, yanked, order):
    async def release(build):
        return (await vendor.push(build, *[f"25.8.29.{build}", "25.8.29"][::order])).digest

    good, bad = await release("50"), await release("51")
    await vendor.yank(yanked)

    assert (await customer.image("25.8.29"), await customer.image(bad)) == (good, None)
    assert await release("52") == await customer.image("25.8.29")
    await vendor.restore(yanked)
    assert await customer.image("25.8.29.51") == bad
    assert "25.8.29" not in await vendor.versions()


async def test_a_tag_with_no_version_can_be_yanked(vendor, customer):
    good, bad = await vendor.push("good", "edge"), await vendor.push("bad", "edge", "sha-1a2b3c4")

    assert (await vendor.yank("edge"))["moving_tags"] == ["pro:edge", "pro:sha-1a2b3c4"]

    assert (await customer.image("edge"), await customer.tags()) == (good.digest, ["edge"])
    assert (await vendor.push("fixed", "edge")).digest == await customer.image("edge")
    assert await customer.image(bad) is None
    await vendor.restore("edge")
    assert await customer.image(bad) == bad.digest
    (await vendor.admin.put(f"{RELEASES}/never/yank", {"reason": "bad"})).expect(404)


async def test_the_same_image_stays_only_in_a_release_with_more(vendor, customer):
    image = await vendor.push("image", "2.0.0-rc1", "2.0.0", "2.0.1", "2.0.2")
    for version in ("2.0.0-rc1", "2.0.2"):
        await vendor.upload(version)
    await vendor.push(
        Image.of(
            b"chart", config=Image.artifact({}).descriptor | {"digest": digest(b"chart"), "size": 5}
        ),
        "2.0.0-rc1",
        repository="pro/chart",
    )

    assert (await vendor.yank("2.0.0"))["releases"] == ["2.0.0", "2.0.0-rc1", "2.0.1"]

    assert (await customer.tags(), await customer.files()) == (
        ["2.0.2"],
        ["2.0.2/app", "2.0.0-rc1/app"],
    )
    assert [await customer.is_allowed(each) for each in ("2.0.0-rc1", "2.0.2")] == [False, True]
    await vendor.site.remove("products/pro/releases/2.0.2/files/app")
    assert await customer.image(image) is None
    await vendor.push("another image", "2.0.1", repository="pro/agent")
    assert await customer.tags() == ["2.0.1"]


async def test_yanked_files_are_not_served_under_another_name(vendor, customer):
    for version, app in [("1.0.0", b"good"), ("1.1.0", b"bad"), ("1.1.1", b"bad")]:
        await vendor.push(Image.artifact({"app": app, "LICENSE": b"terms"}), version)
        await vendor.push(
            Image.artifact({"app": app, "LICENSE": b"terms"}, annotations={"n": version}), "latest"
        )

    await vendor.yank("1.1.0")

    assert await customer.files() == ["1.0.0/LICENSE", "1.0.0/app"]
    assert (await customer.tags(), await customer.has_blob(digest(b"bad"))) == (
        ["1.0.0", "latest"],
        False,
    )


async def test_a_platforms_tag_stays_with_its_release(vendor, customer):
    agent = await vendor.push("agent", repository="pro/agent")
    for version in ("1.2.0", "1.3.0"):
        await vendor.push(agent, f"{version}-amd64", repository="pro/agent")
        await vendor.push(Image.index(agent), version, repository="pro/agent")
        await vendor.push(version, version)

    await vendor.yank("1.3.0")

    assert await customer.tags("pro/agent") == ["1.2.0", "1.2.0-amd64"]


async def test_pushing_over_a_yank_or_a_mistake_frees_and_takes_nothing(vendor, customer):
    bad = await vendor.push("bad", "2.0.0-rc1", "2.0.0")
    await vendor.push("innocent", "3.0.0", "1.9.0")
    await vendor.push("corrected", "1.9.0")
    for version in ("2.0.0", "1.9.0"):
        await vendor.yank(version)

    for tag in ("2.0.0", "2.0.0-rc1", "2.0.0-alpine"):
        await vendor.push(f"new {tag}", tag)

    assert (await customer.tags(), await customer.image(bad)) == (["2.0.0-rc1", "3.0.0"], None)


async def test_deleting_a_yanked_release_frees_none_of_its_files(site, vendor, customer):
    for version in ("1.0.0-rc1", "1.0.0"):
        await vendor.upload(version, content=b"bad")
    await vendor.yank("1.0.0")

    await site.remove("products/pro/releases/1.0.0")

    assert (await customer.files(), await vendor.versions()) == ([], ["1.0.0-rc1"])
    await vendor.upload("1.0.0", content=b"good")
    assert await customer.file("1.0.0") == "good"


async def test_recall_names_who_fetched_the_bytes_but_not_a_shared_sidecar(vendor):
    image = await vendor.push("image", "2.0.0-rc1", "2.0.0")
    await vendor.push("older", "1.0.0")
    agent = await vendor.push("agent", "1.0.0", "2.0.0-rc1", "2.0.0", repository="pro/agent")
    early, other = await vendor.customer(), await vendor.customer(versions="<2")
    await early.user.pull("pro", "2.0.0-rc1", image)
    await other.user.pull("pro/agent", agent.digest, agent)

    for _ in range(2):
        assert [
            each["tenant"] for each in await vendor.admin.items(f"{RELEASES}/2.0.0/recall")
        ] == [early.user.tenant]
        await vendor.yank("2.0.0")


async def test_a_yank_needs_a_reason_and_its_dry_run_does_not(vendor):
    await vendor.upload("1.0.0")

    assert (
        "reason"
        in (await vendor.admin.put(f"{RELEASES}/1.0.0/yank", {})).expect(422).json["detail"]
    )
    answer = await vendor.admin.put(f"{RELEASES}/1.0.0/yank", {"dry_run": True})
    assert (answer.expect(200).json["dry_run"], answer.json["yanked_at"]) == (True, None)
    (await vendor.admin.put(f"{RELEASES}/1.0.0/yank?dry_run=true", {"reason": "bad"})).expect(200)
    assert (await vendor.release("1.0.0"))["yanked_at"] is None
    (await vendor.admin.put(f"{RELEASES}/1.{'9' * 5000}/yank", {"reason": "bad"})).expect(404)


async def test_yanking_a_moving_tag_takes_no_release_that_has_its_numbers(vendor, customer):
    await vendor.push("bad", "2.1.5", "2.1")
    await vendor.push("alpine", "2.1-alpine")
    await vendor.yank("2.1")

    fixed = await vendor.push("fixed", "2.1")

    assert await customer.tags() == ["2.1", "2.1-alpine"]
    assert await customer.image("2.1") == fixed.digest


async def test_bytes_pushed_into_a_yanked_release_stay_yanked_once_replaced(vendor, customer):
    await vendor.push("bad", "2.0.0")
    await vendor.yank("2.0.0")
    second = await vendor.push("second try", "2.0.0", "2.0.1")
    assert await customer.image(second) is None

    await vendor.push("third try", "2.0.0")

    assert (await customer.tags(), await customer.image(second)) == ([], None)


async def test_a_yanked_release_is_deleted_only_after_its_images(vendor):
    image = await vendor.push("bad", "2.0.0")
    await vendor.yank("2.0.0")

    refusal = (await vendor.admin.delete(f"{RELEASES}/2.0.0")).expect(409)

    assert "delete its images by digest first" in refusal.json["detail"]
    await vendor.untag(image.digest)
    (await vendor.admin.delete(f"{RELEASES}/2.0.0")).expect(204)
