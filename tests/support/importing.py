"""Running `tollport import`, and asking what its customers then have."""

import json

from tests.support.commands import run


async def stock(site):
    """Three restricted products with names of their own, and an open one."""
    for slug, name in [("pro", "Widget Pro"), ("addon", "Maps & Charts"), ("tools", "Tools")]:
        await site.create("products", slug=slug, name=name, restricted=True)
    await site.product("free")
    return site


async def bring(site, content, *options, **more):
    content = content.encode() if isinstance(content, str) else content
    return await run(site, "import", "-", *options, stdin=content, **more)


async def outcome_of(site, content, *options):
    return json.loads((await bring(site, content, *options, "--json")).stdout)


async def reach(site, email):
    """The products that somebody may pull. Every member has `free`."""
    found = set()
    for slug in ("pro", "addon", "free"):
        asked = await site.admin.get("/v1/admin/explain", params={"user": email, "product": slug})
        if asked.status == 200 and asked.json["allowed"]:
            found.add(slug)
    return found


async def everything(site):
    kinds = ("tenants", "users", "orders", "grants", "audit")
    return [await site.admin.items(f"/v1/admin/{kind}") for kind in kinds]


async def orders_of(site, email):
    [user] = await site.admin.items("/v1/admin/users", email=email)
    return await site.admin.items("/v1/admin/orders", tenant=user["tenant"])
