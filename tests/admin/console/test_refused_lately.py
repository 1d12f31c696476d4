"""Every list of who was lately refused leaves out the same rows, and keeps to the log's policy."""

from tests.support.site import Image
from tests.support.visitor import signed_in


async def card(site, role):
    """The rows of the overview's card, as words."""
    page = await (await signed_in(site, await site.user(role))).open("/admin")
    return page.text.partition("Recently refused")[2].partition("Ending soon")[0]


async def limited_customer(site):
    """One who may have 1.x, and the image of 2.0.0."""
    await site.product("pro", restricted=True)
    user = await site.member()
    await site.grant(user, "pro", versions="<2")
    return user, await site.admin.push("pro", "2.0.0", Image.of(b"new"))


async def probe(user, image):
    """Look for an image's signature in both ways, as a client does unasked."""
    await user.get(f"/v2/pro/manifests/{image.digest.replace(':', '-')}.sig")
    await user.get(f"/v2/pro/referrers/{image.digest}")


async def test_a_probe_is_in_no_list_of_refusals(site):
    user, image = await limited_customer(site)
    await probe(user, image)

    assert await site.admin.items("/v1/admin/audit", reason="outside_window")
    found = {
        "overview": user.tenant in await card(site, "admin"),
        "report": (await site.admin.get("/v1/admin/usage")).json["refused"],
        "offers": await site.admin.items("/v1/admin/usage/renewals"),
    }
    assert not any(found.values()), found


async def test_a_probe_does_not_hide_a_refusal_or_add_to_its_count(site):
    user, image = await limited_customer(site)
    (await user.get("/v2/pro/manifests/2.0.0")).expect(404)
    site.clock.advance(seconds=1)
    await probe(user, image)
    await user.get(f"/v2/pro/manifests/sha256-{'0' * 64}.sig")

    assert f"{user.tenant} pro outside window" in await card(site, "support")
    [refused] = (await site.admin.get("/v1/admin/usage")).json["refused"]
    assert refused["count"] == 1


async def test_who_may_not_read_the_log_sees_only_refusals_that_a_sale_would_cure(site):
    user, _ = await limited_customer(site)
    prospect, paying = await site.member(), await site.member("pro")
    await prospect.get("/v2/pro/tags/list")
    site.clock.advance(seconds=1)
    await user.get("/v2/pro/manifests/9.9.9")
    await site.admin.put("/v1/admin/products/pro/releases/2.0.0/yank", {"reason": "Loses data"})
    (await paying.get("/v2/pro/manifests/2.0.0")).expect(404)

    in_full, for_billing = await card(site, "support"), await card(site, "billing")

    assert f"{user.tenant} pro unknown release" in in_full
    assert f"{paying.tenant} pro outside window" in in_full
    assert for_billing.endswith(f"Reason {prospect.tenant} pro not entitled ")
