"""What each sale, release and fetch sends, and what sends nothing."""

import asyncio

from tests.support.receiver import ALLOW_LOOPBACK, run_job
from tests.support.releases import Vendor
from tests.support.shop import buyer, open_shop
from tests.support.site import Image
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import FakeRegistry, built

DAY = 86400


async def only(hook, *events):
    await hook.site.change(f"webhooks/{hook.id}", events=events)
    await hook.take()


async def versions(hook):
    return [(name, data["version"]) for name, data in await hook.take()]


async def test_an_order_from_its_sale_to_its_end(hook, clock):
    site = hook.site
    await site.product("pro", restricted=True)
    order = await site.order(products=["pro"], expires_at=clock.after(days=365), reference="PO-1")

    sent = await hook.take()
    [tenant], [sold] = ([d for n, d in sent if n == k] for k in ("tenant.created", "order.created"))
    grants = [data for name, data in sent if name == "grant.created"]
    assert len(sent) == 4
    assert (sold["id"], sold["reference"], sold["products"]) == (order["id"], "PO-1", ["pro"])
    assert {(g["kind"], g["target"], g["order"]) for g in grants} == {
        ("membership", None, order["id"]),
        ("product", "pro", order["id"]),
    }
    assert {each["tenant_id"] for each in (sold, *grants)} == {tenant["id"]}

    await site.create(f"orders/{order['id']}/renew", months=12)
    sent = await hook.take()
    assert [name for name, _ in sent] == [
        "order.renewed",
        *["grant.revoked"] * 2,
        *["grant.created"] * 2,
    ]
    assert sent[0][1]["expires_at"].startswith("2032-01-01")

    await site.admin.delete(f"/v1/admin/orders/{order['id']}")
    assert await hook.types() == ["order.ended", "grant.revoked", "grant.revoked"]
    await site.change("tenants/acme", suspended=True)
    await site.remove("tenants/acme")
    assert [(name, data["slug"]) for name, data in await hook.take()] == [
        ("tenant.updated", "acme"),
        ("tenant.deleted", "acme"),
    ]


async def test_at_stripe_a_payment_renews_and_a_cancellation_does_not(start, stripe, receiver):
    site = await open_shop(await start(**stripe.settings, **ALLOW_LOOPBACK), stripe)
    await receiver.subscribe(site, events=["order.created", "order.renewed", "order.updated"])
    user, now = await buyer(site), int(site.clock().timestamp())
    subscription = stripe.subscribe(user.customer, "price_one")

    async def told():
        await stripe.tell(site, subscription)
        return await receiver.types()

    assert await told() == ["order.created"]
    stripe.invoice(subscription, now + 30 * DAY)
    assert await told() == []
    stripe.invoice(subscription, now + 60 * DAY)
    assert await told() == ["order.renewed"]
    assert await told() == []
    stripe.update(subscription, cancel_at_period_end=True)
    assert await told() == ["order.updated"]


async def test_an_import_and_a_backfill_are_one_event_each(hook):
    await hook.site.product("pro")
    rows = [{"email": f"c{number}@example{number}.com"} for number in range(5)]
    rows[0]["expires_at"] = "2020-01-01T00:00:00Z"
    await hook.site.create("import", rows=rows)
    await run_job(hook.site, "mark-expired-grants")
    [(name, counts)] = await hook.take()
    assert (name, counts["tenants"]) == ("customers.imported", 5)

    await hook.site.restrict("pro")
    assert await hook.types() == ["product.restricted"]
    await hook.site.change("products/pro", name="Renamed")
    assert await hook.types() == []

    await only(hook, "grant.expired")
    await hook.site.order(expires_at=hook.site.clock.after(days=1))
    hook.site.clock.advance(days=1)
    await run_job(hook.site, "mark-expired-grants")
    assert await hook.types() == ["grant.expired"]


async def test_a_release_is_published_once_whatever_its_parts_and_spellings(hook):
    vendor = await Vendor.of(hook.site)

    await vendor.push("one", "1.0.0", "v1.0.0", "1.0", "latest")
    await vendor.upload("1.0.0")
    await vendor.push("alpine", "1.0.0-alpine")
    assert await versions(hook) == [("release.published", "1.0.0")]

    await vendor.draft("2.0.0")
    await vendor.push("slim", "2.0.0-slim")
    await vendor.push("two", "2.0.0", "v2.0.0")
    await vendor.yank("2.0.0")
    await vendor.restore("2.0.0")
    assert await versions(hook) == []
    await vendor.change("2.0.0", draft=False)
    assert await versions(hook) == [("release.published", "2.0.0")]

    await vendor.yank("1.0.0")
    [(name, data)] = await hook.take()
    assert (name, data["product"], data["yank_reason"]) == ("release.yanked", "pro", "bad")
    await vendor.restore("1.0.0")
    assert await versions(hook) == [("release.restored", "1.0.0")]


