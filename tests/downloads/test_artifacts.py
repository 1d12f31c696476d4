"""A tagged artifact's files are a release's files."""

import hashlib

import pytest

from tests.support.local import stored_files
from tests.support.site import OCI_CONFIG, Image, descriptor, digest

FILES = "/v1/products/pro/downloads"
TITLE = "org.opencontainers.image.title"


@pytest.fixture
async def admin(site):
    await site.product("pro", restricted=True)
    return site.admin


async def listed(caller):
    return {(file["version"], file["name"]): file["digest"] for file in await caller.items(FILES)}


async def test_pushed_once_it_is_delivered_both_ways_under_one_decision(site, admin):
    artifact = await admin.push(
        "pro", "1.2.0", Image.artifact({"app.tar.gz": b"tar", "app.zip": b"zip"})
    )
    customer, other = await site.member("pro"), await site.member()

    await customer.pull("pro", "1.2.0", artifact)
    assert (await customer.get(f"{FILES}/latest/app.zip")).body == b"zip"
    assert (await customer.get(f"{FILES}/1.2.0/SHA256SUMS")).body.count(b"\n") == 2
    (await other.get(f"{FILES}/1.2.0/app.zip")).expect(404)
    assert len(stored_files(site)) == len(artifact.blobs)


async def test_pushed_files_follow_their_tag_and_uploaded_ones_stay(admin):
    await admin.upload("pro", "1.0", "notes.txt", b"notes")
    await admin.push("pro", "1.0", Image.artifact({"a": b"old", "b": b"old"}))

    await admin.push("pro", "1.0", Image.artifact({"a": b"new", "notes.txt": b"notes"}))
    assert await listed(admin) == {
        ("1.0", "a"): digest(b"new"),
        ("1.0", "notes.txt"): digest(b"notes"),
    }

    await admin.delete("/v2/pro/manifests/1.0")
    assert await listed(admin) == {("1.0", "notes.txt"): digest(b"notes")}


async def test_a_push_does_not_replace_an_uploaded_file(admin):
    await admin.upload("pro", "1.0", "app.zip", b"uploaded")
    artifact = await admin.push("pro", None, Image.artifact({"app.zip": b"pushed"}))

    assert b"app.zip" in (await admin.put_manifest("pro", "1.0", artifact)).expect(409).body
    (await admin.get("/v2/pro/manifests/1.0")).expect(404)


async def test_images_signatures_and_sboms_are_not_releases(admin):
    subject, files = await admin.push("pro", "1.0", Image.of(b"image")), {"x.json": b"x"}
    sbom_layer = descriptor(b"x", "application/vnd.cyclonedx+json", annotations={TITLE: "bom.json"})
    for repository, tag, artifact in [
        ("pro", "2.0", Image.artifact(files, subject=subject.descriptor)),
        ("pro", "3.0", Image.artifact(files, artifactType="application/spdx+json")),
        ("pro", "4.0", Image.artifact(files, layers=[sbom_layer])),
        (
            "pro",
            "5.0",
            Image.artifact(files, artifactType=None, config=descriptor(b"{}", OCI_CONFIG)),
        ),
        ("pro", subject.digest.replace(":", "-") + ".sig", Image.artifact(files)),
        ("pro", "latest", Image.artifact(files)),
        ("pro", "7", Image.artifact(files)),
        ("pro/tools", "6.0", Image.artifact(files)),
    ]:
        await admin.push(repository, tag, artifact)

    assert await listed(admin) == {}


async def test_titles_become_safe_file_names(admin):
    titles = ["dist/app.zip", "linux/cli", "mac/cli", "../up", "..", "SHA256SUMS", "bell\a"]
    await admin.push("pro", "1.0", Image.artifact({title: title.encode() for title in titles}))
    folder = descriptor(b"x", annotations={TITLE: "docs", "io.deis.oras.content.unpack": "true"})
    await admin.push("pro", "2.0", Image.artifact({"docs": b"x"}, layers=[folder]))

    names = {name for _, name in await listed(admin)}

    assert names == {"app.zip", "linux_cli", "mac_cli", "up", "SHA256SUMS", "docs.tar.gz"}


async def test_a_foreign_layer_cannot_publish_another_products_blob(site, admin):
    await site.stocked("other", restricted=True)
    foreign = "application/vnd.oci.image.layer.nondistributable.v1.tar"
    layer = descriptor(b"other layer", foreign, annotations={TITLE: "stolen"})

    await admin.push("pro", "1.0", Image.artifact({}, layers=[layer]))

    assert await listed(admin) == {}


async def test_a_sha512_layer_has_its_line_in_sha256sums(admin):
    long = digest(b"x", "sha512")
    (await admin.post(f"/v2/pro/blobs/uploads/?digest={long}", data=b"x")).expect(201)
    layer = descriptor(b"x", annotations={TITLE: "x"}) | {"digest": long}
    await admin.push("pro", "1.0", Image.artifact({}, layers=[layer]))

    sums = await admin.get(f"{FILES}/1.0/SHA256SUMS")

    assert sums.body.decode() == f"{hashlib.sha256(b'x').hexdigest()}  x\n"


async def test_a_moving_tag_is_no_second_way_to_a_yanked_release(site, admin):
    for tag in ("1.2", "1.2.0", "v1.2.0", "1", "stable"):
        await admin.push("pro", tag, Image.artifact({"a": b"a"}))
    assert {version for version, _ in await listed(admin)} == {"1.2.0", "v1.2.0"}

    await admin.put("/v1/admin/products/pro/releases/1.2.0/yank", {"reason": "bad"})

    assert await listed(await site.member("pro")) == {}


async def test_pushing_the_same_artifact_again_brings_back_deleted_files(site, admin):
    artifact = await admin.push("pro", "1.0", Image.artifact({"a": b"a"}))
    await site.remove("products/pro/releases/1.0")

    await admin.push("pro", "1.0", artifact)

    assert await listed(admin) == {("1.0", "a"): digest(b"a")}
