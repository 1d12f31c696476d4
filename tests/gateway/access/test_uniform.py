"""Nothing tells a hidden product from a missing one."""

import pytest
from sqlalchemy import event

from gateway.guard.rules import ProductAccess
from tests.support.routes import filled, mounted
from tests.support.site import Caller, basic, digest
from tests.support.visitor import signed_in


def product_routes(site):
    for method, route in mounted(site):
        if "{slug}" in route.path or "{name...}" in route.path:
            yield "OPTIONS" if method == "*" else method, route


@pytest.fixture
async def shop(site):
    await site.stocked("pro", restricted=True)
    await site.stocked("old")
    await site.change("products/old", archived=True)
    return site


async def test_every_product_route_answers_alike_and_audits_the_true_reason(shop):
    user = await signed_in(shop, await shop.member())
    routes = list(product_routes(shop))
    assert len(routes) > 40
    expected = {}

    for method, route in routes:
        answers = {
            name: await user.request(method, filled(route.path, slug=name, name=name))
            for name in ("pro", "old", "nil")
        }
        prints = [answer.fingerprint for answer in answers.values()]
        assert prints[0] == prints[1] == prints[2], (method, route.path)
        assert answers["pro"].status == 404, (method, route.path)
        assert b"pro" not in answers["pro"].body.replace(b"problem", b"")
        for name, answer in answers.items():
            reason = "not_entitled" if name == "pro" else "unknown_product"
            # A customer is turned away from staff routes before any product is looked at.
            reason = reason if isinstance(route.rule, ProductAccess) else "out_of_scope"
            expected[answer.headers["X-Request-Id"]] = (reason, name, route.surface, user.id)

    rows = await shop.audit(action="access.denied", limit=1000)
    found = {r["request_id"]: (r["reason"], r["product"], r["surface"], r["user"]) for r in rows}
    assert len(rows) == len(expected)
    assert found == expected


async def strangers(site):
    await site.product("other")
    limited = await site.credential(await site.member("pro"), products=["other"])
    return {
        "anonymous": site.anonymous,
        "wrong secret": Caller(site, basic("tpk_wrong")),
        "non-member": await site.user(),
        "limited credential": limited,
        "publisher": await site.user("publisher"),
        "token for another": await limited.with_token("repository:other:pull"),
    }


async def test_they_answer_alike_whoever_is_refused(shop):
    for who, caller in (await strangers(shop)).items():
        for method, route in product_routes(shop):
            hidden, missing = [
                await caller.request(method, filled(route.path, slug=name, name=name))
                for name in ("pro", "nil")
            ]
            # A challenge or a redirect to sign in names what was asked for. Nothing else may.
            status, headers, body = missing.fingerprint
            headers = [(name, value.replace("nil", "pro")) for name, value in headers]
            assert hidden.fingerprint == (status, headers, body), (who, method, route.path)
            assert status in (303, 401, 403, 404), (who, method, route.path)


@pytest.mark.parametrize("method", ["GET", "POST"])
async def test_the_token_endpoint_answers_alike(shop, method):
    user = await shop.member()

    async def ask(name):
        fields = {"scope": f"repository:{name}:pull", "grant_type": "password"}
        options = {"params": fields} if method == "GET" else {"data": fields}
        return await user.request(method, "/auth/token", **options)

    hidden, missing = await ask("pro"), await ask("nil")

    assert hidden.expect(404).fingerprint == missing.fingerprint
    assert hidden.code == "NAME_UNKNOWN"
    assert [row["reason"] for row in await shop.audit_of(hidden)] == ["not_entitled"]
    assert [row["reason"] for row in await shop.audit_of(missing)] == ["unknown_product"]


async def test_no_condition_or_malformed_part_gets_ahead_of_the_404(shop):
    user = await shop.member()
    blob = digest(b"pro layer")
    probes = [
        (f"/v2/NAME/blobs/{blob}", {"Range": "bytes=9999-"}),
        (f"/v2/NAME/blobs/{blob}", {"If-None-Match": f'"{blob}"'}),
        ("/v2/NAME/blobs/sha256:nonsense", {}),
        ("/v2/NAME/manifests/%00", {}),
        ("/v2/NAME/tags/list?n=many", {}),
        ("/v1/products/NAME/downloads?limit=0&unknown=1", {}),
        ("/v1/products/NAME/downloads/latest/SHA256SUMS", {"If-None-Match": "*"}),
    ]
    for path, headers in probes:
        hidden = await user.get(path.replace("NAME", "pro"), headers=headers)
        missing = await user.get(path.replace("NAME", "nil"), headers=headers)
        assert hidden.expect(404).fingerprint == missing.fingerprint


async def test_a_customer_cannot_tell_an_admin_route_from_no_route(shop):
    user = await shop.member()
    assert (await user.get("/v1/admin/users")).fingerprint == (await user.get("/v1/no")).fingerprint


async def test_neither_a_hidden_nor_a_missing_name_costs_a_query(shop):
    user = await shop.member()
    await user.get("/v2/warm/tags/list")
    statements = []
    reads = shop.instance.db._reads.sync_engine
    event.listen(reads, "before_cursor_execute", lambda *args: statements.append(args[2]))

    await user.get("/v2/pro/tags/list")
    await user.get("/v2/never-asked-before/tags/list")

    assert statements == []
    await shop.admin.get("/v2/pro/tags/list")
    assert statements, "the listener hears nothing, so the check above proves nothing"