async def test_a_yank_names_the_releases_that_go_with_it(hook):
    vendor = await Vendor.of(hook.site)
    await vendor.push("same", "6.0.1", "6.0.2")
    await hook.take()

    await vendor.yank("6.0.1")
    await vendor.push("late", "6.0.1-alpine")
    await vendor.restore("6.0.1")

    sent = [(name, data["version"], data["goes_with"]) for name, data in await hook.take()]
    assert sent == [
        ("release.yanked", "6.0.1", ["6.0.2"]),
        ("release.restored", "6.0.1", ["6.0.1-alpine", "6.0.2"]),
    ]


async def test_editing_or_yanking_a_moving_tag_publishes_nothing(hook, clock):
    vendor = await Vendor.of(hook.site)
    await vendor.push("one", "1.0.0", "1.0", "1")
    await hook.take()

    await vendor.yank("1.0")
    clock.advance(hours=1)
    await vendor.change("1", notes="The first major version")

    assert await versions(hook) == [("release.yanked", "1.0")]


async def test_a_mirror_s_history_is_no_news_and_what_comes_later_is(hook, clock):
    await Vendor.of(hook.site)
    async with FakeRegistry().running() as registry:
        registry.push(built("undated"), "1.0.0")
        mirror = await Mirror.of(hook.site, registry)
        await mirror.sync()
        assert await versions(hook) == []

        clock.advance(days=1)
        registry.push(built("new"), "2.0.0")
        await mirror.sync()
        assert await versions(hook) == [("release.published", "2.0.0")]


async def test_a_tenant_s_first_pull_is_told_once_on_any_replica(hook, start):
    site, replica = hook.site, await start(**ALLOW_LOOPBACK)
    await site.stocked("pro")
    first, second = await site.member(), await site.member()
    colleague = await site.member(tenant=first.tenant)
    colleague.site = replica
    await only(hook, "tenant.first_pull")

    assert all(await asyncio.gather(*(e.gets("pro") for e in (first, colleague, site.admin))))
    await replica.instance.flush_counters()
    [(_, data)] = await hook.take()
    assert (data["tenant"], data["product"], data["version"]) == (first.tenant, "pro", "1.0.0")

    for user in (first, second):
        (await user.get("/v1/products/pro/downloads/1.0.0/app.zip")).expect(200)
    assert [data["tenant"] for _, data in await hook.take()] == [second.tenant]


async def test_a_lapsed_tenant_s_wish_for_a_newer_release_is_told_daily(hook, clock):
    vendor = await Vendor.of(hook.site)
    old = await vendor.push("one", "1.0.0", "latest")
    lapsed = await vendor.lapsed()
    await vendor.push("two", "2.0.0", "latest")
    await vendor.upload("2.0.0")
    await only(hook, "release.wanted")

    asks = (
        lambda: lapsed.image("2.0.0"),
        lambda: lapsed.image("latest"),
        lambda: lapsed.file("2.0.0"),
    )
    for ask in asks:
        assert await ask() in (None, old.digest)
        [(_, data)] = await hook.take()
        assert (data["tenant"], data["version"]) == (lapsed.user.tenant, "2.0.0")
        clock.advance(hours=23)
        await ask()
        assert await hook.take() == []
        clock.advance(hours=1)


async def test_what_a_renewal_would_not_give_is_not_wanted(hook):
    vendor = await Vendor.of(hook.site)
    await vendor.push("one", "1.0.0")
    lapsed, current = await vendor.lapsed(versions="<2"), await vendor.customer(versions="<2")
    new = await vendor.push("newer", "1.1.0")
    await vendor.push(Image.of(b"signature"), new.digest.replace(":", "-") + ".sig")
    await vendor.push("yanked", "1.2.0")
    await vendor.yank("1.2.0")
    await vendor.push("two", "2.0.0")
    renewed = await vendor.lapsed()
    await hook.site.grant(renewed.user, "pro", channels=["stable"])
    await vendor.push("beta", "2.1.0-beta.1")
    await only(hook, "release.wanted")

    assert await renewed.image("2.1.0-beta.1") is None
    assert await lapsed.image("1.0.0")
    for tag in ("1.2.0", "2.0.0", "9.9.9", new.digest.replace(":", "-") + ".sig"):
        assert await lapsed.image(tag) is None
    assert await current.image("2.0.0") is None

    assert await hook.take() == []


async def test_a_current_tenant_refused_a_bundle_for_one_member_wants_no_renewal(hook):
    vendor = await Vendor.of(hook.site)
    one, two = await vendor.push("one", "1.0.0"), await vendor.push("two", "2.0.0")
    await vendor.push(Image.index(one, two), "all")
    current = await vendor.customer(versions="<2")
    await only(hook, "release.wanted")

    assert await current.image("all") is None

    assert await hook.take() == []
