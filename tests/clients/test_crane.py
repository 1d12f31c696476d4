import json

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import IMAGE, busybox_rootfs, publish_image
from tests.clients.support.denials import Denial, denials
from tests.support.marks import only_on
from tests.support.site import OCI_INDEX, digest

pytestmark = only_on("postgres")

AGENT = "go-containerregistry"


class Crane(Client):
    def login(self, site, user):
        self("auth", "login", "-u", "anybody", "--password-stdin", site.host, stdin=user.secret)


@pytest.fixture
def crane(home):
    return Crane("crane", home, **docker_config(home))


async def test_a_customer_picks_a_platform_from_a_publishers_index(crane, site, home):
    await site.product("pro", restricted=True)
    name = f"{site.host}/pro"
    crane.login(site, await site.member("pro", role="publisher"))
    crane("append", "--oci-empty-base", "-f", busybox_rootfs(home), "-t", f"{name}:base")
    for kind in ("amd64", "arm64"):
        crane("mutate", f"{name}:base", f"--set-platform=linux/{kind}", "-t", f"{name}:{kind}")
    crane("index", "append", "-m", f"{name}:amd64", "-m", f"{name}:arm64", "-t", f"{name}:1.0.0")

    crane.login(site, await site.member("pro"))
    index = json.loads(crane("manifest", f"{name}:1.0.0"))
    config = json.loads(crane("config", "--platform=linux/arm64", f"{name}:1.0.0"))

    assert index["mediaType"] == OCI_INDEX
    assert [each["platform"]["architecture"] for each in index["manifests"]] == ["amd64", "arm64"]
    assert config["architecture"] == "arm64"
    # This fetches every layer of every platform, and checks its digest and its size.
    assert "PASS" in crane("validate", "--remote", f"{name}:1.0.0")
    assert await denials(site, AGENT) == []


async def test_a_copy_mounts_its_blobs_and_needs_both_products(crane, site):
    source = await publish_image(site, "pro")
    await site.product("lite")
    copy = "copy", source, f"{site.host}/lite:2.0.0"
    publisher, customer = await site.member("lite", role="publisher"), await site.member("pro")

    crane.login(site, customer)
    assert "DENIED" in crane.fails(*copy)
    crane.login(site, publisher)
    assert "not available to you" in crane.fails(*copy)
    (await site.admin.head("/v2/lite/manifests/2.0.0")).expect(404)

    await site.grant(publisher, "pro")
    copied = crane.run(*copy)

    assert copied.returncode == 0, copied.stderr
    for blob in IMAGE.blobs:
        assert f"mounted blob: {digest(blob)}" in copied.stderr
    await site.admin.pull("lite", "2.0.0", IMAGE)
    assert set(await denials(site, AGENT)) == {
        Denial(customer.id, "lite", "registry", "out_of_scope"),
        Denial(publisher.id, "pro", "token", "not_entitled"),
    }
