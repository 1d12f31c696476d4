"""Who gets a licence, and what it says."""

import json

import pytest

from tests.support.licenses import (
    claims_of,
    customer,
    day,
    days_left,
    licensed,
    opened,
    term,
    text_of,
)
from tests.support.site import Caller, basic

PATH = "/v1/products/pro/license"


async def issue(caller, tenant="acme", product="pro"):
    return await caller.post(f"/v1/admin/tenants/{tenant}/licenses", {"product": product})


async def test_a_licence_is_a_signed_file_and_its_issue_is_audited(site, clock):
    await licensed(site, grace_days=7)
    window = {"updates_until": day(clock, 10), "versions": ">=2,<3", "channels": ["stable", "rc"]}
    ann = await customer(site, expires_at=day(clock, 30), **window)

    answer = (await ann.get(PATH)).expect(200)

    token = await opened(site, answer.body.decode())
    claims = token.claims
    assert answer.headers["Content-Type"] == "text/plain; charset=utf-8"
    assert answer.headers["Cache-Control"] == "no-store"
    assert 'filename="pro.license"' in answer.headers["Content-Disposition"]
    assert token.header["typ"] == "tollport-license+jwt"
    assert (claims["aud"], claims["sub"], claims["grace_days"]) == ("pro", "acme", 7)
    assert claims["terms"] == [term(day(clock, 30), **window)]
    assert days_left(clock, claims) == 37
    assert claims["iat"] == claims["nbf"] == clock.now.timestamp() - 3600
    [row] = await site.audit_of(answer)
    assert (row["action"], row["user"], row["tenant"], row["product"]) == (
        "license.issued",
        ann.id,
        "acme",
        "pro",
    )
    assert (row["detail"]["id"], row["detail"]["kid"]) == (claims["jti"], token.header["kid"])
    assert answer.body.decode().rpartition(".")[2] not in json.dumps(row)


async def test_licences_are_off_until_a_product_has_rules(site):
    assert (await site.product("pro"))["license"] is None
    ann = await site.member()
    missing = await ann.get("/v1/products/missing/license")
    assert (await ann.get(PATH)).fingerprint == missing.fingerprint
    assert "turned off" in (await issue(site.admin, ann.tenant)).expect(422).json["detail"]

    for rules in ({}, {"grace_days": 3, "max_days": 9}, {"max_days": 5}):
        assert (await site.change("products/pro", license=rules))["license"] == rules
        assert (await site.change("products/pro", name="Pro"))["license"] == rules
        (await ann.get(PATH)).expect(200)

    assert (await site.change("products/pro", license=None))["license"] is None
    assert (await ann.get(PATH)).fingerprint == missing.fingerprint


async def test_bad_rules_are_refused_by_name(site):
    await site.product("pro")
    for rules, cause in [
        ({"grace_days": -1}, "license.grace_days"),
        ({"grace_days": 10**9}, "license.grace_days"),
        ({"grace_days": "7"}, "license.grace_days"),
        ({"max_days": 0}, "license.max_days"),
        ({"days": 1}, "license.days: unknown field"),
        (True, "license"),
    ]:
        answer = await site.admin.patch("/v1/admin/products/pro", {"license": rules})
        assert answer.expect(422).json["detail"].startswith(cause)


async def test_whoever_the_decision_refuses_gets_the_uniform_404(site, clock):
    await licensed(site, grace_days=30)
    await site.product("other")
    lapsed = await customer(site, "lapsed", expires_at=day(clock, 1))
    suspended, denied = await customer(site, "suspended"), await customer(site, "denied")
    await site.change("tenants/suspended", suspended=True)
    await site.override(denied, "product.pro", False)
    boss = await site.manager("pro")
    (await boss.put("/v1/tenant/toggles/product.pro", {"enabled": False})).expect(200)
    ann = await customer(site)
    clock.advance(days=1)

    async def reason_for(user):
        answer, missing = await user.get(PATH), await user.get("/v1/products/missing/license")
        assert answer.expect(404).fingerprint == missing.fingerprint
        [row] = await site.audit_of(answer)
        return row["reason"]

    assert await reason_for(lapsed) == await reason_for(suspended) == "not_member"
    assert await reason_for(denied) == await reason_for(boss) == "not_entitled"
    assert await reason_for(await site.member()) == "not_entitled"
    assert await reason_for(await site.credential(ann, products=["other"])) == "out_of_scope"
    await site.change("products/pro", archived=True)
    assert await reason_for(ann) == "unknown_product"
    (await site.anonymous.get(PATH)).expect(401)
    assert await site.audit(action="license.issued") == []


async def test_a_machine_has_its_tenants_licence_and_staff_have_none(site, clock):
    await licensed(site)
    await customer(site)
    machine = await site.machine("acme", products=["pro"], expires_at=day(clock, 1))

    claims = await claims_of(machine)

    assert (claims["sub"], claims["terms"], days_left(clock, claims)) == ("acme", [term()], None)
    assert "belong to none" in (await site.admin.get(PATH)).expect(403).json["detail"]


async def test_a_licence_is_no_credential(site):
    await licensed(site)
    text = await text_of(await customer(site))

    for authorization in (f"Bearer {text}", basic(text)):
        for path in (PATH, "/v1/session", "/v2/", "/v2/pro/tags/list", "/auth/token"):
            (await Caller(site, authorization).get(path)).expect(401)
    (await site.anonymous.get(f"/v1/links/{text}/app.zip")).expect(401, 404)


