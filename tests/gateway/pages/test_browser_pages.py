"""Every page in Chromium: text stays text, axe-core is content, and it fits a phone."""

import csv

import pytest

from tests.support.browser import PHONE, WIDE, accessibility_findings
from tests.support.marks import only_on
from tests.support.showroom import console_pages, furnish, portal_pages, signed_out_pages

pytestmark = only_on("sqlite")

# No slash, so that it can name a file too. The long word has nowhere to break.
HOSTILE = "=1+{{7*7}}\"'><img src=x class=injected onerror=alert(1)>" + "W" * 40
_OVERFLOWS = """[document.documentElement, ...document.querySelectorAll(".scroll")]
    .some((each) => each.scrollWidth > each.clientWidth + 1)"""


@pytest.fixture
async def boss(seller, stripe):
    return await furnish(seller, stripe, HOSTILE)


async def inspect(page, walk):
    """Checks each page. Returns the names of those that show the hostile text."""
    faults, showing = [], set()
    async for name in walk:
        await page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
        found = await accessibility_findings(page)
        if await page.locator(".injected, [href^=javascript]").count():
            found.append("text became markup")
        for viewport in (PHONE, WIDE):
            await page.set_viewport_size(viewport)
            if await page.evaluate(_OVERFLOWS):
                found.append(f"scrolls sideways at {viewport['width']}px")
        faults += [f"{name}: {each}" for each in found]
        if HOSTILE[:25] in await page.locator("main").text_content():
            showing.add(name)
    assert not faults, "\n".join(faults)
    return showing


async def test_the_pages_for_signing_in(chromium, start):
    site = await start(brand_name=HOSTILE, brand_color="#ffd400", require_staff_totp=True)
    page = await chromium.page(site)

    assert "/forgot" in await inspect(page, signed_out_pages(page, site))


async def test_the_pages_of_a_new_instance(chromium, site):
    page, user = await chromium.page(site, site.admin), await site.user()

    async def walk():
        for path in ("/admin", "/admin/start", "/admin/products", f"/admin/users/{user.id}", "/"):
            await page.goto(path)
            yield path

    await inspect(page, walk())


async def test_the_portal(chromium, seller, boss):
    page = await chromium.page(seller, boss, user_agent=HOSTILE)

    showing = await inspect(page, portal_pages(page, HOSTILE))

    assert showing >= {"/", "/products/pro", "link", "/history", "/billing", "issued", "/account"}


async def test_the_console_and_its_export(chromium, seller, boss):
    page = await chromium.page(seller, seller.admin)

    showing = await inspect(page, console_pages(page, boss))

    assert showing >= {
        "/admin/products",
        "/admin/tenants",
        f"/admin/users/{boss.id}",
        "why",
        "plan",
    }
    await page.goto("/admin/audit")
    async with page.expect_download() as started:
        await page.get_by_role("link", name="Export CSV").click()
    with (await (await started.value).path()).open(encoding="utf-8-sig", newline="") as export:
        cells = [cell for row in csv.reader(export) for cell in row]
    assert f"'{HOSTILE}" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
