import json

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import PAYLOAD, publish_image
from tests.clients.support.denials import Denial, denials
from tests.support.marks import only_on


class Oras(Client):
    def login(self, site, user):
        options = ["--plain-http", "--username", "anybody", "--password-stdin"]
        self("login", *options, site.host, stdin=user.secret)


@pytest.fixture
def oras(home):
    (home / "app.bin").write_bytes(PAYLOAD)
    return Oras("oras", home, **docker_config(home))


async def test_a_publisher_pushes_and_a_customer_pulls(oras, site, home):
    await site.product("pro", restricted=True)
    artifact = f"{site.host}/pro/bundle:1.0.0"
    oras.login(site, await site.member("pro", role="publisher"))
    oras("push", "--plain-http", artifact, "app.bin")

    oras.login(site, await site.member("pro"))
    oras("pull", "--plain-http", "--output", "pulled", artifact)

    assert (home / "pulled/app.bin").read_bytes() == PAYLOAD
    assert await denials(site, "oras/") == []


async def test_a_pull_without_a_grant_is_refused(oras, site, home):
    await site.product("pro", restricted=True)
    artifact = f"{site.host}/pro:1.0.0"
    oras.login(site, site.admin)
    oras("push", "--plain-http", artifact, "app.bin")
    customer = await site.member()
    oras.login(site, customer)

    said = oras.fails("pull", "--plain-http", "--output", "pulled", artifact)

    assert "not available to you" in said
    assert not (home / "pulled/app.bin").exists()
    assert await denials(site, "oras/") == [Denial(customer.id, "pro", "token", "not_entitled")]


async def test_a_customer_cannot_push(oras, site):
    await site.product("pro", restricted=True)
    customer = await site.member("pro")
    oras.login(site, customer)

    assert "denied" in oras.fails("push", "--plain-http", f"{site.host}/pro:1.0.0", "app.bin")

    (await site.admin.head("/v2/pro/manifests/1.0.0")).expect(404)
    refusal = Denial(customer.id, "pro", "registry", "out_of_scope")
    assert set(await denials(site, "oras/")) == {refusal}


@only_on("postgres")
async def test_an_attachment_is_discovered_under_the_images_grant(oras, site, home):
    image = await publish_image(site, "pro")
    publisher = await site.member("pro", role="publisher")
    customer, outsider = await site.member("pro"), await site.member()
    (home / "attached.json").write_text("{}")
    sbom, report = "application/spdx+json", "application/vnd.example.report"
    attach = "attach", "--plain-http", image, "attached.json", "--artifact-type"
    discover = "discover", "--plain-http", "--format=json", image

    oras.login(site, publisher)
    oras(*attach, sbom)
    oras(*attach, report)

    oras.login(site, customer)
    assert "denied" in oras.fails(*attach, "application/vnd.example.forged")
    found = json.loads(oras(*discover))["referrers"]
    filtered = json.loads(oras(*discover, "--artifact-type", sbom))["referrers"]
    assert sorted(each["artifactType"] for each in found) == [sbom, report]
    assert [each["artifactType"] for each in filtered] == [sbom]
    # Had oras found no referrers API, it would have kept its own index under a second tag.
    assert (await customer.get("/v2/pro/tags/list")).json["tags"] == ["1.0.0"]
    assert await customer.items("/v1/products/pro/downloads") == []

    oras.login(site, outsider)
    assert "not available to you" in oras.fails(*discover)
    assert set(await denials(site, "oras/")) == {
        Denial(customer.id, "pro", "registry", "out_of_scope"),
        Denial(outsider.id, "pro", "token", "not_entitled"),
    }


@only_on("sqlite")
async def test_pushed_files_are_a_release_for_curl(oras, site, home):
    await site.product("pro", restricted=True)
    customer, outsider = await site.member("pro"), await site.member()
    (home / "notes.txt").write_text("notes")
    oras.login(site, await site.member("pro", role="publisher"))
    oras("push", "--plain-http", f"{site.host}/pro:1.2.0", "app.bin", "notes.txt")
    saved = home / "saved"
    saved.mkdir()
    curl = Client("curl", saved)
    release = f"{site.url}/v1/products/pro/downloads/1.2.0"

    refused = curl.fails("-fsSO", "-u", f"anybody:{outsider.secret}", f"{release}/app.bin")
    for name in ("app.bin", "notes.txt", "SHA256SUMS"):
        curl("-fsSO", "-u", f"anybody:{customer.secret}", f"{release}/{name}")

    assert (saved / "app.bin").read_bytes() == PAYLOAD
    checked = Client("sha256sum", saved)("--strict", "-c", "SHA256SUMS")
    assert checked == "app.bin: OK\nnotes.txt: OK\n"
    assert "error: 404" in refused
    assert await denials(site, "curl/") == [Denial(outsider.id, "pro", "download", "not_entitled")]
