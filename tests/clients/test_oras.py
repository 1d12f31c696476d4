import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import PAYLOAD
from tests.clients.support.denials import Denial, denials


class Oras(Client):
    def login(self, site, user):
        options = ["--plain-http", "--username", "anybody", "--password-stdin"]
        self("login", *options, site.host, stdin=user.secret)


@pytest.fixture
def oras(home):
    (home / "app.bin").write_bytes(PAYLOAD)
    return Oras("oras", home, **docker_config(home))


async def test_a_publisher_pushes_and_a_customer_pulls(oras, served, home):
    await served.product("pro", restricted=True)
    artifact = f"{served.host}/pro/bundle:1.0.0"
    oras.login(served, await served.member("pro", role="publisher"))
    oras("push", "--plain-http", artifact, "app.bin")

    oras.login(served, await served.member("pro"))
    oras("pull", "--plain-http", "--output", "pulled", artifact)

    assert (home / "pulled/app.bin").read_bytes() == PAYLOAD
    assert await denials(served, "oras/") == []


async def test_a_pull_without_a_grant_is_refused(oras, served, home):
    await served.product("pro", restricted=True)
    artifact = f"{served.host}/pro:1.0.0"
    oras.login(served, served.admin)
    oras("push", "--plain-http", artifact, "app.bin")
    customer = await served.member()
    oras.login(served, customer)

    said = oras.fails("pull", "--plain-http", "--output", "pulled", artifact)

    assert "not available to you" in said
    assert not (home / "pulled/app.bin").exists()
    assert await denials(served, "oras/") == [Denial(customer.id, "pro", "token", "not_entitled")]


async def test_a_customer_cannot_push(oras, served):
    await served.product("pro", restricted=True)
    customer = await served.member("pro")
    oras.login(served, customer)

    assert "denied" in oras.fails("push", "--plain-http", f"{served.host}/pro:1.0.0", "app.bin")

    (await served.admin.head("/v2/pro/manifests/1.0.0")).expect(404)
    refusal = Denial(customer.id, "pro", "registry", "out_of_scope")
    assert set(await denials(served, "oras/")) == {refusal}
