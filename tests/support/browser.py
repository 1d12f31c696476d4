"""Headless Chromium. It is the one on PATH: Playwright's own is never downloaded."""

from contextlib import asynccontextmanager

from axe_playwright_python.base import AXE_SCRIPT
from playwright.async_api import async_playwright, expect

from tests.support.programs import program
from tests.support.visitor import link_path

WIDE = {"width": 1280, "height": 800}
PHONE = {"width": 360, "height": 740}
# A loaded machine is slow, and a test that passes never waits this long.
_PATIENCE_MS = 30_000
_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
_RUN_AXE = """async (options) => (await axe.run({...options, resultTypes: ["violations"]}))
    .violations
    .filter((each) => ["serious", "critical"].includes(each.impact))
    .flatMap((each) => each.nodes.map((node) => `${each.id}: ${node.html}`))"""


class Chromium:
    """`errors` gathers whatever any page logs as an error or throws, and every `alert()`."""

    def __init__(self, browser):
        self._browser = browser
        self.errors = []

    async def page(self, site, user=None, **options):
        """In a profile of its own, signed in if there is a user."""
        context = await self._browser.new_context(base_url=site.url, **{"viewport": WIDE} | options)
        context.set_default_timeout(_PATIENCE_MS)
        page = await context.new_page()
        page.on("console", self._logged)
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("dialog", self._asked)
        if user:
            email = getattr(user, "email", "admin@example.com")
            await page.goto(await link_path(site, email, "sign-in"))
            await press(page, "Sign in")
        return page

    def expect_refusal(self, status):
        """Chromium logs every 4xx as an error, even one that the test asked for."""
        [logged] = [each for each in self.errors if f"status of {status}" in each]
        self.errors.remove(logged)

    def _logged(self, message):
        if message.type == "error":
            self.errors.append(f"{message.location['url']}: {message.text}")

    async def _asked(self, dialog):
        if dialog.type != "confirm":
            self.errors.append(f"{dialog.type}: {dialog.message}")
        await dialog.accept()


@asynccontextmanager
async def headless_chromium():
    path = program("chromium")
    expect.set_options(timeout=_PATIENCE_MS)
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(executable_path=path, args=_FLAGS) as browser,
    ):
        yield Chromium(browser)


async def press(within, name, role="button"):
    """Click what leads to another page, and wait until that has loaded."""
    page = getattr(within, "page", within)
    async with page.expect_event("load"):
        await within.get_by_role(role, name=name, exact=True).first.click()


async def follow(within, name):
    await press(within, name, "link")


async def fill(within, **fields):
    for name, value in fields.items():
        await within.locator(f"[name={name}]:visible").fill(value)


async def accessibility_findings(page):
    """What axe-core calls serious or critical, in light and in dark."""
    await page.evaluate(AXE_SCRIPT)
    await page.emulate_media(color_scheme="dark")
    # Only colours differ in the dark.
    dark = await page.evaluate(_RUN_AXE, {"runOnly": ["color-contrast", "link-in-text-block"]})
    await page.emulate_media(color_scheme="light")
    return await page.evaluate(_RUN_AXE, {}) + [f"dark {each}" for each in dark]
