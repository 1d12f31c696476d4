import json

import pytest

from examples.demo.image import image_of
from tests.clients.support.client import Client
from tests.clients.support.content import PAYLOAD
from tests.clients.support.denials import Denial, denials
from tests.support.site import Image, digest

BUILT = image_of("app.bin", PAYLOAD)
IMAGE = Image(BUILT.manifest, list(BUILT.blobs))


@pytest.fixture
def skopeo(home):
    return Client("skopeo", home)


def as_source(user):
    return "--src-tls-verify=false", f"--src-creds=anybody:{user.secret}"


def as_destination(user):
    return "--dest-tls-verify=false", f"--dest-creds=anybody:{user.secret}"


async def stock(site):
    """Returns skopeo's name for the image."""
    await site.product("pro", restricted=True)
    await site.admin.push("pro", "1.0.0", IMAGE)
    return f"docker://{site.host}/pro:1.0.0"


async def test_a_customer_copies_the_exact_bytes(skopeo, served, home):
    source = await stock(served)
    customer = await served.member("pro")

    skopeo("copy", *as_source(customer), source, "dir:copy")

    assert (home / "copy/manifest.json").read_bytes() == IMAGE.manifest
    for blob in IMAGE.blobs:
        assert (home / "copy" / digest(blob).removeprefix("sha256:")).read_bytes() == blob
    assert await denials(served, "skopeo/") == []


async def test_a_publisher_copies_an_image_in(skopeo, served):
    source = await stock(served)
    await served.product("lite")
    publisher = await served.member("pro", "lite", role="publisher")
    destination = f"docker://{served.host}/lite:2.0.0"

    skopeo("copy", *as_source(publisher), *as_destination(publisher), source, destination)

    credentials = f"--creds=anybody:{(await served.member()).secret}"
    seen = json.loads(skopeo("inspect", "--tls-verify=false", credentials, destination))
    assert (seen["Digest"], seen["RepoTags"]) == (IMAGE.digest, ["2.0.0"])
    assert await denials(served, "skopeo/") == []


async def test_a_copy_without_a_grant_is_refused_at_the_token(skopeo, served):
    source = await stock(served)
    customer = await served.member()

    said = skopeo.fails("copy", *as_source(customer), source, "dir:copy")

    assert "404" in said
    assert await denials(served, "skopeo/") == [Denial(customer.id, "pro", "token", "not_entitled")]


async def test_a_deferred_refusal_shows_its_message_and_a_grant_ends_it(skopeo, deferring, home):
    source = await stock(deferring)
    customer = await deferring.member()

    said = skopeo.fails("copy", *as_source(customer), source, "dir:copy")
    await deferring.grant(customer, "pro")
    skopeo("copy", *as_source(customer), source, "dir:copy")

    assert "not available to you" in said
    assert (home / "copy/manifest.json").read_bytes() == IMAGE.manifest
    refusal = Denial(customer.id, "pro", "registry", "not_entitled")
    assert await denials(deferring, "skopeo/") == [refusal]


async def test_a_customer_cannot_copy_an_image_in(skopeo, served):
    source = await stock(served)
    customer = await served.member("pro")
    destination = f"docker://{served.host}/pro:2.0.0"

    said = skopeo.fails(
        "copy", *as_source(customer), *as_destination(customer), source, destination
    )

    assert "denied" in said
    (await served.admin.head("/v2/pro/manifests/2.0.0")).expect(404)
    refusal = Denial(customer.id, "pro", "registry", "out_of_scope")
    assert set(await denials(served, "skopeo/")) == {refusal}
