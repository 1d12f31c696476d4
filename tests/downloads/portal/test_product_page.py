"""A product's page, over HTTP: what it leads with, its list, and what it keeps from a customer."""

import html
import re
from urllib.parse import quote

import pytest
from sqlalchemy import update

from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.tables import paths
from gateway.settings import StartupError, load_settings
from tests.support.marks import only_on
from tests.support.releases import Vendor
from tests.support.site import Image
from tests.support.visitor import Visitor, signed_in

PAGE = "/products/pro"
MAC = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7)"


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)


@pytest.fixture
def short_pages(monkeypatch):
    monkeypatch.setattr("downloads.portal.searching._RELEASES_A_PAGE", 2)
    monkeypatch.setattr("gateway.catalog.index.browsing._FIRST_BATCH", 2)
    monkeypatch.setattr("gateway.catalog.index.browsing._LARGEST_BATCH", 2)


async def visit(vendor, **window):
    return await signed_in(vendor.site, (await vendor.customer(**window)).user)


async def publish(vendor, *versions):
    for version in versions:
        await vendor.upload(version)


def found(pattern, page):
    return [html.unescape(each) for each in re.findall(pattern, page.body.decode())]


def leading(page):
    return found(r'<h2>(\S+) <span class="badge good">', page)


def listed(page):
    return found(r'<details class="release".*\s*<summary><span.*?</span>(\S+)', page)


async def pages(visitor, query=""):
    """That page and all that follow it."""
    page = (await visitor.open(PAGE + query)).expect(200)
    following = found(r'href="([^"]+)">Next page', page)
    return [page, *(await pages(visitor, following[0]) if following else [])]


async def versions(visitor, query=""):
    return [version for page in await pages(visitor, query) for version in listed(page)]


async def test_releases_are_in_the_order_of_their_versions(vendor, short_pages):
    await publish(vendor, "2.0.0", "v3.0.0", "1.10.0", "3.1.0-nightly.9", "3.1.0-nightly.10")
    await publish(vendor, "2.0.0-rc1", "1.9.8", "nightly", "2.0.0-hotfix.1")
    await vendor.push("three", "3.0.0", "3.0", "latest")
    await vendor.push("slim", "2.0.0-alpine")
    visitor = await visit(vendor)

    assert await versions(visitor) == [
        *("3.1.0-nightly.10", "3.1.0-nightly.9", "3.0.0", "2.0.0-hotfix.1", "2.0.0"),
        *("2.0.0-alpine", "2.0.0-rc1", "1.10.0", "1.9.8", "nightly"),
    ]
    assert await versions(visitor, "?channel=rc") == ["2.0.0-rc1"]
    assert await versions(visitor, "?channel=nightly&q=3.1") == [
        "3.1.0-nightly.10",
        "3.1.0-nightly.9",
    ]
    page = await visitor.open(PAGE)
    assert leading(page) == ["3.0.0"]
    assert found(r"\?channel=(\w+)", page) == ["stable", "rc", "nightly"]
    assert f"docker pull {vendor.site.host}/pro:3.0.0" in page.text
    [address] = found(r'href="([^"]+/app)"><span class="unseen">Download', page)[:1]
    assert (await visitor.get(address)).body == b"v3.0.0"


@only_on("sqlite")
async def test_the_lead_is_what_latest_gives_with_images_too(vendor):
    await vendor.site.change("products/pro", naming={"own_numbering": ["pro/chart"]})
    visitor = await visit(vendor)
    await vendor.push("chart", "9.0.0", repository="pro/chart")
    assert leading(await visitor.open(PAGE)) == ["chart:9.0.0"]

    for version in ("2.0.0", "1.9.8", "3.0.0-beta.1", "2.1.0"):
        await vendor.push(version, version)
    await vendor.site.remove("products/pro/releases/2.1.0")
    page = await visitor.open(PAGE)
    assert leading(page) == ["2.0.0"]
    assert "/pro/chart:9.0.0" in page.text.partition("All releases")[0]

    await publish(vendor, "1.9.8")
    assert leading(await visitor.open(PAGE)) == ["2.0.0", "1.9.8"]
    await publish(vendor, "v2.0.0")
    assert leading(await visitor.open(PAGE)) == ["2.0.0"]
    assert leading(await (await visit(vendor, versions="<2")).open(PAGE)) == ["1.9.8"]


