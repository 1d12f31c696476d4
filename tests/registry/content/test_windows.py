"""A grant's limits hold at every level of the registry and of downloads."""

import pytest

from gateway.runtime.context import system_context
from registry.upkeep.garbage import collect_garbage
from tests.support.site import Image, digest

RELEASES = "/v1/admin/products/pro/releases"
FILES = "/v1/products/pro/downloads"


@pytest.fixture
async def admin(site):
    await site.product("pro", restricted=True)
    return site.admin


async def limited(site, **limits):
    user = await site.manager()
    await site.grant(user, "pro", **limits)
    return user


async def publish(admin, *tags, repository="pro"):
    image = Image.of(b"base", f"own layer of {tags[0]}".encode())
    await admin.push(repository, tags[0], image)
    for tag in tags[1:]:
        (await admin.put_manifest(repository, tag, image)).expect(201)
    return image


async def tags_of(user, repository="pro"):
    return (await user.get(f"/v2/{repository}/tags/list")).json["tags"]


async def status(user, reference):
    return (await user.get(f"/v2/pro/manifests/{reference}")).status


async def test_outside_the_window_is_as_missing_and_is_audited_as_what_it_is(site, admin):
    await publish(admin, "1.0.0", "latest")
    user = await limited(site, updates_until=site.clock.after(hours=1))
    site.clock.advance(hours=2)
    platform = await admin.push("pro", None, Image.of(b"base", b"new layer"))
    index = await admin.push("pro", "2.0.0", Image.index(platform))
    sbom = await admin.push("pro", None, Image.of(b"sbom", subject=index.descriptor))
    await admin.push("pro", index.digest.replace(":", "-") + ".sig", Image.of(b"sig"))
    await admin.push("pro/new", "2.0.0", Image.of(b"tool"))
    await admin.upload("pro", "2.0.0", "app.zip", b"zip")
    absent = digest(b"absent")
    pairs = [
        ("/v2/pro/manifests/{}", "2.0.0", "3.0.0"),
        *[("/v2/pro/manifests/{}", each.digest, absent) for each in (index, platform, sbom)],
        ("/v2/pro/manifests/{}.sig", index.digest.replace(":", "-"), absent.replace(":", "-")),
        *[("/v2/pro/blobs/{}", digest(each), absent) for each in (b"new layer", b"sbom", b"sig")],
        ("/v2/pro/referrers/{}", index.digest, absent),
        ("/v2/pro/{}/tags/list", "new", "nil"),
        (FILES + "/{}/app.zip", "2.0.0", "3.0.0"),
        (FILES + "/{}/SHA256SUMS", "2.0.0", "3.0.0"),
    ]

    for path, hidden, missing in pairs:
        (await admin.get(path.format(hidden))).expect(200)
        answers = [await user.get(path.format(name)) for name in (hidden, missing)]
        assert answers[0].fingerprint == answers[1].fingerprint, path
        reasons = [row["reason"] for answer in answers for row in await site.audit_of(answer)]
        assert reasons == ["outside_window", "unknown_release"], path

    assert await tags_of(user) == ["1.0.0", "latest"]
    assert (await user.get("/v2/_catalog")).json["repositories"] == ["pro"]
    assert await user.items("/v1/downloads") == []
    (await user.get(f"/v2/pro/blobs/{digest(b'base')}")).expect(200)
    assert (await site.explain(user, product="pro", version="2.0.0"))["reason"] == "outside_window"


async def test_what_is_attached_later_follows_its_subject(site, admin):
    image = await publish(admin, "1.0.0")
    user = await limited(site, updates_until=site.clock.after(hours=1), versions="<2")
    site.clock.advance(days=1)
    tag = image.digest.replace(":", "-") + ".sig"

    sbom = await admin.push("pro", None, Image.of(b"sbom", subject=image.descriptor))
    signature = await admin.push("pro", tag, Image.of(b"sig"))

    await user.pull("pro", sbom.digest, sbom)
    await user.pull("pro", tag, signature)
    assert len((await user.get(f"/v2/pro/referrers/{image.digest}")).json["manifests"]) == 1


async def test_misses_count_toward_the_limit_and_probes_for_signatures_do_not(start):
    site = await start(denials_per_minute=2)
    await site.product("pro", restricted=True)
    image = await publish(site.admin, "1.0.0")
    await publish(site.admin, "2.0.0")
    user = await limited(site, versions="<2")

    for _ in range(4):
        assert await status(user, image.digest.replace(":", "-") + ".sig") == 404

    assert [await status(user, tag) for tag in ("2.0.0", "3.0.0", "2.0.0", "3.0.0")] == [
        404,
        404,
        429,
        429,
    ]
    assert await status(user, "1.0.0") == 200


