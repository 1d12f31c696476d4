"""Finding out from the server what a secret can do."""

from tests.gateway.entitlements.lives.terms import RELEASES, TENANTS, View


async def passes(request, success=200):
    return (await request).expect(success, 403, 404).status == success


def tenant_on(page):
    named = [tenant for tenant in TENANTS if tenant.encode() in page.body]
    assert len(named) <= 1
    return named[0] if named else None


async def view_of_invitation(visitor, turn):
    page = (await visitor.get(f"/invitation/{visitor.token}")).expect(200, 404)
    return View(tenant_on(page), set(), set()) if page.status == 200 else None


async def view_of_session(visitor, turn):
    home = await visitor.get("/", headers={"Accept": "text/html"})
    if home.expect(200, 303).status == 303:
        assert home.headers["Location"].startswith("/sign-in")
        return None
    powers = {"team": await passes(visitor.get("/team"))}
    if await passes(visitor.get("/admin")):
        powers["staff"] = True
        powers["explain"] = await passes(visitor.get("/admin/why"))
        powers["prices"] = await passes(visitor.get("/admin/stripe/price"))
    pulls = {
        (product, version)
        for product, version in RELEASES
        if await passes(visitor.get(f"/v1/products/{product}/downloads/{version}/app.zip"))
    }
    return View(tenant_on(home), {name for name in powers if powers[name]}, pulls)


async def view_of_credential(caller, turn):
    """The list of files says what it pulls. One image, another each turn, must agree with that."""
    session = await caller.get("/v1/session")
    if session.expect(200, 401).status == 401:
        return None
    powers = {"team": await passes(caller.get("/v1/tenant/invitations"))}
    explaining = (await caller.get("/v1/admin/explain")).expect(422, 403, 404)
    if explaining.status != 404:
        powers |= {"staff": True, "explain": explaining.status == 422}
        powers["prices"] = await passes(caller.post("/v1/admin/plans", {}), 422)
    pulls = {(each["product"], each["version"]) for each in await caller.items("/v1/downloads")}
    release = RELEASES[turn % len(RELEASES)]
    assert await caller.gets(*release) == (release in pulls)
    tenant = session.json["tenant"]
    return View(tenant and tenant["slug"], {name for name in powers if powers[name]}, pulls)


async def view_of(secret, turn):
    looks = {"invitation": view_of_invitation, "session": view_of_session}
    return await looks.get(secret.kind, view_of_credential)(secret, turn)
