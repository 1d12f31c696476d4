"""What a plugin's routes can require, and how they can refuse."""

from dataclasses import asdict

import pytest
from aiohttp import web

from gateway.api import (
    BadProof,
    Capability,
    CapabilityAccess,
    Identity,
    PlanAccess,
    Plugin,
    ProductAccess,
    Redirect,
    Reply,
    Routes,
    SignedIn,
    Standard,
    by_credential,
)
from gateway.app import create_app
from gateway.plugins import installed_plugins
from gateway.settings import Settings, StartupError
from tests.support.routes import filled, mounted
from tests.support.site import Caller

BROWSER = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}
SSO = Capability("sso", "Single sign-on")


async def granted(call):
    return web.Response(text=call.actor.id)


def plugins(rules, **options):
    routes = Routes("vendor")
    for path, rule in rules.items():
        routes.get(path, rule)(granted)
    return [
        *installed_plugins(),
        Plugin(name="vendor", routes=[routes], capabilities=[SSO], **options),
    ]


def broken(_):
    raise RuntimeError("a bug in the plugin")


async def test_a_route_requires_a_capability_or_a_plan(start):
    site = await start(plugins({"/sso": CapabilityAccess("sso"), "/gold": PlanAccess("gold")}))
    holder, other, lapsed = await site.member(), await site.member(), await site.user()
    await site.plan("gold", {"sso": True}, holder, lapsed)

    for path in ("/sso", "/gold"):
        callers = (holder, other, lapsed, site.anonymous)
        assert [(await caller.get(path)).status for caller in callers] == [200, 403, 403, 401]


async def test_a_refusal_is_the_routes_else_the_global_one(start):
    rules = {
        "/global": CapabilityAccess("sso"),
        "/own": CapabilityAccess("sso", on_deny=Reply(402, "<b>Pay</b>")),
        "/standard": CapabilityAccess("sso", on_deny=Standard()),
        "/broken": CapabilityAccess("sso", on_deny=broken),
    }
    site = await start(plugins(rules, on_deny=Redirect("/upgrade")))
    user = await site.member()

    assert (await user.get("/global")).expect(303).headers["Location"] == "/upgrade"
    assert (await user.get("/own")).expect(402).json == {"detail": "<b>Pay</b>"}
    assert b"&lt;b&gt;Pay" in (await user.get("/own", headers=BROWSER)).expect(402).body
    assert (
        "text/html"
        in (await user.get("/standard", headers=BROWSER)).expect(403).headers["Content-Type"]
    )
    assert (await user.get("/broken")).expect(403).code == "E_CAPABILITY_DENIED"
    assert len(await site.audit(action="access.denied")) == 5
    (await site.anonymous.get("/v2/")).expect(401)


async def test_a_global_refusal_leaves_every_route_of_tollports_own_alone(start):
    plain, changed = await start(), await start(plugins({}, on_deny=Redirect("/")))
    await plain.stocked("pro")
    await plain.capability("export")
    callers = [plain.anonymous, Caller(plain, "Bearer wrong"), await plain.member()]
    callers.append(await plain.user("publisher"))
    refusals = set()

    for method, path in {(route.method, route.path) for _, route in mounted(plain)}:
        path = filled(path, slug="pro", name="pro", capability="export")
        for caller in callers if method == "GET" else callers[:1]:
            usual = await caller.request(method.replace("*", "GET"), path)
            if usual.status in (401, 403):
                refusals.add((usual.status, path))
                found = await Caller(changed, caller.authorization).request(method, path)
                assert (found.status, found.body) == (usual.status, usual.body), path
                assert ("WWW-Authenticate" in found.headers) == (usual.status == 401)

    file = "/v1/products/pro/downloads/1.0.0/app.zip"
    assert {(403, "/v1/session/capabilities/export"), (401, file)} <= refusals


async def test_the_uniform_404_cannot_be_overridden(start):
    leak = Reply(402, "Buy it")
    rules = {
        "/p/{slug}": ProductAccess(on_deny=leak),
        "/c/{id}": CapabilityAccess(param="id", on_deny=leak),
    }
    site = await start(plugins(rules, on_deny=leak))
    await site.product("pro", restricted=True)
    user = await site.member()

    answers = [
        await user.get(path) for path in ("/p/pro", "/p/nil", "/c/product.pro", "/v1/products/pro")
    ]

    assert all(answer.expect(404).fingerprint == answers[0].fingerprint for answer in answers)


async def test_a_deny_handler_learns_little(start):
    async def tell(context):
        return web.json_response(asdict(context), status=403)

    site = await start(plugins({"/sso": CapabilityAccess("sso", on_deny=tell)}))
    user = await site.user()

    answer = await user.get("/sso")

    assert answer.json == {
        "guard": "capability",
        "requirement": "sso",
        "reason": "forbidden",
        "principal_id": user.id,
        "surface": "vendor",
    }
    assert [row["reason"] for row in await site.audit_of(answer)] == ["not_member"]
    assert (await site.anonymous.get("/sso")).json["reason"] == "unauthenticated"


async def test_a_resolver_is_the_routes_else_the_global_one_and_one_that_raises_denies(start):
    async def by_header(call):
        name = call.request.headers.get("X-User")
        if name == "forged":
            raise BadProof
        return Identity(name) if name else await by_credential(call)

    rules = {
        "/global": SignedIn(),
        "/own": SignedIn(resolver=by_credential),
        "/broken": SignedIn(resolver=broken),
    }
    site = await start(plugins(rules, resolver=by_header))
    user = await site.user()
    named = {"X-User": user.id}

    assert (await site.anonymous.get("/global", headers=named)).body.decode() == user.id
    for path, headers in [
        ("/own", named),
        ("/auth/token", named),
        ("/global", {"X-User": "forged"}),
    ]:
        (await site.anonymous.get(path, headers=headers)).expect(401)
    failed = (await user.get("/broken")).expect(503)
    assert [row["reason"] for row in await site.audit_of(failed)] == ["error"]


@pytest.mark.parametrize(
    ("second", "complaint"),
    [
        ({"capabilities": [SSO]}, "sso of other is declared by vendor too"),
        ({"capabilities": [Capability("product.x", "")]}, "reserved"),
        ({"on_deny": Standard()}, "both set on_deny"),
    ],
)
def test_a_clash_between_plugins_stops_start_up(tmp_path, second, complaint):
    both = [*plugins({}, on_deny=Standard()), Plugin(name="other", **second)]
    with pytest.raises(StartupError, match=complaint):
        create_app(Settings(data_dir=tmp_path), plugins=both)


async def test_so_does_a_plugin_that_declares_what_an_admin_added(start):
    await (await start()).capability("sso")
    with pytest.raises(StartupError, match="also added by an admin"):
        await start(plugins({}))
