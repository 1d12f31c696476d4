import pytest

from tests.clients.support.client import Client
from tests.clients.support.content import IMAGE, busybox_rootfs, publish_image
from tests.clients.support.denials import Denial, denials
from tests.clients.support.engines import private_podman
from tests.support.marks import only_on

pytestmark = only_on("postgres")

# podman names the library that it shares with skopeo, and not itself.
AGENT = "containers/"
PLAIN = "--tls-verify=false"


class Podman(Client):
    def login(self, site, user):
        self("login", PLAIN, "-u", "anybody", "--password-stdin", site.host, stdin=user.secret)


@pytest.fixture
def podman(home):
    with private_podman() as variables:
        yield Podman("podman", home, REGISTRY_AUTH_FILE=home / "auth.json", **variables)


async def test_a_publisher_pushes_and_a_customer_pulls(podman, site, home):
    await site.product("pro", restricted=True)
    image = f"{site.host}/pro/server:1.0.0"
    podman.login(site, await site.member("pro", role="publisher"))
    podman("import", busybox_rootfs(home), image)
    podman("push", PLAIN, "--digestfile=pushed", image)
    # So that the pull has to fetch every byte.
    podman("rmi", "--all")

    podman.login(site, await site.member("pro"))
    podman("pull", PLAIN, image)

    stored = (await site.admin.head("/v2/pro/server/manifests/1.0.0")).expect(200)
    pulled = podman("image", "inspect", "--format={{.Digest}}", image).strip()
    assert pulled == (home / "pushed").read_text() == stored.headers["Docker-Content-Digest"]
    assert await denials(site, AGENT) == []


async def test_a_grant_allows_a_pull_but_no_push(podman, site):
    image = await publish_image(site, "pro")
    customer = await site.member()
    podman.login(site, customer)

    assert "404" in podman.fails("pull", PLAIN, image)
    await site.grant(customer, "pro")
    podman("pull", PLAIN, image)
    assert "denied" in podman.fails("push", PLAIN, image, f"{site.host}/pro:2.0.0")

    assert podman("image", "inspect", "--format={{.Digest}}", image).strip() == IMAGE.digest
    (await site.admin.head("/v2/pro/manifests/2.0.0")).expect(404)
    assert set(await denials(site, AGENT)) == {
        Denial(customer.id, "pro", "token", "not_entitled"),
        Denial(customer.id, "pro", "registry", "out_of_scope"),
    }
