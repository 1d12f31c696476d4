"""What customers fetched, and who was refused."""

from tests.support.site import Image, digest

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