@only_on("sqlite")
async def test_the_lead_offers_the_file_for_the_visitors_machine(vendor):
    for name in ("a_darwin_arm64.zip", "a_darwin_amd64.zip", "a.msi"):
        await vendor.upload("1.0.0", name)
    visitor = await visit(vendor)

    visitor.headers = {"User-Agent": MAC}
    page = await visitor.open(PAGE)
    assert found(r">Download for ([^<]+)", page) == ["macOS (Apple silicon)", "macOS (Intel)"]
    for each in (page, await visitor.open("/")):
        assert "Sec-CH-UA-Arch" in each.headers["Accept-CH"]
    visitor.headers["sec-ch-ua-arch"] = '"arm"'
    assert found(r">Download for ([^<]+)", await visitor.open(PAGE)) == ["macOS (Apple silicon)"]


@only_on("sqlite")
async def test_a_search_finds_a_version_or_a_file(vendor, monkeypatch):
    await publish(vendor, "1.9.0", "1.9.1-rc.2", "1.10.0", "2.1.9", "v11.9.0")
    await vendor.upload("1.9.0", "Größe-py3.11.MSI")
    await vendor.push("agent", "1.10.0", repository="pro/agent")
    visitor = await visit(vendor)

    async def search(text):
        return await versions(visitor, f"?q={quote(text)}")

    assert await search("1.9") == await search("v1.9.x") == ["1.9.1-rc.2", "1.9.0"]
    assert await search("1.9.1rc2") == await search("RC") == ["1.9.1-rc.2"]
    assert await search("11") == ["v11.9.0"]
    assert await search("GRÖSSE") == await search("3.11") == ["1.9.0"]
    assert await search("agent") == ["1.10.0"]
    assert await search("%") == await search("9" * 255) == []

    monkeypatch.setattr("downloads.portal.searching._MOST_SEARCHED", 2)
    stages = await pages(visitor, "?q=msi")
    assert [listed(page) for page in stages] == [[], [], ["1.9.0"]]
    assert "has reached 2.1.9" in stages[0].text
    assert listed(await visitor.open(f"{PAGE}?q=1.9.0")) == ["1.9.0"]
    for query in ("channel=gold", "cursor=%00", "cursor=a/b", "q=%00", f"q={'a' * 256}"):
        refusal = (await visitor.open(f"{PAGE}?{query}")).expect(400, 422)
        assert query.partition("=")[0] in refusal.text


async def test_a_replaced_file_shows_the_bytes_that_the_customer_gets(vendor, short_pages):
    await vendor.upload("1.0.0", content=b"1")
    lapsed = await signed_in(vendor.site, (await vendor.lapsed()).user)
    for size in (2, 3, 4):
        await vendor.upload("1.0.0", content=b"1" * size)

    assert " 1 byte " in (await lapsed.open(PAGE)).text
    assert " 4 bytes " in (await (await visit(vendor)).open(PAGE)).text


