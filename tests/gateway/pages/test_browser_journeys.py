"""What customers and staff come to do, from first click to last, in Chromium."""

import asyncio
import hashlib

from playwright.async_api import expect

from tests.clients.support.client import Client
from tests.support.browser import fill, follow, press
from tests.support.marks import only_on
from tests.support.shop import owned
from tests.support.site import Caller, basic
from tests.support.visitor import PASSWORD

pytestmark = only_on("sqlite")


async def test_an_invited_customer_downloads_and_pulls(chromium, site, tmp_path):
    skopeo = Client("skopeo", tmp_path)
    image = await site.stocked("pro", restricted=True)
    boss = await site.manager()
    await site.create("grants", tenant=boss.tenant, kind="product", target="pro")
    team = await chromium.page(site, boss)
    await follow(team, "Team")
    await fill(team, email="new@example.com")
    await press(team, "Invite")
    staff = await chromium.page(site, site.admin)
    await follow(staff, "Invitations need their links passed on")
    await press(staff, "Get its link")

    page = await chromium.page(site)
    await page.goto(await staff.locator("pre").inner_text())
    await fill(page, password=PASSWORD)
    await press(page, "Set password and sign in")
    await follow(page, "Pro")
    async with page.expect_download() as started:
        await page.get_by_role("link", name="Download app.zip").click()

    download = await started.value
    content = (await download.path()).read_bytes()
    assert (download.suggested_filename, content) == ("app.zip", b"pro zip")
    row = page.get_by_role("row", name="app.zip")
    await expect(row).to_contain_text(hashlib.sha256(content).hexdigest())

    reference = (await page.get_by_text("docker pull").inner_text()).split()[-1]
    await follow(page, "Credentials")
    await fill(page, name="Laptop")
    await press(page, "Create credential")
    secret = await page.locator("pre").first.inner_text()
    source = ["--src-tls-verify=false", f"--src-creds=any:{secret}", f"docker://{reference}"]
    await asyncio.to_thread(skopeo, "copy", *source, "dir:copy")
    assert (tmp_path / "copy/manifest.json").read_bytes() == image.manifest


async def test_a_signed_out_browser_signs_in_and_gets_its_download(chromium, site):
    await site.stocked("free")
    user = await site.member()
    page = await chromium.page(site, user)
    await page.goto("/account")
    await fill(page, password=PASSWORD)
    await press(page, "Set password")
    await press(page, "Sign out")

    await page.goto("/v1/products/free/downloads/1.0.0/app.zip")
    await fill(page, email=user.email, password=PASSWORD)
    async with page.expect_download() as started:
        await page.get_by_role("button", name="Sign in").click()

    assert (await (await started.value).path()).read_bytes() == b"free zip"


async def test_staff_restrict_find_the_reason_for_a_refusal_and_grant(chromium, site):
    await site.stocked("pro")
    user = await site.member()
    customer, staff = await chromium.page(site, user), await chromium.page(site, site.admin)
    await follow(customer, "Pro")

    await follow(staff, "Products")
    await follow(staff, "Pro")
    await press(staff, "Restrict…")
    await expect(staff.get_by_text("Users who can reach it now: 1")).to_be_visible()
    await staff.get_by_label("nobody is cut off").uncheck()
    await press(staff, "Restrict now")

    assert (await customer.reload()).status == 404
    await expect(customer.get_by_text("not available to you")).to_be_visible()
    chromium.expect_refusal(404)

    await follow(staff, "Users")
    await fill(staff.get_by_role("search").last, q=user.email)
    await press(staff, "Search")
    await follow(staff, "Entitlements")
    await follow(staff.get_by_role("row", name="not entitled"), "Why?")
    await press(staff, "Grant pro")

    assert (await customer.reload()).status == 200
    await expect(customer.get_by_role("link", name="Download app.zip")).to_be_visible()


