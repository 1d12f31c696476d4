"""How many people a tenant may have."""

import asyncio

from tests.support.site import Caller, basic

USERS = "/v1/admin/users"


async def boss_of(site, tenant="acme"):
    return await site.user("tenant_admin", tenant, actions=["pull", "manage"])


async def invite(boss, name):
    return await boss.post("/v1/tenant/invitations", {"email": f"{name}@example.com"})


async def accept(site, invitation):
    link = await site.create(f"invitations/{invitation.expect(201).json['id']}/link")
    return await site.anonymous.post("/v1/invitations/accept", {"token": link["token"]})


async def seats(user):
    return (await user.session())["values"].get("limits.users")


async def test_orders_add_up_and_invitations_count(site):
    await site.order()
    boss = await boss_of(site)
    assert await seats(boss) is None
    await site.order(seats=2)
    await site.order(seats=1)
    await site.machine("acme")

    answers = await asyncio.gather(*(invite(boss, f"guest{n}") for n in range(5)))

    assert await seats(boss) == 3
    assert sorted(each.status for each in answers) == [201, 201, 403, 403, 403]
    refused = max(answers, key=lambda each: each.status)
    assert (refused.code, refused.json["meta"]["capabilityId"]) == (
        "E_CAPABILITY_DENIED",
        "limits.users",
    )
    assert len(await site.audit_of(refused)) == 1
    first = min(answers, key=lambda each: each.status)
    again = await boss.post("/v1/tenant/invitations", {"email": first.json["email"]})
    (await accept(site, again)).expect(201)
    site.clock.advance(days=7)
    (await invite(boss, "late")).expect(201)


async def test_when_seats_drop_nobody_is_removed_and_nobody_gets_in(site):
    await site.stocked("free")
    await site.order(seats=2)
    extra, boss = await site.order(seats=3), await boss_of(site)
    ann, bob = await site.user(tenant="acme"), await site.user(tenant="acme")
    pending, outsider = await invite(boss, "cat"), await site.user()

    preview = await site.admin.delete(f"/v1/admin/orders/{extra['id']}?dry_run=true")
    await site.remove(f"orders/{extra['id']}")

    assert "(4) than seats (2)" in preview.json["warnings"][0]
    assert [await each.gets("free") for each in (boss, ann, bob)] == [True] * 3
    await boss.patch(f"/v1/tenant/users/{bob.id}", {"disabled": True})
    row = {"email": "dan@example.com", "tenant": "acme"}
    for refused in (
        await accept(site, pending),
        await boss.patch(f"/v1/tenant/users/{bob.id}", {"disabled": False}),
        await site.admin.post(USERS, row),
        await site.admin.patch(f"{USERS}/{outsider.id}", {"tenant": "acme"}),
    ):
        assert refused.expect(403).code == "E_CAPABILITY_DENIED"
    imported = await site.admin.post("/v1/admin/import", {"rows": [row]})
    assert "No seat is free" in imported.expect(422).json["meta"]["rows"][0]["detail"]
    assert "no seat is free" in (await site.order(admin_email="eve@example.com"))["warnings"][-1]
    await site.remove(f"users/{ann.id}")
    cat = Caller(site, basic((await accept(site, pending)).expect(201).json["secret"]))
    assert await cat.gets("free")


async def test_a_team_cannot_grow_between_two_orders(site):
    order = await site.order(seats=2, expires_at=site.clock.after(days=1))
    boss, prospect = await boss_of(site), await boss_of(site, None)
    site.clock.advance(days=1)

    assert "no seats at present" in (await invite(boss, "ann")).expect(403).json["detail"]
    (await invite(prospect, "ann")).expect(201)
    await site.override(boss, "limits.users", True, value=2)
    accountant = await site.user(tenant="acme")
    await site.remove(f"users/{accountant.id}")
    await site.remove("tenants/acme/overrides/limits.users")
    await site.create(f"orders/{order['id']}/renew", months=1)
    (await invite(boss, "ann")).expect(201)
    await site.change("tenants/acme", suspended=True)
    refused = await site.admin.post(USERS, {"email": "bob@example.com", "tenant": "acme"})
    assert "the team has 2" in refused.expect(403).json["detail"]


async def test_plans_orders_and_overrides_in_that_order(site):
    await site.order()
    boss = await boss_of(site)
    await site.plan("free", {"limits.users": 3}, boss)
    assert await seats(boss) == 3
    await site.plan("gold", {}, boss)
    assert await seats(boss) is None
    assert "in place of its orders" in (await site.order(seats=2))["warnings"][0]
    assert await seats(boss) == 3
    await site.order(seats=2)
    assert await seats(boss) == 4
    await site.override(boss, "limits.users", False)
    (await invite(boss, "ann")).expect(403)
    await site.override(boss, "limits.users", True, value=2)
    (await invite(boss, "ann")).expect(201)
    for value in ("many", -1, 2.5):
        body = {"granted": True, "value": value, "reason": "agreed"}
        (await site.admin.put("/v1/admin/tenants/acme/overrides/limits.users", body)).expect(422)


async def test_a_sale_that_one_person_holds_limits_the_whole_team(site):
    buyer = await site.user()
    await site.plan("duo", {"limits.users": 2})
    await site.create("grants", user=buyer.id, kind="membership")
    await site.create("grants", user=buyer.id, kind="plan", target="duo")

    (await invite(await boss_of(site, buyer.tenant), "ann")).expect(403)


async def test_a_vendors_own_capability_of_that_id_takes_the_place_of_the_standard_one(start):
    site = await start()
    (await site.admin.delete("/v1/admin/capabilities/limits.users")).expect(409)
    await site.capability("limits.users")
    restarted = await start()
    boss = await restarted.manager()

    (await invite(boss, "ann")).expect(201)
    await restarted.change("capabilities/limits.users", default=2)
    (await invite(boss, "bob")).expect(403)


async def test_somebody_whom_staff_add_takes_the_seat_of_their_own_invitation(site):
    await site.order(seats=1, admin_email="ann@example.com")

    await site.create("users", email="ann@example.com", tenant="acme")

    assert (await site.order(seats=1, admin_email="bob@example.com"))["warnings"] == []
