"""Every route that only reads, with each of its filters. A new one is found in the router."""

from datetime import date
from typing import get_args
from unittest.mock import patch

from tests.support.routes import filled, mounted
from tests.support.site import digest

# These need a secret, an upload under way, an upstream or a question, and have steps of their own.
_READ_ELSEWHERE = ("{token}", "{upload}", "/upstreams/", "/explain", "/why")
_READ_NO_TABLE = ("/static/", "/openapi.json")
_OF_A_PRODUCT = ("/v2/", "/v1/products", "/v1/downloads", "/products")


async def read_everything(world):
    for method, route in mounted(world.site):
        is_left_out = any(part in route.path for part in _READ_ELSEWHERE + _READ_NO_TABLE)
        if method == route.method == "GET" and not is_left_out:
            await _read(world, route)
    await _pull_with_a_window(world)
    await _ask_why(world)
    await _search(world)
    await _report_usage(world)


async def _read(world, route):
    caller = world.staff if route.path.startswith(("/admin", "/v1/admin")) else world.boss
    path = await _path(world, route.path)
    if route.path.startswith(_OF_A_PRODUCT):
        await world.lapsed.get(path)
    if route.query is None:
        await caller.get(path)
        return
    first = {"limit": 1} if "limit" in route.query.model_fields else {}
    await _read_two_pages(caller, path, first)
    for name, field in route.query.model_fields.items():
        if name not in ("limit", "cursor"):
            value = _filters(world)[name]
            is_a_day = date in get_args(field.annotation)
            await _read_two_pages(caller, path, first | {name: value[:10] if is_a_day else value})


def _filters(world):
    """A value for each name that a filter has."""
    boss = world.boss
    return {
        "user": boss.email,
        "email": boss.email,
        "tenant": boss.tenant,
        "role": "admin",
        "product": "pro",
        "target": "pro",
        "kind": "plan",
        "source": "stripe",
        "state": "pending",
        "q": "a",
        "versions": "1.x",
        "action": "access.denied",
        "surface": "registry",
        "reason": "not_entitled",
        "since": "2030-01-01T00:00:00Z",
        "until": "2030-01-02T00:00:00Z",
        "stripe_customer_id": boss.customer,
        **dict.fromkeys(["request_id", "order", "reference", "owner"], "text"),
        **dict.fromkeys(["active", "suspended", "restricted", "archived", "with_summary"], "true"),
    }


async def _path(world, template):
    boss, staff = world.boss, world.staff
    values = {"slug": "pro", "name": "pro", "plan": "gold", "price": "price_one"}
    values |= {"tenant": boss.tenant, "user": boss.id, "capability": "reports"}
    values |= {"reference": "latest", "version": "1.1.0", "digest": digest(b"base")}
    if "{id}" in template:
        collection = template.partition("/{id}")[0]
        caller = boss if collection.startswith("/v1/tenant") else staff
        listed = f"/v1{collection}" if collection.startswith("/admin") else collection
        values["id"] = await caller.newest(listed)
    if "/referrers/" in template:
        values["digest"] = world.image.digest
    return filled(template, **values)


async def _read_two_pages(caller, path, query):
    """A customer is refused the filters on fields that only staff see."""
    first = (await caller.get(path, params=query)).expect(200, 403)
    if cursor := first.json.get("next"):
        await caller.do("GET", path, params=query | {"cursor": cursor})


async def _pull_with_a_window(world):
    for name in ("1", "1.1.0", "1.10.0", "9.9.9", world.image.digest):
        await world.lapsed.get(f"/v2/pro/manifests/{name}")
        await world.lapsed.get(f"/v1/products/pro/downloads/{name}/app.zip")
    for name in ("latest", "1.10.0"):
        await world.lapsed.get(f"/v1/products/pro/downloads/{name}/app.zip")
    await world.lapsed.get(f"/v2/pro/blobs/{digest(b'1.10.0')}")
    await world.lapsed.get("/v2/pro/tags/list?n=1&last=1")
    for query in ("q=app", "q=1.1", "channel=stable&cursor=1.10.0"):
        await world.boss.do("GET", f"/products/pro?{query}")
    await world.boss.get("/v2/pro/tags/list?n=1&last=1")
    link = await world.boss.do("POST", "/v1/products/pro/downloads/1.1.0/app.zip/link")
    (await world.site.anonymous.get("/" + link["url"].split("/", 3)[3])).expect(200)
    await world.boss.form("/products/pro/link", version="1.1.0", file="app.zip")
    await world.boss.do(
        "POST",
        "/auth/token",
        data={"grant_type": "password", "password": world.boss.secret, "username": "a"},
    )


async def _ask_why(world):
    refusal = await world.lapsed.get("/v2/two/manifests/1.0.0")
    await world.staff.do("GET", f"/admin/why?request_id={refusal.headers['X-Request-Id']}")
    for path in ("pro/manifests/9.9.9", f"pro/blobs/{digest(b'none')}", "pro/nil/tags/list"):
        for caller in (world.lapsed, world.boss):
            request_id = (await caller.get(f"/v2/{path}")).headers["X-Request-Id"]
            await world.staff.do("GET", f"/v1/admin/explain?request_id={request_id}")
    await world.staff.form("/admin/view-as", user=world.boss.id)
    await world.staff.do("GET", "/access")
    await world.staff.form("/admin/view-as/stop")
    for subject in ("product=pro&version=1.10.0", "capability=reports"):
        await world.staff.do("GET", f"/v1/admin/explain?user={world.lapsed.id}&{subject}")


async def _search(world):
    boss = world.boss
    ids = [f"{prefix}_0" for prefix in ("ten", "usr", "svc", "inv", "crd", "ord", "grt", "prd")]
    for text in (*ids, boss.email, "nowhere.example", "two words", boss.customer, "0" * 24):
        await world.staff.do("GET", "/admin/search", params={"q": text})


async def _report_usage(world):
    both = f"tenant={world.boss.tenant}&product=pro"
    await world.staff.do("GET", f"/v1/admin/usage?{both}&since=2030-01-01")
    # As where there are too many rows to read them all.
    with patch("gateway.catalog.usage.latest_versions._FEW_ROWS", 0):
        for query in ("", "product=pro", "since=2030-01-01", "until=2030-01-02"):
            await world.staff.do("GET", f"/v1/admin/usage?{query}")
