"""Saving, previewing and rolling back a plan's grant set."""

import pytest

SETS = "/v1/admin/plans/gold/grant-sets"
ACTIVE = "/v1/admin/plans/gold/active-grant-set"


@pytest.fixture
async def first(site):
    await site.product("pro", restricted=True)
    await site.capability("sso")
    await site.capability("seats")
    return await site.plan("gold", {"product.pro": True, "seats": 5})


async def test_saving_makes_a_new_set_and_returns_the_difference(site, first):
    wanted = {"product.pro": True, "seats": 10, "sso": True}

    second = (
        (await site.admin.post(SETS, {"capabilities": wanted, "note": "More"})).expect(201).json
    )

    assert first["added"] == ["product.pro", "seats"]
    assert (second["added"], second["removed"], second["changed"]) == (["sso"], [], ["seats"])
    history = [
        (each["id"], each["is_active"], each["capabilities"])
        for each in await site.admin.items(SETS)
    ]
    assert history == [
        (second["id"], True, wanted),
        (first["id"], False, {"product.pro": True, "seats": 5}),
    ]
    row = (await site.audit(action="entitlements.plan_mapping.updated"))[0]
    assert row["before"] == {"plan": "gold", "grant_set": first["id"]}
    assert row["after"] == {"plan": "gold", "grant_set": second["id"]}


@pytest.mark.parametrize(
    ("change", "removed"),
    [
        ({"product.pro": False}, "product.pro"),
        ({"limits.credentials": False}, "limits.credentials"),
    ],
)
async def test_a_removal_needs_confirming(site, first, change, removed):
    body = {"capabilities": {"product.pro": True, "seats": 5} | change}

    assert (await site.admin.post(SETS, body)).expect(409).json["meta"] == {"removed": [removed]}
    assert len(await site.admin.items(SETS)) == 1
    assert (await site.admin.post(SETS, body | {"confirm_removals": True})).json["removed"] == [
        removed
    ]


async def test_so_does_a_rollback_that_removes(site, first):
    user = await site.member()
    await site.create("grants", user=user.id, kind="plan", target="gold")
    await site.save("gold", {"sso": True})
    foreign = await site.plan("silver", {})

    (await site.admin.put(ACTIVE, {"id": first["id"]})).expect(409)
    (await site.admin.put(ACTIVE, {"id": foreign["id"], "confirm_removals": True})).expect(422)
    back = await site.admin.put(ACTIVE, {"id": first["id"], "confirm_removals": True})

    assert (back.json["id"], back.json["removed"]) == (first["id"], ["sso"])
    assert (await user.session())["capabilities"][-2:] == ["product.pro", "seats"]


async def test_only_registered_capabilities_are_accepted(site, first):
    product_id = (await site.admin.get("/v1/admin/products/pro")).json["id"]
    for name, setting in [
        ("ssso", True),
        ("product.nil", True),
        (f"product:{product_id}", True),
        ("product.pro", 3),
        ("seats", [1]),
    ]:
        answer = await site.admin.post(
            SETS, {"capabilities": {name: setting}, "confirm_removals": True}
        )
        assert name in answer.expect(422).json["detail"]


async def test_a_dry_run_names_the_tenants_that_would_really_notice(site, first):
    plain, granted, overridden, lapsed = [await site.member() for _ in range(3)] + [
        await site.user()
    ]
    for user in (plain, granted, overridden, lapsed):
        await site.create("grants", tenant=user.tenant, kind="plan", target="gold")
    await site.grant(granted, "pro")
    await site.override(overridden, "sso", False)
    await site.override(overridden, "seats", True, value=99)

    answer = await site.admin.post(
        SETS, {"capabilities": {"sso": True, "seats": 4}, "dry_run": True}
    )

    assert (answer.expect(200).json["id"], answer.json["removed"]) == (None, ["product.pro"])
    assert {each.pop("tenant"): each for each in answer.json["tenants"]} == {
        plain.tenant: {"gains": ["sso"], "loses": ["product.pro"], "changes": ["seats"]},
        granted.tenant: {"gains": ["sso"], "loses": [], "changes": ["seats"]},
        overridden.tenant: {"gains": [], "loses": ["product.pro"], "changes": []},
    }
    assert len(await site.admin.items(SETS)) == 1


async def test_a_plan_goes_only_when_nobody_holds_it(site, first):
    grant = await site.create("grants", user=(await site.member()).id, kind="plan", target="gold")
    (await site.admin.delete("/v1/admin/plans/gold")).expect(409)

    await site.revoke(grant)
    await site.remove("plans/gold")

    assert await site.admin.items("/v1/admin/plans") == []


async def test_only_an_admin_edits_a_plan_that_staff_hold(site, first):
    billing = await site.user("billing")
    body = {"capabilities": {"product.pro": True, "seats": 6}}
    (await billing.post(SETS, body)).expect(201)

    await site.create("grants", user=billing.id, kind="plan", target="gold")

    (await billing.post(SETS, body)).expect(403)


async def test_a_limit_takes_a_number_and_lowering_its_default_is_a_change(site, first):
    (await site.admin.post(SETS, {"capabilities": {"limits.credentials": "1"}})).expect(422)
    assert (await site.save("gold", {"limits.credentials": 1}))["changed"] == ["limits.credentials"]


async def test_a_rollback_brings_back_no_deleted_capability(site, first):
    await site.save("gold", {})
    await site.remove("capabilities/seats")
    assert b"seats" in (await site.admin.put(ACTIVE, {"id": first["id"]})).expect(422).body


async def test_a_dry_run_includes_a_tenant_with_no_user_yet(site, first):
    await site.create("tenants", slug="new", name="New")
    await site.create("grants", tenant="new", kind="membership")
    await site.create("grants", tenant="new", kind="plan", target="gold")

    answer = await site.admin.post(SETS, {"capabilities": {"seats": 5}, "dry_run": True})

    assert [(each["tenant"], each["loses"]) for each in answer.json["tenants"]] == [
        ("new", ["product.pro"])
    ]
