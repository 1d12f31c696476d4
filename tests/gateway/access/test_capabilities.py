"""The snapshot, layer by layer, as a vendor's software sees it."""

import pytest
from sqlalchemy import event

from gateway.entitlements.expiry import mark_expired_grants
from gateway.runtime.context import system_context
from gateway.storage.tables import products

CHECK = "/v1/session/capabilities"
ADMIN = "/v1/admin/capabilities"


@pytest.fixture
async def user(site):
    await site.product("pro", restricted=True)
    await site.capability("sso")
    await site.capability("seats", default=3)
    return await site.manager()


async def test_with_no_plan_a_member_has_the_defaults_and_a_stranger_nothing(site, user):
    session = await user.session()

    assert session["user"] == {"id": user.id, "email": user.email, "role": "tenant_admin"}
    assert (session["tenant"]["slug"], session["member"]) == (user.tenant, True)
    assert session["capabilities"] == [
        "downloads.links",
        "limits.credentials",
        "limits.service_accounts",
        "limits.users",
        "seats",
    ]
    assert session["values"] == {
        "limits.credentials": 20,
        "limits.service_accounts": 20,
        "seats": 3,
    }
    stranger = await (await site.user()).session()
    assert (stranger["member"], stranger["capabilities"], stranger["values"]) == (False, [], {})


async def test_a_missing_feature_is_a_403_and_a_missing_product_the_uniform_404(site, user):
    feature = await user.get(f"{CHECK}/sso")
    hidden, missing = await user.get(f"{CHECK}/product.pro"), await user.get(f"{CHECK}/product.nil")

    tenant_id = (await user.session())["tenant"]["id"]
    assert feature.expect(403).code == "E_CAPABILITY_DENIED"
    assert feature.json["meta"] == {"capabilityId": "sso", "tenantId": tenant_id, "userId": user.id}
    assert (
        hidden.fingerprint == missing.fingerprint == (await user.get("/v1/products/x")).fingerprint
    )
    assert [row["reason"] for row in await site.audit(product="pro", surface="session")] == [
        "not_entitled"
    ]
    assert (await user.get(f"{CHECK}/seats")).json == {"id": "seats", "value": 3}


async def test_a_plan_opens_a_product_and_each_change_binds_the_next_pull(site, user):
    async def status():
        return (await user.get("/v2/pro/tags/list")).status

    await site.plan("gold", {"product.pro": True}, user)
    assert await status() == 200
    await site.override(user, "product.pro", False)
    assert await status() == 404
    await site.remove(f"tenants/{user.tenant}/overrides/product.pro")
    assert await status() == 200
    (await user.put("/v1/tenant/toggles/product.pro", {"enabled": False})).expect(200)
    assert await status() == 404
    (await user.put("/v1/tenant/toggles/product.pro", {"enabled": True})).expect(200)
    assert await status() == 200
    await site.save("gold", {})
    assert await status() == 404


async def test_a_new_namesake_is_in_no_plan_and_no_override(site, user):
    await site.plan("gold", {"product.pro": True}, user)
    await site.override(user, "product.pro", True)

    await site.remove("products/pro")
    await site.product("pro", restricted=True)

    (await user.get("/v2/pro/tags/list")).expect(404)
    assert (await site.admin.get("/v1/admin/plans/gold")).json["capabilities"] == {}


async def test_zero_and_one_are_values_and_not_no_and_yes(site, user):
    await site.plan("gold", {"seats": 0, "sso": 1}, user)
    assert (await user.session())["values"].items() >= {"seats": 0, "sso": 1}.items()

    assert (await site.save("gold", {"seats": False, "sso": True}))["changed"] == ["sso"]
    assert (await user.session())["values"] == {
        "limits.credentials": 20,
        "limits.service_accounts": 20,
    }


async def test_a_gated_module_needs_the_deployment_and_the_tenant(start):
    allowing, other = await start(modules="reports"), await start()
    await allowing.capability("reports.export", default=True, module="reports")
    user = await allowing.member()
    module = f"/v1/admin/tenants/{user.tenant}/modules/reports"

    async def settled(site):
        return (await site.explain(user, capability="reports.export"))["steps"][-1]["because"]

    (await user.get(f"{CHECK}/reports.export")).expect(403)
    assert await settled(allowing) == "The module reports is not activated."
    (await allowing.admin.put(module)).expect(204)
    (await user.get(f"{CHECK}/reports.export")).expect(200)
    assert "not allowed in this deployment" in await settled(other)
    (await allowing.admin.put(module + "x")).expect(422)


