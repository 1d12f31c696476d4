"""A draft is seen by staff and its publishers only."""

from tests.support.releases import FILES, RELEASES, Customer
from tests.support.site import Image, digest
from tests.support.visitor import signed_in


async def test_a_draft_appears_all_at_once_and_is_dated_then(site, vendor):
    old = await vendor.push("old", "1.0.0", "latest")
    await vendor.upload("1.0.0")
    await vendor.push("early variant", "2.0.0-amd64")
    customer = await vendor.customer()
    await vendor.draft("2.0.0")
    new = await vendor.push("new", "v2.0.0", "latest")
    await vendor.push("variant", "2.0.0-alpine")
    await vendor.push("agent", "2.0.0", repository="pro/agent")
    await vendor.upload("2.0.0")
    lapsed = await vendor.lapsed()

    assert (await customer.tags(), await customer.files()) == (["1.0.0", "latest"], ["1.0.0/app"])
    assert (await customer.image("latest"), await customer.image(new)) == (old.digest, None)
    assert (await customer.has_blob(digest(b"new")), await customer.is_allowed("2.0.0")) == (
        False,
        False,
    )
    assert (await customer.user.get("/v2/_catalog")).json["repositories"] == ["pro"]
    assert "2.0.0" not in (await (await signed_in(site, customer.user)).open("/products/pro")).text
    hidden, missing = [
        await customer.user.get(f"{FILES}/{each}/app") for each in ("2.0.0", "3.0.0")
    ]
    assert hidden.fingerprint == missing.fingerprint

    published = await vendor.change("2.0.0", draft=False)

    assert (published["draft"], published["published_at"]) == (False, "2030-01-02T12:00:00Z")
    assert len(await customer.tags()) == 5
    assert (await customer.image("latest"), await customer.file("latest")) == (new.digest, "2.0.0")
    assert await lapsed.tags() == ["1.0.0", "latest"]
    assert len(await site.audit(action="release.published")) == 4


async def test_staff_see_a_draft_but_not_the_publisher_of_another_product(site, vendor):
    await site.restrict("pro", restricted=False)
    await vendor.draft("2.0.0")
    await vendor.upload("2.0.0")
    staff = [await site.member("pro", role="publisher"), await site.member(role="support")]
    stranger = await site.member(role="publisher")

    assert [await Customer(each).file("2.0.0") for each in (*staff, stranger)] == [
        "2.0.0",
        "2.0.0",
        None,
    ]
    (await stranger.post(RELEASES, {"version": "3.0.0", "draft": True})).expect(403, 404)
    (await staff[0].post(RELEASES, {"version": "3.0.0", "draft": True})).expect(201)


async def test_what_leaves_a_draft_is_never_published(site, vendor):
    customer = await vendor.customer()
    for version in ("2.0.0", "3.0.0"):
        await vendor.draft(version)
    replaced, _ = await vendor.push("replaced", "2.0.0"), await vendor.push("final", "2.0.0")
    abandoned = await vendor.push("abandoned", "3.0.0", "latest", repository="pro/agent")

    await site.remove("products/pro/releases/3.0.0")
    await vendor.change("2.0.0", draft=False)
    await vendor.push("begun again", "3.0.0")

    assert (await customer.tags(), await customer.tags("pro/agent")) == (["2.0.0", "3.0.0"], [])
    assert await customer.image(replaced) is None
    await vendor.push(abandoned, "3.0.0", repository="pro/agent")
    assert await customer.tags("pro/agent") == ["3.0.0", "latest"]


async def test_a_name_with_no_version_can_be_a_draft(vendor):
    customer = await vendor.customer()
    await vendor.draft("r123")
    await vendor.push(Image.index(await vendor.push("platform")), "r123", "latest")
    lapsed = await vendor.lapsed()
    assert await customer.tags() == []

    await vendor.change("r123", draft=False)

    assert (await customer.tags(), await lapsed.tags()) == (["latest", "r123"], [])


async def test_a_date_that_staff_set_outlasts_publishing(vendor):
    await vendor.draft("1.0.0")
    await vendor.change("1.0.0", published_at="2020-01-01T00:00:00Z")

    assert (await vendor.change("1.0.0", draft=False))["published_at"] == "2020-01-01T00:00:00Z"


async def test_what_is_published_cannot_become_a_draft(vendor):
    await vendor.push("image", "1.0.0", "edge")

    for version, status in [
        ("v1.0.0", 409),
        ("edge", 409),
        ("latest", 400),
        ("a:1.0", 400),
        ("2.0", 201),
        ("2.0", 200),
    ]:
        (await vendor.admin.post(RELEASES, {"version": version, "draft": True})).expect(status)
    assert (
        "yank"
        in (await vendor.admin.patch(f"{RELEASES}/1.0.0", {"draft": True}))
        .expect(409)
        .json["detail"]
    )
    assert (await vendor.change("1.0.0", draft=False))["published_at"] == "2030-01-01T12:00:00Z"


async def test_a_deleted_draft_can_be_published_without_a_second_push(site, vendor):
    customer = await vendor.customer()
    await vendor.draft("2.3.0")
    await vendor.push("image", "2.3.0")
    await site.remove("products/pro/releases/2.3.0")
    lapsed = await vendor.lapsed()

    await vendor.change("2.3.0", draft=False)

    assert (await customer.tags(), await lapsed.tags()) == (["2.3.0"], [])
