from types import SimpleNamespace

import pytest

from tests.clients.support.content import PAYLOAD
from tests.clients.support.denials import Denial, denials
from tests.support.marks import only_on

provider = pytest.importorskip("oras.provider")

pytestmark = only_on("postgres")


@pytest.fixture(autouse=True)
def _at_home(home, monkeypatch):
    """oras-py runs in this process. It reads sign-ins under HOME, and files only below its cwd."""
    (home / "app.bin").write_bytes(PAYLOAD)
    monkeypatch.chdir(home)
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("no_proxy", "*")
    # It retries a refusal five times, and would sleep for two minutes in between.
    monkeypatch.setattr("oras.decorator.time", SimpleNamespace(sleep=lambda _: None))


def signed_in(site, user):
    client = provider.Registry(site.host, insecure=True)
    # Its `login` would go through the machine's docker daemon.
    client.auth.set_basic_auth("anybody", user.secret)
    return client


@pytest.mark.parametrize("chunked", [False, True], ids=["whole", "chunked"])
async def test_a_publisher_pushes_and_a_customer_pulls(site, home, chunked):
    await site.product("pro", restricted=True)
    artifact = f"{site.host}/pro:1.0.0"
    publisher, customer = await site.member("pro", role="publisher"), await site.member("pro")

    pusher = signed_in(site, publisher)
    pusher.push(artifact, files=["app.bin"], do_chunked=chunked, chunk_size=2**20)
    signed_in(site, customer).pull(artifact, outdir=str(home / "pulled"))

    assert (home / "pulled/app.bin").read_bytes() == PAYLOAD
    assert (await customer.get("/v1/products/pro/downloads/1.0.0/app.bin")).body == PAYLOAD
    assert await denials(site, "") == []


async def test_an_outsider_cannot_pull_nor_a_customer_push(site, home):
    await site.stocked("pro", restricted=True)
    customer, outsider = await site.member("pro"), await site.member()
    # It reads the body of neither a refused token nor a 403, so both come out as this.
    refused = "Cannot respond to request for authentication"

    with pytest.raises(ValueError, match=refused):
        signed_in(site, outsider).pull(f"{site.host}/pro:1.0.0", outdir=str(home / "pulled"))
    with pytest.raises(ValueError, match=refused):
        signed_in(site, customer).push(f"{site.host}/pro:2.0.0", files=["app.bin"])

    (await site.admin.head("/v2/pro/manifests/2.0.0")).expect(404)
    # It gives its own name to the token endpoint only, so any agent will do.
    assert set(await denials(site, "")) == {
        Denial(outsider.id, "pro", "token", "not_entitled"),
        Denial(customer.id, "pro", "registry", "out_of_scope"),
    }
