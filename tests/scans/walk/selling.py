"""Every change of grants, orders, plans and capabilities."""

import json

from admin.console.import_form import packed


async def change_everything(world):
    await _edit_grants(world)
    await _edit_orders(world)
    await _edit_plans(world)
    await _edit_capabilities(world)


async def _edit_grants(world):
    staff, boss = world.staff, world.boss
    for holder in (f"/admin/tenants/{boss.tenant}", f"/admin/users/{boss.id}"):
        await staff.form(f"{holder}/grants", what="product:two")
        await staff.form(f"{holder}/grants/{await staff.newest('/v1/admin/grants')}/revoke")
    await world.site.revoke(await world.site.grant(boss, "two"))
    await staff.do("POST", f"/v1/admin/users/{boss.id}/entitlements/revoke", {"product": "two"})
    rows = [
        {"email": "imported@example.com", "tenant": "imported", "products": ["pro"]},
        {"email": boss.email, "plan": "gold", "source_ref": "sale"},
        {"tenant": "paying", "stripe_customer_id": world.stripe.customer()},
    ]
    await staff.do("POST", "/v1/admin/import", {"rows": rows})
    sale = {"tenant_name": "Imported", "products": ["two"], "order": True, "invite": True}
    rows = [{"email": f"{name}@example.com", **sale} for name in ("imported", "colleague")]
    rows.append({"tenant": "paying", "stripe_customer_id": world.stripe.customer(), "order": True})
    await staff.do("POST", "/v1/admin/import", {"rows": rows})
    await staff.do("POST", "/v1/admin/import/check", data="\n".join(map(json.dumps, rows)))
    await staff.do("POST", "/v1/admin/import/standing-orders", {"references": ["INV-1"]})
    await staff.form("/admin/import", carried=packed(b"Company,Email\nNew,new@example.com"))


async def _edit_orders(world):
    staff, ends = world.staff, world.site.clock.after(days=30)
    terms = {"products": ["pro"], "expires_at": ends, "reference": "PO-1", "seats": 3}
    for admin in ("first@example.com", "second@example.com"):
        order = await world.site.order("acme", **terms, admin_email=admin)
    await staff.do("POST", f"/v1/admin/orders/{order['id']}/renew", {"months": 1})
    await staff.do("DELETE", f"/v1/admin/orders/{order['id']}")
    await staff.form("/admin/orders", tenant="acme", products="two")
    await staff.form("/admin/tenants/acme/orders", products="three", expires_at=ends[:10])
    page = f"/admin/orders/{await staff.newest('/v1/admin/orders')}"
    await staff.form(f"{page}/renew", months="1")
    await staff.form(f"{page}/end")


async def _edit_plans(world):
    staff, plan = world.staff, "/admin/plans/silver"
    await staff.form("/admin/plans", id="silver", name="Silver")
    await staff.do("PATCH", f"/v1{plan}", {"name": "Sterling"})
    await world.site.save("silver", {"product.two": True})
    first = await staff.newest(f"/v1{plan}/grant-sets")
    held = await world.site.create("grants", tenant="acme", kind="plan", target="silver")
    await staff.form(f"{plan}/grant-sets", confirm_removals="true")
    second = await staff.newest(f"/v1{plan}/grant-sets")
    await staff.do("PUT", f"/v1{plan}/active-grant-set", {"id": first})
    await staff.form(f"{plan}/roll-back", id=second, confirm_removals="true")
    await world.site.revoke(held)
    await staff.do("DELETE", f"/v1{plan}")


async def _edit_capabilities(world):
    staff, boss = world.staff, world.boss
    tenant = f"/admin/tenants/{boss.tenant}"
    await world.site.capability("sso", module="enterprise", default=True)
    await staff.form("/admin/capabilities", id="themes", description="Themes")
    await staff.do("PATCH", "/v1/admin/capabilities/themes", {"default": True})
    await staff.do("PUT", f"/v1{tenant}/modules/enterprise")
    await boss.do("PUT", "/v1/tenant/toggles/sso", {"enabled": False})
    await boss.form("/team/toggles", capability="sso", enabled="true")
    await staff.do("DELETE", f"/v1{tenant}/modules/enterprise")
    await staff.form(f"{tenant}/modules/enterprise", activated="True")
    await staff.form(
        f"{tenant}/overrides", capability="sso", granted="false", reason="Asked", confirmed="true"
    )
    await staff.form(f"{tenant}/overrides/remove", capability="sso")
    await staff.do("DELETE", f"/v1{tenant}/overrides/limits.credentials")
    await staff.do("DELETE", "/v1/admin/capabilities/sso")
    await staff.form("/admin/capabilities/themes/delete")