async def test_moving_tags_say_nothing_of_their_own(site, admin):
    old = await publish(admin, "v2.1.0", "2.1", "2", "latest")
    await publish(admin, "2.1.5-rc1", "2.1", "2", "latest")
    await publish(admin, "3.0.0-rc1", "3", "latest")
    await publish(admin, "edge", "latest")
    stable, two = (
        await limited(site, channels=["stable"], versions=">=2"),
        await limited(site, versions=">=2,<3"),
    )

    assert await tags_of(stable) == ["2", "2.1", "latest", "v2.1.0"]
    for tag in await tags_of(stable):
        await stable.pull("pro", tag, old)
    assert await tags_of(two) == ["2", "2.1", "2.1.5-rc1", "latest", "v2.1.0"]
    assert await tags_of(await limited(site, versions="<2")) == []


async def test_a_corrected_tag_gives_nothing_away(site, admin):
    await publish(admin, "2.0.0", "1.9.0")
    await publish(admin, "1.9.0")
    only = await publish(admin, "1.8.0")
    await admin.delete("/v2/pro/manifests/1.8.0")

    one, two = await limited(site, versions="<2"), await limited(site, versions=">=2")

    assert [await tags_of(user) for user in (one, two)] == [["1.9.0"], ["2.0.0"]]
    assert [
        await status(one, each.digest) for each in (Image.of(b"base", b"own layer of 2.0.0"), only)
    ] == [404, 404]


async def test_other_bytes_have_their_own_date_unless_staff_set_it(site, admin):
    old = await publish(admin, "1.0.0")
    user = await limited(site, updates_until=site.clock.after(hours=1))
    site.clock.advance(days=1)
    await admin.push("pro/copy", "1.0.0", old)
    await admin.push("pro", "1.0.0", Image.of(b"rebuilt"))
    imported = await publish(admin, "0.5.0")

    await user.pull("pro/copy", "1.0.0", old)
    await user.pull("pro", "1.0.0", old)
    assert await tags_of(user) == ["1.0.0"]
    await site.change("products/pro/releases/0.5.0", published_at="2020-01-01T00:00:00Z")
    site.clock.advance(days=1)
    await admin.push("pro", "0.5.0", Image.of(b"pushed there later"))
    await user.pull("pro", "0.5.0", imported)


async def test_both_the_membership_and_the_entitlement_must_cover_it(site, admin):
    await site.product("free")
    for version in ("1.0.0", "2.0.0", "3.0.0", "4.0.0-beta"):
        await publish(admin, version)
        await publish(admin, version, repository="free")
    user = await site.user()
    await site.create("grants", user=user.id, kind="membership", versions=">=2")
    await site.plan("gold", {"product.pro": {"versions": "<5", "channels": ["beta"]}}, user)
    await site.grant(user, "pro", versions="<3")

    assert await tags_of(user) == ["2.0.0", "4.0.0-beta"]
    assert await tags_of(user, "free") == ["2.0.0", "3.0.0", "4.0.0-beta"]
    await site.change("products/pro/releases/3.0.0", channel="beta")
    assert await tags_of(user) == ["2.0.0", "3.0.0", "4.0.0-beta"]


async def test_downloads_latest_is_the_highest_that_the_caller_may_have(site, admin):
    for version in ("1.9.0", "1.10.0", "2.0.0", "1.11.0-rc1"):
        await admin.upload("pro", version, "a", version.encode())
    user = await limited(site, versions="<2")

    assert (await user.get(f"{FILES}/latest/a")).body == b"1.10.0"
    assert [file["version"] for file in await user.items(FILES, limit=1)] == [
        "1.11.0-rc1",
        "1.10.0",
        "1.9.0",
    ]


async def test_a_yank_binds_at_once_names_who_fetched_it_and_can_be_lifted(site, admin):
    good, bad = (
        await publish(admin, "1.0.0", "latest"),
        await publish(admin, "1.1.0", "v1.1.0", "1.1", "latest"),
    )
    await admin.upload("pro", "1.1.0", "a", b"a")
    fetcher, other = await site.member("pro"), await site.member("pro")
    await fetcher.pull("pro", "latest", bad)
    await other.pull("pro", "1.0.0", good)

    (await admin.put(f"{RELEASES}/1.1.0/yank", {"reason": "eats data"})).expect(200)

    assert [await status(fetcher, each) for each in ("1.1.0", "v1.1.0", "1.1", bad.digest)] == [
        404
    ] * 4
    (await fetcher.get(f"{FILES}/1.1.0/a")).expect(404)
    await fetcher.pull("pro", "latest", good)
    await admin.pull("pro", "latest", bad)
    assert [
        (each["tenant"], each["pulls"]) for each in await admin.items(f"{RELEASES}/1.1.0/recall")
    ] == [(fetcher.tenant, 1)]
    for tag in ("1.1.0", "v1.1.0", "1.1"):
        await admin.delete(f"/v2/pro/manifests/{tag}")
    (await admin.delete(f"{RELEASES}/1.1.0")).expect(409)
    assert await status(fetcher, bad.digest) == 404
    (await admin.delete(f"{RELEASES}/1.1.0/yank")).expect(200)
    await fetcher.pull("pro", "latest", bad)