@only_on("sqlite")
@pytest.mark.parametrize("has_ended", [False, True], ids=["updates ended", "access ended"])
async def test_nothing_that_is_withheld_changes_a_lapsed_customers_pages(
    vendor, short_pages, monkeypatch, has_ended
):
    monkeypatch.setattr("downloads.portal.searching._MOST_SEARCHED", 3)
    site = vendor.site
    await publish(vendor, "1.0.0", "1.1.0", "1.2.0-rc1", "2.0.0", "nightly")
    await vendor.push("two", "2.0.0", "latest")
    await vendor.push("tools", "1.0.0", repository="pro/tools")
    ends = {"expires_at": site.clock.after(hours=2)} if has_ended else {}
    visitor = await signed_in(site, (await vendor.lapsed(**ends)).user)
    searches = ("3", "1.0", "1.0.5", "2.0.0", "secret", "app", "beta", "agent")
    queries = ["", "?cursor=1.0.5", "?cursor=3.0.0", *(f"?q={each}" for each in searches)]
    queries += [f"?channel={each}" for each in Channel]

    async def everything():
        seen = [await visitor.open(path) for path in ("/", "/access", "/products/secret")]
        for query in queries:
            seen += [await visitor.open(PAGE + query)] if has_ended else await pages(visitor, query)
        return [each.fingerprint for each in seen]

    before = await everything()
    await publish(vendor, "3.0.0", "1.0.5", "3.1.0-beta.1", "2.0.0-secret")
    await vendor.change("3.0.0", notes="Secret")
    await vendor.upload("nightly", "secret.zip")
    await vendor.upload("1.1.0", content=b"other bytes")
    await vendor.push("three", "3.0.0", "latest", "edge")
    await vendor.push("agent", "3.0.0", repository="pro/agent")
    await vendor.push("new tools", "3.0.0", repository="pro/tools")
    await vendor.draft("1.0.6")
    await publish(vendor, "1.0.6", "1.0.7")
    await vendor.yank("1.0.7")
    for version in ("1.0.6", "1.0.7"):
        await vendor.change(version, published_at="2020-01-01T00:00:00Z")
    await site.stocked("secret", restricted=True)

    assert await everything() == before
    home, page = await visitor.open("/"), await visitor.open(PAGE)
    if has_ended:
        assert page.fingerprint == (await visitor.open("/products/missing")).fingerprint
        assert "Your access to Pro ended on 1 Jan 2030. Contact Tollport to renew." in home.text
    else:
        assert await versions(visitor) == ["2.0.0", "1.2.0-rc1", "1.1.0", "1.0.0", "nightly"]
        assert "Your updates ended on 1 Jan 2030. You keep the releases on this page." in page.text
        assert "Contact Tollport to renew." in page.text
        assert "Updates ended 1 Jan 2030" in home.text


@only_on("sqlite")
async def test_a_lapse_is_told_only_while_it_is_true(vendor):
    site = vendor.site
    await publish(vendor, "1.0.0")
    user = (await vendor.lapsed()).user
    await site.grant(user, "pro", expires_at=site.clock.after(hours=-1))
    visitor = await signed_in(site, user)
    assert "Updates to Pro ended on 1 Jan 2030. You keep" in (await visitor.open("/")).text

    await site.product("retired", restricted=True)
    await site.grant(user, "retired", expires_at=site.clock.after(hours=-1))
    assert "Your access to Retired ended" in (await visitor.open("/")).text
    await site.change("products/retired", archived=True)
    assert "Retired" not in (await visitor.open("/")).text

    await site.plan("gold", {"product.pro": True}, user)
    for path in ("/", PAGE):
        assert "renew" not in (await visitor.open(path)).text


@only_on("sqlite")
async def test_a_customer_whose_order_has_ended_is_told_when(vendor):
    site, user = vendor.site, await vendor.site.user()
    await site.order(user.tenant, products=["pro"], expires_at=site.clock.after(hours=1))
    visitor = await signed_in(site, user)
    site.clock.advance(days=1)

    text = (await visitor.open("/")).text

    assert "has ended. Its last day was 1 Jan 2030. Contact Tollport to renew." in text
    assert "come back here" in text
    (await visitor.open(PAGE)).expect(404)


