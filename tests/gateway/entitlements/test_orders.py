"""Selling, renewing and ending orders, and the warnings that come with a sale."""

import asyncio
from datetime import UTC, datetime

import pytest

from gateway.entitlements.orders.renewing import add_months
from tests.support.mail import mail_server
from tests.support.site import Caller, basic

ORDERS = "/v1/admin/orders"
JUNE = "2030-06-30T00:00:00Z"


@pytest.fixture
async def site(site):
    await site.two_majors("pro", restricted=True)
    return site


async def renew(site, order, **body):
    return (await site.admin.post(f"{ORDERS}/{order['id']}/renew", body)).expect(200).json


async def active_grants(site, **filters):
    return await site.admin.items("/v1/admin/grants", active="true", **filters)


async def test_one_call_makes_the_tenant_the_grants_and_the_first_admin(start):
    with mail_server() as mailbox:
        site = await start(**mailbox.settings)
        await site.two_majors("pro", restricted=True)
        await site.plan("gold", {"tenant.audit": True})
        sale = {"products": ["pro"], "plan": "gold", "versions": "<2", "expires_at": JUNE}
        sale |= {"tenant_name": "Acme", "admin_email": " Ann@Acme.example"}

        preview = await site.order(**sale, dry_run=True)
        assert (preview["id"], preview["invitation"], preview["tenant_created"]) == (
            None,
            None,
            True,
        )
        (await site.admin.get("/v1/admin/tenants/acme")).expect(404)
        order = await site.order(**sale)

        token = (await mailbox.path_sent_to("ann@acme.example")).rpartition("/")[2]
        assert (token, order["warnings"], mailbox.messages) == (
            order["invitation"]["token"],
            [],
            [],
        )
    accepted = await site.anonymous.post("/v1/invitations/accept", {"token": token})
    ann = Caller(site, basic(accepted.expect(201).json["secret"]))
    session = await ann.session()
    assert (session["user"]["role"], session["tenant"]["name"]) == ("tenant_admin", "Acme")
    assert (await ann.gets("pro"), await ann.gets("pro", "2.0.0")) == (True, False)
    assert "order.created" in [row["action"] for row in await ann.items("/v1/tenant/audit")]


async def test_a_reference_makes_one_order_for_each_tenant(site):
    sale = {"products": ["pro"], "expires_at": JUNE, "reference": "PO 1"}
    same = await asyncio.gather(*(site.order(**sale) for _ in range(4)))
    await renew(site, same[0], months=1)
    again = await site.admin.post(ORDERS, sale | {"tenant": "acme"})
    other_terms = await site.admin.post(ORDERS, sale | {"tenant": "acme", "seats": 3})
    other_tenant = await site.order("zeta", **sale)

    assert {each["id"] for each in same} == {again.expect(200).json["id"]} != {other_tenant["id"]}
    assert "other seats" in other_terms.expect(409).json["detail"]
    await site.remove(f"orders/{same[0]['id']}")
    assert "has been ended" in (await site.order(**sale))["warnings"][0]
    assert await active_grants(site, tenant="acme") == []


async def test_a_renewal_moves_the_membership_too(site):
    order = await site.order(products=["pro"], expires_at=JUNE)
    machine = await site.machine("acme")

    preview = await renew(site, order, months=12, dry_run=True)
    assert (await site.admin.get(f"{ORDERS}/{order['id']}")).json["expires_at"] == JUNE
    renewed = await renew(site, order, months=12)

    assert preview["expires_at"] == renewed["expires_at"] == "2031-06-30T00:00:00Z"
    assert renewed["updates_until"] is None
    [row] = await site.audit(action="order.renewed")
    assert (row["before"]["expires_at"], row["tenant"]) == (JUNE, "acme")
    site.clock.now = datetime(2031, 6, 29, 23, 59, 59, tzinfo=UTC)
    assert await machine.gets("pro")
    site.clock.advance(seconds=1)
    assert not await machine.gets("pro")
    site.clock.advance(days=10)
    assert (await renew(site, order, months=1))["expires_at"] == "2031-08-10T00:00:00Z"
    assert await machine.gets("pro")


async def test_months_move_only_the_dates_that_are_set(site):
    perpetual = await site.order(products=["pro"], updates_until="2029-01-01T00:00:00Z")
    endless, machine = await site.order("zeta"), await site.machine("acme")
    assert not await machine.gets("pro")

    renewed = await renew(site, perpetual, months=2)

    assert (renewed["expires_at"], renewed["updates_until"]) == (None, "2030-03-01T12:00:00Z")
    assert await machine.gets("pro")
    assert "no date to move" in (await renew(site, endless, months=2))["warnings"][0]


