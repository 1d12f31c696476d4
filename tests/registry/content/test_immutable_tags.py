"""Tags that match a product's patterns never move or go."""

from tests.support.site import Image, digest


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


async def test_nor_can_what_it_needs_be_taken_away(site):
    await site.create("products", slug="free", name="Free", immutable_tags=["*.*"])
    admin = site.admin
    platform = await admin.push("free", None, Image.of(b"layer"))
    await admin.push("free", "1.0", Image.index(platform))
    await admin.push("free", "2.0", Image.artifact({"app.zip": b"pushed"}))

    (await admin.delete(f"/v2/free/manifests/{platform.digest}")).expect(409)
    (await admin.delete(f"/v2/free/blobs/{digest(b'layer')}")).expect(409)
    (await admin.upload("free", "2.0", "app.zip", b"other", "?replace=true")).expect(409)
    (await admin.delete("/v1/admin/products/free/releases/2.0/files/app.zip")).expect(409)


async def test_cosign_may_add_a_second_attestation_but_not_remove_them(site):
    image = await site.stocked("signed")
    await site.change("products/signed", immutable_tags=["*"])
    tag = image.digest.replace(":", "-") + ".att"

    await site.admin.push("signed", tag, Image.of(b"provenance"))
    await site.admin.push("signed", tag, Image.of(b"provenance", b"sbom"))

    (await site.admin.delete(f"/v2/signed/manifests/{tag}")).expect(409)
