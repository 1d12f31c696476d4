import pytest

from tests.clients.support.client import Client
from tests.clients.support.content import PAYLOAD, publish_payload
from tests.clients.support.denials import Denial, denials
from tests.support.releases import FILES, Vendor


@pytest.fixture
def wget(home):
    return Client("wget", home)


def signed_in(secret):
    """wget sends these only once it has seen a Basic challenge."""
    return "--no-config", "--output-file=-", "--user=anybody", f"--password={secret}"


async def test_a_customer_downloads_after_the_challenge(wget, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member("pro")

    said = wget(*signed_in(customer.secret), f"{release}/app.bin")

    assert "401 Unauthorized" in said
    assert (home / "app.bin").read_bytes() == PAYLOAD
    assert await denials(site, "Wget/") == []


async def test_a_download_resumes_and_a_whole_one_is_left_alone(wget, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member("pro")
    (home / "app.bin").write_bytes(PAYLOAD[:1_000_003])

    resumed = wget(*signed_in(customer.secret), "-c", f"{release}/app.bin")
    repeated = wget(*signed_in(customer.secret), "-c", f"{release}/app.bin")

    assert "206 Partial Content" in resumed
    assert "already fully retrieved" in repeated
    assert (home / "app.bin").read_bytes() == PAYLOAD


async def test_a_download_does_not_resume_after_a_revoke(wget, site, home):
    release = await publish_payload(site, "pro")
    customer = await site.member()
    await site.revoke(await site.grant(customer, "pro"))
    (home / "app.bin").write_bytes(PAYLOAD[:1000])

    assert "404 Not Found" in wget.fails(*signed_in(customer.secret), "-c", f"{release}/app.bin")

    assert (home / "app.bin").read_bytes() == PAYLOAD[:1000]
    refusal = Denial(customer.id, "pro", "download", "not_entitled")
    assert await denials(site, "Wget/") == [refusal]


async def test_a_wrong_secret_is_refused(wget, site, home):
    release = await publish_payload(site, "pro")

    assert "Authentication Failed" in wget.fails(*signed_in("wrong"), f"{release}/app.bin")

    assert not (home / "app.bin").exists()
    assert await denials(site, "Wget/") == [Denial(None, "pro", "download", "unauthenticated")]


async def test_timestamping_follows_latest_both_ways_and_fetches_nothing_twice(wget, site, home):
    vendor = await Vendor.of(site)
    customer = (await vendor.customer()).user

    def refreshed():
        said = wget(*signed_in(customer.secret), "-N", f"{site.url}{FILES}/latest/app")
        return None if "304 Not Modified" in said else (home / "app").read_text()

    for version in ("1.0.0", "1.1.0"):
        await vendor.upload(version)
        assert [refreshed(), refreshed()] == [version, None]
    await vendor.yank("1.1.0")
    assert refreshed() == "1.0.0"
    await vendor.restore("1.1.0")
    assert [refreshed(), refreshed()] == ["1.1.0", None]
