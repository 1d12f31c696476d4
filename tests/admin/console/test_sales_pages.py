"""Orders, people and proposed fixes in the console."""

import html
import re

import pytest

from tests.support.shop import buyer
from tests.support.visitor import signed_in


@pytest.fixture
async def admin(site):
    await site.two_majors("pro", restricted=True)
    return await signed_in(site, site.admin)


def forms_of(page):
    """The address and the filled fields of each form that posts, by the words on its button."""
    found = {}
    for action, body in re.findall(
        r'<form method="post" action="(.*?)"(.*?)</form>', page.body.decode(), re.DOTALL
    ):
        fields = re.findall(r'<input [^>]*?name="(\w+)" value="(.*?)"', body)
        button = re.search(r"<button.*?>(.*?)</button>", body)[1]
        found[html.unescape(button)] = (
            action,
            [(name, html.unescape(value)) for name, value in fields],
        )
    del found["Sign out"]
    return found


async def press(admin, page, button):
    return (await admin.submit(*forms_of(page)[button])).expect(200)


async def why(admin, refused):
    return await admin.open(f"/admin/why?request_id={refused.headers['X-Request-Id']}")


async def test_an_order_is_previewed_made_renewed_once_and_ended(site, admin):
    sale = {
        "tenant": "acme",
        "products": "pro",
        "expires_at": "2030-01-31",
        "seats": "3",
        "trial": "true",
    }
    preview = await admin.submit(
        "/admin/orders", sale, admin_email="ann@example.com", dry_run="true"
    )
    assert "acme does not exist, and will be made" in preview.text
    assert "/invitation/tpk_" in (await press(admin, preview, "Create order")).text
    [order] = await site.admin.items("/v1/admin/orders")
    path = f"/admin/orders/{order['id']}"

    review = await admin.submit(f"{path}/renew", months="1", converts="true", dry_run="true")
    for _ in range(2):
        renewed = await press(admin, review, "Renew")

    assert "pro Active 28 Feb 2030, 23:59 UTC All 3" in renewed.text
    assert "Seats taken: 1 of 3" in (await admin.open("/admin/tenants/acme")).text
    ended = await press(admin, await press(admin, renewed, "End this order…"), "End the order")
    assert "pro Ended" in ended.text


async def test_the_tenants_page_shows_warnings_and_counts_what_its_users_hold(site, admin):
    ann = await site.user()
    await site.create("grants", user=ann.id, kind="membership")
    await site.grant(ann, "pro")
    await site.order(expires_at=site.clock.after(days=30))
    await admin.submit("/admin/tenants/acme/grants", what="product:pro")

    theirs = (await admin.open(f"/admin/tenants/{ann.tenant}")).text

    assert "Users with a membership of their own: 1" in theirs
    assert f"Pro Active No end All {ann.email}" in theirs
    assert "Pro: The membership ends sooner" in (await admin.open("/admin/tenants/acme")).text


async def test_ending_soon_lists_access_that_ends(site, admin):
    soon, later = site.clock.after(days=3), site.clock.after(days=300)
    await site.product("free")
    await site.plan("gold", {"product.pro": True})
    for tenant in ("lapsing", "renewed", "again", "upgraded", "narrowed"):
        order = await site.order(tenant, products=["pro", "free"], expires_at=soon)
        if tenant == "renewed":
            await site.create(f"orders/{order['id']}/renew", months=12)
    await site.order("narrowed", products=["pro"], versions="<2")
    await site.order("again", products=["pro"], expires_at=later)
    await site.order("upgraded", plan="gold", expires_at=soon)
    await site.order("upgraded", plan="gold")

    ending = (await admin.open("/admin")).text.partition("Holder What Ends ")[2]

    assert ending == "lapsing free, pro 4 Jan 2030 narrowed Updates of pro 4 Jan 2030"


async def test_a_yank_is_not_cured_by_a_grant(site, admin):
    ann = await site.member("pro")
    await site.admin.put("/v1/admin/products/pro/releases/2.0.0/yank", {"reason": "Broken"})

    page = await why(admin, await ann.get("/v2/pro/manifests/2.0.0"))

    assert ("no grant would help" in page.text, forms_of(page)) == (True, {})


async def test_a_fix_cures_that_refusal_and_gives_no_more(site, admin):
    await site.admin.upload("pro", "3.0.0", "app.zip", b"three")
    await site.order(products=["pro"], versions="<2", expires_at=site.clock.after(days=30))
    ann = await site.user(tenant="acme")

    await press(
        admin, await why(admin, await ann.get("/v2/pro/manifests/2.0.0")), "Grant pro 2.0.0"
    )

    assert await ann.gets("pro", "2.0.0")
    (await ann.get("/v1/products/pro/downloads/3.0.0/app.zip")).expect(404)
    site.clock.advance(days=30)
    admin = await signed_in(site, site.admin)
    lapsed = await why(admin, await ann.get("/v2/pro/manifests/1.0.0"))
    assert ("Renew the order" in lapsed.text, forms_of(lapsed)) == (True, {})
    await site.order(products=["pro"], versions="<2")
    assert not await ann.gets("pro", "2.0.0")


