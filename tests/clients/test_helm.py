import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.denials import Denial, denials
from tests.support.marks import only_on

pytestmark = only_on("sqlite")

# A tag cannot hold the plus sign, so helm stores this version as `1.0.0_build.7`.
VERSION = "1.0.0+build.7"
PACKAGE = f"server-{VERSION}.tgz"


class Helm(Client):
    def login(self, site, user):
        options = ["--plain-http", "--username", "anybody", "--password-stdin"]
        self("registry", "login", *options, site.host, stdin=user.secret)


@pytest.fixture
def helm(home):
    """With a chart packaged as `PACKAGE`, and an empty folder `pulled`."""
    sign_ins = docker_config(home)["DOCKER_CONFIG"] / "config.json"
    client = Helm("helm", home, HELM_REGISTRY_CONFIG=sign_ins)
    client("create", "server")
    client("package", "server", "--version", VERSION)
    (home / "pulled").mkdir()
    return client


async def test_a_publisher_pushes_and_a_customer_pulls_the_newest(helm, site, home):
    await site.product("pro", restricted=True)
    helm.login(site, await site.member("pro", role="publisher"))
    helm("push", "--plain-http", PACKAGE, f"oci://{site.host}/pro")

    helm.login(site, await site.member("pro"))
    # Given no version, helm looks for one in the list of tags.
    helm("pull", "--plain-http", "--destination=pulled", f"oci://{site.host}/pro/server")

    assert (home / "pulled" / PACKAGE).read_bytes() == (home / PACKAGE).read_bytes()
    assert await denials(site, "Helm/") == []


async def test_an_outsider_cannot_pull_nor_a_customer_push(helm, site, home):
    await site.product("pro", restricted=True)
    customer, outsider = await site.member("pro"), await site.member()
    push = "push", "--plain-http", PACKAGE, f"oci://{site.host}/pro"

    helm.login(site, customer)
    assert "denied" in helm.fails(*push)
    (await site.admin.head("/v2/pro/server/manifests/1.0.0_build.7")).expect(404)

    helm.login(site, site.admin)
    helm(*push)
    helm.login(site, outsider)
    chart = f"oci://{site.host}/pro/server"
    said = helm.fails("pull", "--plain-http", "--destination=pulled", "--version", VERSION, chart)

    assert "not available to you" in said
    assert list((home / "pulled").iterdir()) == []
    assert set(await denials(site, "Helm/")) == {
        Denial(customer.id, "pro", "registry", "out_of_scope"),
        Denial(outsider.id, "pro", "token", "not_entitled"),
    }
