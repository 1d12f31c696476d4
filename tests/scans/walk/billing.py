"""Every change of what is sold through Stripe, and of who has bought it."""

from tests.support.shop import buyer, map_price, sell_once
from tests.support.wire import eventually


async def change_everything(world):
    await _buy(world)
    await _link_customers(world)
    await _settle_purchases(world)
    await _edit_prices(world)


async def _buy(world):
    site, stripe, boss = world.site, world.stripe, world.boss
    await map_price(site, "price_two", products=["two"], fallback=True, offer={"title": "Two"})
    [offer] = [
        each["id"] for each in await boss.items("/v1/tenant/offers") if each["title"] == "Two"
    ]
    await boss.do("POST", "/v1/tenant/checkout", {"offer": offer})
    await boss.form("/billing/checkout", offer=offer)
    await boss.do("POST", "/v1/tenant/billing-portal")
    await boss.form("/billing/portal")

    subscription = stripe.subscribe((await buyer(site)).customer, "price_two")
    await stripe.tell(site, subscription)
    stripe.update(subscription, status="canceled")
    await stripe.tell(site, subscription)

    await stripe.tell(site, stripe.subscribe_by_link("newcomer@example.com", "price_one"))
    await stripe.tell(site, stripe.subscribe_by_link(boss.email, "price_three"))
    claim = await _link_mailed_to(world.mailbox, boss.email)
    await boss.do("GET", claim)
    await boss.form(claim)


async def _link_customers(world):
    staff, tenant, customer = world.staff, world.lapsed.tenant, world.stripe.customer()
    path = f"/v1/admin/stripe/tenants/{tenant}/customers/{customer}"
    await staff.do("PUT", path)
    await staff.do("DELETE", path)
    await staff.form("/admin/stripe/link", tenant=tenant, customer=customer)
    await staff.form("/admin/stripe/unlink", tenant=tenant, customer=customer)
    # Stripe has no such customer, so its sync fails.
    await world.site.change(f"tenants/{tenant}", stripe_customer_id="cus_mistyped")


async def _settle_purchases(world):
    """A purchase that is older than its price's mapping waits for an admin."""
    site, stripe, staff = world.site, world.stripe, world.staff
    stripe.price("price_late", kind="one_time")
    await stripe.tell(site, stripe.buy("price_late", customer=world.boss.customer))
    site.clock.advance(hours=1)
    await sell_once(site, "price_late")
    for verb in ("confirm", "dismiss"):
        await staff.do("POST", f"/v1/admin/stripe/{verb}", {"price": "price_late", "dry_run": True})
        await staff.form(f"/admin/stripe/{verb}", price="price_late", dry_run="true")
    [waiting] = [
        each["id"]
        for each in (await staff.do("GET", "/v1/admin/stripe/status"))["unfulfilled"]
        if each["price"] == "price_late"
    ]
    await staff.do("POST", "/v1/admin/stripe/confirm", {"purchases": [waiting]})
    await staff.do("POST", "/v1/admin/stripe/reconcile", {})
    await staff.form("/admin/stripe/reconcile", dry_run="true")


async def _edit_prices(world):
    await world.staff.form("/admin/stripe/price", id="price_three", products="two")
    await world.staff.form("/admin/stripe/prices/price_three/delete")
    await world.staff.do("DELETE", "/v1/admin/stripe/prices/price_late")


async def _link_mailed_to(mailbox, address):
    """Earlier steps have left mail for others, and more may be on its way."""
    await eventually(lambda: any(to == [address] for to, _ in mailbox.messages), "a mail")
    mailbox.messages[:] = [each for each in mailbox.messages if each[0] == [address]]
    return await mailbox.path_sent_to(address)
