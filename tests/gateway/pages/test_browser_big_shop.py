"""Customers and support in Chromium, in the demo's shop of a hundred releases.

It is one test, since filling the shop takes longer than all the walks.
"""

import os
from pathlib import Path

import pytest
from playwright.async_api import expect

from examples.demo.history import LATEST_STABLE
from tests.support.browser import PHONE, WIDE, follow, headless_chromium, press
from tests.support.demo import running_demo
from tests.support.local import client_session
from tests.support.site import Caller, Site

WINDOWS = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)"


# Filling the shop takes a minute of one core.
@pytest.mark.timeout(900)
async def test_the_walks(tmp_path):
    with running_demo(tmp_path, launch=("-m", "examples.demo", "--big")) as demo:
        async with client_session() as session, headless_chromium() as chromium:
            site = Site(session, f"http://127.0.0.1:{demo.port}", demo.admin_secret)
            await site.create("users", email="help@example.com", role="support")
            for walk, email in [
                (customer_finds_releases, "ops@ostfold.example"),
                (customer_keeps_old_releases, "ops@mueller.example"),
                (customer_has_lapsed, "ops@sakura.example"),
                (support_explains_a_failed_pull, "help@example.com"),
                (support_reads_usage, "help@example.com"),
            ]:
                page = await chromium.page(site, Caller(site, email=email), user_agent=WINDOWS)
                async for stop in walk(page):
                    await look_at(page, stop)
    assert chromium.errors == []


async def look_at(page, name):
    """Neither a phone nor a desk scrolls sideways."""
    for viewport in (PHONE, WIDE):
        await page.set_viewport_size(viewport)
        width = await page.evaluate("document.documentElement.scrollWidth")
        assert width == viewport["width"], name
        if folder := os.environ.get("SCREENSHOTS"):
            await page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page=True)


async def find(page, text):
    await page.get_by_placeholder("Name, address or id").fill(text)
    await press(page, "Find")


async def customer_finds_releases(page):
    await follow(page, "Atlas")
    offer = page.get_by_role("link", name="Download for Windows (x64)")
    assert (await offer.get_attribute("href")).endswith(f"Atlas-Setup-{LATEST_STABLE}-x64.msi")
    await expect(page.get_by_text("helm pull").first).to_be_visible()
    await page.set_viewport_size(PHONE)
    await expect(offer).to_be_in_viewport()
    assert await page.evaluate("document.documentElement.scrollHeight") < 4 * PHONE["height"]
    await page.get_by_text("macOS").first.click()
    yield "latest"

    await follow(page, "stable")
    versions = page.locator(".release > summary")
    # The backport 2.7.3 is newer than all of 3, and still stands below it.
    await expect(versions.nth(11)).to_contain_text("3.0.0")
    await expect(versions.nth(12)).to_contain_text("2.7.3")
    await page.get_by_placeholder("Version or file name").fill("1.8")
    await press(page, "Search")
    await expect(versions).to_contain_text(["1.8.3", "1.8.2", "1.8.1", "1.8.0"])
    yield "search"


async def customer_keeps_old_releases(page):
    await follow(page, "Atlas")
    await expect(page.get_by_text("Your updates ended")).to_be_visible()
    await expect(page.get_by_text("to renew")).to_be_visible()
    assert LATEST_STABLE not in await page.content()
    await expect(page.get_by_role("link", name="nightly")).to_have_count(0)
    yield "updates-ended"


async def customer_has_lapsed(page):
    await expect(page.get_by_text("Your access has ended")).to_be_visible()
    await expect(page.get_by_role("link", name="Atlas")).to_have_count(0)
    yield "lapsed"


async def support_explains_a_failed_pull(page):
    for text in ("østfold", "ostfold.example", "po-2041"):
        await find(page, text)
        await expect(page.get_by_role("link", name="Østfold Kraft")).to_be_visible()
    yield "found"
    await follow(page, "Østfold Kraft")
    await expect(page.get_by_role("row", name="no such tag")).to_contain_text("atlas:3.32")
    yield "tenant"
    await follow(page.get_by_role("row", name="credential deleted"), "Why?")
    await expect(page.locator("main")).to_contain_text("old build server")
    yield "why"

    await find(page, "MÜLLER")
    await follow(page, "Müller & Söhne")
    await press(page, "View their portal")
    await follow(page, "Atlas")
    await expect(page.get_by_text("Your updates ended")).to_be_visible()
    yield "viewing"
    await press(page, "Stop viewing")


async def support_reads_usage(page):
    await follow(page, "Usage")
    await expect(page.get_by_role("row", name="Müller").first).to_be_visible()
    yield "usage"
    await page.goto("/admin/usage/running?product=atlas&versions=1.x")
    await expect(page.get_by_role("row", name="North Freight")).to_contain_text("1.7.2")
    await expect(page.get_by_role("row", name="Østfold")).to_have_count(0)
    yield "still-on-1"
    await follow(page, "Tenants")
    await follow(page, "Next page")
    await expect(page.get_by_role("row", name="さくら物流")).to_contain_text("Lapsed")
    yield "tenants"