async def test_a_plan_is_edited_confirmed_and_rolled_back(chromium, site):
    for slug in ("old", "new"):
        await site.product(slug, restricted=True)
    user = await site.member()
    await site.plan("gold", {"product.old": True}, user)
    page = await chromium.page(site, site.admin)
    await follow(page, "Plans")
    await follow(page, "Gold")

    await page.get_by_role("checkbox", name="product.old").uncheck()
    await page.get_by_role("checkbox", name="product.new").check()
    await press(page, "Review changes")
    await expect(page.locator("main li")).to_have_text(["Added product.new", "Removed product.old"])
    await expect(page.get_by_role("row", name=user.tenant)).to_contain_text("product.old")
    await page.get_by_role("button", name="Apply").click()
    await expect(page.locator("input:invalid")).to_be_focused()
    assert await owned(user) == {"old"}

    await page.get_by_label("Take away product.old").check()
    await press(page, "Apply")
    assert await owned(user) == {"new"}

    await press(page, "Roll back…")
    await page.get_by_label("Take away product.new").check()
    await press(page, "Apply")
    assert await owned(user) == {"old"}
    await expect(page.get_by_role("checkbox", name="product.old")).to_be_checked()


async def test_a_sale_outlives_the_person_who_set_it_up(chromium, site):
    await site.stocked("pro", restricted=True)
    staff, ann = await chromium.page(site, site.admin), await chromium.page(site)
    await follow(staff, "Orders")
    await fill(staff, tenant="acme", seats="2", admin_email="ann@example.com")
    await staff.get_by_label("pro", exact=True).check()
    await press(staff, "Create order")

    await ann.goto(await staff.locator("pre").inner_text())
    await fill(ann, password=PASSWORD)
    await press(ann, "Set password and sign in")
    secrets = []
    for page, button in [
        ("Service accounts", "Create service account"),
        ("Credentials", "Create credential"),
    ]:
        await follow(ann, page)
        await fill(ann, name="production")
        await press(ann, button)
        secrets.append(Caller(site, basic(await ann.locator("pre").first.inner_text())))
    assert [await each.gets("pro") for each in secrets] == [True, True]

    await staff.goto("/admin/users/ann@example.com")
    await staff.get_by_text("Move, promote, disable or remove").click()
    await press(staff, "Remove…")
    await expect(staff.get_by_text("In use")).to_be_visible()
    await staff.get_by_label("Keep for 30 days").check()
    await press(staff, "Remove for good")

    assert [await each.gets("pro") for each in secrets] == [True, True]
    site.clock.advance(days=30)
    assert [await each.gets("pro") for each in secrets] == [True, False]


async def test_a_guest_buys_once_downloads_and_loses_it_on_a_refund(
    chromium, open_seller, stripe, mailbox
):
    site = open_seller
    await site.stocked("pro", restricted=True)
    stripe.price("price_once", kind="one_time", name="Pro", amount=4900)
    staff = await chromium.page(site, site.admin)
    await follow(staff, "Stripe")
    await follow(staff, "Map a price")
    await staff.get_by_label("Price", exact=True).select_option(label="Pro, 49.00 USD once")
    await staff.get_by_label("pro", exact=True).check()
    await fill(staff, updates_months="12")
    await press(staff, "Review")
    await press(staff, "Apply")

    await stripe.tell(site, session := stripe.buy("price_once", email="guest@example.com"))

    page = await chromium.page(site)
    await page.goto(await mailbox.path_sent_to("guest@example.com"))
    await fill(page, password=PASSWORD)
    await press(page, "Set password and sign in")
    await follow(page, "Billing")
    await expect(page.get_by_role("row", name="Pro")).to_contain_text("updates until 1 Jan 2031")
    await follow(page, "Products")
    await follow(page, "Pro")
    async with page.expect_download() as started:
        await page.get_by_role("link", name="Download app.zip").click()
    download = await started.value
    assert (await download.path()).read_bytes() == b"pro zip"

    await stripe.tell(site, stripe.refund(session))

    assert (await page.request.get(download.url)).status == 404
    await page.goto("/")
    await expect(page.get_by_role("link", name="Pro", exact=True)).to_have_count(0)
