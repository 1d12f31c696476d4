"""From a new instance to its first sale."""

import re

import pytest

from tests.support.marks import only_on
from tests.support.shop import map_price
from tests.support.site import Caller, basic
from tests.support.visitor import PASSWORD, Visitor, signed_in

pytestmark = only_on("sqlite")


@pytest.fixture
async def admin(site):
    return await signed_in(site, site.admin)


async def taken(admin):
    return re.findall(r"Done (\w+)", (await admin.open("/admin")).text)


async def test_the_checklist_follows_a_sale_by_invoice_and_then_goes(site, admin):
    assert await taken(admin) == []
    await admin.submit("/admin/start/product", slug="pro", name="Pro", restricted="true")
    await site.product("other", restricted=True)
    page = await admin.submit("/admin/start/pipeline", name="CI", product="pro")
    assert await taken(admin) == ["Create", "Connect"]

    pipeline = Caller(site, basic(re.search(r"tpk_\w+", page.text)[0]))
    (await pipeline.upload("other", "1.0.0", "app.zip", b"x")).expect(404)
    (await pipeline.upload("pro", "1.0.0", "app.zip", b"x")).expect(201)
    sold = await admin.submit(
        "/admin/start/customer", company="Østfold Kraft", email="ann@example.com", product="pro"
    )
    assert "The tenant ostfold-kraft is new" in sold.text
    assert await taken(admin) == ["Create", "Connect", "Publish", "Invite"]

    ann, invitation = Visitor(site), re.search(r"/invitation/\w+", sold.text)[0]
    await ann.open(invitation)
    await ann.submit(invitation, password=PASSWORD)
    (await ann.get("/v1/products/pro/downloads/1.0.0/app.zip")).expect(200)
    assert "Get started" not in (await admin.open("/admin")).text


async def test_the_checklist_asks_for_a_name_and_a_way_to_reach_the_vendor(start):
    for settings, done in [({}, []), ({"support_email": "help@example.com"}, ["Put"])]:
        site = await start(brand_name="Kestrel", **settings)
        assert await taken(await signed_in(site, site.admin)) == done


async def test_a_mapping_that_drops_its_offer_says_so(seller):
    await map_price(seller, "price_one", products=["one"], offer={"title": "One"})
    for dry_run, is_warned in [(True, True), (False, True), (False, False)]:
        mapped = await map_price(seller, "price_one", products=["one"], dry_run=dry_run)
        assert ("no longer sold" in str(mapped["warnings"])) == is_warned


async def test_a_refused_step_names_the_cause_and_leaves_nothing(site, admin):
    await site.product("pro")
    await site.create("tenants", slug="acme", name="Another company")

    pipeline = await admin.submit("/admin/start/pipeline", name="CI", product="missing")
    customer = await admin.submit(
        "/admin/start/customer", company="ACME", email="ann@example.com", product="pro"
    )

    assert (pipeline.status, customer.status) == (422, 409)
    assert "a tenant has that name" in customer.text
    for listing in ("service-accounts", "orders", "invitations"):
        assert await site.admin.items(f"/v1/admin/{listing}") == []


async def test_staff_with_no_password_are_told_until_they_have_one(admin):
    assert "You have no password" in (await admin.open("/admin")).text
    await admin.submit("/account/password", password=PASSWORD)
    assert "You have no password" not in (await admin.open("/admin")).text


async def test_the_first_user_made_in_the_console_can_pay_and_each_is_mailed(start, mailbox):
    site = await start(**mailbox.settings)
    admin = await signed_in(site, site.admin)
    await site.create("tenants", slug="acme", name="Acme")

    for name, tenant in [("ann", "acme"), ("bob", "acme"), ("solo", "")]:
        email = f"{name}@example.com"
        await admin.submit("/admin/users", email=email, role="", tenant=tenant, mail="true")
        assert (await mailbox.path_sent_to(email)).startswith("/welcome/")

    roles = {each["email"][:3]: each["role"] for each in await site.admin.items("/v1/admin/users")}
    assert roles == {"adm": "admin", "ann": "tenant_admin", "bob": "member", "sol": "tenant_admin"}


async def test_a_tenants_page_says_when_nobody_there_can_pay(site, admin):
    user = await site.user()
    page = f"/admin/tenants/{user.tenant}"
    assert "nobody there can pay" in (await admin.open(page)).text
    await site.change(f"users/{user.id}", role="tenant_admin")
    assert "nobody there can pay" not in (await admin.open(page)).text


async def test_an_invitation_by_staff_gives_no_access(site):
    await site.stocked("free")
    invited = await site.create("invitations", tenant="acme", email="ann@example.com")

    accepted = await site.anonymous.post(
        "/v1/invitations/accept", {"token": invited["link"]["token"]}
    )

    ann = Caller(site, basic(accepted.expect(201).json["secret"]))
    assert (await site.admin.get("/v1/admin/users/ann@example.com")).json["role"] == "tenant_admin"
    assert not await ann.gets("free")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"tenant_name": "Another"}, "exists, with the name"),
        ({"email": "admin@example.com"}, "has an account already"),
        ({"role": "admin"}, "role"),
        ({"tenant": "frozen"}, "suspended"),
    ],
)
async def test_an_invitation_that_could_not_work_is_refused(site, fields, cause):
    for slug in ("acme", "frozen"):
        await site.create("tenants", slug=slug, name=slug)
    await site.change("tenants/frozen", suspended=True)

    asked = {"tenant": "acme", "email": "ann@example.com"} | fields
    answer = (await site.admin.post("/v1/admin/invitations", asked)).expect(409, 422)

    assert cause in answer.json["detail"]


async def test_a_limited_credential_invites_but_sees_no_link(site):
    limited = await site.credential(await site.user("admin"), expires_at=site.clock.after(days=1))
    asked = {"tenant": "acme", "email": "ann@example.com"}
    assert (await limited.post("/v1/admin/invitations", asked)).expect(201).json["link"] is None
