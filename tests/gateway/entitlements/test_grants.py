"""Granting, revoking, restricting, and explaining the result."""

import asyncio

import pytest

GRANTS = "/v1/admin/grants"


@pytest.fixture
async def user(site):
    await site.product("free")
    await site.product("pro", restricted=True)
    return await site.member()


async def test_identical_terms_are_one_grant_and_a_renewal_is_another(site, user):
    same = await asyncio.gather(*(site.grant(user, "pro") for _ in range(4)))
    renewal = await site.grant(user, "pro", expires_at="2031-01-01T00:00:00Z")
    again = await site.grant(user, "pro", expires_at="2031-01-01T02:00:00+02:00")

    assert len({grant["id"] for grant in same}) == 1
    assert again["id"] == renewal["id"] != same[0]["id"]


async def test_a_revoked_grant_is_kept_and_revoking_again_changes_nothing(site, user):
    grant = await site.grant(user, "pro")
    await site.revoke(grant)
    site.clock.advance(hours=1)
    await site.revoke(grant)

    [kept] = await site.admin.items(GRANTS, active="false")
    assert (kept["id"], kept["revoked_at"]) == (grant["id"], "2030-01-01T12:00:00Z")
    [row] = await site.audit(action="grant.revoked", product="pro", tenant=user.tenant)
    assert (row["before"]["is_active"], row["after"]["is_active"]) == (True, False)
    assert (await site.grant(user, "pro"))["id"] != grant["id"]


async def test_a_grant_that_makes_no_sense_is_refused_by_field(site, user):
    sound = {"user": user.id, "kind": "product", "target": "pro"}
    for fault, cause in [
        ({"tenant": user.tenant}, "user or tenant"),
        ({"user": "nobody"}, "user: there is no user"),
        ({"target": "nil"}, "target: there is no product"),
        ({"target": None}, "target"),
        ({"kind": "membership"}, "target"),
        ({"source": "stripe"}, "source"),
        ({"source": "trial"}, "expires_at"),
        ({"expires_at": "2031-01-01"}, "expires_at"),
        ({"expires_at": "2031"}, "expires_at"),
        ({"expires_at": 1900000000}, "expires_at"),
        ({"expires_at": "2031-02-30T00:00:00Z"}, "expires_at"),
    ]:
        assert cause in (await site.admin.post(GRANTS, sound | fault)).expect(422).json["detail"]


async def test_restricting_keeps_exactly_those_who_can_reach_it(site, user):
    outsider, suspended, disabled = await site.user(), await site.member(), await site.member()
    await site.change(f"tenants/{suspended.tenant}", suspended=True)
    await site.change(f"users/{disabled.id}", disabled=True)

    assert (await site.restrict("free", dry_run=True))["backfilled"] == 1
    assert (await site.admin.get("/v1/admin/products/free")).json["restricted"] is False
    assert await site.admin.items(GRANTS, source="backfill") == []

    assert (await site.restrict("free"))["backfilled"] == 1
    assert [grant["user"] for grant in await site.admin.items(GRANTS, source="backfill")] == [
        user.id
    ]
    await site.create("grants", user=outsider.id, kind="membership")
    assert (await site.restrict("free"))["backfilled"] == 0
    (await user.get("/v2/free/tags/list")).expect(200)
    (await outsider.get("/v2/free/tags/list")).expect(404)


async def test_restricting_without_grandfathering(site, user):
    assert (await site.restrict("free", grandfather=False))["backfilled"] == 0
    (await user.get("/v2/free/tags/list")).expect(404)


async def test_revoking_a_product_takes_all_own_grants_and_names_what_is_left(site, user):
    await site.restrict("free")
    await site.grant(user, "free")
    tenants = await site.create("grants", tenant=user.tenant, kind="product", target="free")
    path = f"users/{user.id}/entitlements"

    answer = await site.create(f"{path}/revoke", product="free")

    assert answer["revoked"] == 2
    assert [left["grant"]["id"] for left in answer["still_allowed_by"]] == [tenants["id"]]
    assert len(await site.admin.items(f"/v1/admin/{path}")) == 4
    await site.revoke(tenants)
    assert (await site.create(f"{path}/revoke", product="free"))["still_allowed_by"] == []


async def test_explain_gives_each_term_and_what_is_behind_it(site, user):
    grant = await site.grant(user, "pro", expires_at=site.clock.after(days=1))

    allowed = await site.explain(user, product="pro")
    site.clock.advance(days=1)
    lapsed = await site.explain(user, product="pro")

    holds = {name: term["holds"] for name, term in allowed["terms"].items()}
    assert holds == {"member": True, "open": False, "admin": False, "entitled": True}
    assert (allowed["allowed"], lapsed["allowed"], lapsed["reason"]) == (
        True,
        False,
        "not_entitled",
    )
    [behind] = lapsed["terms"]["entitled"]["grants"]
    assert (behind["id"], behind["is_active"]) == (grant["id"], False)
    assert (await site.explain(user, product="nil"))["reason"] == "unknown_product"
    await site.change(f"tenants/{user.tenant}", suspended=True)
    assert "suspended" in (await site.explain(user, product="free"))["terms"]["member"]["because"]


async def test_the_audit_log_is_newest_first_and_filters_by_time(site, user):
    for name in ("One", "Two", "Three"):
        site.clock.advance(hours=1)
        await site.change("products/pro", name=name)

    rows = await site.audit(since="2030-01-01T13:00:00Z", until="2030-01-01T15:00:00Z", limit=1)

    assert [(row["before"]["name"], row["after"]["name"]) for row in rows] == [
        ("One", "Two"),
        ("Pro", "One"),
    ]


async def test_a_target_names_a_product_and_a_plan_alike(site):
    await site.product("pro", restricted=True)
    await site.product("lite", restricted=True)
    user = await site.member("pro", "lite")
    await site.plan("gold", {}, user)

    async def kinds(target):
        return [each["kind"] for each in await site.admin.items("/v1/admin/grants", target=target)]

    assert [await kinds(each) for each in ("pro", "gold", "nil")] == [["product"], ["plan"], []]
    await site.plan("pro", {}, user)
    assert await kinds("pro") == ["product", "plan"]
