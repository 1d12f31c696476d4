"""Signing in, as registry clients do it."""

import base64
import json

import jwt
import pytest

from tests.support.site import Caller, Image

KEY, NEW_KEY = "an-old-signing-key-of-length", "a-newer-signing-key-of-length"
TAGS = "/v2/free/tags/list"


@pytest.fixture
async def user(site):
    await site.stocked("free")
    await site.product("pro", restricted=True)
    return await site.member()


async def test_the_challenge_says_where_to_get_a_token_for_what(site):
    start = f'Bearer realm="{site.url}/auth/token",service="tollport"'
    challenges = {
        ("GET", "/v2/"): start,
        ("GET", "/v2/_catalog"): f'{start},scope="registry:catalog:*"',
        ("HEAD", "/v2/a/b/manifests/1"): f'{start},scope="repository:a/b:pull"',
        ("POST", "/v2/a/blobs/uploads/"): f'{start},scope="repository:a:pull,push"',
        ("DELETE", "/v2/a/manifests/1"): f'{start},scope="repository:a:delete"',
        ("GET", "/v2/a%22b/tags/list"): start,
    }
    for (method, path), challenge in challenges.items():
        answer = await site.anonymous.request(method, path)
        assert answer.expect(401).headers["WWW-Authenticate"] == challenge


async def test_the_realm_is_the_public_url_when_there_is_one(start):
    site = await start(public_url="https://get.example.com/")
    challenge = (await site.anonymous.get("/v2/")).headers["WWW-Authenticate"]
    assert 'realm="https://get.example.com/auth/token"' in challenge


async def test_a_login_gets_a_token_that_opens_no_repository(site, user):
    answer = await user.get("/auth/token?service=tollport&account=x&offline_token=true&scope=")

    assert answer.json == {
        "token": answer.json["token"],
        "access_token": answer.json["token"],
        "expires_in": 900,
    }
    token = Caller(site, f"Bearer {answer.json['token']}")
    assert "WWW-Authenticate" not in (await token.get("/v2/")).expect(200).headers
    challenge = (await token.get(TAGS)).expect(401).headers["WWW-Authenticate"]
    assert challenge.endswith('scope="repository:free:pull",error="insufficient_scope"')
    (await token.get("/v2/_catalog")).expect(401)


async def test_the_oauth_form(site, user):
    form = {"grant_type": "password", "username": "x", "scope": "repository:free:pull"}

    answer = await site.anonymous.post("/auth/token", data=form | {"password": user.secret})

    (await Caller(site, f"Bearer {answer.json['access_token']}").get(TAGS)).expect(200)
    (await site.anonymous.post("/auth/token", data=form | {"password": "wrong"})).expect(401)
    (await site.anonymous.post("/auth/token", data=form)).expect(401)
    (await site.anonymous.post("/auth/token", data={"grant_type": "refresh_token"})).expect(400)


async def test_scopes_are_merged_and_one_allowed_is_enough(user):
    token = await user.with_token(
        "repository:pro:pull repository:free:push",
        "repository:free:pull",
        "repository:Bad:pull",
        "",
    )

    (await token.get(TAGS)).expect(200)
    assert "WWW-Authenticate" not in (await token.get("/v2/pro/tags/list")).expect(404).headers


async def test_scopes_have_limits(site, user):
    scopes = [f"repository:free/{number:0250}:pull" for number in range(33)]
    token = await user.with_token(*scopes[:32])
    (await token.get("/v2/")).expect(200)

    too_many = await user.get("/auth/token", params={"scope": " ".join(scopes)})
    assert b"32" in too_many.expect(400).body
    assert (await user.get("/auth/token?scope=nonsense")).expect(400).code == "NAME_INVALID"


async def test_a_refusal_can_be_deferred_to_the_registry(start):
    site = await start(token_denial="defer")
    await site.product("pro", restricted=True)
    token = await (await site.member()).with_token("repository:pro:pull")

    (await token.get("/v2/pro/tags/list")).expect(404)
    assert [row["surface"] for row in await site.audit(action="access.denied")] == ["registry"]


async def test_a_token_names_repositories_and_leaves_actions_to_each_request(site, user):
    """oras-py pushes with the token that it got for a pull."""
    token = await site.admin.with_token("repository:free:pull")
    await token.push("free", "2", Image.of(b"new"))


async def test_staff_are_told_how_to_create_a_product(site):
    for answer in (
        await site.admin.get("/auth/token?scope=repository:new:pull,push"),
        await site.admin.post("/v2/new/blobs/uploads/"),
        await site.admin.upload("new", "1", "a", b"x"),
    ):
        assert b"POST /v1/admin/products" in answer.expect(404).body
    assert await site.admin.items("/v1/admin/products") == []


async def test_an_expired_altered_or_unsigned_token_is_refused(site, user):
    good = (await user.get("/auth/token?scope=repository:free:pull")).json["token"]
    header, _, signature = good.split(".")
    claims = jwt.decode(good, options={"verify_signature": False})
    wider = json.dumps(claims | {"resources": ["free", "pro"]}).encode()
    forgeries = [
        f"{header}.{base64.urlsafe_b64encode(wider).decode().rstrip('=')}.{signature}",
        jwt.encode(claims, None, "none"),
        jwt.encode(claims, "another key, long enough for the library", "HS256"),
        good.rpartition(".")[0] + ".",
        "not.a.token",
    ]
    site.clock.advance(seconds=899)
    (await Caller(site, f"Bearer {good}").get(TAGS)).expect(200)

    answers = [await Caller(site, f"Bearer {token}").get(TAGS) for token in forgeries]
    site.clock.advance(seconds=1)
    answers.append(await Caller(site, f"Bearer {good}").get(TAGS))

    for answer in answers:
        assert 'error="invalid_token"' in answer.expect(401).headers["WWW-Authenticate"]


async def test_the_first_key_signs_and_all_verify(start):
    old, both, new = [await start(secret_key=keys) for keys in (KEY, f"{NEW_KEY},{KEY}", NEW_KEY)]
    earlier, later = await old.admin.with_token(), await both.admin.with_token()

    async def status(token, site):
        return (await Caller(site, token.authorization).get("/v2/")).status

    assert [await status(earlier, site) for site in (old, both, new)] == [200, 200, 401]
    assert [await status(later, site) for site in (old, both, new)] == [401, 200, 200]
