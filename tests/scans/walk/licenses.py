"""Turning licences on, issuing them, and rotating their key."""

from tests.support.shop import buyer


async def change_everything(world):
    site, staff, boss = world.site, world.staff, world.boss
    await staff.form("/admin/products/pro/license", grace_days="7")
    await boss.do("GET", "/v1/products/pro/license")
    await boss.form("/products/pro/license")

    await site.change("products/three", license={})
    subscriber = await buyer(site)
    await world.stripe.tell(site, world.stripe.subscribe(subscriber.customer, "price_three"))
    await staff.do("POST", f"/v1/admin/tenants/{subscriber.tenant}/licenses", {"product": "three"})
    await staff.form(f"/admin/tenants/{subscriber.tenant}/licenses", product="three")

    key = await staff.do("POST", "/v1/admin/license-keys")
    await staff.do("POST", f"/v1/admin/license-keys/{key['id']}/activate")
    await staff.form("/admin/license-keys")
    await staff.form(f"/admin/license-keys/{await staff.newest('/v1/admin/license-keys')}/activate")
