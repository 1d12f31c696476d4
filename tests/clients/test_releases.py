"""A release of two multi-platform images, a chart and files, from its draft to its fix."""

import json
import tarfile

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import busybox_rootfs
from tests.support.marks import only_on
from tests.support.releases import Vendor

pytestmark = only_on("postgres")

PLATFORMS = ("amd64", "arm64")


class Machine:
    """docker, crane, oras and helm, all signed in as one user."""

    def __init__(self, site, home, dockerd):
        self.site, self.home, self.product = site, home, f"{site.host}/pro"
        sign_ins = docker_config(home)
        self.docker = Client("docker", home, DOCKER_HOST=dockerd, **sign_ins)
        self.crane, self.oras = Client("crane", home, **sign_ins), Client("oras", home, **sign_ins)
        self.helm = Client("helm", home, HELM_REGISTRY_CONFIG=home / ".docker/config.json")

    def sign_in(self, user):
        self.crane(
            "auth", "login", "-u", "any", "--password-stdin", self.site.host, stdin=user.secret
        )

    def push_image(self, name, version, text):
        """An index of two platforms, each with a tag of its own, which is `latest` too."""
        (self.home / "version.txt").write_text(text)
        layer = self.home / f"{text}.tar"
        if not layer.exists():
            with tarfile.open(layer, "w") as archive:
                archive.add(self.home / "version.txt", "version.txt")
        listed = []
        for platform in PLATFORMS:
            tag = f"{self.product}/{name}:{version}-{platform}"
            self.crane(
                "append", "--oci-empty-base", "-f", self.home / "rootfs.tar", "-f", layer, "-t", tag
            )
            self.crane("mutate", tag, f"--set-platform=linux/{platform}")
            listed += ["-m", tag]
        self.crane("index", "append", *listed, "-t", f"{self.product}/{name}:{version}")
        self.crane("tag", f"{self.product}/{name}:{version}", "latest")

    def push_release(self, version):
        self.push_image("agent", version, "the same agent")
        self.push_image("server", version, version)
        self.helm("package", "chart", "--version", version)
        self.helm("push", "--plain-http", f"chart-{version}.tgz", f"oci://{self.product}")
        (self.home / "app.txt").write_text(version)
        self.oras("push", "--plain-http", f"{self.product}:{version},latest", "app.txt")

    def latest(self):
        """The version that docker runs, that oras pulls and that helm chooses."""
        server = f"{self.product}/server:latest"
        self.docker("pull", server)
        self.oras("pull", "--plain-http", "--output=pulled", f"{self.product}:latest")
        chart = self.helm("show", "chart", "--plain-http", "--devel", f"oci://{self.product}/chart")
        return {
            self.docker("run", "--rm", "--network=none", server, "/busybox", "cat", "/version.txt"),
            (self.home / "pulled/app.txt").read_text(),
            chart.partition("\nversion: ")[2].split()[0],
        }

    def versions(self):
        """Those that crane lists, which must be the same for each part, and whole."""
        listed = [
            set(self.crane("ls", f"{self.product}{each}").split())
            for each in ("/server", "/agent", "/chart", "")
        ]
        charts = listed[2]
        platforms = {f"{version}-{each}" for version in charts for each in PLATFORMS}
        assert listed == [charts | platforms | {"latest"}] * 2 + [charts, charts | {"latest"}]
        assert "PASS" in self.crane("validate", "--remote", f"{self.product}/agent:latest")
        return sorted(charts)


@pytest.fixture
def machine(site, home, dockerd):
    busybox_rootfs(home)
    machine = Machine(site, home, dockerd)
    machine.helm("create", "chart")
    yield machine
    machine.docker("image", "prune", "--all", "--force")


async def test_a_release_is_drafted_published_yanked_and_fixed(site, clock, machine):
    site.clock = clock
    vendor = await Vendor.of(site)
    publisher = await site.member("pro", role="publisher")

    async def release(version):
        await vendor.draft(version)
        machine.sign_in(publisher)
        machine.push_release(version)

    async def seen():
        """For each customer, `latest` and the versions listed."""
        found = {}
        for name, customer in customers.items():
            machine.sign_in(customer.user)
            [latest] = machine.latest()
            found[name] = (latest, machine.versions())
        return found

    await release("1.0.0")
    await vendor.change("1.0.0", draft=False)
    customers = {
        "lapsed": await vendor.lapsed(),
        "stable": await vendor.customer(channels=["stable"]),
        "unlimited": await vendor.customer(),
    }
    first = ("1.0.0", ["1.0.0"])
    await release("1.1.0")
    bad = json.loads(machine.crane("manifest", f"{machine.product}/server:1.1.0"))["manifests"][1]
    by_digest = f"{machine.product}/server@{bad['digest']}"
    assert await seen() == dict.fromkeys(customers, first)
    assert "MANIFEST_UNKNOWN" in machine.crane.fails("manifest", by_digest)

    await vendor.change("1.1.0", draft=False)
    second = ("1.1.0", ["1.0.0", "1.1.0"])
    assert await seen() == {"lapsed": first, "stable": second, "unlimited": second}
    machine.crane("manifest", by_digest)

    assert (await vendor.yank("1.1.0"))["releases"] == ["1.1.0", "1.1.0-amd64", "1.1.0-arm64"]
    assert await seen() == dict.fromkeys(customers, first)
    assert "MANIFEST_UNKNOWN" in machine.crane.fails("manifest", by_digest)

    for version in ("1.1.1", "1.2.0-rc.1"):
        await release(version)
        await vendor.change(version, draft=False)
    assert await seen() == {
        "lapsed": first,
        "stable": ("1.1.1", ["1.0.0", "1.1.1"]),
        "unlimited": ("1.2.0-rc.1", ["1.0.0", "1.1.1", "1.2.0-rc.1"]),
    }
    files = [await each.file("latest", "app.txt") for each in customers.values()]
    assert files == ["1.0.0", "1.1.1", "1.1.1"]
