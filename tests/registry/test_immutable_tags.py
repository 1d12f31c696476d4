"""Tags that match a product's patterns never move or go."""

from tests.support.site import Image


async def test_a_matching_tag_stays_and_others_move(site):
    await site.create("products", slug="free", name="Free", immutable_tags=["[0-9]*.*.*", "v*"])
    admin, first, second = site.admin, Image.of(b"first"), Image.of(b"second")
    for tag in ("1.0.0", "1.0", "latest", "1.0.0"):
        await admin.push("free/agent", tag, first)
    for tag in ("1.0", "latest"):
        await admin.push("free/agent", tag, second)

    for attempt in (
        admin.put_manifest("free/agent", "1.0.0", second),
        admin.put_manifest("free/agent", f"{second.digest}?tag=new&tag=1.0.0", second),
        admin.delete("/v2/free/agent/manifests/1.0.0"),
        admin.delete(f"/v2/free/agent/manifests/{first.digest}"),
    ):
        assert b"'1.0.0' is immutable" in (await attempt).expect(409).body

    await admin.pull("free/agent", "1.0.0", first)
    (await admin.get("/v2/free/agent/manifests/new")).expect(404)
    await site.change("products/free", immutable_tags=[])
    await admin.push("free/agent", "1.0.0", second)
