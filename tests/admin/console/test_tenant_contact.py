"""A tenant's page and the usage tables agree on who its admin is."""

from tests.support.marks import only_on
from tests.support.visitor import signed_in


@only_on("sqlite")
async def test_a_disabled_admin_cannot_pay(site):
    await site.order("acme")
    boss = await site.user("tenant_admin", "acme")
    await site.change(f"users/{boss.id}", disabled=True)
    staff = await signed_in(site, site.admin)

    alone = await staff.open("/admin/tenants/acme")
    ann = await site.user(tenant="acme")
    with_member = await staff.open("/admin/tenants/acme")

    assert "nobody there can pay" in alone.text
    assert "View their portal" not in alone.text
    assert "nobody there can pay" in with_member.text
    assert f"As {ann.email}, read-only" in with_member.body.decode()


async def test_the_admin_is_found_among_many_users(site):
    await site.product("pro", restricted=True)
    await site.order("acme", products=["pro"], updates_until=site.clock.after(days=3))
    for number in range(41):
        role = "tenant_admin" if number == 20 else "member"
        await site.create("users", email=f"{number:02}@acme.example", tenant="acme", role=role)
        site.clock.advance(seconds=1)

    page = await (await signed_in(site, await site.user("support"))).open("/admin/tenants/acme")
    for_billing = await signed_in(site, await site.user("billing"))

    assert "As 20@acme.example, read-only" in page.body.decode()
    assert "nobody there can pay" not in (await for_billing.open("/admin/tenants/acme")).text
    [offer] = await site.admin.items("/v1/admin/usage/renewals")
    assert offer["contact"] == "20@acme.example"
