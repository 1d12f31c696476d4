import json

import pytest

from tests.clients.support.client import Client
from tests.clients.support.content import PAYLOAD, publish_payload
from tests.clients.support.denials import Denial, denials
from tests.support.site import digest


@pytest.fixture
def curl(home):
    return Client("curl", home)


@pytest.fixture
def sha256sum(home):
    return Client("sha256sum", home)


def as_user(user):
    return "--fail", "--silent", "--show-error", "--user", f"anybody:{user.secret}"


async def test_a_publisher_uploads_from_a_file_and_from_a_pipe(curl, served, home):
    await served.product("pro", restricted=True)
    publisher = await served.member("pro", role="publisher")
    files = f"{served.url}/v1/admin/products/pro/releases/1.0.0/files/"
    (home / "app.bin").write_bytes(PAYLOAD)

    # curl appends the file's name to a URL that ends in a slash, and sends a pipe in chunks.
    from_file = json.loads(curl(*as_user(publisher), "-T", "app.bin", files))
    from_pipe = json.loads(curl(*as_user(publisher), "-T", "-", f"{files}notes", stdin="piped"))

    assert (from_file["digest"], from_file["size"]) == (digest(PAYLOAD), len(PAYLOAD))
    assert from_pipe["digest"] == digest(b"piped")
    assert (await served.admin.get("/v1/products/pro/downloads/1.0.0/app.bin")).body == PAYLOAD


async def test_a_customer_downloads_and_checks_the_sums(curl, sha256sum, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member("pro")

    curl(*as_user(customer), "-OJ", f"{release}/app.bin")
    curl(*as_user(customer), "-OJ", f"{release}/SHA256SUMS")

    assert (home / "app.bin").read_bytes() == PAYLOAD
    assert sha256sum("--strict", "-c", "SHA256SUMS") == "app.bin: OK\n"
    assert await denials(site, "curl/") == []


async def test_the_saved_name_comes_from_the_server(curl, site):
    release = await publish_payload(site, "pro")
    customer = await site.member("pro")

    # From the URL alone, curl would keep the escape in the name.
    name = curl(*as_user(customer), "-OJ", "-w", "%{filename_effective}", f"{release}/app%2Ebin")

    assert name == "app.bin"


async def test_a_download_resumes(curl, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member("pro")
    kept = 1_000_003
    (home / "app.bin").write_bytes(PAYLOAD[:kept])

    report = "%{http_code} %{size_download}"
    said = curl(*as_user(customer), "-C", "-", "-O", "-w", report, f"{release}/app.bin")

    assert said == f"206 {len(PAYLOAD) - kept}"
    assert (home / "app.bin").read_bytes() == PAYLOAD


async def test_a_download_without_a_grant_is_refused(curl, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member()

    assert "error: 404" in curl.fails(*as_user(customer), "-OJ", f"{release}/app.bin")

    assert not (home / "app.bin").exists()
    refusal = Denial(customer.id, "pro", "download", "not_entitled")
    assert await denials(site, "curl/") == [refusal]


async def test_a_customer_cannot_upload(curl, site, home):
    await site.product("pro", restricted=True)
    customer = await site.member("pro")
    files = f"{site.url}/v1/admin/products/pro/releases/1.0.0/files/"
    (home / "app.bin").write_bytes(PAYLOAD)

    assert "error: 404" in curl.fails(*as_user(customer), "-T", "app.bin", files)

    assert await site.admin.items("/v1/products/pro/downloads") == []
    assert await denials(site, "curl/") == [Denial(customer.id, "pro", "admin", "out_of_scope")]


async def test_a_service_accounts_secret_works_in_the_address(curl, served):
    await served.stocked("pro", restricted=True)
    await served.order(products=["pro"])
    machine = await served.machine("acme")

    address = f"http://{machine.secret}@{served.host}/v1/products/pro/downloads/latest/app.zip"

    assert curl("--fail", "--silent", address) == "pro zip"
