"""What customers fetched, and who was refused."""

import pytest

from tests.support.site import Image, digest
from tests.support.visitor import signed_in

USAGE = "/v1/admin/usage"


async def test_pulls_and_downloads_are_counted_by_release_and_day(site):
    await site.product("pro", restricted=True)
    admin, user = site.admin, await site.member("pro")
    await admin.push("pro", "1.0.0", Image.of(b"base"))
    platform = await admin.push("pro", None, Image.of(b"base", b"own"))
    index = await admin.push("pro", "2.0.0", Image.index(platform))
    await admin.push("pro", "latest", index)
    await admin.upload("pro", "1.0.0", "a", b"0123456789")

    await user.head("/v2/pro/manifests/latest")
    await user.pull("pro", index.digest, index)
    await user.pull("pro", platform.digest, platform)
    await admin.get(f"/v2/pro/blobs/{digest(b'own')}")
    site.clock.advance(days=1)
    for part in ("0-3", "4-"):
        await user.get("/v1/products/pro/downloads/latest/a", headers={"Range": f"bytes={part}"})

    rows = await admin.items(USAGE, limit=1)

    pulled = len(index.manifest) + len(platform.manifest) + sum(map(len, platform.blobs))
    who = {"tenant": user.tenant, "user": user.id, "product": "pro"}
    assert rows == [
        {"day": "2030-01-02", **who, "version": "1.0.0", "pulls": 0, "downloads": 1, "bytes": 10},
        {
            "day": "2030-01-01",
            **who,
            "version": "2.0.0",
            "pulls": 1,
            "downloads": 0,
            "bytes": pulled,
        },
    ]
    assert [each["version"] for each in (await admin.get(USAGE)).json["latest"]] == ["2.0.0"]
    assert await admin.items(USAGE, since="2030-01-02", product="pro") == rows[:1]


async def test_an_empty_file_is_a_download_too_but_a_head_or_a_304_is_not(site):
    await site.product("free")
    await site.admin.upload("free", "1.0.0", "empty", b"")
    user, path = await site.member(), "/v1/products/free/downloads/1.0.0/empty"

    etag = (await user.get(path)).headers["ETag"]
    (await user.get(path, headers={"If-None-Match": etag})).expect(304)
    (await user.head(path)).expect(200)

    assert [row["downloads"] for row in await site.admin.items(USAGE)] == [1]


async def test_a_shared_layer_counts_toward_what_each_customer_pulled_last(site):
    await site.product("free")
    base = bytes(1_000_000)
    images = {
        name: await site.admin.push("free", name, Image.of(base, name.encode()))
        for name in ("1.0.0", "2.0.0")
    }
    customers = {name: await site.member() for name in images}

    async def megabytes():
        rows = await site.admin.items(USAGE)
        return {(row["user"], row["version"]): row["bytes"] // len(base) for row in rows}

    for name, customer in customers.items():
        await customer.pull("free", name, images[name])
    assert await megabytes() == {(each.id, name): 1 for name, each in customers.items()}

    # Those pulls have been written, so now it takes a search of them.
    for customer in customers.values():
        await customer.get(f"/v2/free/blobs/{digest(base)}")
    assert await megabytes() == {(each.id, name): 2 for name, each in customers.items()}


async def test_those_refused_a_product_or_a_newer_release_are_listed_for_a_while(site):
    await site.stocked("pro", restricted=True)
    prospect, lapsed = await site.member(), await site.member()
    await site.grant(lapsed, "pro", versions="<1")
    for user in (prospect, lapsed):
        for path in ("pro/manifests/1.0.0", "nil/manifests/1.0.0"):
            await user.get(f"/v2/{path}")
    await lapsed.get("/v2/pro/manifests/9.9.9")

    refused = (await site.admin.get(USAGE)).json["refused"]

    assert {(each["tenant"], each["reason"], each["count"]) for each in refused} == {
        (prospect.tenant, "not_entitled", 1),
        (lapsed.tenant, "outside_window", 1),
    }
    site.clock.advance(days=31)
    assert (await site.admin.get(USAGE)).json["refused"] == []


async def two_releases(site):
    """A customer whose updates ended between them, and one with no limits."""
    await site.product("pro", restricted=True)
    lapsed, paying = await site.member(), await site.member("pro")
    await site.grant(lapsed, "pro", updates_until=site.clock.after(hours=1))
    for version in ("1.0.0", "2.0.0"):
        image = await site.admin.push("pro", version, Image.of(version.encode()))
        await site.admin.push("pro", "latest", image)
        await site.admin.upload("pro", version, "a", version.encode())
        site.clock.advance(days=1)
    return lapsed, paying, image


@pytest.mark.parametrize("path", ["/v2/pro/manifests/{}", "/v1/products/pro/downloads/{}/a"])
async def test_those_held_on_an_older_release_are_listed_for_a_while(site, path):
    lapsed, paying, _ = await two_releases(site)
    for user, name in [(lapsed, "1.0.0"), (paying, "latest")]:
        (await user.head(path.format(name))).expect(200)
    assert (await site.admin.get(USAGE)).json["held_back"] == []

    # A HEAD is all that Docker sends when it has the image already.
    (await lapsed.head(path.format("latest"))).expect(200)

    report = (await site.admin.get(USAGE)).json
    [held] = report["held_back"]
    assert (held["tenant"], held["product"]) == (lapsed.tenant, "pro")
    assert report["refused"] == []
    assert (await site.admin.get(f"{USAGE}?tenant={paying.tenant}")).json["held_back"] == []
    overview = await (await signed_in(site, await site.user("admin"))).open("/admin")
    assert lapsed.tenant in overview.text.partition("Held back")[2]
    site.clock.advance(days=31)
    assert (await site.admin.get(USAGE)).json["held_back"] == []


async def test_a_yank_makes_nobody_worth_an_offer(site):
    lapsed, paying, image = await two_releases(site)
    yank = "/v1/admin/products/pro/releases/2.0.0/yank"
    (await site.admin.put(yank, {"reason": "Loses data"})).expect(200)
    for user in (lapsed, paying):
        for name, status in (("latest", 200), ("2.0.0", 404)):
            (await user.get(f"/v2/pro/manifests/{name}")).expect(status)
            (await user.get(f"/v1/products/pro/downloads/{name}/a")).expect(status)
        (await user.get(f"/v2/pro/manifests/{image.digest}")).expect(404)
        (await user.get(f"/v2/pro/blobs/{digest(b'2.0.0')}")).expect(404)
        (await user.get(f"/v2/pro/referrers/{image.digest}")).expect(200)

    report = (await site.admin.get(USAGE)).json

    assert (report["refused"], report["held_back"]) == ([], [])
    denials = await site.admin.items("/v1/admin/audit", reason="outside_window")
    assert [row["detail"]["yanked"] for row in denials] == [True] * 10