async def test_what_ran_out_is_proposed_for_a_fortnight_and_on_the_same_terms(site, admin):
    lapsed, tried = await site.user(), await site.member()
    await site.grant(lapsed, "pro")
    await site.grant(tried, "pro", versions="<2", expires_at=site.clock.after(days=-1))

    for user, button in [(lapsed, "Grant membership"), (tried, "Grant pro")]:
        await press(admin, await why(admin, await user.get("/v2/pro/tags/list")), button)
        assert await user.gets("pro")

    assert not await tried.gets("pro", "2.0.0")
    site.clock.advance(days=15)
    assert (await lapsed.gets("pro"), await tried.gets("pro")) == (False, False)


async def test_what_was_revoked_is_proposed_on_its_old_terms_and_for_a_fortnight(site, admin):
    ann = await site.member()
    sold = {"tenant": ann.tenant, "kind": "product", "target": "pro", "versions": "<2"}
    await site.revoke(await site.create("grants", **sold))

    await press(admin, await why(admin, await ann.get("/v2/pro/tags/list")), "Grant pro")

    assert (await ann.gets("pro"), await ann.gets("pro", "2.0.0")) == (True, False)
    site.clock.advance(days=15)
    assert not await ann.gets("pro")


async def test_a_fix_in_two_steps_and_the_tenants_own_toggle_are_named(site, admin):
    await site.order(products=["pro"], expires_at=site.clock.after(days=-1))
    await site.change("tenants/acme", suspended=True)
    ann, boss = await site.user(tenant="acme"), await site.manager("pro")
    (await boss.put("/v1/tenant/toggles/product.pro", {"enabled": False})).expect(200)

    twice = (await why(admin, await ann.get("/v2/pro/tags/list"))).text
    toggled = (await why(admin, await boss.get("/v2/pro/tags/list"))).text

    assert "The tenant was suspended." in twice
    assert "suspension. That alone will not do. Renewing their order" in twice
    assert "can turn it on again" in toggled


async def test_the_order_that_is_proposed_has_the_product_ticked(site, admin):
    page = await why(admin, await (await site.user()).get("/v2/pro/tags/list"))
    link = re.search(r'href="([^"#]+)#orders">Make an order', page.body.decode())[1]
    assert b'value="pro" checked' in (await admin.open(link)).body


async def test_no_grant_is_proposed_where_none_would_cure(site, admin):
    outsider, barred = await site.user(), await site.member()
    await site.override(barred, "product.pro", False)
    await site.product("free")
    expired = await site.credential(await site.member(), expires_at=site.clock.after(days=-1))

    for user in (outsider, barred, expired):
        assert forms_of(await why(admin, await user.get("/v2/pro/tags/list"))) == {}


async def test_a_cancelled_subscriber_is_offered_no_membership(seller):
    ann, admin = await buyer(seller), await signed_in(seller, seller.admin)
    await seller.grant(ann, "one")

    page = await why(admin, await ann.get("/v2/one/tags/list"))

    assert ("comes back when they pay" in page.text, forms_of(page)) == (True, {})
    for path in (f"/admin/tenants/{ann.tenant}", f"/admin/users/{ann.id}"):
        page = await admin.open(path)
        assert "no Stripe subscription is active" in page.text
        assert "Grant membership" not in forms_of(page)


async def test_the_console_asks_before_an_override_lifts_a_limit(site, admin):
    await site.order(products=["pro"], versions="<2")
    machine = await site.machine("acme")
    await site.override(machine, "product.pro", False)
    granting = {"capability": "product.pro", "granted": "true", "reason": "Paid"}

    asked = await admin.submit("/admin/tenants/acme/overrides", granting)

    assert not await machine.gets("pro")
    await press(admin, asked, "Have no override, and keep the limits")
    assert (await machine.gets("pro"), await machine.gets("pro", "2.0.0")) == (True, False)
    await press(admin, asked, "Give every release")
    assert await machine.gets("pro", "2.0.0")


async def test_the_console_asks_whose_a_new_address_is(site, admin):
    ann = await site.member("pro")
    for email, button in [
        ("a@example.com", "Keep the credentials"),
        ("b@example.com", "End the credentials"),
    ]:
        asked = await admin.submit(f"/admin/users/{ann.id}", email=email, notes="")
        assert await site.admin.items("/v1/admin/users", email=email) == []
        assert email in (await press(admin, asked, button)).text
        assert await ann.gets("pro") is button.startswith("Keep")


async def test_a_form_that_repeats_the_role_does_not_carry_it_to_another_tenant(site, admin):
    ann, path = await site.manager(), "/v1/admin/users"
    await site.order()

    await admin.submit(
        f"/admin/users/{ann.id}", email=ann.email, tenant="acme", role="tenant_admin"
    )

    assert [each["role"] for each in await site.admin.items(path, tenant="acme")] == ["member"]
