"""The usage page, its exports, and the same tables over REST."""

import csv
import io
from datetime import timedelta

import pytest

from admin.console import spreadsheets
from gateway.catalog.usage.counting import Counts, Use, write_usage
from tests.support.marks import only_on
from tests.support.visitor import signed_in

USAGE = "/v1/admin/usage"


async def fetched(site, history, product="pro"):
    """By tenant, pairs of a version and how many days ago it was pulled, at 100 bytes a pull."""
    products = {each["slug"]: each for each in await site.admin.items("/v1/admin/products")}
    tenants = {each["slug"]: each for each in await site.admin.items("/v1/admin/tenants")}
    sold, counts = products.get(product) or await site.product(product), {}
    for slug, pulls in history.items():
        tenant = tenants.get(slug) or await site.create("tenants", slug=slug, name=slug.title())
        for version, days in pulls:
            at = site.clock() - timedelta(days=days)
            counts[Use(at.date(), "ann", tenant["id"], sold["id"], version)] = Counts(1, 0, 100, at)
    await write_usage(site.instance.db, counts)


async def exported(staff, path):
    answer = (await staff.get(f"/admin/usage{path}")).expect(200)
    return list(csv.reader(io.StringIO(answer.body.decode("utf-8-sig"))))


async def test_a_tenant_runs_what_it_fetched_lately_or_else_last(site):
    history = {
        "moved": [("1.9.0", 400), ("2.1.0", 200)],
        "both": [("1.9.0", 3), ("v1.9.0-alpine", 2), ("1.10.0", 13), ("1.2.0", 14), ("2.1.0", 1)],
        "asleep": [("1.2.0", 500), ("1.4.2", 300), ("chart:2.0.0", 100), ("", 90)],
        "nightly": [("nightly", 0)],
    }
    await fetched(site, history)
    await fetched(site, {"asleep": [("3.0.0", 1)]}, "lite")

    async def running(**filters):
        rows = await site.admin.items(f"{USAGE}/running", limit=2, **filters)
        return [(each["tenant"], each["versions"], each["other_versions"]) for each in rows]

    assert await running(versions="1.x") == [
        ("asleep", ["1.4.2"], []),
        ("both", ["1.10.0", "1.9.0"], ["2.1.0"]),
    ]
    assert [row[0] for row in await running()] == ["asleep", "asleep", "both", "moved", "nightly"]
    assert await running(product="lite") == [("asleep", ["3.0.0"], [])]
    assert [row[0] for row in await running(versions="<2", since="2029-12-01")] == ["both"]
    assert await running(tenant="moved", until="2029-01-01") == [("moved", ["1.9.0"], [])]
    latest = (await site.admin.get(USAGE, params={"versions": "1.x"})).json["latest"]
    assert [(each["tenant"], each["version"], each["last_at"][:10]) for each in latest] == [
        ("asleep", "1.4.2", "2029-03-07"),
        ("both", "1.10.0", "2029-12-30"),
    ]


async def test_totals_and_adoption_add_up_the_chosen_days(site):
    history = {
        "acme": [
            ("1.0.0", 0),
            ("v1.0.0-slim", 0),
            ("2.0.0", 0),
            ("2.0.0", 29),
            ("1.0.0", 30),
            ("1.0.0", 61),
            ("1.0.0", 31),
        ],
        "bolt": [("1.1.0", 0), ("edge", 1)],
        "gone": [("1.0.0", 0)],
    }
    await fetched(site, history)
    await fetched(site, {"bolt": [("1.0.0", 0)]}, "dropped")
    await site.remove("tenants/gone")
    await site.remove("products/dropped")

    async def totals(**filters):
        rows = await site.admin.items(f"{USAGE}/totals", limit=1, **filters)
        return [(each["tenant"], each["pulls"], each["bytes"]) for each in rows]

    async def adoption(**filters):
        found = (await site.admin.get(f"{USAGE}/adoption", params=filters)).expect(200).json
        today = {line["versions"]: line["points"][-1] for line in found["lines"]}
        counts = {name: (point["tenants"], point["pulls"]) for name, point in today.items()}
        return found["step"], len(found["spans"]), counts

    assert await totals() == [("acme", 4, 400), ("bolt", 2, 200)]
    assert await totals(versions="1", since="2029-01-01") == [("acme", 5, 500), ("bolt", 1, 100)]
    assert await totals(tenant="acme", until="2029-12-02") == [("acme", 2, 200)]
    assert await adoption() == ("day", 30, {"2.x": (1, 1), "1.x": (2, 3), None: (0, 0)})
    assert await adoption(versions="1.x") == ("day", 30, {"1.1.x": (1, 1), "1.0.x": (1, 2)})
    assert (await adoption(since="2029-10-04"))[:2] == ("week", 14)
    assert (await adoption(since="2029-01-15"))[:2] == ("month", 13)
    assert (await adoption(since="0001-01-01", until="9999-12-31"))[:2] == ("week", 10)
    assert await adoption(versions="9") == ("day", 0, {})


