"""Every mix of the audit log's filters gives what a plain filter of all its rows would."""

import itertools
import random
from datetime import timedelta

from sqlalchemy import delete

from gateway.storage.tables import audit

_VALUES = {
    "action": ["a.common"] * 5 + ["a.rare"],
    "surface": ["registry"] * 4 + ["portal", "plugin"],
    "reason": ["common"] * 4 + ["rare", None],
    "product": ["pro"] * 4 + ["lite", None],
    "tenant": ["acme", "globex", None],
    "user_id": ["usr_1", "usr_2", None],
    "actor_id": ["usr_1", "usr_2", None],
}


async def random_log(site, count):
    """Newest first. Several rows share each instant, and ids do not follow the clock."""
    chance, start = random.Random(1), site.clock() - timedelta(days=9)
    rows = [
        {name: chance.choice(values) for name, values in _VALUES.items()}
        | {"id": f"aud_{number:03}", "at": start + timedelta(days=chance.randrange(9)), "count": 1}
        for number in range(count)
    ]
    async with site.instance.db.transaction() as tx:
        await tx.execute(delete(audit))
        await tx.insert(audit, *rows)
    return sorted(rows, key=lambda row: (row["at"], row["id"]), reverse=True)


async def test_filters_alone_and_in_pairs(site):
    rows = await random_log(site, 60)
    since, until = site.clock() - timedelta(days=7), site.clock() - timedelta(days=3)
    filters = [
        ("action", "a.common", lambda row: row["action"] == "a.common"),
        ("surface", "portal", lambda row: row["surface"] == "portal"),
        ("reason", "common", lambda row: row["reason"] == "common"),
        ("product", "lite", lambda row: row["product"] == "lite"),
        ("tenant", "acme", lambda row: row["tenant"] == "acme"),
        ("user", "usr_1", lambda row: "usr_1" in (row["user_id"], row["actor_id"])),
        ("since", since.isoformat(), lambda row: row["at"] >= since),
        ("until", until.isoformat(), lambda row: row["at"] < until),
    ]

    for mix in itertools.combinations_with_replacement(filters, 2):
        query = {name: value for name, value, _ in mix}
        expected = [row["id"] for row in rows if all(passes(row) for _, _, passes in mix)]
        found = await site.audit(**query, limit=len(expected) // 2 + 1)
        assert [row["id"] for row in found] == expected, query
    assert await site.audit(reason="unheard of") == []


async def test_a_cursor_whose_row_was_pruned_leads_to_an_empty_page(site):
    rows = await random_log(site, 3)
    cursor = (await site.admin.get("/v1/admin/audit?limit=2")).json["next"]
    async with site.instance.db.transaction() as tx:
        await tx.execute(delete(audit).where(audit.c.at <= rows[1]["at"]))

    assert await site.audit(cursor=cursor) == []
