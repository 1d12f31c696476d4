"""A customer whose updates ended between two releases, as docker and oras meet it."""

import json
from typing import NamedTuple

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import busybox_rootfs
from tests.support.marks import only_on
from tests.support.site import Caller, digest

IMAGES = "pro/server"
SIGNATURE_TYPE = "application/vnd.cncf.notary.signature"
ABSENT = digest(b"never published")


class Release(NamedTuple):
    """The digests of one version's parts."""

    image: str
    base_layer: str
    own_layer: str
    signature: str
    signature_blob: str
    artifact: str
    file: str


class Sale(NamedTuple):
    customer: Caller
    paid: Release
    newer: Release


@pytest.fixture
def sign_ins(home):
    """Shared, so that oras is whoever docker has signed in as."""
    return docker_config(home)


@pytest.fixture
def docker(dockerd, home, sign_ins):
    client = Client("docker", home, DOCKER_HOST=dockerd, **sign_ins)
    yield client
    forget_images(client)


@pytest.fixture
def oras(home, sign_ins):
    return Client("oras", home, **sign_ins)


@pytest.fixture
def publish(docker, oras, site, home):
    """Pushes a signed image on the local image `base`, as `latest` too, and the file `app.txt`."""
    repository = f"{site.host}/{IMAGES}"

    def publish(version):
        image = f"{repository}:{version}"
        (home / "app.txt").write_text(f"app {version}")
        (home / "app.sig").write_text(f"signature of {version}")
        container = docker("create", "--network=none", "base", "/busybox").strip()
        docker("cp", "app.txt", f"{container}:/")
        docker("commit", container, image)
        docker("rm", container)
        docker("tag", image, f"{repository}:latest")
        docker("push", image)
        docker("push", f"{repository}:latest")

        options = "--plain-http", "--format=json"
        signature = oras("attach", *options, "--artifact-type", SIGNATURE_TYPE, image, "app.sig")
        artifact = oras("push", *options, f"{site.host}/pro:{version}", "app.txt")
        manifest = json.loads(oras("manifest", "fetch", *options, image))
        base_layer, own_layer = manifest["content"]["layers"]
        return Release(
            image=manifest["digest"],
            base_layer=base_layer["digest"],
            own_layer=own_layer["digest"],
            signature=json.loads(signature)["digest"],
            signature_blob=digest((home / "app.sig").read_bytes()),
            artifact=json.loads(artifact)["digest"],
            file=digest((home / "app.txt").read_bytes()),
        )

    return publish


@pytest.fixture
async def sale(docker, publish, site, clock, tmp_path):
    """The customer's updates end between 1.0 and 2.0. The clients are signed in as the customer."""
    await site.product("pro", restricted=True)
    sign_in(docker, site, site.admin)
    docker("import", busybox_rootfs(tmp_path), "base")
    paid = publish("1.0")
    customer = await site.member()
    await site.grant(customer, "pro", updates_until=clock.after(minutes=1))
    clock.advance(minutes=2)
    newer = publish("2.0")
    assert newer.base_layer == paid.base_layer
    forget_images(docker)
    sign_in(docker, site, customer)
    return Sale(customer, paid, newer)


def sign_in(docker, site, user):
    docker("login", "--username", "anybody", "--password-stdin", site.host, stdin=user.secret)


def forget_images(docker):
    """So that the next pull has to fetch every byte."""
    docker("image", "prune", "--all", "--force")


def assert_reads_as_missing(client, *command, hidden, missing):
    """The command ends in a reference, with `{}` where the tag or digest goes."""
    *arguments, reference = command
    said = [client.fails(*arguments, reference.format(name)) for name in (hidden, missing)]
    assert said[0] == said[1].replace(missing, hidden)


async def pulls(site):
    rows = await site.admin.items("/v1/admin/usage")
    return [(row["user"], row["version"], row["pulls"]) for row in rows]


async def withheld(site):
    """What was asked for, and refused although it exists."""
    rows = await site.audit(action="access.denied")
    return {row["detail"]["asked_for"] for row in rows if row["reason"] == "outside_window"}


@only_on("sqlite")
async def test_docker_gets_the_last_image_paid_for_and_a_pull_counts_once(docker, site, sale):
    customer, paid, newer = sale
    repository = f"{site.host}/{IMAGES}"

    pulled = docker("pull", f"{repository}:1.0")

    assert paid.image in pulled
    assert pulled.count("Pull complete") == 2
    assert await pulls(site) == [(customer.id, "1.0", 1)]

    latest = f"{repository}:latest"
    assert paid.image in docker("pull", latest)
    said = docker("run", "--rm", "--network=none", latest, "/busybox", "cat", "/app.txt")
    assert said == "app 1.0"
    [held_back] = (await site.admin.get("/v1/admin/usage")).json["held_back"]
    assert held_back["tenant"] == customer.tenant

    assert_reads_as_missing(docker, "pull", repository + ":{}", hidden="2.0", missing="3.0")
    assert_reads_as_missing(docker, "pull", repository + "@{}", hidden=newer.image, missing=ABSENT)
    assert await withheld(site) == {"2.0", newer.image}


@only_on("postgres")
async def test_oras_gets_every_part_of_the_paid_release_and_none_of_the_newer(
    oras, site, home, sale
):
    _, paid, newer = sale
    images, files = f"{site.host}/{IMAGES}", f"{site.host}/pro"
    parts = [
        ("manifest", images, paid.image, newer.image),
        ("blob", images, paid.own_layer, newer.own_layer),
        ("manifest", images, paid.signature, newer.signature),
        ("blob", images, paid.signature_blob, newer.signature_blob),
        ("manifest", files, paid.artifact, newer.artifact),
        ("blob", files, paid.file, newer.file),
    ]

    oras("pull", "--plain-http", "--output=pulled", f"{files}:1.0")
    oras("blob", "fetch", "--plain-http", "--output=fetched", f"{images}@{newer.base_layer}")
    found = json.loads(oras("discover", "--plain-http", "--format=json", f"{images}:latest"))

    assert (home / "pulled/app.txt").read_text() == "app 1.0"
    assert [each["digest"] for each in found["referrers"]] == [paid.signature]
    assert oras("repo", "tags", "--plain-http", images).split() == ["1.0", "latest"]
    assert oras("repo", "tags", "--plain-http", files).split() == ["1.0"]

    pull = "pull", "--plain-http", files + ":{}"
    discover = "discover", "--plain-http", images + "@{}"
    assert_reads_as_missing(oras, *pull, hidden="2.0", missing="3.0")
    assert_reads_as_missing(oras, *discover, hidden=newer.image, missing=ABSENT)
    for kind, repository, allowed, hidden in parts:
        fetch = kind, "fetch", "--plain-http", "--output=fetched"
        oras(*fetch, f"{repository}@{allowed}")
        assert digest((home / "fetched").read_bytes()) == allowed
        assert_reads_as_missing(oras, *fetch, repository + "@{}", hidden=hidden, missing=ABSENT)
    assert await withheld(site) == {"2.0", *newer} - {newer.base_layer}
