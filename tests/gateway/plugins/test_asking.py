"""Asking what somebody has: a given user or tenant, or a caller who may not be there."""

import pytest
from aiohttp import web

from gateway.api import ProductAccess, Public, Routes, SignedIn
from gateway.runtime.context import system_context


async def test_a_job_asks_what_a_user_or_a_tenant_has(site, clock):
    job = await system_context(site.instance, "job")
    await site.product("pro", restricted=True)
    await site.product("own", restricted=True)
    await site.capability("seats", default=1)
    user, other = await site.member("own"), await site.member()
    await site.plan("gold", {"product.pro": True, "seats": 9})
    grant = {"tenant": user.tenant, "kind": "plan", "target": "gold"}
    await site.create("grants", **grant, expires_at=clock.after(days=1))
    tenant_id = (await user.session())["tenant"]["id"]

    async def held(**who):
        has = await job.capabilities_of(**who)
        return has.has("product.pro"), has.has("product.own"), has.value("seats")

    assert await held(user=user.id) == await held(user=f" {user.email.upper()}") == (True, True, 9)
    assert await held(tenant=user.tenant) == await held(tenant=tenant_id) == (True, False, 9)
    assert await held(user=other.id) == await held(tenant=other.tenant) == (False, False, 1)
    assert (await job.capabilities_of(user=user.id)).list() == (await user.session())[
        "capabilities"
    ]
    clock.advance(days=1)
    assert await held(user=user.id) == (False, True, 1)
    await site.change(f"tenants/{user.tenant}", suspended=True)
    nothing = [
        {"user": user.id},
        {"tenant": user.tenant},
        {"user": other.tenant},
        {"tenant": other.id},
    ]
    for who in [*nothing, {"user": ""}, {"tenant": ""}, {"user": "a\0"}, {"tenant": "a\0"}]:
        assert await held(**who) == (False, False, None), who
    for who in [{}, {"user": user.id, "tenant": user.tenant}]:
        with pytest.raises(TypeError, match="either"):
            await job.capabilities_of(**who)


async def test_on_a_public_route_a_stranger_has_nothing_and_is_asked_to_sign_in(start_with):
    routes = Routes("vendor")

    @routes.get("/has", Public())
    async def has(call):
        held = call.capabilities
        asked = [
            held.has("downloads.links"),
            held.has("product.free"),
            held.value("limits.credentials"),
        ]
        return web.json_response([*asked, len(held.list())])

    @routes.get("/require/{id}", Public())
    async def require(call):
        call.capabilities.require(call.params["id"])

    @routes.get("/actor", Public())
    async def actor(call):
        return web.Response(text=call.actor.id)

    site = await start_with(routes=[routes])
    await site.product("free")

    assert (await site.anonymous.get("/has")).json == [False, False, None, 0]
    assert (await (await site.member()).get("/has")).json == [True, True, 20, 4]
    usual = (await site.anonymous.get("/v1/session")).expect(401)
    for path in (
        "/require/downloads.links",
        "/require/product.free",
        "/require/product.nil",
        "/actor",
    ):
        assert (await site.anonymous.get(path)).fingerprint == usual.fingerprint
    assert await site.audit(action="access.denied") == []


async def test_a_route_that_writes_can_require_manage(start_with):
    routes = Routes("vendor")

    @routes.post("/own", SignedIn(manage=True))
    @routes.post("/public", Public(manage=True))
    @routes.post("/p/{slug}", ProductAccess(manage=True))
    async def write(call):
        pass

    site = await start_with(routes=[routes])
    await site.product("free")
    await site.product("pro", restricted=True)
    puller, manager = await site.member(), await site.manager(role="member")

    for path in ("/own", "/public", "/p/free"):
        answers = [await each.post(path) for each in (site.anonymous, puller, manager)]
        assert [each.status for each in answers] == [401, 403, 201]
        assert "'manage'" in answers[1].json["detail"]
        assert [row["reason"] for row in await site.audit_of(answers[1])] == ["out_of_scope"]
    hidden, missing = await puller.post("/p/pro"), await puller.post("/p/nil")
    assert hidden.expect(404).fingerprint == missing.fingerprint
