"""A publisher stays inside its grant, and cannot undo what an admin decided."""

from tests.support.site import Image

RELEASES = "/v1/admin/products/pro/releases"


async def publisher(site, **window):
    pipeline = await site.machine()
    await site.grant(pipeline, "pro", **window)
    return pipeline


async def tags_taken(pipeline, *tags):
    image = await pipeline.push("pro", None, Image.of(" ".join(tags).encode()))
    answers = {tag: await pipeline.put_manifest("pro", tag, image) for tag in tags}
    return [tag for tag, answer in answers.items() if answer.expect(201, 403).status == 201]


async def test_it_cannot_lift_or_take_over_an_admins_yank(site):
    await site.two_majors("pro")
    pipeline, customer = await publisher(site), await site.member()
    reason = {"reason": "Broken"}
    (await pipeline.put(f"{RELEASES}/2.0.0/yank", reason)).expect(200)
    await pipeline.push("pro", "v2.0.0", Image.of(b"another spelling"))
    (await pipeline.delete(f"{RELEASES}/2.0.0/yank")).expect(200)
    (await pipeline.put(f"{RELEASES}/2.0.0/yank", reason)).expect(200)

    for version in ("1.0.0", "2.0.0"):
        (await site.admin.put(f"{RELEASES}/{version}/yank", reason)).expect(200)
        await pipeline.push("pro", f"v{version}", Image.of(version.encode()))
        for spelling in (version, f"v{version}"):
            (await pipeline.put(f"{RELEASES}/{spelling}/yank", reason)).expect(403)
            (await pipeline.delete(f"{RELEASES}/{spelling}/yank")).expect(403)
        assert not await customer.gets("pro", version)
    (await site.admin.delete(f"{RELEASES}/1.0.0/yank")).expect(200)
    assert await customer.gets("pro")


async def test_it_publishes_only_in_its_channels(site):
    await site.stocked("pro")
    pipeline = await publisher(site, channels=["beta", "nightly"])
    signature = f"sha256-{'0' * 64}.sig"

    taken = await tags_taken(
        pipeline, "2.0.0", "latest", "2.0.0-rc.1", "2.0.0-beta.1", "nightly", signature
    )

    assert taken == ["2.0.0-beta.1", "nightly", signature]
    (await pipeline.upload("pro", "2.0.0-beta.1", "app.zip", b"beta")).expect(201)
    for refused in (
        await pipeline.upload("pro", "1.0.0", "other.zip", b"stable"),
        await pipeline.post(RELEASES, {"version": "3.0.0", "draft": True}),
        await pipeline.patch(f"{RELEASES}/2.0.0-beta.1", {"channel": "stable"}),
        await pipeline.patch(f"{RELEASES}/1.0.0", {"channel": "beta"}),
        await pipeline.put(f"{RELEASES}/1.0.0/yank", {"reason": "Not mine"}),
    ):
        assert "in the channel stable" in refused.expect(403).json["detail"]
        assert [row["reason"] for row in await site.audit_of(refused)] == ["out_of_scope"]
    await site.change("products/pro/releases/2.0.0-beta.1", channel="stable")
    assert await tags_taken(pipeline, "2.0.0-beta.1", "2.0.0-beta.1-alpine") == []


async def test_its_yank_takes_nothing_from_another_channel(site):
    await site.product("pro")
    pipeline, customer = await publisher(site, channels=["nightly"]), await site.member()
    for tag in ("2.0.0", "latest"):
        await pipeline.push(
            "pro",
            f"3.0.0-nightly.{len(tag)}",
            await site.admin.push("pro", tag, Image.of(tag.encode())),
        )
    own = await pipeline.push("pro", "3.0.0-nightly.1", Image.of(b"its own"))
    await pipeline.push("pro", "nightly", own)
    await pipeline.push("pro", f"{own.digest.replace(':', '-')}.sig", Image.of(b"signature"))

    for number, status in [(5, 403), (6, 403), (1, 200)]:
        (await pipeline.put(f"{RELEASES}/3.0.0-nightly.{number}/yank", {"reason": "Bad"})).expect(
            status
        )

    assert [await customer.gets("pro", tag) for tag in ("2.0.0", "latest")] == [True, True]


async def test_it_publishes_only_in_its_range(site):
    await site.stocked("pro")
    pipeline = await publisher(site, versions="<2")
    await site.restrict("pro")

    assert await tags_taken(pipeline, "latest", "2.0.0", "1.5.0", "lts") == ["1.5.0", "lts"]


async def test_it_reads_the_releases_of_a_product_only_with_a_grant_of_them_all(site):
    await site.two_majors("pro", restricted=True)
    await site.stocked("hidden", restricted=True)
    pipeline, limited = await publisher(site), await publisher(site, versions="<2")

    for path in (RELEASES, f"{RELEASES}/2.0.0", f"{RELEASES}/2.0.0/files"):
        (await pipeline.get(path)).expect(200)
        (await limited.get(path)).expect(403)
        hidden, missing = [
            await pipeline.get(path.replace("/pro/", f"/{slug}/")) for slug in ("hidden", "absent")
        ]
        assert hidden.expect(404).fingerprint == missing.fingerprint
    (await pipeline.get(f"{RELEASES}/2.0.0/recall")).expect(403)
