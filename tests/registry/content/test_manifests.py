"""Manifests and tags."""

import asyncio
import json

import pytest

from gateway.runtime.context import system_context
from registry.upkeep.garbage import collect_garbage
from tests.support.site import OCI_IMAGE, OCI_INDEX, OCI_LAYER, Image, descriptor, digest

DOCKER_IMAGE = "application/vnd.docker.distribution.manifest.v2+json"


@pytest.fixture
async def admin(site):
    await site.product("free")
    return site.admin


async def test_the_exact_bytes_come_back_whatever_is_accepted(admin):
    image = Image.of(b"layer", custom={"field": 1})
    image.manifest = image.manifest.replace(b", ", b" ,\n\t")
    await admin.push("free", "1", image)

    for reference in ("1", image.digest):
        path = f"/v2/free/manifests/{reference}"
        answer, head = (
            await admin.get(path, headers={"Accept": "text/html"}),
            await admin.head(path),
        )
        assert answer.body == image.manifest
        for headers in (answer.headers, head.headers):
            assert headers["Content-Type"] == OCI_IMAGE
            assert headers["Content-Length"] == str(len(image.manifest))
            assert headers["Docker-Content-Digest"] == image.digest


async def test_the_media_type_is_the_requests_else_the_documents(admin):
    untyped = Image.of()
    untyped.manifest = untyped.manifest.replace(f'"mediaType": "{OCI_IMAGE}", '.encode(), b"")
    untyped.media_type = f"{OCI_IMAGE}; charset=utf-8"
    docker = Image.of(mediaType=DOCKER_IMAGE)
    docker.media_type = "application/octet-stream"
    novel = Image(b'{"anything": true}', [], "application/vnd.example.thing+json")

    for image, served_as in [
        (untyped, OCI_IMAGE),
        (docker, DOCKER_IMAGE),
        (novel, novel.media_type),
    ]:
        await admin.push("free", "1", image)
        assert (await admin.head("/v2/free/manifests/1")).headers["Content-Type"] == served_as


async def test_a_push_by_sha512_can_set_tags(admin):
    image = await admin.push("free", None, Image.of(b"layer"))
    long = digest(image.manifest, "sha512")

    answer = await admin.put_manifest("free", f"{long}?tag=1.2&tag=latest", image)

    assert answer.expect(201).headers["OCI-Tag"] == "1.2, latest"
    assert (await admin.get("/v2/free/manifests/1.2")).headers["Docker-Content-Digest"] == long


async def test_words_of_the_protocol_are_names_like_any_other(site, admin):
    await site.product("blobs")
    for name in ("blobs", "free/manifests/tags", "free/blobs/uploads", "blobs/tags/list"):
        image = await admin.push(name, "list", Image.of(name.encode()))
        assert (await admin.get(f"/v2/{name}/manifests/list")).body == image.manifest
        assert (await admin.get(f"/v2/{name}/tags/list")).json == {"name": name, "tags": ["list"]}


