"""Staff see the portal as a customer's user does: only its pages, and on the record."""

import pytest
from aiohttp import web
from sqlalchemy import delete

from downloads.finding import find_file
from downloads.links import make_link
from downloads.serving import serve_file
from gateway.api import Pages, Plugin, ProductAccess, SignedIn
from gateway.plugins import installed_plugins
from gateway.storage.tables import credentials
from tests.support.marks import only_on
from tests.support.routes import filled, mounted
from tests.support.visitor import Visitor, signed_in

BANNER = "You are viewing the portal as"
HTML = {"text": "<p>Done", "content_type": "text/html"}

pages = Pages("vendor", "/careless")


@pages.get("/change", SignedIn())
async def changes(call):
    async with call.as_system().change() as change:
        await change.execute(delete(credentials))
    return web.Response(**HTML)


@pages.get("/write", SignedIn())
async def writes(call):
    async with call.db.transaction() as tx:
        await tx.execute(delete(credentials))
    return web.Response(**HTML)


@pages.get("/data", SignedIn())
async def hands_out_data(call):
    return web.Response(text="a,b", content_type="text/csv")


@pages.get("/away", SignedIn())
async def leads_away(call):
    return web.Response(status=303, headers={"Location": "https://billing.example/session"})


@pages.get("/file", ProductAccess(slug="pro"))
async def hands_out_a_file(call):
    return await serve_file(call, "1.0.0", "app.zip")


@pages.get("/link", ProductAccess(slug="pro"))
async def hands_out_a_link(call):
    await make_link(call, "1.0.0", "app.zip")
    return web.Response(**HTML)


@pages.get("/latest", ProductAccess(slug="pro"))
async def looks_at_the_latest(call):
    await find_file(call, "latest", "app.zip")
    return web.Response(**HTML)


@pytest.fixture
async def site(start):
    site = await start([*installed_plugins(), Plugin(name="vendor", routes=[pages])])
    await site.stocked("pro", restricted=True)
    await site.product("other", restricted=True)
    await site.order(products=["pro"], updates_until=site.clock.after(seconds=1))
    site.clock.advance(minutes=1)
    await site.admin.upload("pro", "2.0.0", "app.zip", b"two")
    return site


@pytest.fixture
async def ann(site):
    return await site.user("tenant_admin", tenant="acme", actions=["pull", "manage"])


async def viewer(site, user, role="support"):
    staff = await signed_in(site, await site.user(role))
    staff.authorization = None
    assert BANNER in (await staff.submit("/admin/view-as", user=user.id)).text
    return staff


async def is_viewing(staff):
    return BANNER in (await staff.open("/")).text


async def test_the_pages_are_the_customers_on_any_replica_and_each_is_audited(site, start, ann):
    staff, own = await viewer(site, ann, "admin"), await signed_in(site, ann)
    elsewhere = Visitor(await start())
    elsewhere.cookies = staff.cookies

    for path in ("/", "/products/pro", "/access", "/team", "/credentials", "/service-accounts"):
        text = (await elsewhere.open(path)).expect(200).text
        before, _, rest = text.replace(elsewhere.site.host, site.host).partition(BANNER)
        assert before + rest.partition("Stop viewing ")[2] == (await own.open(path)).text
    assert "Overview" in (await staff.open("/admin")).expect(200).text
    back = await staff.submit("/admin/view-as/stop")

    assert (back.path, await is_viewing(elsewhere)) == (f"/admin/users/{ann.id}", False)
    rows = [row for row in await site.audit(tenant="acme") if row["actor"] == staff.id]
    expected = ["portal_view.ended", *["portal_view.page_opened"] * 7, "portal_view.started"]
    assert [row["action"] for row in rows] == expected
    assert {row["user"] for row in rows} == {ann.id}


@only_on("sqlite")
async def test_nothing_is_changed_handed_out_or_put_down_to_the_customer(site, ann):
    await site.change("products/pro", license={})
    staff = await viewer(site, ann, "admin")
    own_business = ("/admin", "/sign-", "/forgot", "/welcome", "/invitation")
    forms = [
        filled(route.path, slug="pro")
        for method, route in mounted(site)
        if route.is_page and method == "POST" and not route.path.startswith(own_business)
    ]
    careless = [f"/careless/{each}" for each in ("change", "write", "data", "away", "file", "link")]
    handouts = ["/account", "/v1/products/pro/downloads/1.0.0/app.zip", "/v1/products/pro/license"]

    answers = [await staff.submit(path) for path in forms]
    answers += [await staff.open(path) for path in careless + handouts]
    (await staff.open("/careless/latest")).expect(200)
    (await staff.open("/products/other")).expect(404)

    assert len(forms) > 15
    for answer in answers:
        assert "You are viewing the portal as a customer" in answer.expect(403).text, answer.path
    for path in ("/v2/pro/tags/list", "/v1/session", "/v1/tenant/credentials"):
        (await staff.get(path)).expect(401)
    denials = await site.audit(action="access.denied")
    assert {(row["user"], row["tenant"]) for row in denials} == {(staff.id, None)}
    usage = (await site.admin.get("/v1/admin/usage")).json
    assert (usage["items"], usage["held_back"], usage["refused"]) == ([], [], [])
    [credential] = await site.admin.items("/v1/admin/credentials", user=ann.id)
    assert credential["last_used_at"] is None


@only_on("sqlite")
async def test_a_view_ends_with_its_time_or_with_what_it_rests_on(site, ann):
    for ending in ({"role": "billing"}, {"disabled": True}):
        staff = await viewer(site, ann, "admin")
        await site.change(f"users/{staff.id}", **ending)
        assert not await is_viewing(staff), ending

    staff = await viewer(site, ann)
    cookies = dict(staff.cookies)
    await staff.submit("/sign-out")
    staff.cookies = cookies
    assert (await staff.open("/")).path.startswith("/sign-in")

    staff = await viewer(site, ann)
    site.clock.advance(minutes=29)
    assert await is_viewing(staff)
    site.clock.advance(minutes=1)
    assert not await is_viewing(staff)

    await site.create("tenants", slug="elsewhere", name="Elsewhere")
    for ending in ({"role": "admin"}, {"disabled": True}, {"tenant": "elsewhere"}):
        user = await site.user(tenant="acme")
        staff = await viewer(site, user)
        await site.change(f"users/{user.id}", **ending)
        assert not await is_viewing(staff), ending


@only_on("sqlite")
async def test_only_a_customers_enabled_person_can_be_viewed(site, ann):
    staff = await signed_in(site, await site.user("support"))
    await site.change(f"users/{ann.id}", disabled=True)

    for target, words in [
        ("admin@example.com", "this user is staff"),
        ((await site.machine("acme")).id, "has no portal"),
        (ann.id, "is disabled"),
    ]:
        assert words in (await staff.submit("/admin/view-as", user=target)).expect(422).text
    (await staff.submit("/admin/view-as", user="nobody@example.com")).expect(404)

    assert not await is_viewing(staff)
