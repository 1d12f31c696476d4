"""Whom the usage report says to offer a renewal."""

from tests.support.marks import only_on
from tests.support.shop import buyer, map_price
from tests.support.site import Image


async def offers(site, **filters):
    rows = await site.admin.items("/v1/admin/usage/renewals", limit=3, **filters)
    return [
        (
            row["tenant"],
            *(" ".join([c["kind"], *c["products"], *c["plans"]]) for c in row["causes"]),
        )
        for row in rows
    ]


async def test_those_who_lose_something_about_now_are_listed_nearest_first(site):
    await site.product("pro", restricted=True)
    await site.capability("reports")
    await site.plan("gold", {"reports": True})
    after, orders = site.clock.after, {}
    for tenant, terms in {
        "long-gone": {"expires_at": after(days=1)},
        "lapsed": {"expires_at": after(days=35)},
        "back": {"expires_at": after(days=35)},
        "soon": {"expires_at": after(days=50)},
        "early": {"expires_at": after(days=50)},
        "barred": {"expires_at": after(days=50)},
        "stale": {"updates_until": after(days=45)},
        "later": {"expires_at": after(days=100)},
        "ended": {},
    }.items():
        orders[tenant] = await site.order(tenant, products=["pro"], **terms)
    await site.order("later", plan="gold", expires_at=after(days=60))
    ann = await site.member()
    await site.grant(ann, "pro", expires_at=after(days=61))
    site.clock.advance(days=40)
    await site.order("imported", products=["pro"], updates_until=after(days=-9))
    for tenant in ("back", "early"):
        await site.create(f"orders/{orders[tenant]['id']}/renew", months=12)
    await site.admin.delete(f"/v1/admin/orders/{orders['ended']['id']}")
    await site.change("tenants/barred", suspended=True)

    assert await offers(site) == [
        ("ended", "access_ended pro"),
        ("lapsed", "access_ended pro"),
        ("stale", "updates_end pro"),
        ("imported", "updates_ended pro"),
        ("soon", "access_ends pro"),
        ("later", "access_ends gold"),
        (ann.tenant, "access_ends pro"),
    ]
    assert await offers(site, product="pro", since="2030-03-01", until="2030-06-01") == [
        (ann.tenant, "access_ends pro"),
        ("later", "access_ends pro"),
    ]
    assert await offers(site, tenant="long-gone", since="2030-01-01") == [
        ("long-gone", "access_ended pro")
    ]


async def test_those_who_asked_for_more_are_listed_until_they_get_more(site):
    old = await site.stocked("pro", restricted=True)
    await site.product("lite", restricted=True)
    await site.admin.push("pro", "latest", old)
    users, orders = {}, {}
    for tenant in ("held", "refused", "renewed", "other", "expired"):
        end = {"expires_at" if tenant == "expired" else "updates_until": site.clock.after(days=1)}
        orders[tenant] = await site.order(tenant, products=["pro"], **end)
        users[tenant] = await site.user(tenant=tenant)
    await users["expired"].pull("pro", "1.0.0", old)
    await site.order("soon", products=["pro"], expires_at=site.clock.after(days=61))
    site.clock.advance(days=60)
    await site.admin.push("pro", "latest", await site.admin.push("pro", "2.0.0", Image.of(b"2")))
    users["stranger"] = await site.member()
    for tenant, user in users.items():
        site.clock.advance(minutes=1)
        await user.gets("pro", "latest" if tenant in ("held", "renewed") else "2.0.0")
    site.clock.advance(minutes=1)
    await site.create(f"orders/{orders['renewed']['id']}/renew", months=12)
    await site.order("other", products=["lite"])

    assert await offers(site) == [
        ("expired", "refused pro"),
        ("held", "held_back pro"),
        ("other", "refused pro"),
        ("refused", "refused pro"),
        ("soon", "access_ends pro"),
    ]
    assert [row[0] for row in await offers(site, versions="1.x")] == ["expired", "held"]
    assert await offers(site, tenant="refused") == [("refused", "refused pro")]
    assert await offers(site, product="lite") == []
    await site.override(users["held"], "product.pro", True)
    assert await offers(site, tenant="held") == []


@only_on("sqlite")
async def test_a_subscription_is_listed_only_once_it_is_cancelled(seller, stripe):
    await map_price(seller, "price_one", products=["one"])
    ann = await buyer(seller)
    subscription = stripe.subscribe(ann.customer, "price_one")
    await stripe.tell(seller, subscription)
    assert await offers(seller) == []

    seller.clock.advance(days=1)
    await stripe.tell(seller, stripe.update(subscription, status="canceled"))

    assert await offers(seller) == [(ann.tenant, "access_ended one")]


@only_on("sqlite")
async def test_a_grant_of_one_release_is_no_renewal(site):
    await site.two_majors("pro", restricted=True)
    await site.order(products=["pro"], versions="<2")
    ann = await site.user(tenant="acme")
    (await ann.get("/v2/pro/manifests/2.0.0")).expect(404)

    for versions, expected in [("==2.0.0", [("acme", "refused pro")]), ("==2.*", [])]:
        site.clock.advance(minutes=1)
        await site.grant(ann, "pro", versions=versions)
        assert await offers(site) == expected
