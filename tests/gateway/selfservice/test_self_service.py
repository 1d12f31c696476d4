"""`/v1/tenant`: what customers do for themselves, and what they never see."""

import json

import pytest

from tests.support.site import Caller

CREDENTIALS, USERS, INVITATIONS = (
    f"/v1/tenant/{part}" for part in ("credentials", "users", "invitations")
)


@pytest.fixture
async def team(site):
    """A tenant admin, a colleague, and a user of another tenant."""
    await site.product("pro", restricted=True)
    await site.create(
        "tenants", slug="acme", name="Acme", stripe_customer_id="cus_1", notes="slow payer"
    )
    boss = await site.manager(tenant="acme")
    return boss, await site.manager(role="member", tenant="acme"), await site.manager()


async def test_a_member_manages_only_their_own_credentials(team):
    boss, colleague, _ = team

    made = (await colleague.post(CREDENTIALS, {"name": "ci"})).expect(201).json

    assert {each["user"] for each in await colleague.items(CREDENTIALS)} == {colleague.id}
    (await Caller(boss.site, f"Bearer {made['secret']}").get(CREDENTIALS)).expect(403)
    (await colleague.delete(f"{CREDENTIALS}/{boss.credential_id}")).expect(404)
    (await colleague.delete(f"{CREDENTIALS}/{made['id']}")).expect(204)


async def test_a_tenant_admin_reaches_the_tenant_and_no_further(team):
    boss, colleague, outsider = team

    assert {each["id"] for each in await boss.items(USERS)} == {boss.id, colleague.id}
    assert await boss.items(USERS, tenant=outsider.tenant) == []
    for path, theirs in [(USERS, outsider.email), (CREDENTIALS, outsider.credential_id)]:
        real, invented = await boss.delete(f"{path}/{theirs}"), await boss.delete(f"{path}/nobody")
        assert real.expect(404).fingerprint == invented.fingerprint
    (await boss.delete(f"{CREDENTIALS}/{colleague.credential_id}")).expect(204)
    (await boss.delete(f"{USERS}/{colleague.id}")).expect(204)


async def test_staff_notes_and_stripe_ids_are_never_sent(site, team):
    boss, colleague, _ = team
    await site.change(f"users/{colleague.id}", notes="rude")
    await site.grant(boss, "pro", source_ref="order-77")

    bodies = [(await boss.get(path)).body for path in ("/v1/tenant", USERS, "/v1/access")]

    assert not [
        word for word in (b"cus_1", b"slow payer", b"rude", b"order-77") if word in b"".join(bodies)
    ]
    assert json.loads(bodies[0])["permissions"]["field_access"]["notes"] == {
        "read": False,
        "write": False,
    }


async def test_a_tenant_admin_writes_only_the_allowed_fields_and_gives_no_staff_role(site, team):
    boss, colleague, outsider = team
    path = f"{USERS}/{colleague.id}"

    for change in (
        {"role": "admin"},
        {"email": outsider.email},
        {"tenant": outsider.tenant},
        {"notes": ""},
    ):
        (await boss.patch(path, change)).expect(403)
    (await colleague.patch(path, {"role": "tenant_admin"})).expect(403)
    (await boss.post(INVITATIONS, {"email": "x@example.com", "role": "support"})).expect(403)
    for change in ({"role": "tenant_admin"}, {"disabled": True}, {"disabled": False}):
        (await boss.patch(path, change)).expect(200)

    await site.change(f"users/{colleague.id}", disabled=True)
    (await boss.patch(path, {"disabled": False})).expect(403)
    (await boss.delete(path)).expect(403)


async def test_a_listing_says_what_may_be_done_in_general_and_on_each_row(site, team):
    boss, colleague, _ = team
    await site.change(f"users/{colleague.id}", disabled=True)

    listing = (await boss.get(USERS)).json

    assert listing["actions"] == {
        "create": False,
        "update": "per_record",
        "delete": "per_record",
        "sign_in": False,
        "mail_link": False,
        "explain": False,
    }
    assert listing["field_access"]["role"] == {"read": True, "write": "per_record"}
    assert [row["permissions"]["actions"]["update"] for row in listing["items"]] == [True, False]


async def test_a_credential_cannot_be_used_to_find_a_hidden_product(site, team):
    boss, colleague, _ = team
    await site.grant(colleague, "pro")
    (await colleague.post(CREDENTIALS, {"name": "x", "products": ["pro"]})).expect(201)

    hidden, missing = [
        await boss.post(CREDENTIALS, {"name": "x", "products": [slug]}) for slug in ("pro", "nil")
    ]

    assert hidden.expect(404).fingerprint == missing.fingerprint
    assert b'"pro"' not in (await boss.get(CREDENTIALS)).body


async def test_the_plan_limits_credentials(site, team):
    boss, _, _ = team
    await site.plan("small", {"limits.credentials": 2}, boss)

    (await boss.post(CREDENTIALS, {"name": "second"})).expect(201)
    third = await boss.post(CREDENTIALS, {"name": "third"})

    assert third.expect(403).json["meta"]["capabilityId"] == "limits.credentials"
    await site.override(boss, "limits.credentials", True, value=3)
    (await boss.post(CREDENTIALS, {"name": "third"})).expect(201)