async def test_a_customer_whose_order_was_ended_by_staff_is_told_how_to_renew(vendor):
    site, user = vendor.site, await vendor.site.user()
    visitor = await signed_in(site, user)
    assert "no access at present. Contact Tollport to get it." in (await visitor.open("/")).text

    await site.remove(f"orders/{(await site.order(user.tenant, products=['pro']))['id']}")

    text = (await visitor.open("/")).text
    assert "has ended. Its last day was 1 Jan 2030. Contact Tollport to renew." in text


@only_on("sqlite")
async def test_a_plan_that_another_has_replaced_is_not_called_lapsed(vendor):
    site, user = vendor.site, await vendor.site.member()
    await site.capability("sso")
    await site.plan("silver", {"product.pro": True, "sso": True})
    ended = site.clock.after(days=-1)
    await site.create("grants", user=user.id, kind="plan", target="silver", expires_at=ended)
    visitor = await signed_in(site, user)

    for plan, given in [("bronze", {"product.pro": True}), ("gold", {"sso": True})]:
        assert "access to Silver ended" in (await visitor.open("/")).text
        await site.plan(plan, given, user)

    assert "Silver" not in (await visitor.open("/")).text


@only_on("sqlite")
async def test_a_limited_customer_is_told_what_is_covered(vendor):
    await publish(vendor, "1.0.0")
    user = (await vendor.customer(versions="<2", channels=["stable", "rc"])).user
    await vendor.site.grant(user, "pro", versions="<2", channels=["stable"])

    text = (await (await signed_in(vendor.site, user)).open(PAGE)).text

    assert "shown. Covered: rc, stable releases of the versions <2. See your access." in text


@only_on("sqlite")
async def test_staff_see_drafts_and_yanks_marked(vendor):
    await vendor.draft("2.0.0")
    await publish(vendor, "1.0.0", "2.0.0")
    await vendor.yank("1.0.0")

    text = (await (await signed_in(vendor.site, vendor.admin)).open(PAGE)).text

    assert "2.0.0 Draft" in text
    assert "1.0.0 Yanked" in text


async def test_releases_that_were_listed_by_age_are_listed_anew_at_the_start(start, monkeypatch):
    monkeypatch.setattr("gateway.catalog.index.relisting.BATCH_ROWS", 2)
    site = await start()
    vendor = await Vendor.of(site)
    await publish(vendor, "2.0.0", "1.0.0")
    await vendor.admin.push("pro", "1.5.0", Image.of(b"image"))
    product_id = (await site.admin.get("/v1/admin/products/pro")).json["id"]
    by_version = update(paths).filter_by(place=places.releases(product_id, Channel.STABLE))
    async with site.instance.db.transaction() as tx:
        await tx.execute(by_version.values(place=places.short_id(product_id, "releases")))
    user = (await vendor.customer()).user

    upgraded = await start()

    upgraded.admin.authorization = site.admin.authorization
    assert await versions(await signed_in(upgraded, user)) == ["2.0.0", "1.5.0", "1.0.0"]


@only_on("sqlite")
@pytest.mark.parametrize(
    ("settings", "link"),
    [
        ({}, None),
        ({"support_email": "a@example.com"}, "mailto:a@example.com"),
        (
            {"support_email": "a@example.com", "support_url": 'https://example.com/?a="&b'},
            'https://example.com/?a="&b',
        ),
    ],
)
async def test_the_portals_pages_link_to_support(start, settings, link):
    site = await start(**settings)
    await site.stocked("pro")
    visitor = await signed_in(site, await site.member())

    seen = [await visitor.open(path) for path in ("/", PAGE, "/account", "/products/missing")]

    for page in (*seen, await Visitor(site).open("/sign-in")):
        assert found(r'<footer.*href="([^"]+)"', page) == ([link] if link else [])


@pytest.mark.parametrize("url", ["javascript:alert(1)", "example.com", "https://", "https://a b"])
def test_a_support_link_is_to_a_web_page(url):
    with pytest.raises(StartupError, match="http or https URL"):
        load_settings(support_url=url)
