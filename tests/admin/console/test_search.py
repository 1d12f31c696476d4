"""The one search: what it finds, for whom, and where each hit leads."""

from gateway.api import Plugin, Policy
from gateway.plugins import installed_plugins
from tests.support.marks import only_on
from tests.support.shop import buyer, sell_once
from tests.support.visitor import signed_in


async def search(caller, q, **more):
    return (await caller.get("/v1/admin/search", params={"q": q, **more})).expect(200).json


async def found(caller, q):
    return [(hit["kind"], hit["title"]) for hit in await caller.items("/v1/admin/search", q=q)]


async def from_stripe(caller, q):
    [hit] = [each for each in (await search(caller, q))["items"] if each["kind"] == "stripe"]
    return hit


async def ostfold(site):
    """A company with one of everything. Returns, by what is typed, the hit's kind and its page."""
    await site.create("products", slug="pro", name="Måler Pro", restricted=True)
    terms = {"products": ["pro"], "reference": "PO-2030/17", "admin_email": "ola@ostfold.example"}
    order = await site.order("oe", tenant_name="Østfold Energi AS", **terms)
    user = await site.member(tenant="oe")
    await site.change(f"users/{user.id}", email="kari@ostfold.example")
    grant = await site.grant(user, "pro", source_ref="TICKET-9")
    machine = await site.machine("oe")
    refusal = await user.get("/v2/nothing/manifests/1")
    change = await site.admin.patch("/v1/admin/tenants/oe", {"notes": "Key account"})
    [tenant] = await site.admin.items("/v1/admin/tenants")
    refused, changed = (each.headers["X-Request-Id"] for each in (refusal, change))
    return {
        "østfold as": ("tenant", "/admin/tenants/oe"),
        tenant["id"]: ("tenant", "/admin/tenants/oe"),
        ' "Nordmann, Kari" <Kari@Ostfold.example>,\n': ("user", f"/admin/users/{user.id}"),
        "mailto:kari@ostfold.example": ("user", f"/admin/users/{user.id}"),
        user.id: ("user", f"/admin/users/{user.id}"),
        "OLA@": ("invitation", "/admin/users?q=ola%40ostfold.example#invitations"),
        machine.id: ("service_account", f"/admin/users/{machine.id}"),
        machine.credential_id: ("credential", f"/admin/users/{machine.id}"),
        "#po-2030/17": ("order", f"/admin/orders/{order['id']}"),
        order["id"]: ("order", f"/admin/orders/{order['id']}"),
        "ticket-9": ("grant", f"/admin/users/{user.id}"),
        grant["id"]: ("grant", f"/admin/users/{user.id}"),
        "maler": ("product", "/admin/products/pro"),
        f"X-Request-Id: {refused.upper()}": ("request", f"/admin/why?request_id={refused}"),
        changed: ("request", f"/admin/audit?request_id={changed}"),
    }


async def test_each_thing_is_found_and_leads_to_a_page_about_it(site):
    expected, support = await ostfold(site), await signed_in(site, await site.user("support"))

    for q, (kind, url) in expected.items():
        hits = (await search(support, q))["items"]
        assert [hit["url"] for hit in hits if hit["kind"] == kind] == [url], q
        assert {hit["kind"] for hit in hits} <= {kind, "tenant"}, q
    for url in {url for _, url in expected.values()}:
        (await support.open(url.partition("#")[0])).expect(200)
    for domain in ("ostfold.example", "@ostfold.example"):
        assert await found(support, domain) == [
            ("tenant", "Østfold Energi AS"),
            ("user", "kari@ostfold.example"),
            ("invitation", "ola@ostfold.example"),
        ]
    page = await support.open("/admin/search?q=%C3%B8stfold")
    assert "Østfold Energi AS oe Active Måler Pro · no end" in page.text
    assert "ola@ostfold.example" in (await support.open("/admin/users?q=OLA")).text
    assert "ola@ostfold.example" not in (await support.open("/admin/users?q=kari")).text


@only_on("sqlite")
async def test_each_role_finds_only_what_it_may_read(site):
    expected = await ostfold(site)

    async def kinds(caller):
        return {kind for q in expected for kind, _ in await found(caller, q)}

    assert await kinds(await site.user("publisher")) == set()
    hidden = {kind for kind, _ in expected.values()} - await kinds(await site.user("billing"))
    assert hidden == {"request", "invitation", "credential"}
    (await (await site.manager()).get("/v1/admin/search?q=a")).expect(404)


@only_on("sqlite")
async def test_a_field_that_a_plugin_hides_is_neither_searched_nor_shown(start):
    policy = Policy(entity="users", see={"email": lambda actor: actor.role != "billing"})
    site = await start([*installed_plugins(), Plugin(name="private", policies=[policy])])
    user, billing = await site.member(), await site.user("billing")
    await site.change(f"tenants/{user.tenant}", name="Acme")

    assert await found(billing, user.email) == []
    assert await found(billing, user.id) == [("tenant", "Acme"), ("user", user.id)]