@only_on("sqlite")
async def test_a_hundred_versions_are_a_few_lines_with_the_newest_among_them(site):
    common = [(f"2.{minor}.1", day) for minor in range(10, 15) for day in range(3)]
    older = [(f"2.{minor}.0", day) for minor in range(99) for day in range(2)]
    await fetched(site, {"acme": [*older, *common, ("2.99.0", 0)]})

    rows = await exported(await signed_in(site, site.admin), "/adoption.csv")

    today = {row[3]: row[4] for row in rows if row[0] == "2030-01-01"}
    assert today == {"2.99.x": "1", **{f"2.{n}.x": "2" for n in range(10, 15)}, "other": "94"}


@only_on("sqlite")
async def test_support_finds_who_runs_a_version_and_whom_to_write_to(site):
    image = await site.stocked("pro")
    await site.order("acme")
    ann, boss = await site.user(tenant="acme"), await site.user("tenant_admin", "acme")
    await ann.pull("pro", "1.0.0", image)
    await ann.get("/v1/products/pro/downloads/1.0.0/app.zip")
    await fetched(site, {f"new-{number}": [("2.0.0", 0)] for number in range(11)})
    staff = await signed_in(site, await site.user("support"))

    page = await staff.open("/admin/usage?versions=1.x&product=pro&tenant=&since=")

    assert f"acme {boss.email} pro 1.0.0 1 Jan 2030" in page.text
    assert "Pulls 1 Downloads 1" in page.text
    assert "new-0" not in page.text
    assert b'href="/admin/usage/running.csv?product=pro&amp;versions=1.x"' in page.body
    assert "See all 12" in (await staff.open("/admin/usage")).text
    assert "new-9" in (await staff.open("/admin/usage/running")).text
    theirs = await staff.open("/admin/tenants/acme")
    assert "Pulls 1 Downloads 1" in theirs.text
    assert "Last fetched pro 1.0.0" in theirs.text
    assert b'href="/admin/usage?tenant=acme&amp;since=2029-02-01"' in theirs.body


@only_on("sqlite")
async def test_a_bad_filter_is_explained_beside_the_form(site):
    staff = await signed_in(site, site.admin)
    for query, cause in {
        "versions=one": "versions: give numbers such as 1.x",
        "versions=%3E2,%3C1": "no version can be in this range",
        "tenant=nobody": "no tenant has the slug 'nobody'",
        "product=%00": "product:",
        "since=2030-02-30": "since:",
        "since=2030-01-02&until=2030-01-01": "since: must not be after until",
    }.items():
        page = await staff.open(f"/admin/usage?{query}")

        assert (page.status, cause in page.text, "Filter" in page.text) == (422, True, True), query
        (await staff.get(f"/admin/usage/totals.csv?{query}")).expect(422)
        (await site.admin.get(f"{USAGE}/running?{query}")).expect(422)
    assert "cursor: must be" in (await staff.open("/admin/usage/totals?cursor=x")).text


@pytest.mark.parametrize("day", ["0001-01-01", "9999-12-31"])
async def test_the_ends_of_the_calendar_are_days_like_any(site, day):
    await fetched(site, {"acme": [("1.0.0", 0)]})
    staff = await signed_in(site, site.admin)

    for query in (f"since={day}", f"until={day}"):
        (await staff.open(f"/admin/usage?{query}")).expect(200)


@only_on("sqlite")
async def test_an_export_is_filtered_inert_and_says_when_it_is_cut(site, monkeypatch):
    await fetched(site, {"acme": [("1.0.0", 0), ("1.0.0", 1)], "bolt": [("2.0.0", 0)]})
    await site.change("tenants/acme", name="=cmd();+1")
    await site.order("acme", updates_until=site.clock.after(days=3))
    staff = await signed_in(site, site.admin)

    assert await exported(staff, "/totals.csv?versions=1.x") == [
        ["tenant", "name", "contact", "pulls", "downloads", "bytes"],
        ["acme", "'=cmd();'+1", "", "2", "0", "200"],
    ]
    [_, offer] = await exported(staff, "/renewals.csv")
    assert offer[3:] == ["updates_end", "2030-01-04T12:00:00Z", "pro", ""]
    assert [row[4] for row in await exported(staff, ".csv?tenant=bolt")] == ["version", "2.0.0"]
    monkeypatch.setattr(spreadsheets, "MOST_EXPORTED", 1)
    for path in (".csv", "/running.csv", "/totals.csv"):
        _, _, last = await exported(staff, path)
        assert last == ["Only the first 1 rows are here. Narrow the filters."]
