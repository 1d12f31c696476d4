"""`explain?request_id=` tells a request as it was, and whether the same one would pass now."""

import pytest
from sqlalchemy import update

from gateway.storage.tables import audit
from tests.support.marks import only_on
from tests.support.releases import FILES, Vendor
from tests.support.site import Caller, basic, digest

pytestmark = only_on("sqlite")


@pytest.fixture
async def vendor(site):
    """1.0.0 is a file. 2.0.0 is an image, which is also `latest`, and another file."""
    vendor = await Vendor.of(site)
    await vendor.upload("1.0.0", "old")
    await vendor.upload("2.0.0", "new")
    vendor.image = await vendor.push("two", "2.0.0", "latest")
    return vendor


async def why(site, refused):
    query = {"request_id": refused.headers["X-Request-Id"]}
    return (await site.admin.get("/v1/admin/explain", params=query)).expect(200).json


async def then_and_now(site, refused):
    told = await why(site, refused)
    return told["request"]["reason"], told["reason"]


async def test_each_way_to_a_withheld_release_is_explained_as_it_is_served(site, vendor):
    ann = (await vendor.customer(versions="<2")).user
    paths = [
        "/v2/pro/manifests/latest",
        f"/v2/pro/manifests/{vendor.image.digest}",
        f"/v2/pro/blobs/{digest(b'two')}",
        f"{FILES}/latest/new",
        f"{FILES}/2.0.0/SHA256SUMS",
    ]
    refused = [(await ann.get(path)).expect(404) for path in paths]

    for answer in refused:
        told = await why(site, answer)
        assert (told["allowed"], told["reason"]) == (False, "outside_window"), told["request"]
        assert "release 2.0.0" in told["terms"]["release"]["because"]
        assert told["fix"] == "A grant to this user would allow it."
    await site.grant(ann, "pro")
    for path, answer in zip(paths, refused, strict=True):
        (await ann.get(path)).expect(200)
        assert await then_and_now(site, answer) == ("outside_window", "allowed")


async def test_it_says_what_was_asked_when_and_with_which_credential(site, vendor):
    ann = await site.member()
    refused = await ann.get("/v2/pro/agent/manifests/2", headers={"User-Agent": "docker/28"})
    site.clock.advance(hours=1)

    request = (await why(site, refused))["request"]

    assert (request["asked"], request["at"]) == ("pro/agent:2", "2030-01-01T12:00:00Z")
    assert (request["credential"], request["credential_name"]) == (ann.credential_id, "test")
    assert (request["user_name"], request["user_agent"]) == (ann.email, "docker/28")


async def test_latest_by_name_means_the_products_own_image_unless_a_file_is_named(site, vendor):
    ann = (await vendor.customer(versions="<2")).user
    questions = [{}, {"repository": "pro"}, {"file": "new"}, {"file": "old"}, {"file": "nil"}]

    told = [await site.explain(ann, product="pro", version="latest", **each) for each in questions]

    reasons = [each["reason"] for each in told]
    assert reasons == [*["outside_window"] * 3, "allowed", "unknown_release"]


async def test_a_missing_name_is_never_called_allowed(site, vendor):
    await vendor.push("agent", "2.0.0", repository="pro/agent")
    expected = {
        "/v2/pro/manifests/latets": "pro has no tag latets.",
        "/v2/pro/agnet/manifests/2.0.0": "There is no repository pro/agnet.",
        # The product has this digest, but in another repository.
        f"/v2/pro/agent/manifests/{vendor.image.digest}": "pro/agent has no digest",
        f"{FILES}/1.0.0/new": "There is no file new under 1.0.0.",
        f"{FILES}/1.0/old": "pro has no release 1.0 with files.",
    }
    for customer in (await vendor.customer(), await vendor.customer(versions="<3")):
        for path, words in expected.items():
            told = await why(site, (await customer.user.get(path)).expect(404))
            assert (told["allowed"], told["reason"]) == (False, "unknown_release")
            assert words in told["terms"]["release"]["because"]

    early = await customer.user.get("/v2/pro/manifests/2.1.0")
    await vendor.push("later", "2.1.0")
    assert await then_and_now(site, early) == ("unknown_release", "allowed")
    mistyped = await customer.user.get("/auth/token?scope=repository:proo:pull")
    assert "They may mean pro." in (await why(site, mistyped))["fix"]


async def test_a_yank_and_a_draft_are_named_until_they_are_lifted(site, vendor):
    ann = (await vendor.customer()).user
    await vendor.yank("1.0.0")
    await vendor.draft("3.0.0")
    await vendor.push("three", "3.0.0")
    yanked, draft = await ann.get(f"{FILES}/1.0.0/old"), await ann.get("/v2/pro/manifests/3.0.0")

    assert "is yanked" in (await why(site, yanked))["fix"]
    assert "is a draft" in (await why(site, draft))["fix"]
    await vendor.restore("1.0.0")
    told = await why(site, yanked)
    assert (told["allowed"], told["fix"]) == (True, None)
    assert "was yanked" in told["request"]["because"]


