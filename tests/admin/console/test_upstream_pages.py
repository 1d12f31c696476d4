"""The upstreams' card, and an upstream's own page."""

from tests.support.browser import accessibility_findings, fill, headless_chromium, press
from tests.support.marks import only_on
from tests.support.site import digest
from tests.support.upstreams.fixtures import forge, registry, vendor  # noqa: F401
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import SECRET, USERNAME, built
from tests.support.upstreams.stand_in import Held
from tests.support.visitor import signed_in

# ruff: noqa: F811 - the fixtures are imported

PRODUCT = "/admin/products/pro"


@only_on("sqlite")
async def test_an_admin_adds_an_upstream_mends_its_secret_and_watches_it(
    vendor, registry, monkeypatch
):
    monkeypatch.setattr("admin.console.upstreams._REFRESH_SECONDS", "1")
    registry.push(built("one", "2024-03-01T00:00:00Z"), "1.0.0")
    registry.push(built("two"), "2.0.0", "latest")
    held = Held(registry)
    registry.fail(digest(b"two"), held)
    async with headless_chromium() as chromium:
        page = await chromium.page(vendor.site, vendor.admin)
        await page.goto(PRODUCT)
        await page.get_by_text("Copy from a registry or a forge").click()
        await fill(page, url=registry.settings["url"], username=USERNAME, secret="wrong")
        await press(page, "Add the upstream")
        await press(page, "Sync now")
        await page.get_by_text("check the secret").wait_for()

        await page.get_by_text("Settings", exact=True).click()
        await fill(page, secret=SECRET)
        await press(page, "Save")
        await press(page, "See what would come")
        await page.get_by_role("cell", name="2.0.0, latest").wait_for()
        await press(page, "Sync now")
        await page.get_by_text("1 of 2 releases").wait_for()
        held.let_go.set()
        await page.get_by_text("Up to date", exact=True).wait_for()
        assert await accessibility_findings(page) == []

        await fill(page, published_at="2024-09-01")
        await press(page, "Set the date")
        assert "came with no date" not in await page.content()
        await page.goto(PRODUCT)
        assert await accessibility_findings(page) == []

    assert chromium.errors == []
    assert (await vendor.release("2.0.0"))["published_at"] == "2024-09-01T00:00:00Z"


async def test_the_card_shows_an_error_as_text_and_only_to_an_admin(vendor, forge):
    site = vendor.site
    forge.publish("v1.0.0", None, {"<script>/": b""})
    await (await Mirror.of(site, forge)).error()
    admin, support = (
        await signed_in(site, site.admin),
        await signed_in(site, await site.user("support")),
    )

    for path in (PRODUCT, f"{PRODUCT}/upstreams/origin"):
        page = await admin.open(path)
        assert "Last error: v1.0.0: '<script>/': A file's name" in page.text
        assert b"<script>/" not in page.body
        assert forge.settings["secret"].encode() not in page.body
    assert "The sync of pro's upstream origin is failing" in (await admin.open("/admin")).text
    for path in (PRODUCT, "/admin"):
        assert "upstream" not in (await support.open(path)).expect(200).text.lower()


@only_on("sqlite")
async def test_the_forms_keep_forget_and_refuse(vendor, registry):
    mirror, admin = (
        await Mirror.of(vendor.site, registry),
        await signed_in(vendor.site, vendor.admin),
    )
    here, typed = (
        f"{PRODUCT}/upstreams/origin",
        registry.settings | {"secret": "", "every_minutes": ""},
    )
    await admin.open(PRODUCT)

    taken = await admin.submit(f"{PRODUCT}/upstreams", typed, upstream="origin")
    assert "an upstream of that name" in taken.expect(409).text
    await admin.submit(here, typed, tags="2.* !*-dev")
    kept = await mirror.read()
    assert (kept["has_secret"], kept["every_minutes"], kept["tags"]) == (
        True,
        None,
        ["2.*", "!*-dev"],
    )
    await admin.submit(here, typed, forget_secret="true")
    refused = await admin.submit(f"{here}/sync", dry_run="true")
    assert "The upstream could not be read" in refused.expect(409).text
    assert (await admin.submit(f"{here}/delete")).path == PRODUCT
    (await vendor.admin.get(mirror.path)).expect(404)


async def test_a_release_of_an_archived_product_cannot_be_dated(vendor, registry):
    registry.push(built("undated"), "1.0.0")
    await (await Mirror.of(vendor.site, registry)).sync()
    admin = await signed_in(vendor.site, vendor.admin)
    await admin.open(PRODUCT)
    await vendor.site.change("products/pro", archived=True)

    dates = f"{PRODUCT}/upstreams/origin/dates"
    (await admin.submit(dates, version="1.0.0", published_at="2024-01-01")).expect(404)

    assert (await vendor.release("1.0.0"))["published_at"] == "2030-01-01T12:00:00Z"
