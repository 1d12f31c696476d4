"""Grant sets and overrides show who made them."""

from tests.support.visitor import signed_in


async def test_in_rest_and_in_the_console(site):
    billing, support, user = (
        await site.user("billing"),
        await site.user("support"),
        await site.member(),
    )
    await site.capability("sso")
    await site.create("plans", id="gold", name="Gold")
    sets, overrides = (
        "/v1/admin/plans/gold/grant-sets",
        f"/v1/admin/tenants/{user.tenant}/overrides",
    )
    first = (await billing.post(sets, {"capabilities": {"sso": True}})).expect(201).json
    await site.save("gold", {"sso": 2})
    (await site.admin.put("/v1/admin/plans/gold/active-grant-set", {"id": first["id"]})).expect(200)
    await site.override(user, "sso", False)
    (await support.put(f"{overrides}/sso", {"granted": True, "reason": "A pilot"})).expect(200)
    admin_id = (await site.admin.session())["user"]["id"]
    console = await signed_in(site, site.admin)

    assert [each["created_by"] for each in await site.admin.items(sets)] == [admin_id, billing.id]
    assert [each["created_by"] for each in await site.admin.items(overrides)] == [support.id]
    assert billing.email in (await console.open("/admin/plans/gold")).text
    assert f"A pilot {support.email}" in (await console.open(f"/admin/tenants/{user.tenant}")).text
    await site.remove(f"users/{support.id}")
    assert f"A pilot {support.id}" in (await console.open(f"/admin/tenants/{user.tenant}")).text