async def test_a_toggle_reaches_only_what_the_tenant_has_and_never_a_limit(site, team):
    boss, colleague, _ = team
    for name in ("sso", "beta"):
        await site.capability(name)
    await site.plan("gold", {"sso": True}, boss)

    async def toggle(name, enabled, by=boss):
        return await by.put(f"/v1/tenant/toggles/{name}", {"enabled": enabled})

    assert (await toggle("beta", True)).expect(403).code == "E_CAPABILITY_DENIED"
    assert (await toggle("product.pro", True)).expect(404).fingerprint == (
        await toggle("product.nil", True)
    ).fingerprint
    (await toggle("limits.credentials", False)).expect(422)
    (await toggle("sso", False, by=colleague)).expect(403)
    (await toggle("sso", False)).expect(200)

    assert (await boss.items("/v1/tenant/toggles"))[1:] == [
        {"capability": "sso", "description": "About sso", "enabled": False}
    ]
    assert (await colleague.session())["capabilities"] == [
        "downloads.links",
        "limits.credentials",
        "limits.service_accounts",
        "limits.users",
    ]
    [row] = await site.audit(action="entitlements.tenant_toggle.updated")
    assert (row["actor"], row["tenant"], row["after"]["capability"]) == (boss.id, "acme", "sso")


async def test_history_needs_its_capability_and_hides_the_reason(site, team):
    boss, colleague, outsider = team
    assert (await boss.get("/v1/tenant/audit")).expect(403).code == "E_CAPABILITY_DENIED"
    await site.override(boss, "tenant.audit", True)
    await site.override(boss, "product.pro", False)
    for caller in (colleague, outsider):
        for slug in ("pro", "nil"):
            await caller.get(f"/v2/{slug}/tags/list")

    rows = await boss.items("/v1/tenant/audit")

    assert await boss.items("/v1/tenant/audit", limit=2) == rows
    missing, hidden = rows[:2]
    assert {key for key in hidden if hidden[key] != missing[key]} == {"id", "product", "request_id"}
    assert {row["tenant"] for row in rows} == {"acme"}
    assert not [row for row in rows if {"reason", "detail", "before", "after"} & set(row)]
    assert not [row for row in rows if row["surface"] == "admin" and "address" in row]
    assert not [row for row in rows if "override" in row["action"]]
    (await boss.get("/v1/tenant/audit?reason=not_entitled")).expect(403)
    (await colleague.get("/v1/tenant/audit")).expect(403)


async def test_an_invitation_reveals_and_reserves_nothing(site, team):
    boss, _, outsider = team

    known, unknown = [
        (await boss.post(INVITATIONS, {"email": email})).expect(201).json
        for email in (outsider.email, "new@example.com")
    ]

    assert {key for key in known if known[key] != unknown[key]} == {"id", "email"}
    assert len(await boss.items(USERS)) == 2
    await site.create("users", email="new@example.com")
    token = (await site.create(f"invitations/{known['id']}/link"))["token"]
    (await site.anonymous.post("/v1/invitations/accept", {"token": token})).expect(409)
    assert (await outsider.session())["tenant"]["slug"] == outsider.tenant


async def test_an_invitation_works_once_and_not_for_ever(site, team):
    boss, _, _ = team
    tokens = []
    for email in ("soon@example.com", "late@example.com"):
        invitation = (await boss.post(INVITATIONS, {"email": email})).json
        tokens.append(
            {"token": (await site.create(f"invitations/{invitation['id']}/link"))["token"]}
        )

    secret = (
        (await site.anonymous.post("/v1/invitations/accept", tokens[0])).expect(201).json["secret"]
    )

    session = await Caller(site, f"Bearer {secret}").session()
    assert (session["user"]["email"], session["tenant"]["slug"], session["member"]) == (
        "soon@example.com",
        "acme",
        True,
    )
    (await site.anonymous.post("/v1/invitations/accept", tokens[0])).expect(404)
    site.clock.advance(days=7)
    (await site.anonymous.post("/v1/invitations/accept", tokens[1])).expect(404)


async def test_history_does_not_name_what_only_a_colleague_holds(site, team):
    boss, colleague, _ = team
    await site.override(boss, "tenant.audit", True)
    await site.grant(colleague, "pro")

    assert b'"pro"' not in (await boss.get("/v1/tenant/audit")).expect(200).body
    (await boss.get("/v1/tenant/audit?product=pro")).expect(403)


async def test_a_toggle_can_be_cleared_by_an_admin_who_has_since_lost_the_product(site, team):
    boss, colleague, _ = team
    own, _ = await site.grant(boss, "pro"), await site.grant(colleague, "pro")
    (await boss.put("/v1/tenant/toggles/product.pro", {"enabled": False})).expect(200)
    await site.revoke(own)

    (await boss.put("/v1/tenant/toggles/product.pro", {"enabled": True})).expect(200)

    assert [(await each.get("/v2/pro/tags/list")).status for each in (boss, colleague)] == [
        404,
        200,
    ]


async def test_a_toggle_that_blocks_a_colleague_is_listed_to_the_team_and_to_staff(site):
    await site.stocked("paid", restricted=True)
    boss = await site.manager()
    own, colleague = await site.grant(boss, "paid"), await site.user(tenant=boss.tenant)
    await boss.put("/v1/tenant/toggles/product.paid", {"enabled": False})
    await site.revoke(own)

    async def turned_off(caller, path):
        return [each["capability"] for each in await caller.items(path) if not each["enabled"]]

    assert await turned_off(boss, "/v1/tenant/toggles") == []
    await site.grant(colleague, "paid")
    assert await turned_off(boss, "/v1/tenant/toggles") == ["product.paid"]
    assert await turned_off(site.admin, f"/v1/admin/tenants/{boss.tenant}/toggles") == [
        "product.paid"
    ]
    await boss.put("/v1/tenant/toggles/product.paid", {"enabled": True})
    assert await colleague.gets("paid")
