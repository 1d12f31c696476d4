"""Bad input gets a 4xx that names the cause, and stores nothing."""

import pytest

from tests.support.local import stored_files
from tests.support.routes import filled, mounted
from tests.support.visitor import signed_in
from tests.support.wire import next_status, raw_request

PRODUCTS = "/v1/admin/products"


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (b'{"slug": "a", ', 400, "JSON"),
        (b"", 400, "JSON"),
        (b"\xff\xfe", 400, "JSON"),
        (b"[" * 10_000, 400, "JSON"),
        (b'{"slug": "a", "name": "\\ud800"}', 400, "JSON"),
        (b"[]", 422, "object"),
        (b'{"slug": "a"}', 422, "name"),
        (b'{"slug": "a", "name": "A", "restriced": true}', 422, "restriced: unknown field"),
        (b'{"slug": "a", "name": "A", "restricted": "no"}', 422, "restricted"),
        (b'{"slug": "..", "name": "A"}', 422, "slug"),
        (b'{"slug": "a/b", "name": "A"}', 422, "slug"),
        (b'{"slug": "a\\n", "name": "A"}', 422, "slug"),
        (b'{"slug": "%s", "name": "A"}' % (b"a" * 256), 422, "255"),
        (b'{"slug": "a", "name": "A\\u0000"}', 422, "control"),
        (b'{"slug": "a", "name": "A", "description": "%s"}' % (b"x" * 2**20), 413, "1048576"),
    ],
    ids=lambda value: str(value)[:40],
)
async def test_a_bad_body(site, body, status, cause):
    answer = await site.admin.post(PRODUCTS, data=body)

    assert answer.expect(status).headers["Content-Type"] == "application/problem+json"
    assert cause in answer.json["detail"]
    assert await site.admin.items(PRODUCTS) == []


async def test_a_bad_query(site):
    for query, cause in [
        ("limit=1001", "limit"),
        ("limit=0", "limit"),
        ("limit=1&limit=2", "limit"),
        ("cursor=%ff", "cursor"),
        ("cursor=YWZ0ZXIvAA", "cursor"),
        ("user=%00", "user"),
        ("since=yesterday", "since"),
        ("since=2030-01-01T00:00:00", "since"),
        ("until=0001-01-01T00:00:00%2B14:00", "until"),
        ("sort=at", "sort: unknown field"),
    ]:
        assert (
            cause in (await site.admin.get(f"/v1/admin/audit?{query}")).expect(422).json["detail"]
        )


@pytest.mark.parametrize(
    "name", ["..", "%2e%2e%2f%2e%2e", "a%00b", "a%0d%0aX:%20y", "%2f%ff%7b", "x" * 300]
)
async def test_no_route_fails_on_a_hostile_name(site, name):
    await site.product("free")
    admin = await signed_in(site, site.admin)
    for method, route in mounted(site):
        for parameter in (part for part in route.path.split("/") if part.startswith("{")):
            path = filled(route.path.replace(parameter, name), slug="free", name="free")
            if method != "*":
                answer = await admin.request(method, path, data={"csrf": admin.csrf})
                assert 400 <= answer.status < 500, (method, path, answer.body)
                assert "X" not in answer.headers
    assert stored_files(site) == []


async def test_odd_bytes_in_headers_are_refused_or_recorded_as_text(site):
    for authorization in (
        "Basic !!!",
        "Basic \xff",
        "Bearer \xff\xfe",
        "Bearer tpk_\xff",
        "Digest x",
    ):
        headers = {"Authorization": authorization, "User-Agent": "caf\xe9\tx"}
        async with raw_request(site.anonymous, "GET", "/v2/", headers) as (reader, _):
            assert await next_status(reader) == 401

    assert {row["user_agent"] for row in await site.audit(action="access.denied")} == {
        "caf\ufffd\ufffdx"
    }


async def test_a_host_header_cannot_write_the_challenge(site):
    answer = await site.anonymous.get("/v2/", headers={"Host": 'x",service="other'})
    assert "WWW-Authenticate" not in answer.expect(400).headers


async def test_a_wrong_method_names_the_right_ones(site):
    assert (await site.admin.put(PRODUCTS)).expect(405).headers["Allow"] == "GET, HEAD, POST"
