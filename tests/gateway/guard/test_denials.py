"""Every denial is an audit row before its answer leaves, up to a limit."""

import asyncio
import json

from sqlalchemy import text

from tests.support.site import Caller, basic

HIDDEN = "/v2/pro/tags/list"


async def test_a_denial_records_who_what_where_and_why(site):
    await site.product("pro", restricted=True)
    user = await site.member()

    answer = await user.get("/v2/pro/agent/tags/list", headers={"User-Agent": "docker/28"})

    [row] = await site.audit_of(answer)
    assert (
        row.items()
        >= {
            "action": "access.denied",
            "at": "2030-01-01T12:00:00Z",
            "user": user.id,
            "tenant": user.tenant,
            "credential": user.credential_id,
            "product": "pro",
            "surface": "registry",
            "reason": "not_entitled",
            "address": "127.0.0.1",
            "user_agent": "docker/28",
        }.items()
    )


async def test_a_handshake_and_a_missing_tag_are_not_denials(site):
    await site.stocked("free")
    (await site.anonymous.get("/v2/")).expect(401)
    (await site.anonymous.get("/v1/products/free/downloads/1.0.0/app.zip")).expect(401)
    (await site.admin.get("/v2/free/manifests/sha256-abc.sig")).expect(404)

    assert await site.audit(action="access.denied") == []


async def test_a_failed_sign_in_is_audited_with_its_credential_if_that_is_known(site):
    user = await site.user(expires_at=site.clock.after(minutes=1))
    site.clock.advance(minutes=1)

    [guess] = await site.audit_of((await Caller(site, basic("guess")).get("/v2/")).expect(401))
    [lapsed] = await site.audit_of(
        (await user.get("/auth/token?scope=repository:pro/x:pull")).expect(401)
    )

    assert (guess["reason"], guess["credential"]) == ("unauthenticated", None)
    assert (lapsed["reason"], lapsed["credential"]) == ("unauthenticated", user.credential_id)
    assert lapsed["product"] == "pro"


async def test_past_the_limit_denials_are_429_and_counted_in_one_row(start):
    one, other = await start(denials_per_minute=10), await start(denials_per_minute=10)
    await one.stocked("free")
    user, bystander = await one.member(), await one.member()
    callers = [user, Caller(other, user.authorization)] * 12

    answers = await asyncio.gather(*(caller.get(HIDDEN) for caller in callers))

    assert sorted(answer.status for answer in answers) == [404] * 10 + [429] * 14
    assert len(await one.audit(action="access.denied")) == 10
    [rest] = await one.audit(action="access.rate_limited")
    assert (rest["count"], rest["user"]) == (14, user.id)
    (await user.get("/v2/free/manifests/1.0.0")).expect(200)
    (await bystander.get(HIDDEN)).expect(404)
    one.clock.advance(minutes=1)
    (await user.get(HIDDEN)).expect(404)


async def test_guesses_are_limited_by_address_and_lock_nobody_out(start):
    site = await start(denials_per_minute=2)

    answers = [await Caller(site, basic(f"guess{n}")).get("/v2/") for n in range(3)]

    assert [answer.status for answer in answers] == [401, 401, 429]
    assert answers[-1].code == "TOOMANYREQUESTS"
    (await site.admin.get("/v2/")).expect(200)


async def test_the_limit_never_stops_a_client_from_renewing_its_token(start):
    site = await start(denials_per_minute=1)
    await site.product("free")
    user = await site.member()
    token = await user.with_token()
    assert [(await user.get(HIDDEN)).status for _ in range(2)] == [404, 429]

    too_narrow = await token.get("/v2/free/tags/list")
    site.clock.advance(minutes=15)
    expired = [await token.get("/v2/") for _ in range(2)]

    assert "insufficient_scope" in too_narrow.expect(401).headers["WWW-Authenticate"]
    assert "invalid_token" in expired[1].expect(401).headers["WWW-Authenticate"]
    assert [row["credential"] for row in await site.audit_of(expired[0])] == [user.credential_id]


async def test_a_forwarded_address_counts_only_from_a_trusted_proxy(start):
    forwarded = {"X-Forwarded-For": "203.0.113.9, 198.51.100.7, 127.0.0.2"}
    addresses = []
    for site in (await start(), await start(trusted_proxies="127.0.0.0/8")):
        [row] = await site.audit_of(await site.anonymous.get("/v1/products/x", headers=forwarded))
        addresses.append(row["address"])

    assert addresses == ["127.0.0.1", "198.51.100.7"]


async def test_no_secret_reaches_the_audit_log(site):
    user = await site.member()
    token = (await user.get("/auth/token")).json["token"]

    await user.get(f"/v2/{user.secret}/tags/list", headers={"User-Agent": f"tool {token}"})
    await user.get(f"/auth/token?scope=repository:{user.secret}:pull")
    await Caller(site, basic(user.secret + "x", user=user.secret)).get("/v2/")
    await site.change(f"users/{user.id}", notes=f"pasted {user.secret}")

    log = json.dumps(await site.audit())
    assert log.count("access.denied") == 3
    assert not [secret for secret in (user.secret, site.admin.secret, token) if secret[4:] in log]
    assert "secret_hash" not in log


async def test_a_denial_that_cannot_be_audited_is_a_503_for_every_name(site):
    await site.product("pro", restricted=True)
    user = await site.member()
    async with site.instance.db.transaction() as tx:
        await tx.execute(text("DROP TABLE audit"))

    hidden, missing = await user.get(HIDDEN), await user.get("/v2/nil/tags/list")

    assert hidden.expect(503).fingerprint == missing.fingerprint
    (await site.admin.post("/v1/admin/products", {"slug": "new", "name": "New"})).expect(503)
    (await site.admin.get("/v1/admin/products/new")).expect(404)
