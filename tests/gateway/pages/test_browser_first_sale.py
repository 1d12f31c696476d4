"""A new vendor's way from `tollport bootstrap` to a paying customer's download, in Chromium."""

from playwright.async_api import expect

from gateway.identity.bootstrap import bootstrap_admin
from gateway.runtime.context import system_context
from tests.support.browser import fill, follow, press
from tests.support.marks import only_on
from tests.support.site import Caller, basic
from tests.support.visitor import PASSWORD

pytestmark = only_on("sqlite")

_COUNT_CLICKS = """addEventListener(
    "click", () => localStorage.clicks = Number(localStorage.clicks ?? 0) + 1)"""


async def test_a_dozen_clicks_lead_to_a_first_sale(chromium, start, stripe, mailbox):
    site = await start(**stripe.settings, **mailbox.settings)
    stripe.price("price_pro", name="Pro", amount=900)
    context = await system_context(site.instance, "cli")
    _, link = await bootstrap_admin(context, "vendor@example.com", "")
    vendor = await chromium.page(site)
    await vendor.add_init_script(_COUNT_CLICKS)

    await vendor.goto(link.url)
    await fill(vendor, password=PASSWORD)
    await press(vendor, "Set password and sign in")
    await follow(vendor, "Create a product")
    await fill(vendor, name="Pro", slug="pro")
    await press(vendor, "Create product")
    await press(vendor, "Make its credential")
    pipeline = Caller(site, basic(await vendor.locator("pre").first.inner_text()))
    (await pipeline.upload("pro", "1.0.0", "app.zip", b"pro zip")).expect(201)
    await follow(vendor, "Continue")
    await press(vendor, "Review")
    await press(vendor, "Apply")
    await fill(vendor, company="Acme", email="ann@acme.example")
    await press(vendor, "Invite")
    await expect(vendor.get_by_text("on its way by mail")).to_be_visible()
    assert int(await vendor.evaluate("localStorage.clicks")) <= 12

    ann = await chromium.page(site)
    await ann.goto(await mailbox.path_sent_to("ann@acme.example"))
    await fill(ann, password=PASSWORD)
    await press(ann, "Set password and sign in")
    file = "/v1/products/pro/downloads/latest/app.zip"
    assert (await ann.request.get(file)).status == 404
    await follow(ann, "Choose what to buy under Billing.")
    # Sent without the browser, which would go on to Stripe's page.
    form = await ann.locator("main form").evaluate("form => [...new FormData(form)]")
    await ann.request.post("/billing/checkout", form=dict(form))
    [session] = stripe.sessions
    await stripe.tell(site, stripe.complete(session), "checkout.session.completed")

    assert await (await ann.request.get(file)).body() == b"pro zip"
    await press(vendor, "Sign out")
    await fill(vendor, email="vendor@example.com", password=PASSWORD)
    await press(vendor, "Sign in")
    await expect(vendor.get_by_role("heading", name="Overview")).to_be_visible()
    await expect(vendor.get_by_text("Get started")).to_have_count(0)
