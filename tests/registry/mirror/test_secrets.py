"""Signing in to a registry. The secret goes to the host that it is for, and is never shown."""

import json

import pytest
from structlog.testing import capture_logs
from yarl import URL

from registry.mirror.oci import ecr
from registry.mirror.oci.signing_in import may_have_secret, parameters_of
from tests.support.marks import only_on
from tests.support.site import basic, digest
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import SECRET, FakeRegistry, built
from tests.support.upstreams.stand_in import answering, listening


@pytest.mark.parametrize("scheme", ["Bearer", "Basic"])
async def test_the_secret_is_used_and_never_shown_logged_or_audited(vendor, registry, scheme):
    registry.scheme = scheme
    registry.push(built("one"), "1.0.0")
    registry.push(built("two"), "2.0.0")
    registry.fail(digest(b"two"), answering(302, headers={"Location": f"/echo/{SECRET}"}))
    mirror = Mirror(vendor.site)

    with capture_logs() as logged:
        shown = [await mirror.set(**registry.settings), await mirror.error(), await mirror.read()]
    shown += [await vendor.admin.items("/v1/admin/products/pro/upstreams")]
    shown += [await vendor.site.audit(), logged]

    assert await vendor.versions() == ["1.0.0"]
    assert shown[0]["has_secret"]
    assert "/echo/[secret]" in shown[1]
    assert SECRET not in json.dumps(shown, default=str)
    assert not any("Authorization" in each.headers for each in registry.seen_by_storage)


@only_on("sqlite")
async def test_a_token_that_ends_in_the_middle_of_a_sync_is_replaced(vendor, registry):
    async def expire(request):
        registry.tokens.clear()
        return await registry.answer(request)

    image = registry.push(built("one"), "1.0.0")
    registry.fail(digest(b"one"), expire, times=1)

    await (await Mirror.of(vendor.site, registry)).sync()

    await vendor.admin.pull("pro", "1.0.0", image)
    assert len(registry.asked("/token")) == 2


@only_on("sqlite")
async def test_a_token_service_on_another_host_gets_nothing_until_it_is_named(vendor, registry):
    asked = []

    async def elsewhere(request):
        asked.append(request.headers.get("Authorization"))
        return await registry.answer(request)

    async with listening(elsewhere, "127.0.0.2") as origin:
        registry.realm = f"{origin}/token"
        mirror = await Mirror.of(vendor.site, registry)
        assert f"wants the secret sent to {origin}, and it was not" in await mirror.error()
        assert asked == []

        await mirror.set(**registry.settings, token_service=registry.realm)
        assert (await mirror.sync())["token_service"] == origin
        assert asked == [registry.password]


@only_on("sqlite")
async def test_the_first_token_service_is_pinned(vendor, registry):
    mirror = await Mirror.of(vendor.site, registry)
    assert (await mirror.sync())["token_service"] == registry.url

    registry.realm = f"{registry.storage}/token"

    assert "and it was not" in await mirror.error()
    assert registry.seen_by_storage == []


@only_on("sqlite")
async def test_a_challenge_from_behind_a_redirect_is_not_answered(vendor, registry):
    registry.push(built("one"), "1.0.0")
    challenge = {"WWW-Authenticate": f'Bearer realm="{registry.url}/stolen"'}
    async with listening(answering(401, headers=challenge)) as origin:
        registry.fail("/blobs/", answering(307, headers={"Location": origin}))
        assert "answered 401" in await (await Mirror.of(vendor.site, registry)).error()

    assert registry.asked("/stolen") == []


async def test_a_stored_secret_is_kept_for_its_own_host_alone(vendor, registry):
    mirror = await Mirror.of(vendor.site, registry)
    settings = {name: value for name, value in registry.settings.items() if name != "secret"}

    assert (await mirror.set(**settings, tags=["1.*"]))["has_secret"]
    await mirror.sync()
    async with FakeRegistry().running() as other:
        for moved in (
            {"url": other.settings["url"]},
            {"token_service": other.url},
            {"secret": None},
        ):
            await mirror.set(**registry.settings)
            assert not (await mirror.set(**settings | moved))["has_secret"]


@only_on("sqlite")
async def test_ecr_gets_its_password_from_aws(vendor, registry, moto, monkeypatch):
    moto.use(monkeypatch)
    monkeypatch.setattr(ecr, "region_of", lambda host: "eu-west-1")
    registry.scheme, registry.password = "Basic", basic("123456789012-auth-token", "AWS")
    registry.push(built("one"), "1.0.0")
    keys = {"username": "AKIAIOSFODNN7EXAMPLE", "secret": "its secret key"}

    for given in (keys, {"username": None, "secret": None}):
        await (await Mirror.of(vendor.site, registry, **given)).sync()

    assert await vendor.versions() == ["1.0.0"]


@pytest.mark.parametrize(
    ("host", "region"),
    [
        ("123456789012.dkr.ecr.eu-west-1.amazonaws.com", "eu-west-1"),
        ("123456789012.dkr.ecr-fips.us-gov-west-1.amazonaws.com", "us-gov-west-1"),
        ("123456789012.dkr.ecr.cn-north-1.amazonaws.com.cn", "cn-north-1"),
        ("123456789012.dkr-ecr.us-west-2.on.aws", "us-west-2"),
        ("123456789012.dkr.ecr.eu-west-1.amazonaws.com.example.com", None),
        ("public.ecr.aws", None),
    ],
)
def test_which_hosts_are_ecr(host, region):
    assert ecr.region_of(host) == region


@pytest.mark.parametrize(
    ("registry_url", "realm", "is_trusted"),
    [
        ("https://r.example.com", "https://r.example.com:5001/auth", True),
        ("https://r.example.com", "https://example.com/jwt/auth", True),
        ("https://registry-1.docker.io", "https://auth.docker.io/token", True),
        ("https://r.example.com", "http://r.example.com/token", False),
        ("https://r.example.com", "https://other.example.com/token", False),
        ("https://r.example.com", "https://r.example.com.example.net/token", False),
        ("https://example.com", "https://com/token", False),
        ("http://10.1.2.3", "http://1.2.3/token", False),
    ],
)
def test_which_token_services_are_a_registrys_own(registry_url, realm, is_trusted):
    assert may_have_secret(URL(realm), URL(registry_url), None) is is_trusted


def test_a_challenge_is_read_with_its_quotes():
    challenge = r'Realm="https://a/t?x=1,realm=b",scope="x:pull,push", service=plain,e="a\"b"'

    assert parameters_of(challenge) == {
        "realm": "https://a/t?x=1,realm=b",
        "scope": "x:pull,push",
        "service": "plain",
        "e": 'a"b',
    }