async def test_explain_shows_each_step_and_what_settled_it(site, user):
    saved = await site.plan("gold", {"product.pro": True}, user)
    direct = await site.grant(user, "pro")
    await site.override(user, "product.pro", True)
    await user.put("/v1/tenant/toggles/product.pro", {"enabled": False})

    explained = await site.explain(user, product="pro")

    steps = {step["layer"]: step for step in explained["steps"]}
    assert list(steps) == ["default", "plan", "grant", "override", "toggle"]
    assert [step["granted"] for step in steps.values()] == [False, True, True, True, False]
    assert (steps["plan"]["plan"], steps["plan"]["grant_set"]) == ("gold", saved["id"])
    assert steps["grant"]["grant"] == direct["id"]
    assert "agreed" in steps["override"]["because"]
    assert (explained["allowed"], explained["reason"]) == (False, "not_entitled")


async def test_the_registry_is_searchable_and_names_each_owner(site, user):
    listed = await site.admin.items(ADMIN, limit=2)

    assert {each["id"]: each["owner"] for each in listed}.items() >= {
        "limits.credentials": "tollport",
        "product.pro": "products",
        "sso": "vendor",
    }.items()
    assert [each["id"] for each in await site.admin.items(ADMIN, q="ABOUT S")] == ["seats", "sso"]
    for name, status in [("sso", 409), ("tenant.audit", 409), ("product.x", 422), ("a b", 422)]:
        (await site.admin.post(ADMIN, {"id": name, "description": ""})).expect(status)


async def test_a_capability_is_changed_and_deleted_unless_a_plan_names_it(site, user):
    await site.change("capabilities/sso", default=True)
    (await user.get(f"{CHECK}/sso")).expect(200)
    await site.plan("gold", {"sso": True})
    (await site.admin.delete(f"{ADMIN}/sso")).expect(409)

    await site.save("gold", {})
    await site.override(user, "sso", True)
    await site.remove("capabilities/sso")

    (await user.get(f"{CHECK}/sso")).expect(404)
    await site.capability("sso")
    (await user.get(f"{CHECK}/sso")).expect(403)


async def test_a_capability_added_again_has_no_override_or_toggle_of_the_deleted_one(site, user):
    await site.capability("export", default=True)
    await site.override(user, "sso", True)
    (await user.put("/v1/tenant/toggles/export", {"enabled": False})).expect(200)

    async def held():
        return {"sso", "export"} & set((await user.session())["capabilities"])

    # This also puts the account in the cache, with its override and its toggle.
    assert await held() == {"sso"}

    for name, default in [("sso", False), ("export", True)]:
        await site.remove(f"capabilities/{name}")
        await site.capability(name, default=default)

    assert await held() == {"export"}


async def test_a_trial_ends_by_the_clock_and_a_job_audits_it_once(site, user):
    await site.plan("gold", {"sso": True})
    ends = site.clock.after(days=14)
    await site.create(
        "grants", tenant=user.tenant, kind="plan", target="gold", source="trial", expires_at=ends
    )
    (await user.get(f"{CHECK}/sso")).expect(200)

    site.clock.advance(days=14)

    (await user.get(f"{CHECK}/sso")).expect(403)
    held = [(grant["kind"], grant["is_active"]) for grant in await user.items("/v1/access")]
    assert held == [("membership", True), ("plan", False)]
    for _ in range(2):
        await mark_expired_grants(await system_context(site.instance, "job"))
    [row] = await site.audit(action="grant.expired")
    assert (row["tenant"], row["after"]["target"]) == (user.tenant, "gold")


async def test_a_listing_runs_as_many_queries_for_a_thousand_products_as_for_ten(site, user):
    statements, counts = [], []
    event.listen(
        site.instance.db._reads.sync_engine,
        "before_cursor_execute",
        lambda *_: statements.append(1),
    )
    blank = {
        "name": "",
        "description": "",
        "restricted": True,
        "archived": False,
        "immutable_tags": [],
    }
    await site.plan("all", {}, user)

    for size in (10, 1000):
        slugs = [f"p{size}-{number}" for number in range(size)]
        async with site.instance.db.change() as change:
            rows = (
                {**blank, "id": slug, "slug": slug, "created_at": site.clock()} for slug in slugs
            )
            await change.insert(products, *rows)
        await site.product(f"refresh-{size}", restricted=True)
        await site.save("all", {f"product.{slug}": True for slug in slugs})
        await site.admin.upload(slugs[-1], "1", "a", b"x")
        await user.session()
        statements.clear()
        assert len(await user.items("/v1/downloads")) == 1
        assert len(await user.items("/v1/products", limit=1000)) == size
        counts.append(len(statements))

    assert counts[0] == counts[1] > 0


async def test_a_plan_that_says_nothing_gives_the_default_beside_one_that_takes_it(site, user):
    async def held():
        session = await user.session()
        return "downloads.links" in session["capabilities"], session["values"]["seats"]

    await site.plan("free", {"downloads.links": False, "seats": 1}, user)
    assert await held() == (False, 1)
    await site.plan("gold", {"sso": True}, user)
    assert await held() == (True, 3)
