"""The access rule as a table, on every surface."""

import pytest

from tests.support.site import digest


async def without_grant(site):
    return await site.member()


async def granted(site):
    return await site.member("pro")


async def granted_through_tenant(site):
    user = await site.member()
    await site.create("grants", tenant=user.tenant, kind="product", target="pro")
    return user


async def grant_revoked(site):
    user = await site.member()
    await site.revoke(await site.grant(user, "pro"))
    return user


async def grant_expired(site):
    user = await site.member()
    await site.grant(user, "pro", expires_at=site.clock.after(hours=1))
    (await user.get("/v2/pro/tags/list")).expect(200)
    site.clock.advance(hours=1)
    return user


async def without_membership(site):
    user = await site.user()
    await site.grant(user, "pro")
    return user


async def suspended(site):
    user = await site.member("pro")
    await site.change(f"tenants/{user.tenant}", suspended=True)
    return user


async def admin(site):
    return site.admin


async def support(site):
    return await site.user("support")


TABLE = [
    (without_grant, 200, 404),
    (granted, 200, 200),
    (granted_through_tenant, 200, 200),
    (grant_revoked, 200, 404),
    (grant_expired, 200, 404),
    (without_membership, 404, 404),
    (suspended, 404, 404),
    (admin, 200, 200),
    (support, 200, 404),
]


async def statuses(caller, slug):
    paths = {
        "token": f"/auth/token?scope=repository:{slug}:pull",
        "manifest": f"/v2/{slug}/manifests/1.0.0",
        "blob": f"/v2/{slug}/blobs/{digest(f'{slug} layer'.encode())}",
        "tags": f"/v2/{slug}/tags/list",
        "file": f"/v1/products/{slug}/downloads/1.0.0/app.zip",
        "listing": f"/v1/products/{slug}/downloads",
        "catalog": f"/v1/products/{slug}",
    }
    return {surface: (await caller.get(path)).status for surface, path in paths.items()}


@pytest.mark.parametrize(("make_caller", "on_open", "on_restricted"), TABLE)
async def test_the_table(site, make_caller, on_open, on_restricted):
    await site.stocked("free")
    await site.stocked("pro", restricted=True)
    caller = await make_caller(site)

    free, pro = await statuses(caller, "free"), await statuses(caller, "pro")

    assert free == dict.fromkeys(free, on_open) | {"catalog": 200}
    assert pro == dict.fromkeys(pro, on_restricted)
    allowed = [
        slug for slug, status in [("free", on_open), ("pro", on_restricted)] if status == 200
    ]
    assert [item["product"] for item in await caller.items("/v1/downloads")] == allowed
    assert (await caller.get("/v2/_catalog")).json == {"repositories": allowed}
    described = [item["slug"] for item in await caller.items("/v1/products")]
    assert described == sorted({"free", *allowed})


async def test_anybody_reads_an_open_products_description_and_nothing_else(site):
    await site.stocked("free")
    await site.stocked("pro", restricted=True)

    free, pro = await statuses(site.anonymous, "free"), await statuses(site.anonymous, "pro")

    assert free == dict.fromkeys(free, 401) | {"catalog": 200}
    assert pro == dict.fromkeys(pro, 401) | {"catalog": 404}
    assert await site.anonymous.items("/v1/products") == [
        {"slug": "free", "name": "Free", "description": "", "restricted": False}
    ]


async def test_an_archived_product_is_gone_for_everybody_until_it_is_restored(site):
    await site.stocked("free")
    await site.change("products/free", archived=True)
    assert set((await statuses(site.admin, "free")).values()) == {404}
    assert await site.admin.items("/v1/downloads") == []

    await site.change("products/free", archived=False)
    assert set((await statuses(site.admin, "free")).values()) == {200}


async def test_a_disabled_user_is_nobody(site):
    await site.stocked("free")
    user = await site.member()
    await site.change(f"users/{user.id}", disabled=True)

    assert set((await statuses(user, "free")).values()) == {401}


async def test_expiry_binds_at_its_instant(site):
    await site.stocked("pro", restricted=True)
    user = await site.member()
    await site.grant(user, "pro", expires_at="2030-01-01T15:00:00+02:00")

    site.clock.advance(minutes=59, seconds=59, microseconds=999_999)
    (await user.get("/v2/pro/manifests/1.0.0")).expect(200)
    site.clock.advance(microseconds=1)
    (await user.get("/v2/pro/manifests/1.0.0")).expect(404)
