"""Mirroring from real registries. Then they stop, and customers pull and verify."""

import json
from contextlib import asynccontextmanager

import pytest

from tests.clients.support.client import Client
from tests.clients.support.cosign import AS_A_REFERRER, UNDER_A_TAG, VERIFY
from tests.clients.support.distribution import PASSWORD, USERNAME, distribution
from tests.clients.support.sites import threaded_site
from tests.clients.support.workshop import workshop_in
from tests.support.commands import run
from tests.support.processes import served_site
from tests.support.releases import Vendor
from tests.support.upstreams.mirror import LOOPBACK


@pytest.fixture
def workshop(home):
    with workshop_in(home) as tools:
        yield tools


@pytest.fixture
async def site(backend, clock):
    async with threaded_site(backend | LOOPBACK, clock) as site:
        yield site


@pytest.fixture
def docker(dockerd, workshop):
    client = Client("docker", workshop.home, DOCKER_HOST=dockerd, **workshop.sign_ins)
    yield client
    client("image", "prune", "--all", "--force")


@asynccontextmanager
async def distribution_with_tokens(request, folder):
    with distribution(folder, token_auth=True) as host:
        yield host, USERNAME, PASSWORD


@asynccontextmanager
async def tollport_on_s3_redirects(request, folder):
    store = request.getfixturevalue("versitygw").settings()
    async with served_site({"data_dir": folder, "storage_redirect": True, **store}) as upstream:
        await upstream.product("pro", restricted=True)
        publisher = await upstream.member("pro", role="publisher")
        yield upstream.host, "anybody", publisher.secret
        layer = (await publisher.get("/v2/pro/manifests/1.0.0-amd64")).json["layers"][0]
        (await publisher.get(f"/v2/pro/blobs/{layer['digest']}")).expect(307)


@pytest.mark.parametrize(
    ("upstream", "backend"),
    [(distribution_with_tokens, "sqlite"), (tollport_on_s3_redirects, "postgres")],
    indirect=["backend"],
)
async def test_customers_pull_and_verify_with_the_upstream_stopped(
    upstream, site, workshop, docker, request, tmp_path
):
    vendor = await Vendor.of(site)
    async with upstream(request, tmp_path / "upstream") as (host, username, secret):
        workshop.login(host, secret, username)
        old = workshop.release(f"{host}/pro", "1.0.0", "2024-03-01T00:00:00Z", UNDER_A_TAG)
        new = workshop.release(f"{host}/pro", "2.0.0", "2024-09-01T00:00:00Z", AS_A_REFERRER)
        sboms = {each: workshop.sboms(f"{host}/pro@{each}") for each in (old, new)}
        arguments = "mirror", "pro", f"http://{host}/pro", "--username", username, "--tag", "!build"

        refused = await run(site, *arguments, exits=1, TOLLPORT_UPSTREAM_SECRET="wrong")
        copied = await run(site, *arguments, TOLLPORT_UPSTREAM_SECRET=secret)
        again = await run(site, "mirror", "pro")

    assert "check the secret" in refused.stderr
    assert (copied.stdout[:17], copied.stderr) == ("Copied 6 releases", "")
    assert again.stdout.startswith("Copied 0 releases")
    lapsed = await vendor.customer(updates_until="2024-06-01T00:00:00Z")
    image = f"{site.host}/pro"
    for customer, version, digest in [
        (await vendor.customer(), "2.0.0", new),
        (lapsed, "1.0.0", old),
    ]:
        workshop.login(site.host, customer.user.secret)
        assert digest in docker("pull", f"{image}:latest")
        said = docker("run", "--rm", "--pull=never", "--network=none", image, "/busybox", "env")
        assert f"VERSION={version}\n" in said
        for verified in json.loads(workshop.cosign(*VERIFY, f"{image}:latest")):
            assert verified["critical"]["image"]["docker-manifest-digest"] == digest
        assert workshop.sboms(f"{image}:latest") == sboms[digest] != []
    assert "manifest unknown" in docker.fails("pull", f"{image}:2.0.0")
    workshop.cosign.fails(*VERIFY, f"{image}@{new}")
