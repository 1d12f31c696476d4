"""A customer in Chromium, on the page of a product with nightlies and twenty files a release."""

from playwright.async_api import expect

from tests.support.browser import PHONE, accessibility_findings, fill, follow, press
from tests.support.marks import only_on
from tests.support.releases import Vendor
from tests.support.site import Image

pytestmark = only_on("sqlite")

WINDOWS = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)"
BUILDS = [
    f"pro_{system}_{processor}.tar.gz"
    for system in ("linux", "darwin", "windows", "freebsd", "openbsd")
    for processor in ("amd64", "arm64")
]
WIDE_TABLE = "|" + " Compatibility |" * 12 + "\n|" + ":-:|" * 12 + "\n|" + " yes |" * 12


async def publish(vendor, version, names):
    await vendor.push(Image.artifact({name: name[-9:].encode() for name in names}), version)


async def test_a_phone_without_javascript_finds_any_release_on_a_short_page(chromium, site):
    vendor = await Vendor.of(site)
    await publish(vendor, "2.0.0", [*BUILDS, *(f"{name}.sig" for name in BUILDS)])
    await vendor.push("agent", "2.0.0", repository="pro/agent")
    await vendor.change("2.0.0", notes=WIDE_TABLE)
    for version in ("1.9.8", "1.9.7", "1.9.6", *(f"2.1.0-nightly.{day}" for day in range(12))):
        await vendor.upload(version, "old.zip" if version == "1.9.6" else "pro.zip")
    user = (await vendor.customer()).user
    page = await chromium.page(
        site, user, viewport=PHONE, user_agent=WINDOWS, java_script_enabled=False
    )

    await page.goto("/products/pro")

    # Playwright's own scripts run even so.
    assert await page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert await page.evaluate("document.documentElement.scrollHeight") < 4 * PHONE["height"]
    offer = page.get_by_role("link", name="Download for Windows (x64)")
    await expect(offer).to_be_in_viewport()
    async with page.expect_download() as started:
        await offer.click()
    assert (await started.value).suggested_filename == "pro_windows_amd64.tar.gz"
    await page.get_by_text("Linux").first.click()
    row = page.get_by_role("row", name="pro_linux_arm64.tar.gz")
    await expect(row.get_by_role("link", name="Signature")).to_be_visible()

    await follow(page, "Next page")
    await expect(page.get_by_role("link", name="Download old.zip")).to_be_visible()
    await follow(page, "stable")
    await expect(page.locator(".release")).to_have_count(4)
    await fill(page, q="old")
    await press(page, "Search")
    await expect(page.locator(".release > summary")).to_contain_text(["1.9.6"])


async def test_a_lapsed_customers_page_with_a_wide_table_is_accessible(chromium, start):
    site = await start(support_url="https://example.com/help")
    vendor = await Vendor.of(site)
    await site.change("products/pro", install_guide=WIDE_TABLE)
    await publish(vendor, "1.0.0", [*BUILDS[4:6], f"{BUILDS[4]}.sig", "SHA256SUMS"])
    await vendor.upload("1.1.0-rc1")
    page = await chromium.page(
        site, (await vendor.lapsed()).user, viewport=PHONE, user_agent=WINDOWS
    )

    await page.goto("/products/pro")
    await page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")

    assert await accessibility_findings(page) == []
    assert await page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    await expect(page.get_by_role("columnheader")).to_have_count(12)
