"""What the guard answers and records, for each kind of refusal and failure."""

import pytest
from aiohttp import web
from sqlalchemy.exc import IntegrityError
from structlog.testing import capture_logs

from gateway.api import (
    Identity,
    PlanAccess,
    Plugin,
    ProductAccess,
    Redirect,
    Reply,
    Routes,
    SignedIn,
)
from gateway.app import create_app
from gateway.plugins import installed_plugins
from gateway.settings import Settings, StartupError
from tests.support.site import Caller, basic
from tests.support.visitor import signed_in
from tests.support.wire import raw_request

BROWSER = {"Accept": "text/html"}
FILE = "/v1/products/free/downloads/1.0.0/app.zip"


async def granted(call):
    return web.Response()


def plugins(rules, handler=granted, **options):
    routes = Routes("vendor")
    for path, rule in rules.items():
        routes.get(path, rule)(handler)
    return [*installed_plugins(), Plugin(name="vendor", routes=[routes], **options)]


async def test_a_download_takes_a_cookie_and_sends_only_a_browser_to_sign_in(site):
    await site.stocked("free")
    browser = await signed_in(site, await site.member())

    challenged = (await site.anonymous.get(FILE)).expect(401)
    led_away = (await site.anonymous.get(FILE, headers=BROWSER)).expect(303)

    assert challenged.headers["WWW-Authenticate"].startswith('Basic realm="Tollport"')
    assert led_away.headers["Location"] == "/sign-in?next=" + FILE.replace("/", "%2F")
    assert led_away.headers["Cache-Control"] == "no-store"
    assert led_away.headers["X-Content-Type-Options"] == "nosniff"
    browser.authorization = None
    (await browser.get(FILE)).expect(200)
    (await browser.get("/v1/session", headers=BROWSER)).expect(401)


async def test_a_signed_out_form_is_not_replayed_and_an_upload_is_not_redirected(site):
    form = await site.anonymous.post("/credentials", data={"name": "laptop"})
    upload = await site.anonymous.put("/admin/products/x/releases/1/files/a", data=b"x")

    assert form.expect(303).headers["Location"] == "/sign-in"
    upload.expect(403)


async def test_a_refusal_comes_before_the_body_is_asked_for_and_ends_the_connection(site):
    headers = {"Expect": "100-continue", "Content-Length": 2}

    async with raw_request(site.anonymous, "POST", "/v1/admin/users", headers) as (reader, _):
        head = await reader.readuntil(b"\r\n\r\n")

    assert head.startswith(b"HTTP/1.1 401")
    assert b"Connection: close" in head
    assert "Connection" not in (await site.anonymous.post("/v1/admin/users", {})).headers


async def test_a_caller_who_is_refused_too_often_is_told_how_long_to_wait(start):
    guesser = Caller(await start(denials_per_minute=1), basic("guess"))

    first, second = [await guesser.get("/v2/") for _ in range(2)]

    assert 'error="invalid_token"' in first.expect(401).headers["WWW-Authenticate"]
    assert second.expect(429).headers["Retry-After"] == "60"


async def test_only_a_publisher_who_is_pushing_is_told_how_products_are_made(site):
    publisher, customer = await site.user("publisher"), await site.member()

    answers = [
        await publisher.post("/v2/nil/blobs/uploads/"),
        await publisher.get("/v2/nil/tags/list"),
        await customer.post("/v2/nil/blobs/uploads/"),
    ]

    is_told = [b"POST /v1/admin/products" in answer.expect(404).body for answer in answers]
    assert is_told == [True, False, False]


async def test_a_denials_row_names_what_was_asked_for(start):
    site = await start(plugins({"/gold": PlanAccess("gold")}))
    user = await site.manager()

    async def row_of(path, status):
        [row] = await site.audit_of((await user.get(path)).expect(status))
        return row["reason"], row["product"], row["detail"]

    assert await row_of("/gold", 403) == ("not_entitled", None, {"plan": "gold"})
    assert await row_of("/v1/admin/products/pro", 404) == ("out_of_scope", "pro", None)
    unknown = await row_of("/v1/session/capabilities/nil", 404)
    assert unknown == ("not_entitled", None, {"capability": "nil"})
    await site.change(f"tenants/{user.tenant}", suspended=True)
    assert await row_of("/v1/tenant/users", 403) == ("not_member", None, None)


async def test_a_plugins_refusal_is_never_cached_and_never_reaches_a_registry_client(start):
    rules = {"/own": SignedIn(on_deny=Reply(402, {"buy": "gold"})), "/global": SignedIn()}
    site = await start(plugins(rules, on_deny=Redirect("/upgrade")))

    as_json = (await site.anonymous.get("/own")).expect(402)
    as_page = (await site.anonymous.get("/own", headers=BROWSER)).expect(402)
    redirected = (await site.anonymous.get("/global")).expect(303)

    assert as_json.json == {"buy": "gold"}
    assert (as_page.headers["Content-Type"][:9], b"gold" in as_page.body) == ("text/html", True)
    for answer in (as_json, as_page, redirected):
        assert (answer.headers["Cache-Control"], answer.headers["Vary"]) == ("no-store", "Accept")
    (await site.anonymous.get("/v2/", headers=BROWSER)).expect(401)


async def test_a_resolver_that_names_no_user_signs_nobody_in(start):
    async def by_header(call):
        return Identity(call.request.headers["X-User"])

    site = await start(plugins({"/own": SignedIn(resolver=by_header)}))

    refused = (await site.anonymous.get("/own", headers={"X-User": "usr_gone"})).expect(401)

    assert [row["reason"] for row in await site.audit_of(refused)] == ["unauthenticated"]


async def test_a_handlers_failure_is_logged_under_the_requests_id_and_not_shown(start):
    errors = {409: IntegrityError("private", None, Exception()), 503: RuntimeError("private")}

    async def fail(call):
        raise errors[int(call.params["status"])]

    site = await start(plugins({"/fail/{status}": SignedIn()}, fail))

    for status, error in errors.items():
        with capture_logs() as lines:
            answer = await site.admin.get(f"/fail/{status}")

        assert b"private" not in answer.expect(status).body
        assert [(line["event"], line["request_id"], line["exc_info"]) for line in lines] == [
            ("request.failed", answer.headers["X-Request-Id"], error)
        ]


def test_a_product_rule_needs_its_parameter_in_the_path_unless_the_product_is_fixed(tmp_path):
    settings = Settings(data_dir=tmp_path)
    create_app(settings, plugins=plugins({"/manual": ProductAccess(slug="pro")}))

    with pytest.raises(StartupError, match=r"has no \{slug\}"):
        create_app(settings, plugins=plugins({"/manual": ProductAccess()}))


async def test_a_name_with_braces_meets_the_guard_like_any_other(site):
    plain, braced = [
        await site.anonymous.get(f"/v1/products/{name}/downloads/1/a") for name in ("a", "%7Ba%7D")
    ]

    assert braced.expect(401).fingerprint == plain.fingerprint