async def test_the_credentials_own_limits_count(site, vendor):
    await site.product("free")
    ann = (await vendor.customer()).user
    cases = [
        ({"products": ["free"]}, "out_of_scope", "limited to other products"),
        ({"actions": ["manage"]}, "out_of_scope", "may only manage"),
        ({"expires_at": site.clock.after(hours=-1)}, "unauthenticated", "expired at 2030-01-01"),
    ]
    for limits, reason, words in cases:
        limited = await site.credential(ann, **limits)
        for path in ("/v2/pro/manifests/latest", "/auth/token?scope=repository:pro:pull"):
            told = await why(site, await limited.get(path))
            assert (told["request"]["reason"], told["reason"]) == (reason, reason)
            assert words in told["terms"]["credential"]["because"]


async def test_a_user_who_is_disabled_removed_or_unknown(site, vendor):
    ann = (await vendor.customer()).user
    await site.change(f"users/{ann.id}", disabled=True)
    disabled = await ann.get("/v2/pro/manifests/latest")
    told = await why(site, disabled)
    assert (told["request"]["cause"], told["fix"][:15]) == ("user_disabled", "Enable the user")
    await site.change(f"users/{ann.id}", disabled=False)
    assert await then_and_now(site, disabled) == ("unauthenticated", "allowed")

    (await site.admin.delete(f"/v1/admin/users/{ann.id}")).expect(200, 204)

    told = await why(site, await ann.get("/v2/pro/manifests/latest"))
    assert (told["allowed"], told["request"]["credential_name"]) == (False, "test")
    assert "has been removed" in told["terms"]["credential"]["because"]
    guess = await Caller(site, basic("tpk_guess")).get("/v2/")
    assert await then_and_now(site, guess) == ("unauthenticated", "unauthenticated")


async def test_a_push_is_judged_as_a_push(site, vendor):
    ann, publisher = (await vendor.customer()).user, await site.user("publisher")
    told = await why(site, (await ann.post("/v2/pro/blobs/uploads/")).expect(403))
    assert (told["allowed"], told["terms"]["action"]["holds"]) == (False, False)

    ungranted = await publisher.upload("pro", "3.0.0", "app", b"x")
    assert await then_and_now(site, ungranted) == ("not_entitled", "not_entitled")
    await site.grant(publisher, "pro", channels=["nightly"])
    assert await then_and_now(site, ungranted) == ("not_entitled", "out_of_scope")
    stable = (await publisher.put_manifest("pro", "3.0.0", vendor.image)).expect(403)
    assert await then_and_now(site, stable) == ("out_of_scope", "out_of_scope")
    await site.grant(publisher, "pro")
    assert await then_and_now(site, stable) == ("out_of_scope", "allowed")


async def test_a_variants_push_is_judged_in_the_channel_chosen_for_its_version(site, vendor):
    publisher = await site.user("publisher")
    await site.grant(publisher, "pro", channels=["stable"])
    await vendor.change("2.0.0", channel="beta")

    refused = (await publisher.put_manifest("pro", "2.0.0-alpine", vendor.image)).expect(403)

    assert await then_and_now(site, refused) == ("out_of_scope", "out_of_scope")


async def test_refusals_that_are_not_the_decisions(site, vendor):
    boss = await site.manager("pro")
    await site.override(boss, "downloads.links", False)
    await site.override(boss, "limits.credentials", True, value=1)
    history = await boss.get("/v1/tenant/audit")
    link = await boss.post(f"{FILES}/1.0.0/old/link")
    still_refused = [
        await boss.post("/v1/tenant/credentials", {"name": "second"}),
        await boss.get("/v1/admin/users"),
        await boss.get("/v1/admin/products/pro"),
        await boss.get("/v1/products/pro/license"),
    ]

    for answer in (history, link, *still_refused):
        told = await why(site, answer.expect(403, 404))
        assert (told["allowed"], told["reason"]) == (False, told["request"]["reason"]), told
    for name in ("tenant.audit", "downloads.links"):
        await site.override(boss, name, True)
    assert [(await why(site, each))["allowed"] for each in (history, link)] == [True, True]


async def test_a_row_of_an_earlier_release_is_explained_from_what_it_has(site, vendor):
    ann = (await vendor.customer(versions="<2")).user
    for path, name in (("/v2/pro/manifests/", "latest"), (f"{FILES}/", "latest/new")):
        refused = await ann.get(path + name)
        async with site.instance.db.transaction() as tx:
            row = update(audit).filter_by(request_id=refused.headers["X-Request-Id"])
            await tx.execute(row.values(detail={"asked_for": name, "yanked": False}))

        assert await then_and_now(site, refused) == ("outside_window", "outside_window")


async def test_bad_questions_are_refused_by_name(site, vendor):
    request_id = (await (await site.user()).get("/v2/pro/tags/list")).headers["X-Request-Id"]
    limited = await site.user("admin", products=["pro"])
    for query, status, words in [
        ("", 422, "either user or request_id"),
        (f"request_id={request_id}&product=pro", 422, "alone"),
        ("user=a&product=pro&file=a&repository=pro", 422, "either repository or file"),
        ("request_id=nil", 404, "No refusal"),
    ]:
        answer = await site.admin.get(f"/v1/admin/explain?{query}")
        assert words in answer.expect(status).json["detail"]

    # It may not read the audit log.
    (await limited.get(f"/v1/admin/explain?request_id={request_id}")).expect(403, 404)
