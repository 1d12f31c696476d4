import json

import pytest

from tests.clients.support.client import Client
from tests.clients.support.content import IMAGE, publish_image
from tests.clients.support.denials import Denial, denials
from tests.support.site import digest


@pytest.fixture
def skopeo(home):
    return Client("skopeo", home)


def as_source(user):
    return "--src-tls-verify=false", f"--src-creds=anybody:{user.secret}"


def as_destination(user):
    return "--dest-tls-verify=false", f"--dest-creds=anybody:{user.secret}"


async def stock(site):
    """Returns skopeo's name for the image."""
    return "docker://" + await publish_image(site, "pro")


async def test_a_customer_copies_the_exact_bytes(skopeo, site, home):
    source = await stock(site)
    customer = await site.member("pro")

    skopeo("copy", *as_source(customer), source, "dir:copy")

    assert (home / "copy/manifest.json").read_bytes() == IMAGE.manifest
    for blob in IMAGE.blobs:
        assert (home / "copy" / digest(blob).removeprefix("sha256:")).read_bytes() == blob
    assert await denials(site, "skopeo/") == []


async def test_a_publisher_copies_an_image_in(skopeo, site):
    source = await stock(site)
    await site.product("lite")
    publisher = await site.member("pro", "lite", role="publisher")
    destination = f"docker://{site.host}/lite:2.0.0"

    skopeo("copy", *as_source(publisher), *as_destination(publisher), source, destination)

    credentials = f"--creds=anybody:{(await site.member()).secret}"
    seen = json.loads(skopeo("inspect", "--tls-verify=false", credentials, destination))
    assert (seen["Digest"], seen["RepoTags"]) == (IMAGE.digest, ["2.0.0"])
    assert await denials(site, "skopeo/") == []


async def test_a_copy_without_a_grant_is_refused_at_the_token(skopeo, site):
    source = await stock(site)
    customer = await site.member()

    said = skopeo.fails("copy", *as_source(customer), source, "dir:copy")

    assert "404" in said
    assert await denials(site, "skopeo/") == [Denial(customer.id, "pro", "token", "not_entitled")]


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


async def test_a_customer_cannot_copy_an_image_in(skopeo, site):
    source = await stock(site)
    customer = await site.member("pro")
    destination = f"docker://{site.host}/pro:2.0.0"

    said = skopeo.fails(
        "copy", *as_source(customer), *as_destination(customer), source, destination
    )

    assert "denied" in said
    (await site.admin.head("/v2/pro/manifests/2.0.0")).expect(404)
    refusal = Denial(customer.id, "pro", "registry", "out_of_scope")
    assert set(await denials(site, "skopeo/")) == {refusal}
