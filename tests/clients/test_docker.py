import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import busybox_rootfs
from tests.clients.support.denials import Denial, denials


class Docker(Client):
    def login(self, site, user):
        self("login", "--username", "anybody", "--password-stdin", site.host, stdin=user.secret)

    def publish(self, site, publisher, image, rootfs):
        """Push an image and forget it, so that a pull has to fetch every byte."""
        self.login(site, publisher)
        self("import", rootfs, image)
        pushed = self("push", image)
        self.forget_images()
        return pushed

    def forget_images(self):
        self("image", "prune", "--all", "--force")


@pytest.fixture
def docker(dockerd, home):
    client = Docker("docker", home, DOCKER_HOST=dockerd, **docker_config(home))
    yield client
    client.forget_images()


@pytest.fixture
def rootfs(tmp_path):
    return busybox_rootfs(tmp_path)


async def test_a_publisher_pushes_and_a_customer_pulls_and_runs(docker, rootfs, served):
    await served.product("pro", restricted=True)
    image = f"{served.host}/pro/server:1.0.0"
    pushed = docker.publish(served, await served.member("pro", role="publisher"), image, rootfs)

    docker.login(served, await served.member("pro"))
    pulled = docker("pull", image)
    said = docker("run", "--rm", "--pull=never", "--network=none", image, "/busybox", "echo", "hi")

    stored = (await served.admin.head("/v2/pro/server/manifests/1.0.0")).expect(200)
    assert stored.headers["Docker-Content-Digest"] in pushed
    assert stored.headers["Docker-Content-Digest"] in pulled
    assert "Pull complete" in pulled
    assert said == "hi\n"
    assert await denials(served, "docker/") == []


async def test_a_pull_follows_the_grant(docker, rootfs, site):
    await site.product("pro", restricted=True)
    image = f"{site.host}/pro:1.0.0"
    docker.publish(site, site.admin, image, rootfs)
    customer = await site.member()
    docker.login(site, customer)

    before = docker.fails("pull", image)
    grant = await site.grant(customer, "pro")
    docker("pull", image)
    await site.revoke(grant)
    after = docker.fails("pull", image)

    assert "not available to you" in before
    assert after == before
    refusal = Denial(customer.id, "pro", "token", "not_entitled")
    assert set(await denials(site, "docker/")) == {refusal}


async def test_a_hidden_product_reads_like_a_missing_one(docker, site):
    await site.stocked("hidden", restricted=True)
    customer = await site.member()
    docker.login(site, customer)

    hidden = docker.fails("pull", f"{site.host}/hidden:1.0.0")
    missing = docker.fails("pull", f"{site.host}/missing:1.0.0")

    assert hidden == missing.replace("missing", "hidden")
    assert set(await denials(site, "docker/")) == {
        Denial(customer.id, "hidden", "token", "not_entitled"),
        Denial(customer.id, "missing", "token", "unknown_product"),
    }


async def test_a_customer_cannot_push(docker, rootfs, site):
    await site.product("pro", restricted=True)
    customer = await site.member("pro")
    image = f"{site.host}/pro:1.0.0"
    docker.login(site, customer)
    docker("import", rootfs, image)

    assert "denied" in docker.fails("push", image)

    (await site.admin.head("/v2/pro/manifests/1.0.0")).expect(404)
    refusal = Denial(customer.id, "pro", "registry", "out_of_scope")
    assert set(await denials(site, "docker/")) == {refusal}


async def test_login_refuses_a_wrong_secret(docker, site):
    said = docker.fails("login", "-u", "anybody", "--password-stdin", site.host, stdin="wrong")

    assert "Valid credentials are required" in said
    assert set(await denials(site, "docker/")) == {Denial(None, None, "token", "unauthenticated")}
