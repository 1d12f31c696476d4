"""An instance with something on every page, and a walk through all the pages."""

import re
from urllib.parse import quote

from tests.support.browser import fill, follow, press
from tests.support.shop import buyer, map_price, sell_once
from tests.support.visitor import PASSWORD, link_path

_SHEET = {
    "name": "customers.csv",
    "mimeType": "text/csv",
    "buffer": b"Firm,Email,Product,Status\n<i>A</i>,a@x.example,pro,active\nB,b@x.example,pro,no",
}


async def furnish(site, stripe, text):
    """Puts `text` wherever people can write. Returns a tenant admin."""
    hook = await site.create("webhooks", url="http://localhost/hook", description=text)
    # So that its deliveries are written, and none is sent.
    await site.change(f"webhooks/{hook['id']}", enabled=False)
    image = await site.stocked("pro", restricted=True)
    await site.product("free")
    await site.change("products/pro", name=text, description=text)
    (await site.admin.upload("pro", "1.0.0", quote(f"{text}.zip", safe=""), b"x")).expect(201)
    notes = f"## New\n\n- **Faster** [start](javascript:alert(1))\n- {text}"
    await site.change("products/pro/releases/1.0.0", notes=notes)
    await site.create("products/pro/releases", version="2.0.0-0", draft=True)
    await site.create("capabilities", id="reports", description=text)
    await site.create("plans", id="gold", name=text)
    for included in ({"reports": True}, {"tenant.audit": True, "reports": text}):
        await site.create(
            "plans/gold/grant-sets", capabilities=included, note=text, confirm_removals=True
        )
    offer = {"title": text, "description": text}
    await map_price(site, "price_one", products=["pro"], plan="gold", offer=offer)

    boss = await buyer(site, role="tenant_admin", actions=["pull", "manage"])
    await stripe.tell(site, stripe.subscribe(boss.customer, "price_one", "price_new"))
    await stripe.tell(site, stripe.subscribe(stripe.customer(), "price_one"))
    stripe.price("price_named", name=text)
    await map_price(site, "price_named")
    await sell_once(site, products=["pro"], updates_months=12)
    stripe.bounce(stripe.buy("price_once", customer=boss.customer, debit=True))
    await stripe.tell(site, stripe.dispute(stripe.buy("price_once", customer=boss.customer)))
    await stripe.tell(site, stripe.buy("price_once", email=text))
    await site.change(f"tenants/{boss.tenant}", name=text, notes=text)
    await site.change(f"users/{boss.id}", notes=text)
    await site.grant(boss, "two", expires_at=site.clock.after(days=3), source_ref=text)
    await site.grant(boss, "three", expires_at=site.clock.after(days=-3))
    await site.override(boss, "limits.credentials", True, value=5, reason=text)
    (await boss.post("/v1/tenant/credentials", {"name": text})).expect(201)
    (await boss.post("/v1/tenant/invitations", {"email": "new@example.com"})).expect(201)
    (await boss.post("/v1/tenant/service-accounts", {"name": text})).expect(201)
    sale = {"products": ["three"], "versions": "<2", "seats": 10, "reference": text, "trial": True}
    await site.order(boss.tenant, **sale, expires_at=site.clock.after(days=10))
    colleague = await site.user(tenant=boss.tenant)
    await site.grant(colleague, "free", versions="<2")
    await site.create(f"users/{colleague.id}/credentials", name=text)
    await boss.pull("pro", "1.0.0", image)
    await boss.get("/v1/products/pro/downloads/1.0.0/app.zip")
    await boss.get("/v2/one/tags/list", headers={"User-Agent": text})
    return boss


async def signed_out_pages(page, site):
    """Each of these walks stops on every page, and yields a name for it."""
    for path in ("/sign-in", "/forgot"):
        await page.goto(path)
        yield path
    await page.goto(await link_path(site, "admin@example.com"))
    yield "welcome"
    await fill(page, password=PASSWORD)
    await press(page, "Set password and sign in")
    yield "second factor, where staff need one"


async def portal_pages(page, text):
    for path in (
        "/",
        "/access",
        "/team",
        "/history",
        "/billing",
        "/notices",
        "/service-accounts",
        "/products/pro",
    ):
        await page.goto(path)
        yield path
    await press(page, "Get a link")
    yield "link"
    await page.goto("/credentials")
    yield "/credentials"
    await fill(page, name=text)
    await press(page, "Create credential")
    yield "issued"
    await page.goto("/account")
    yield "/account"
    await page.goto("/team")
    await press(page, "Remove…")
    yield "removal"


async def console_pages(page, user):
    for path in (
        *("", "/products", "/products/pro", "/products/pro/releases/1.0.0"),
        *("/tenants", f"/tenants/{user.tenant}", "/users", "/capabilities", "/plans"),
        *("/search?q=example.com", "/search?q=nothing"),
        *("/orders", "/service-accounts", "/webhooks", "/notices", "/license-keys"),
        "/start",
        *("/usage", "/usage/renewals"),
        *("/stripe", "/audit?action=access.denied", f"/users/{user.id}"),
    ):
        await page.goto(f"/admin{path}")
        yield f"/admin{path}"
    await follow(page, "Why?")
    yield "why"
    await page.goto(f"/admin/users/{user.id}")
    await press(page, "View their portal")
    yield "viewing the portal"
    await press(page, "Stop viewing")
    await page.goto(f"/admin/users/{user.id}")
    await press(page, "Make a link")
    yield "sign-in link"
    await page.goto(f"/admin/tenants/{user.tenant}")
    await follow(page, "Renew or end")
    yield "order"
    await fill(page, months="12")
    await press(page, "Review renewal")
    yield "renewal preview"
    await page.goto("/admin/webhooks")
    await follow(page, "http://localhost/hook")
    await page.get_by_role("table").get_by_text("tenant.updated").first.click()
    yield "webhook"
    await page.reload()
    await page.get_by_text("Rotate the secret").click()
    await press(page, "Make a new secret")
    yield "webhook's secret"
    await page.goto("/admin/import")
    yield "import"
    await page.get_by_label("File").set_input_files(_SHEET)
    await press(page, "Preview")
    yield "column picker"
    await page.get_by_label("What Firm holds").select_option("tenant_name")
    await press(page, "Apply columns")
    yield "import preview"
    await press(page, "Import")
    yield "imported"
    await page.goto("/admin/service-accounts")
    await press(page.get_by_role("row").last, re.compile("."), "link")
    yield "service account"
    await page.goto("/admin/products/free")
    await press(page, "Restrict…")
    yield "backfill preview"
    await page.goto("/admin/products/pro/releases/1.0.0")
    await press(page, "See what would go")
    yield "yank preview"
    await page.goto("/admin/products/pro/releases/2.0.0-0")
    yield "draft"
    await page.goto("/admin/products/pro")
    await page.get_by_text("How names are read").click()
    await fill(page, channels="*-0=beta")
    await press(page, "See what would change")
    yield "naming preview"
    await page.goto("/admin/plans/gold")
    yield "plan"
    await press(page, "Roll back…")
    yield "plan review"
    await page.goto("/admin/stripe")
    await press(page, "Dismiss…")
    yield "purchase review"
    await page.goto("/admin/stripe/price")
    yield "catalogue"
    await page.goto("/admin/stripe/price?id=price_one")
    yield "price"
    await press(page, "Review")
    yield "price review"
