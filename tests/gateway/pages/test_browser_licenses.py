"""The pages for licences in Chromium."""

from tests.gateway.pages.test_browser_pages import HOSTILE, inspect
from tests.support.browser import press
from tests.support.licenses import customer, day, licensed, opened
from tests.support.marks import only_on

pytestmark = only_on("sqlite")


async def test_the_pages_are_sound_and_staff_download_a_file(chromium, site, clock):
    await licensed(site, grace_days=7)
    await site.change("products/pro", name=HOSTILE)
    ann = await customer(site, expires_at=day(clock, 30), versions="<3", channels=["stable"])
    await site.create("license-keys")
    await site.create("license-keys")
    portal, console = await chromium.page(site, ann), await chromium.page(site, site.admin)

    async def in_portal():
        await portal.goto("/products/pro")
        yield "product"
        await press(portal, "As a Kubernetes Secret")
        yield "secret"

    async def in_console():
        for path in ("/admin/license-keys", "/admin/products/pro", "/admin/tenants/acme"):
            await console.goto(path)
            yield path

    assert await inspect(portal, in_portal()) == {"product", "secret"}
    await inspect(console, in_console())
    async with console.expect_download() as started:
        await console.get_by_role("button", name="Issue and download").click()
    file = await (await started.value).path()
    assert (await opened(site, file.read_text())).claims["sub"] == "acme"