async def test_an_invalid_manifest_is_refused_with_its_cause(admin):
    good = await admin.push("free", None, Image.of(b"layer"))
    fields = json.loads(good.manifest)

    def changed(media_type=OCI_IMAGE, **changes):
        return Image(json.dumps(fields | changes).encode(), [], media_type)

    cases = [
        (Image(b"{", []), "MANIFEST_INVALID", "JSON"),
        (Image(b"[]", []), "MANIFEST_INVALID", "object"),
        (changed(schemaVersion=1), "MANIFEST_INVALID", "schemaVersion"),
        (changed(config=None), "MANIFEST_INVALID", "config"),
        (changed(OCI_INDEX), "MANIFEST_INVALID", "Content-Type"),
        (changed("text/html", mediaType="text/html"), "MANIFEST_INVALID", "media type"),
        (changed(manifests=[good.descriptor]), "MANIFEST_INVALID", "manifests"),
        (
            changed(layers=[{"digest": "sha256:../..", "size": 1}]),
            "MANIFEST_INVALID",
            "layers.0.digest",
        ),
        (changed(layers=[descriptor(b"layer") | {"size": 6}]), "MANIFEST_INVALID", "size"),
        (changed(layers=[descriptor(b"absent")]), "MANIFEST_BLOB_UNKNOWN", digest(b"absent")),
        (Image.index(Image.of(b"absent")), "MANIFEST_BLOB_UNKNOWN", "push it first"),
    ]
    for image, code, cause in cases:
        answer = await admin.put_manifest("free", "bad", image)
        assert (answer.status, answer.code, cause.encode() in answer.body) == (400, code, True), (
            answer
        )
    assert (await admin.put_manifest("free", digest(b"other"), good)).code == "DIGEST_INVALID"
    (await admin.put_manifest("free", "-tag", good)).expect(400)
    (await admin.put_manifest("free", "big", changed(pad="x" * 4 * 2**20))).expect(413)
    assert (await admin.get("/v2/free/tags/list")).json["tags"] == []


async def test_a_manifest_may_be_almost_four_mib(admin):
    image = await admin.push("free", "1", Image.of(pad="x" * (4 * 2**20 - 1000)))
    assert (await admin.get("/v2/free/manifests/1")).body == image.manifest


async def test_indexes_nest_eight_deep(admin):
    image = await admin.push("free", None, Image.of(b"layer"))
    for _ in range(8):
        image = await admin.push("free", None, Image.index(image))

    assert b"8 deep" in (await admin.put_manifest("free", "9", Image.index(image))).expect(400).body


async def test_deleting_a_tag_keeps_the_manifest_and_deleting_that_takes_its_tags(admin):
    image = Image.of(b"layer")
    for tag in ("a", "b"):
        await admin.push("free", tag, image)

    async def statuses():
        names = ("a", "b", image.digest)
        return [(await admin.get(f"/v2/free/manifests/{name}")).status for name in names]

    assert await statuses() == [200, 200, 200]
    (await admin.delete("/v2/free/manifests/a")).expect(202)
    assert await statuses() == [404, 200, 200]
    (await admin.delete(f"/v2/free/manifests/{image.digest}")).expect(202)
    assert await statuses() == [404, 404, 404]
    assert (await admin.delete("/v2/free/manifests/b")).expect(404).code == "MANIFEST_UNKNOWN"


async def test_requests_that_miss_the_cache_together_each_get_their_own(site):
    images = {}
    for product, tag in [("one", "a"), ("one", "b"), ("two", "a"), ("two", "c")]:
        if tag == "a":
            await site.product(product)
        images[product, tag] = await site.admin.push(
            product, tag, Image.of(f"{product}{tag}".encode())
        )
    expected = {(product, image.digest): image.manifest for (product, _), image in images.items()}
    expected |= {key: image.manifest for key, image in images.items()}
    absent = [("one", "c"), ("two", "b"), ("two", images["one", "a"].digest), ("one/sub", "a")]

    asked = [*expected, *absent]
    paths = [f"/v2/{name}/manifests/{reference}" for name, reference in asked]
    answers = dict(zip(asked, await asyncio.gather(*map(site.admin.get, paths)), strict=True))

    assert {key: answers[key].body for key in expected} == expected
    assert [answers[key].status for key in absent] == [404] * len(absent)


async def test_buildkits_cache_index_lists_blobs_which_it_keeps(site):
    await site.product("cached")
    config = descriptor(b"{}", "application/vnd.buildkit.cacheconfig.v0")
    index = Image.index(manifests=[descriptor(b"layer", OCI_LAYER + "+gzip"), config])
    (await site.admin.put_manifest("cached", "buildcache", index)).expect(400)
    index.blobs = [b"layer", b"{}"]

    await site.admin.push("cached", "buildcache", index)

    site.clock.advance(days=3)
    await collect_garbage(await system_context(site.instance, "job"))
    await site.admin.pull("cached", "buildcache", index)