@pytest.mark.parametrize(
    ("rules", "ends", "days"),
    [
        ({}, 30, 30),
        ({"grace_days": 5}, None, None),
        ({"grace_days": 5, "max_days": 90}, None, 90),
        ({"grace_days": 5, "max_days": 90}, 30, 35),
        ({"grace_days": 5, "max_days": 32}, 30, 32),
    ],
)
async def test_exp_is_the_end_plus_the_grace_within_max_days(site, clock, rules, ends, days):
    await licensed(site, **rules)
    ann = await customer(site, expires_at=ends and day(clock, ends), trial=bool(ends))

    assert days_left(clock, await claims_of(ann)) == days


async def test_the_last_date_with_the_longest_grace(site):
    await licensed(site, grace_days=3650)
    await customer(site, expires_at="9998-12-31T23:59:59Z")

    assert (await issue(site.admin)).expect(201).json["expires_at"].startswith("9999-")


async def test_each_way_of_holding_is_a_term_of_its_own(site, clock):
    await licensed(site)
    await site.plan("gold", {"product.pro": {"versions": "<9", "channels": ["stable", "beta"]}})
    ann = await customer(site, updates_until=day(clock, 5), versions="<2")
    await site.order(plan="gold", expires_at=day(clock, 30), versions=">=2")

    claims = await claims_of(ann)

    assert claims["terms"] == [
        term(None, day(clock, 5), "<2"),
        term(day(clock, 30), None, ">=2,<9", ["stable", "beta"]),
    ]
    assert "exp" not in claims


async def test_a_membership_bounds_each_term_and_is_all_that_an_open_product_needs(site, clock):
    await licensed(site)
    await licensed(site, "free", restricted=False)
    ann = await site.user()
    await site.grant(ann, "pro", versions="<3")
    membership = {"tenant": ann.tenant, "kind": "membership"}
    await site.create("grants", **membership, expires_at=day(clock, 10))
    await site.create("grants", **membership, expires_at=day(clock, 20), channels=["stable"])
    await site.create("grants", **membership, expires_at=day(clock, 5))

    for slug, versions in (("pro", "<3"), ("free", None)):
        claims = await claims_of(ann, slug)
        assert days_left(clock, claims) == 20
        assert claims["terms"] == [
            term(day(clock, 10), None, versions),
            term(day(clock, 20), None, versions, ["stable"]),
        ]


async def test_an_override_and_a_backfill_last_as_long_as_the_membership(site, clock):
    await licensed(site, restricted=False)
    kept, favoured = await site.user(), await site.user()
    await site.create("grants", user=kept.id, kind="membership", expires_at=day(clock, 9))
    await site.restrict("pro")
    await site.create("grants", user=favoured.id, kind="membership", expires_at=day(clock, 9))
    await site.grant(favoured, "pro", versions="<2", expires_at=day(clock, 1))
    await site.override(favoured, "product.pro", True)

    for user in (kept, favoured):
        assert (await claims_of(user))["terms"] == [term(day(clock, 9))]


async def test_capabilities_name_no_product_and_end_with_their_grants(site, clock):
    await licensed(site)
    await site.product("secret", restricted=True)
    await site.capability("sso")
    await site.capability("nodes", default=3)
    await site.capability("idle", default=0)
    await site.capability("gated", default=True, module="labs")
    await site.plan("gold", {"sso": True, "nodes": 50, "product.secret": True})
    ann = await customer(site, expires_at=day(clock, 90))
    await site.order(plan="gold", expires_at=day(clock, 14), trial=True)
    await site.order(products=["secret"], expires_at=day(clock, 20))

    claims = await claims_of(ann)

    now, [later] = claims["capabilities"], claims["later_capabilities"]
    assert (now["sso"], now["nodes"], now["idle"], "gated" in now) == (True, 50, 0, False)
    assert later["after"] == day(clock, 14)
    assert (later["capabilities"]["nodes"], "sso" in later["capabilities"]) == (3, False)
    assert "secret" not in json.dumps(claims)
    assert "product" not in json.dumps(claims)


async def test_staff_issue_what_the_tenant_itself_holds(site, clock):
    await licensed(site)
    ann = await customer(site, expires_at=day(clock, 30))
    await site.grant(ann, "pro", versions="<2")
    support = await site.user("support")

    answer = (await issue(support)).expect(201)

    claims = (await opened(site, answer.json["license"])).claims
    assert (claims["sub"], claims["terms"]) == ("acme", [term(day(clock, 30))])
    assert (answer.json["id"], answer.json["expires_at"]) == (claims["jti"], day(clock, 30))
    assert len((await claims_of(ann))["terms"]) == 2
    [row] = await site.audit_of(answer)
    assert (row["action"], row["actor"], row["tenant"]) == ("license.issued", support.id, "acme")


async def test_staff_cannot_issue_what_the_decision_refuses(site):
    await licensed(site)
    await customer(site)
    alone = await site.member("pro")

    refused = (await issue(site.admin, alone.tenant)).expect(409)

    assert "users' own grants do not count" in refused.json["detail"]
    assert [row["reason"] for row in await site.audit_of(refused)] == ["not_entitled"]
    (await issue(site.admin, "nobody")).expect(404)
    assert "no product" in (await issue(site.admin, product="gone")).expect(422).json["detail"]
    (await issue(await site.user("admin", products=["pro"]))).expect(403)
    await site.change("tenants/acme", suspended=True)
    assert "suspended" in (await issue(site.admin)).expect(409).json["detail"]
    await site.change("tenants/acme", suspended=False)
    await site.change("products/pro", archived=True)
    assert "archived" in (await issue(site.admin)).expect(409).json["detail"]
    assert await site.audit(action="license.issued") == []
