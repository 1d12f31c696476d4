import pytest

from tests.clients.support.client import Client
from tests.clients.support.content import IMAGE, publish_image
from tests.clients.support.denials import Denial, denials
from tests.clients.support.engines import private_containerd
from tests.support.marks import only_on

pytestmark = only_on("sqlite")


@pytest.fixture
def ctr(home):
    with private_containerd() as address:
        # The native snapshotter is the one that works on any file system.
        yield Client("ctr", home, CONTAINERD_ADDRESS=address, CONTAINERD_SNAPSHOTTER="native")


def as_user(user):
    return "--plain-http", f"--user=anybody:{user.secret}"


async def test_a_customer_pulls_and_a_publisher_pushes(ctr, site):
    image = await publish_image(site, "pro")
    await site.product("lite")
    publisher = await site.member("pro", "lite", role="publisher")

    ctr("images", "pull", *as_user(await site.member("pro")), image)
    ctr("images", "push", *as_user(publisher), f"{site.host}/lite:2.0.0", image)

    assert IMAGE.digest in ctr("images", "list")
    await site.admin.pull("lite", "2.0.0", IMAGE)
    assert await denials(site, "containerd/") == []


async def test_a_grant_allows_a_pull_but_no_push(ctr, site):
    image = await publish_image(site, "pro")
    customer = await site.member()

    assert "404" in ctr.fails("images", "pull", *as_user(customer), image)
    assert ctr("images", "list", "--quiet") == ""
    await site.grant(customer, "pro")
    ctr("images", "pull", *as_user(customer), image)
    said = ctr.fails("images", "push", *as_user(customer), f"{site.host}/pro:2.0.0", image)

    assert "403 Forbidden" in said
    (await site.admin.head("/v2/pro/manifests/2.0.0")).expect(404)
    assert set(await denials(site, "containerd/")) == {
        Denial(customer.id, "pro", "token", "not_entitled"),
        Denial(customer.id, "pro", "registry", "out_of_scope"),
    }