async def test_the_closest_come_first_and_the_rest_are_cut(site):
    names = ["Acme", "Acme Labs", "Not Acme", "Nor Acme"]
    for number, name in enumerate(names):
        await site.create("tenants", slug=f"t{number}", name=name)

    cut = await search(site.admin, "acme", limit=2)

    assert ([hit["title"] for hit in cut["items"]], cut["more"]) == (names[:2], ["tenant"])
    assert (await search(site.admin, "acme", limit=4))["more"] == []
    for nothing in ("", " ", "%", "_", "\\", "(", "\u200b", "<>", "#", "a" * 500, "0" * 24):
        assert await found(site.admin, nothing) == [], nothing
    staff = await signed_in(site, site.admin)
    for bad in ("a%00", "a" * 501):
        assert "q" in (await staff.get(f"/v1/admin/search?q={bad}")).expect(422).json["detail"]
        (await staff.open(f"/admin/search?q={bad}")).expect(422)
    assert b"<i>" not in (await staff.open("/admin/search?q=a%3Ci%3Eb")).body


async def test_every_stored_id_of_stripes_is_found(seller, stripe):
    user, support = await buyer(seller), await seller.user("support")
    await sell_once(seller)
    subscription = stripe.subscribe(user.customer, "price_one")
    invoice = stripe.invoice(subscription, stripe.period_end(subscription))
    session = stripe.buy("price_once", customer=user.customer)
    stripe.refund(session, 1)
    await stripe.tell(seller, subscription, id="evt_first")
    ids = [user.customer, subscription, invoice, session, "evt_first"]

    for id_ in (*ids, stripe.intent_of(session), stripe.charge_of(session)):
        hit = await from_stripe(support, id_)
        assert (hit["id"], hit["url"]) == (id_, f"/admin/tenants/{user.tenant}")
    assert [kind for kind, _ in await found(support, subscription)] == ["tenant", "stripe", "order"]
    assert await found(support, "price_two") == [("stripe", "price_two")]
    assert await found(await seller.user("publisher"), user.customer) == []


async def test_a_payment_that_gave_nothing_is_found_with_its_cause(seller, stripe):
    user = await buyer(seller)
    await sell_once(seller)
    stripe.price("price_new", kind="one_time")
    guest = stripe.buy("price_once", email="Åse@Guest.example")
    unmapped = stripe.buy("price_new", customer=user.customer)
    claimable = stripe.buy("price_once", email=user.email)
    for session in (guest, unmapped, claimable):
        await stripe.tell(seller, session)

    for q, words in [
        (guest, "No tenant is linked"),
        ("åse@guest.example", "No tenant is linked"),
        (user.email, "No tenant is linked"),
        (unmapped, "It gave nothing for price_new. Map the price."),
        ("price_new", "not mapped"),
    ]:
        hit = await from_stripe(seller.admin, q)
        assert words in (hit["problem"] or hit["detail"]), q
        assert hit["url"].startswith("/admin/stripe")


async def test_an_unknown_address_or_a_site_falls_back_on_a_domain_that_few_share(site):
    await site.order("acme", tenant_name="Acme", admin_email="ann@acme.example")
    addresses = ["bob@globex.example", "cy@globex.example.org", "di@gmail.com"]
    addresses += [f"{n}@shared.example" for n in range(4)]
    tenants = [(await site.create("users", email=each))["tenant"] for each in addresses]
    for n in range(3):
        await site.create("users", email=f"more{n}@shared.example", tenant=tenants[-1])

    for q in ("New@Acme.example", "https://www.acme.example/", "eu.acme.example/a?b=c@d"):
        answer = await search(site.admin, q)
        assert [hit["title"] for hit in answer["items"]] == ["Acme"], q
        assert "addresses at acme.example" in answer["note"]
    assert await found(site.admin, "new@globex.example") == [("tenant", addresses[0])]
    for q in ("new@shared.example", "new@gmail.com", "new@me.example", "https://", "a@[b"):
        answer = await search(site.admin, q, limit=1)
        assert (answer["items"], answer["note"]) == ([], None), q
    assert (await search(site.admin, "ann@acme.example"))["note"] is None
    assert await found(await site.user("publisher"), "new@acme.example") == []
    page = await (await signed_in(site, site.admin)).open("/admin/search?q=new@acme.example")
    assert "addresses at acme.example" in page.text


async def test_a_deleted_credential_is_found_even_once_its_user_is_removed(site):
    user, support = await site.member(), await site.user("support")
    await site.remove(f"credentials/{user.credential_id}")

    tenant, hit = (await search(support, user.credential_id))["items"]
    assert (tenant["tenant"], hit["url"]) == (user.tenant, f"/admin/users/{user.id}")
    assert hit["detail"] == f"{user.email} · deleted"
    assert await found(await site.user("billing"), user.credential_id) == []

    await site.remove(f"users/{user.id}")
    hit = (await search(support, user.credential_id))["items"][-1]
    assert (hit["detail"], hit["url"]) == ("deleted", f"/admin/audit?user={user.id}")
