"""Fill an instance as a vendor would in six weeks: staff, customers, plans and subscriptions."""

from tests.released import catalog, newer_features
from tests.support.receiver import ALLOW_LOOPBACK
from tests.support.shop import map_price
from tests.support.site import Caller, basic
from tests.support.visitor import PASSWORD, signed_in

SETTINGS = {"public_url": "https://get.example.com", "modules": "reports"} | ALLOW_LOOPBACK
CUSTOMERS = [
    *("owner", "lapsed", "ranged", "stable", "subscriber", "fallback"),
    *("paying", "favoured", "barred", "revoked", "expired", "suspended"),
]


async def fill(site, stripe):
    """Returns each caller's headers by name, the path of a download link, and some secrets."""
    await site.stocked("free")
    await site.stocked("studio")
    await site.product("pro", restricted=True)
    users = {role: await _user(site, role, role) for role in ("billing", "support")}
    users |= {name: await _customer(site, name) for name in CUSTOMERS}
    await _grant(site, users)
    await _edit_plans(site, users)
    await _make_exceptions(site, users)
    subscription = await _subscribe(site, stripe)

    await catalog.publish_first_releases(site)
    await users["lapsed"].pull("pro", "latest", catalog.UPDATE)
    site.clock.advance(days=30)
    await stripe.tell(site, stripe.update(subscription, status="canceled"))
    await catalog.publish_later_releases(site)
    await users["owner"].pull("pro", "latest", catalog.RECALLED)
    await catalog.yank(site)
    await users["lapsed"].pull("pro", "latest", catalog.UPDATE)
    (await users["lapsed"].get("/v2/pro/manifests/2.0.0")).expect(404)
    await site.change("tenants/suspended", suspended=True, notes="Owes us money")
    await site.restrict("studio")
    users["newcomer"] = await _customer(site, "newcomer")
    callers, secrets = await newer_features.fill(site, stripe)
    return *await _hand_out_proofs(site, users | callers), secrets


async def _user(site, name, role, tenant=None, **limits):
    user = await site.create("users", email=f"{name}@example.com", role=role, tenant=tenant)
    known = Caller(site, id=user["id"], email=user["email"], tenant=tenant)
    return await site.credential(known, **limits)


async def _customer(site, name):
    await site.create("tenants", slug=name, name=name.title())
    if name not in ("fallback", "paying"):
        await site.create("grants", tenant=name, kind="membership")
    if name == "owner":
        return await _user(site, name, "tenant_admin", name, actions=["pull", "manage"])
    return await _user(site, name, "member", name)


async def _grant(site, users):
    terms = {
        "owner": {"expires_at": site.clock.after(days=365)},
        "lapsed": {"updates_until": site.clock.after(days=20)},
        "ranged": {"versions": ">=2,<3"},
        "stable": {"channels": ["stable"]},
        "expired": {"expires_at": site.clock.after(days=14), "source": "trial"},
        "suspended": {},
    }
    for name, each in terms.items():
        await site.grant(users[name], "pro", **each)
    await site.revoke(await site.grant(users["revoked"], "pro"))


async def _edit_plans(site, users):
    """The admin saves one set. Billing saves two more, and goes back to the first of those."""
    await site.capability("seats", default=1)
    await site.capability("sso")
    await site.capability("reports", module="reports", default=True)
    await site.plan("team", {"product.pro": True, "seats": 5}, users["subscriber"], users["barred"])
    plan, saved = "/v1/admin/plans/team", []
    for capabilities in [
        {"product.pro": {"versions": "<2"}, "seats": 10, "sso": True},
        {"product.pro": True, "seats": 25, "sso": True},
    ]:
        body = {"capabilities": capabilities, "note": "New prices", "confirm_removals": True}
        saved.append((await users["billing"].post(f"{plan}/grant-sets", body)).expect(201).json)
    back = {"id": saved[0]["id"], "confirm_removals": True}
    (await users["billing"].put(f"{plan}/active-grant-set", back)).expect(200)


async def _make_exceptions(site, users):
    """Overrides by the admin and by support, a module, and a tenant's own toggle."""
    await site.override(users["barred"], "product.pro", False)
    for capability, value in [("product.pro", {}), ("seats", {"value": 50})]:
        body = {"granted": True, "reason": "While they evaluate", **value}
        path = f"/v1/admin/tenants/favoured/overrides/{capability}"
        (await users["support"].put(path, body)).expect(200)
    (await site.admin.put("/v1/admin/tenants/subscriber/modules/reports")).expect(200, 204)
    await site.override(users["owner"], "sso", True)
    (await users["owner"].put("/v1/tenant/toggles/sso", {"enabled": False})).expect(200)


async def _subscribe(site, stripe):
    """Two tenants pay for thirty days. Returns the subscription that is to end."""
    await map_price(site, "price_pro", products=["pro"], fallback=True, offer={"title": "Pro"})
    for tenant in ("paying", "fallback"):
        customer = stripe.customer()
        await site.change(f"tenants/{tenant}", stripe_customer_id=customer)
        subscription = stripe.subscribe(customer, "price_pro")
        stripe.invoice(subscription, stripe.now() + 30 * 86400)
        await stripe.tell(site, subscription)
    return subscription


async def _hand_out_proofs(site, users):
    owner = users["owner"]
    limits = {"products": ["free"], "expires_at": site.clock.after(days=30)}
    users["limited credential"] = await site.credential(owner, **limits)
    users["token"] = await users["lapsed"].with_token("repository:pro:pull")
    link = (await users["lapsed"].post(f"{catalog.REPLACED_FILE}/link", {})).expect(201).json
    cookies = (await signed_in(site, owner, PASSWORD)).cookies
    headers = {name: {"Authorization": user.authorization} for name, user in users.items()}
    headers["admin"] = {"Authorization": basic(site.admin.secret)}
    headers["browser"] = {"Cookie": "; ".join(f"{name}={each}" for name, each in cookies.items())}
    headers["anonymous"] = {}

    # Nothing is created in the last minute, so that whatever is must come from a later start.
    site.clock.advance(minutes=1)
    # These two list credentials. Having been used at this instant, their own will not change.
    await site.admin.session()
    await owner.session()
    return headers, link["url"].removeprefix(SETTINGS["public_url"])