@pytest.mark.parametrize(
    ("start", "months", "end"),
    [
        ("2030-01-31", 1, "2030-02-28"),
        ("2032-02-29", 12, "2033-02-28"),
        ("2030-11-30", 1, "2030-12-30"),
        ("2030-12-31", 14, "2032-02-29"),
    ],
)
def test_a_month_ends_on_a_day_that_exists(start, months, end):
    assert add_months(datetime.fromisoformat(start), months) == datetime.fromisoformat(end)


async def test_a_trial_is_extended_or_converted(site):
    async def sources():
        return {grant["source"] for grant in await active_grants(site, order=order["id"])}

    order = await site.order(products=["pro"], trial=True, expires_at=JUNE)
    assert ((await renew(site, order, months=1))["trial"], await sources()) == (True, {"trial"})
    await renew(site, order, months=12, trial=False)
    assert await sources() == {"admin"}
    order = await site.order(products=["pro"], trial=True, expires_at=JUNE)
    assert (await renew(site, order, expires_at=None))["trial"] is False


async def test_a_renewal_brings_back_nothing_that_was_revoked_or_deleted(site):
    await site.plan("gold", {"product.pro": True})
    order = await site.order(products=["pro"], plan="gold", expires_at=JUNE)
    machine = await site.machine("acme")
    await site.revoke((await active_grants(site, target="pro"))[0])
    site.clock.advance(days=365)
    await site.remove("plans/gold")
    await site.plan("gold", {"product.pro": True})

    warnings = (await renew(site, order, months=12))["warnings"]

    assert [("pro" in each, "gold" in each) for each in warnings] == [(True, False), (False, True)]
    assert not await machine.gets("pro")


async def test_ending_an_order_ends_its_grants_and_no_others(site):
    order, machine = await site.order(products=["pro"]), await site.machine("acme")
    path = f"{ORDERS}/{order['id']}"
    loose = [
        await site.create("grants", tenant="acme", kind="membership"),
        await site.create("grants", tenant="acme", kind="product", target="pro"),
    ]

    for preview in (
        site.admin.delete(f"{path}?dry_run=true"),
        site.admin.delete(path, {"dry_run": True}),
    ):
        assert "keeps pro" in (await preview).expect(200).json["warnings"][0]
    assert len(await active_grants(site)) == 4
    for _ in range(2):
        await site.remove(f"orders/{order['id']}")

    assert [each["id"] for each in await active_grants(site)] == [each["id"] for each in loose]
    assert len(await site.audit(action="order.ended")) == 1
    await site.revoke(loose[1])
    assert not await machine.gets("pro")
    (await site.admin.post(f"{path}/renew", {"months": 1})).expect(409)
    assert await site.admin.items(ORDERS, active="true") == []


async def test_an_order_of_nothing_but_membership_limits_open_products(site):
    await site.two_majors("free")
    await site.order(versions="<2")
    machine = await site.machine("acme")

    assert (await machine.gets("free"), await machine.gets("free", "2.0.0")) == (True, False)


async def test_bad_input_names_its_field_and_stores_nothing(site):
    for fault, cause in [
        ({"products": ["nil"]}, "products: there is no product"),
        ({"plan": "nil"}, "plan: there is no plan"),
        ({"tenant": "Acme Inc"}, "tenant"),
        ({"trial": True}, "expires_at"),
        ({"seats": 0}, "seats"),
        ({"seats": 2**40}, "seats"),
        ({"admin_email": "nobody"}, "admin_email"),
    ]:
        answer = await site.admin.post(ORDERS, {"tenant": "acme"} | fault)
        assert cause in answer.expect(422).json["detail"]
    assert await site.admin.items("/v1/admin/tenants") == []
    order = await site.order(expires_at="9998-01-01T00:00:00Z")
    for fault, cause in [
        ({}, "give months"),
        ({"months": 0}, "months"),
        ({"months": 12}, "9998"),
        ({"months": 1, "expires_at": JUNE}, "either"),
        ({"expires_at": None, "trial": True}, "a trial needs an end"),
    ]:
        answer = await site.admin.post(f"{ORDERS}/{order['id']}/renew", fault)
        assert cause in answer.expect(422).json["detail"]


async def test_an_order_is_no_way_around_a_role_or_a_credentials_limits(site):
    billing, known = await site.user("billing"), await site.user()
    for_pro = await site.credential(await site.user("admin"), products=["pro"])
    expiring = await site.credential(await site.user("admin"), expires_at=JUNE)
    inviting = {"tenant": known.tenant, "admin_email": "mine@example.com"}

    (await billing.post(ORDERS, {"tenant": known.tenant, "products": ["pro"]})).expect(201)
    assert "an admin makes one" in (await billing.post(ORDERS, {"tenant": "new"})).json["detail"]
    (await billing.post(ORDERS, inviting)).expect(403)
    (await for_pro.post(ORDERS, {"tenant": known.tenant, "products": ["pro"]})).expect(403)
    sold = (await expiring.post(ORDERS, inviting)).expect(201).json
    assert (sold["invited"], sold["invitation"]) == ("mine@example.com", None)
    taken = await site.order(admin_email=known.email)
    assert (taken["invited"], "has an account already" in taken["warnings"][0]) == (None, True)


