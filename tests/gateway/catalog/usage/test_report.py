"""Each way in which the report reads usage gives what a plain reading of all its rows would."""

import itertools
import random
from datetime import timedelta

import pytest

from gateway.catalog.usage import latest_versions, prospects
from gateway.catalog.usage.counting import Counts, Use, write_usage
from gateway.storage.tables import usage

USAGE = "/v1/admin/usage"
# Lowest first, and in another order as text. The first two are no versions, and so are as high.
_HEIGHTS = {"nightly": 0, "edge": 0, "1.2.0": 1, "1.9.0": 2, "1.10.0": 3, "v1.10.0": 3}
_HEIGHTS |= {"1.11.0": 4, "2.0.0-rc.1": 5, "2.0.0": 6, "10.0.0": 7}


async def random_usage(site):
    """The rows of tenants and products that exist, each with the slugs of both."""
    chance, now = random.Random(1), site.clock()
    tenants = [await site.create("tenants", slug=slug, name=slug) for slug in "fedcba"]
    products = [await site.product(slug) for slug in ("pro", "lite")]
    deleted = {"id": "gone", "slug": None}
    everything = itertools.product(
        [*tenants, deleted], [*products, deleted], ["", *_HEIGHTS], range(4), ["ann", "bob"]
    )
    rows, counts = [], {}
    for tenant, product, version, days_ago, user in everything:
        if chance.random() < (0.04 if _HEIGHTS.get(version) else 0.15):
            at = now - timedelta(days=days_ago, seconds=chance.random() * 999)
            use = Use(at.date(), user, tenant["id"], product["id"], version)
            counts[use] = Counts(1, 0, 0, at)
            slugs = {"tenant": tenant["slug"], "product": product["slug"]}
            rows.append({**use._asdict(), **slugs, "last_at": at})
    await write_usage(site.instance.db, counts)
    return [row for row in rows if row["tenant"] and row["product"]]


def selections(rows):
    """Each mix of filters, with the rows that it chooses."""
    filters = [
        ("tenant", "c", lambda row: row["tenant"] == "c"),
        ("product", "pro", lambda row: row["product"] == "pro"),
        ("since", "2029-12-30", lambda row: str(row["day"]) >= "2029-12-30"),
        ("until", "2029-12-31", lambda row: str(row["day"]) <= "2029-12-31"),
    ]
    for size in range(len(filters) + 1):
        for mix in itertools.combinations(filters, size):
            chosen = [row for row in rows if all(passes(row) for _, _, passes in mix)]
            yield {name: value for name, value, _ in mix}, chosen


async def test_the_rows_are_paged_by_day_under_every_filter(site):
    for query, rows in selections(await random_usage(site)):
        rows.sort(key=lambda row: [row[column.name] for column in usage.primary_key], reverse=True)
        found = await site.admin.items(USAGE, **query, limit=len(rows) // 3 + 1)

        assert [(e["day"], e["user"], e["tenant"], e["product"], e["version"]) for e in found] == [
            (str(e["day"]), e["user_id"], e["tenant"], e["product"], e["version"]) for e in rows
        ], query


async def test_the_latest_version_is_the_highest_however_it_is_found(site, monkeypatch):
    stored = await random_usage(site)
    for few_rows, steps, listed in [(1000, 100, 1000), (0, 100, 5), (0, 1, 1000)]:
        monkeypatch.setattr(latest_versions, "_FEW_ROWS", few_rows)
        monkeypatch.setattr(latest_versions, "_MOST_STEPS", steps)
        monkeypatch.setattr(latest_versions, "MAX_PAGE", listed)
        for query, rows in selections([row for row in stored if row["version"]]):
            rows.sort(key=lambda row: (_HEIGHTS[row["version"]], row["last_at"]))
            highest = {(row["tenant"], row["product"]): row for row in rows}
            found = (await site.admin.get(USAGE, params=query | {"limit": 1})).json["latest"]

            assert [tuple(each.values()) for each in found] == [
                (*pair, row["version"], row["last_at"].strftime("%Y-%m-%dT%H:%M:%S.%fZ"))
                for pair, row in sorted(highest.items())[:listed]
            ], (query, few_rows, steps)


async def test_of_two_spellings_the_one_fetched_last_is_the_latest(site):
    product, user, now = await site.product("pro"), await site.member(), site.clock()
    tenant = (await site.admin.get(f"/v1/admin/tenants/{user.tenant}")).json
    counts = {
        Use(now.date(), user.id, tenant["id"], product["id"], version): Counts(1, 0, 0, at)
        for version, at in [("v1.0.0", now - timedelta(hours=1)), ("1.0.0", now)]
    }
    await write_usage(site.instance.db, counts)

    assert [each["version"] for each in (await site.admin.get(USAGE)).json["latest"]] == ["1.0.0"]


@pytest.mark.parametrize(("listed", "counts"), [(2, [3, 2]), (5, [3, 2, 1])])
async def test_refusals_older_than_those_read_first_are_counted(site, monkeypatch, listed, counts):
    monkeypatch.setattr(prospects, "_REFUSALS_READ", 2)
    monkeypatch.setattr(prospects, "MAX_PAGE", listed)
    await site.product("pro", restricted=True)
    first, second, third = [await site.member() for _ in range(3)]
    for user in (first, third, second, third, second, third):
        site.clock.advance(minutes=1)
        await user.get("/v2/pro/tags/list")
    # Refused for another reason, which no offer would cure.
    await site.change("products/pro", archived=True)
    await third.get("/v2/pro/tags/list")

    assert [each["count"] for each in (await site.admin.get(USAGE)).json["refused"]] == counts


async def test_a_range_chooses_rows_by_the_numbers_of_their_version(site):
    rows = await random_usage(site)
    first_major = {"1.2.0", "1.9.0", "1.10.0", "v1.10.0", "1.11.0"}
    for versions, names in {
        "1.x": first_major,
        "<2": first_major,
        "V1.10": {"1.10.0", "v1.10.0"},
        "2.0.0": {"2.0.0-rc.1", "2.0.0"},
        ">1.9, <=1.11": {"1.10.0", "v1.10.0", "1.11.0"},
        "7": set(),
    }.items():
        found = await site.admin.items(USAGE, versions=versions, limit=10)

        wanted = [row["version"] for row in rows if row["version"] in names]
        assert sorted(each["version"] for each in found) == sorted(wanted), versions
