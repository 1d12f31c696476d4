"""The parts of the pages that need JavaScript."""

import asyncio
import random

from playwright.async_api import expect

from tests.support.browser import fill, press
from tests.support.marks import only_on

pytestmark = only_on("sqlite")


async def choose(page, version, files):
    await page.goto("/admin/products/pro")
    await fill(page, version=version)
    await page.locator("[type=file]").set_input_files(
        [{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()]
    )


async def test_an_upload_shows_its_progress_and_arrives_whole(chromium, site):
    await site.product("pro")
    files = {"big #1 100%.bin": random.randbytes(2_000_000), "empty.txt": b""}
    page, may_finish = await chromium.page(site, site.admin), asyncio.Event()

    async def hold(route):
        await may_finish.wait()
        await route.continue_()

    await page.route("**/files/empty.txt/uploads?*", hold)
    await choose(page, "2.0.0+build", files)
    await page.get_by_role("button", name="Upload").click()

    await expect(page.get_by_role("status")).to_contain_text("empty.txt (2 of 2)")
    await expect(page.get_by_role("progressbar")).to_have_js_property("value", 2_000_000)
    await expect(page.get_by_role("button", name="Upload")).to_be_disabled()
    may_finish.set()
    await expect(page.get_by_role("heading", level=1)).to_contain_text("2.0.0+build")
    await expect(page.get_by_role("row", name="empty.txt")).to_be_visible()
    stored = await site.admin.get("/v1/products/pro/downloads/2.0.0+build/big%20%231%20100%25.bin")
    assert stored.body == files["big #1 100%.bin"]


async def test_a_refused_upload_says_why_and_can_be_tried_again(chromium, site):
    await site.stocked("pro")
    page = await chromium.page(site, site.admin)
    await choose(page, "1.0.0", {"app.zip": b"other bytes"})

    await page.get_by_role("button", name="Upload").click()

    await expect(page.get_by_role("alert")).to_contain_text("app.zip")
    chromium.expect_refusal(409)
    await page.get_by_label("Replace files").check()
    await press(page, "Upload")
    assert (await site.admin.get("/v1/products/pro/downloads/1.0.0/app.zip")).body == b"other bytes"


async def test_each_copy_button_copies_its_own_text(chromium, site):
    permissions = ["clipboard-read", "clipboard-write"]
    page = await chromium.page(site, await site.member(), permissions=permissions)
    await page.goto("/credentials")
    await fill(page, name="Laptop")
    await press(page, "Create credential")

    commands = await page.locator(".command").all()

    assert len(commands) == 6
    for command in commands:
        await command.get_by_role("button", name="Copy").click()
        await expect(command.get_by_role("button")).to_have_text("Copied")
        copied = await page.evaluate("navigator.clipboard.readText()")
        assert copied == await command.locator("pre").text_content()