async def test_a_grant_that_cannot_have_its_effect_says_why(site):
    async def warnings(tenant, target, **terms):
        grant = await site.create("grants", tenant=tenant, kind="product", target=target, **terms)
        return " ".join(grant["warnings"])

    await site.product("free")
    await site.order(expires_at=JUNE)
    outsider, barred = await site.user(), await site.member()
    await site.override(barred, "product.pro", False)

    assert await warnings("acme", "pro", expires_at=JUNE, versions="<2") == ""
    assert await warnings("acme", "free", expires_at=JUNE) == ""
    assert "membership ends sooner, on 2030-06-30" in await warnings("acme", "pro")
    assert "beyond these limits" in await warnings("acme", "pro", expires_at=JUNE, versions="<3")
    assert "free is open" in await warnings("acme", "free", expires_at=JUNE, versions="<2")
    assert "free is open" in await warnings("acme", "free", expires_at="2030-02-01T00:00:00Z")
    assert "ended on 2029" in await warnings("acme", "pro", expires_at="2029-01-01T00:00:00Z")
    assert "no active membership" in await warnings(outsider.tenant, "pro")
    assert "override denies" in await warnings(barred.tenant, "pro")
    await site.change("tenants/acme", suspended=True)
    sold = await site.order(products=["free"], channels=["stable"])
    assert [each.split()[3] for each in sold["warnings"]] == ["suspended,", "so"]


async def test_an_override_that_lifts_a_limit_says_so(site):
    await site.order(products=["pro"], versions="<2")
    machine, stranger = await site.machine("acme"), await site.member()
    assert (await site.override(machine, "product.pro", False))["warnings"] == []

    preview = await site.override(machine, "product.pro", True, dry_run=True)

    assert "every release of pro" in preview["warnings"][0]
    assert not await machine.gets("pro")
    assert (await site.override(machine, "product.pro", True))["warnings"] == preview["warnings"]
    assert (await site.override(stranger, "product.pro", True))["warnings"] == []


async def test_an_imported_grant_does_not_end_with_an_order_on_the_same_terms(site):
    order, machine = await site.order(products=["pro"]), await site.machine("acme")

    await site.create("import", rows=[{"tenant": "acme", "products": ["pro"]}])
    await site.remove(f"orders/{order['id']}")

    assert await machine.gets("pro")


async def test_an_imported_colleague_has_the_orders_membership_and_no_other(site):
    await site.order(expires_at=JUNE)

    done = await site.create("import", rows=[{"email": "ann@example.com", "tenant": "acme"}])

    assert (done["users"], done["grants"]) == (1, 0)


async def test_an_order_says_which_limits_it_lifts_and_a_renewal_what_it_shortens(site):
    await site.plan("small", {"limits.users": 2})
    await site.plan("addon", {})
    await site.order(versions="<2")
    await site.order("zeta", plan="small")

    assert "limit on the releases" in (await site.order(products=["pro"]))["warnings"][0]
    order = await site.order("zeta", plan="addon")
    assert order["warnings"] == ["This order lifts the tenant's limit on seats."]
    assert (await renew(site, order, expires_at=JUNE))["warnings"] == [
        "This brings expires_at forward."
    ]


async def test_nobody_is_invited_into_a_tenant_of_another_name(site):
    await site.order(tenant_name="Acme")

    other = await site.order(tenant_name="Acme Mining", admin_email="ceo@example.com")

    assert (other["invited"], "with the name 'Acme'" in other["warnings"][0]) == (None, True)
    assert (await site.order(tenant_name="ACME", admin_email="ceo@example.com"))["invited"]


async def test_a_repeated_order_invites_again_only_while_nobody_has_joined(site):
    sale = {"reference": "A-1", "admin_email": "ann@example.com"}
    await site.order(**sale)
    assert (await site.order(**sale))["invited"] is None
    site.clock.advance(days=7)

    again = await site.order(**sale)

    token = {"token": again["invitation"]["token"]}
    (await site.anonymous.post("/v1/invitations/accept", token)).expect(201)
    assert (await site.order(**sale))["warnings"] == []
    await site.remove("users/ann@example.com")
    assert "somebody has joined since" in (await site.order(**sale))["warnings"][0]