async def test_collection_keeps_what_a_lapsed_customer_can_still_reach(site, admin):
    await site.change("products/pro", untagged_retention_days=1)
    builds = [await admin.push("pro", "latest", Image.of(bytes([n]))) for n in range(2)]
    user = await limited(site, updates_until=site.clock.after(hours=1))
    site.clock.advance(days=1)
    builds += [await admin.push("pro", "latest", Image.of(bytes([n]))) for n in (2, 3)]

    for _ in range(2):
        site.clock.advance(days=2)
        await collect_garbage(await system_context(site.instance, "job"))

    assert [await status(admin, build.digest) for build in builds] == [404, 200, 404, 200]
    await user.pull("pro", "latest", builds[1])


async def test_a_bad_range_or_channel_is_refused_wherever_it_is_saved(site, admin):
    user = await site.member()
    await site.create("plans", id="gold", name="Gold")
    for limits, cause in [
        ({"versions": "2"}, "'2' is not a comparison"),
        ({"versions": ">=2 <3"}, "commas"),
        ({"versions": ">=2.0-rc1"}, "not a comparison"),
        ({"versions": ">=3,<2"}, "no version"),
        ({"versions": ">=2.*"}, "only with =="),
        ({"channels": ["preview"]}, "'nightly'"),
        ({"channels": []}, "at least 1"),
    ]:
        for attempt in (
            admin.post("/v1/admin/grants", {"user": user.id, "kind": "membership", **limits}),
            admin.post(
                "/v1/admin/plans/gold/grant-sets", {"capabilities": {"product.pro": limits}}
            ),
            admin.put("/v1/admin/stripe/prices/price_1", limits),
        ):
            assert cause in (await attempt).expect(422).json["detail"]
    spellings = [
        {"versions": ">= v2, <3", "channels": ["rc", "stable"]},
        {"versions": ">=2,<3", "channels": ["stable", "rc"]},
    ]
    assert len({(await site.grant(user, "pro", **limits))["id"] for limits in spellings}) == 1


async def test_a_yank_is_of_the_bytes_under_whatever_name(site, admin):
    platform = await publish(admin, "2.0.0-amd64")
    index = Image.index(platform)
    for tag in ("2.0.0-rc1", "2.0.0", "latest"):
        await admin.push("pro", tag, index)
    await admin.push("pro/mirror", "edge", platform)
    user = await site.member("pro")
    await user.pull("pro", "2.0.0-rc1", index)
    await user.pull("pro", platform.digest, platform)

    await admin.put(f"{RELEASES}/2.0.0/yank", {"reason": "bad"})

    assert (await tags_of(user), await status(user, platform.digest)) == ([], 404)
    (await user.get("/v2/pro/mirror/manifests/edge")).expect(404)
    assert [each["pulls"] for each in await admin.items(f"{RELEASES}/2.0.0/recall")] == [1]


async def test_channels_and_signatures_carry_across_a_products_repositories(site, admin):
    stable, beta = await publish(admin, "1.0.0"), await publish(admin, "2.0.0-beta")
    await admin.push("pro/mirror", "edge", beta)
    tag = stable.digest.replace(":", "-") + ".sig"
    signature = await admin.push("pro/signatures", tag, Image.of(b"sig"))
    user = await limited(site, channels=["stable"])

    (await user.get("/v2/pro/mirror/manifests/edge")).expect(404)
    await user.pull("pro/signatures", tag, signature)


async def test_a_lapsed_customer_keeps_the_bytes_that_a_file_had(site, admin):
    async def release(content):
        await admin.upload("pro", "1.0.0", "uploaded", content, "?replace=true")
        await admin.push("pro", "1.0.0", Image.artifact({"pushed": content}))

    await release(b"paid for")
    lapsed, current = (
        await limited(site, updates_until=site.clock.after(hours=1)),
        await limited(site),
    )
    for content in (b"later", b"latest"):
        site.clock.advance(days=1)
        await release(content)

    for user, content in [(lapsed, b"paid for"), (current, b"latest")]:
        assert [file["digest"] for file in await user.items(FILES, limit=1)] == [
            digest(content)
        ] * 2
        for name in ("uploaded", "pushed"):
            assert (await user.get(f"{FILES}/1.0.0/{name}")).body == content
