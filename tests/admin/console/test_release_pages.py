"""Drafting, yanking and naming in the console."""

import re

from tests.support.releases import Vendor
from tests.support.site import Image
from tests.support.visitor import signed_in

PRO = "/admin/products/pro"


async def test_staff_draft_publish_and_preview_a_yank(site):
    vendor = await Vendor.of(site)
    customer, staff = await vendor.customer(), await signed_in(site, site.admin)
    await staff.open(PRO)

    page = await staff.submit(f"{PRO}/releases", version="2.0.0")
    await vendor.push("image", "2.0.0", "latest")
    assert ("A draft" in page.text, await customer.tags()) == (True, [])

    await staff.submit(f"{PRO}/releases/2.0.0/publish")
    page = await staff.submit(f"{PRO}/releases/2.0.0/yank", dry_run="true")

    assert "Tags: pro:2.0.0 Moving tags, which fall back: pro:latest" in page.text
    assert await customer.tags() == ["2.0.0", "latest"]


async def test_saving_notes_leaves_the_channels_of_variants_alone(site):
    vendor = await Vendor.of(site)
    for version in ("2.0.0", "2.0.0-internal"):
        await vendor.upload(version)
    await vendor.change("2.0.0-internal", channel="dev")
    staff = await signed_in(site, site.admin)
    await staff.open(PRO)

    await staff.submit(f"{PRO}/releases/2.0.0", notes="New", channel="", shown_channel="")

    assert (await vendor.release("2.0.0-internal"))["channel"] == "dev"


async def test_a_naming_is_previewed_and_then_applied(site):
    vendor = await Vendor.of(site)
    await vendor.upload("1.0.1-0")
    staff = await signed_in(site, site.admin)
    await vendor.push("image", "2.1", "2.1.5", "edge")
    shown = (await staff.open(PRO)).text
    for text in ("variant 0, stable (a guess)", "pro:2.1 a moving tag", "pro:edge no version, dev"):
        assert text in shown

    page = await staff.submit(f"{PRO}/naming", channels="*-0=beta", dry_run="true")
    assert "stable (a guess) version 1.0.1, beta" in page.text
    assert (await vendor.release("1.0.1-0"))["channel"] == "stable"

    assert "channels" in (await staff.submit(f"{PRO}/naming", channels="*-0")).expect(422).text
    await staff.submit(f"{PRO}/naming", channels="*-0=beta")
    assert (await vendor.release("1.0.1-0"))["channel"] == "beta"


async def test_recent_tags_are_the_newest_of_all_repositories(site, monkeypatch):
    monkeypatch.setattr("admin.console.products._RECENT_TAGS", 2)
    await site.product("pro")
    for repository, tag in [("pro", "a"), ("pro/agent", "b"), ("pro", "c"), ("pro/agent", "d")]:
        site.clock.advance(minutes=1)
        await site.admin.push(repository, tag, Image.of(b"layer"))

    page = await (await signed_in(site, site.admin)).open(PRO)

    assert re.findall(r"pro\S*:[a-d]\b", page.text) == ["pro/agent:d", "pro:c"]
