"""Service accounts, of tenants and of the vendor."""

import pytest

from tests.support.site import Caller, Image, basic

OWN = "/v1/tenant/service-accounts"


@pytest.fixture
async def boss(site):
    await site.stocked("pro", restricted=True)
    await site.order(products=["pro"], seats=2)
    return await site.user("tenant_admin", "acme", actions=["pull", "manage"])


async def made_by(boss, **limits):
    account = (await boss.post(OWN, {"name": "production"})).expect(201).json
    issued = await boss.post(f"{OWN}/{account['id']}/credentials", {"name": "cluster", **limits})
    secret = issued.expect(201).json["secret"]
    return Caller(boss.site, basic(secret), id=account["id"], secret=secret)


async def test_it_has_what_the_tenant_holds_and_outlives_its_maker(site, boss):
    await site.stocked("private", restricted=True)
    await site.grant(boss, "private")
    machine = await made_by(boss)

    assert not await machine.gets("private")
    await site.remove(f"users/{boss.id}")

    assert await (await machine.with_token("repository:pro:pull")).gets("pro")
    assert (await site.explain(machine, product="pro"))["allowed"]
    assert (await machine.session())["user"] == {
        "id": machine.id,
        "email": "",
        "role": "member",
        "service_name": "production",
    }
    assert [row["user"] for row in await site.admin.items("/v1/admin/usage")] == [machine.id]
    assert [
        row["product"] for row in await site.audit(user=machine.id, action="access.denied")
    ] == ["private"]
    await site.change("tenants/acme", suspended=True)
    assert not await machine.gets("pro")


async def test_it_is_no_user(site, boss):
    machine = await made_by(boss)
    path = f"/v1/admin/users/{machine.id}"

    assert [each["id"] for each in await boss.items("/v1/tenant/users")] == [boss.id]
    assert machine.id not in [each["id"] for each in await site.admin.items("/v1/admin/users")]
    for refused in (
        await site.admin.post(f"{path}/sign-in-link", {}),
        await site.admin.patch(path, {"role": "admin"}),
        await boss.patch(f"/v1/tenant/users/{machine.id}", {"role": "tenant_admin"}),
        await boss.post(f"{OWN}/{boss.id}/credentials", {"name": "a person's"}),
    ):
        refused.expect(404)
    managing = {"name": "wide", "actions": ["pull", "manage"]}
    for maker, where in [(boss, f"{OWN}/{machine.id}"), (site.admin, path)]:
        (await maker.post(f"{where}/credentials", managing)).expect(422)
    assert "service accounts" in (await delete_empty_tenant(site, boss)).expect(409).json["detail"]


async def delete_empty_tenant(site, boss):
    await site.remove(f"users/{boss.id}")
    return await site.admin.delete("/v1/admin/tenants/acme")


async def test_only_its_own_tenants_admins_reach_it(site, boss):
    machine, rival = await made_by(boss), await site.manager()
    member = await site.user(tenant="acme", actions=["pull", "manage"])
    narrow = await site.credential(boss, actions=["pull", "manage"], products=["pro"])
    brief = await site.credential(
        boss, actions=["pull", "manage"], expires_at=site.clock.after(days=1)
    )
    path = f"{OWN}/{machine.id}"

    assert await rival.items(OWN) == []
    for caller, status in [(rival, 404), (member, 403), (narrow, 403), (machine, 403)]:
        (await caller.post(f"{path}/credentials", {"name": "mine"})).expect(status)
        (await caller.delete(path)).expect(status)
    (await brief.post(f"{path}/credentials", {"name": "for ever"})).expect(403)
    (await boss.patch(path, {"disabled": True})).expect(200)
    assert not await machine.gets("pro")
    await site.change(f"service-accounts/{machine.id}", disabled=True)
    (await boss.patch(path, {"disabled": False})).expect(403)
    await site.change(f"service-accounts/{machine.id}", disabled=False)
    assert len((await boss.delete(f"{path}?dry_run=true")).expect(200).json["credentials"]) == 1
    assert await machine.gets("pro")
    (await boss.delete(path)).expect(204)
    assert not await machine.gets("pro")
    assert len(await site.audit(action="credential.deleted", user=machine.id)) == 1


async def test_it_has_limits_of_its_own(site, boss):
    await site.plan("small", {"limits.service_accounts": 1, "limits.credentials": 1}, boss)
    machine = await made_by(boss)

    for path, limit in [
        (OWN, "service_accounts"),
        (f"{OWN}/{machine.id}/credentials", "credentials"),
    ]:
        refused = (await boss.post(path, {"name": "more"})).expect(403)
        assert refused.json["meta"]["capabilityId"] == f"limits.{limit}"
    await site.machine("acme")


async def test_a_publisher_pushes_what_it_is_granted(site, boss):
    pipeline, support = await site.machine(), await site.user("support")
    grant = {"user": pipeline.id, "kind": "product", "target": "pro"}
    (await pipeline.upload("pro", "1.1.0", "app.zip", b"new")).expect(404)
    (await support.post("/v1/admin/grants", grant)).expect(403)

    assert (await site.create("grants", **grant))["warnings"] == []

    await boss.pull("pro", "1.1.0", await pipeline.push("pro", "1.1.0", Image.of(b"new")))
    for fault in (
        {},
        {"role": "admin"},
        {"role": "publisher", "tenant": "acme"},
        {"tenant": "nil"},
    ):
        (await site.admin.post("/v1/admin/service-accounts", {"name": "x"} | fault)).expect(422)


async def test_a_secret_works_as_the_user_name_with_no_password(site, boss):
    machine = await made_by(boss)
    as_name = Caller(site, basic("", user=machine.secret))

    assert await as_name.gets("pro")
    assert await (await as_name.with_token("repository:pro:pull")).gets("pro")
    (await as_name.get("/v1/products/pro/downloads/latest/app.zip")).expect(200)
    form = {"username": machine.secret, "password": "", "scope": "repository:pro:pull"}
    (await site.anonymous.post("/auth/token", data=form)).expect(200)
    (await Caller(site, basic("wrong", user=machine.secret)).get("/v2/")).expect(401)
