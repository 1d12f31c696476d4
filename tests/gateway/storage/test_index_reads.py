"""A list of keys that travels as one value."""

from sqlalchemy import select

from gateway.storage.index_reads import among
from gateway.storage.tables import loose_objects
from tests.scans.recording import recorded_statements

KEYS = ["it's", '"], ["', "\\", "é\n😀", "", "007", "7", "null"]
LISTED = select(loose_objects.c.key).where(among(loose_objects.c.key, "keys"))


async def test_one_statement_finds_exactly_the_listed_keys_however_many(site):
    db = site.instance.db
    async with db.transaction() as tx:
        await tx.insert(loose_objects, *({"key": key} for key in KEYS))
    absent = [f"absent-{number}" for number in range(40_000)]

    with recorded_statements(db) as statements:
        for keys in [[], *([key] for key in KEYS), KEYS]:
            assert sorted(await db.scalars(LISTED, {"keys": keys})) == sorted(keys)
        assert await db.scalars(LISTED, {"keys": [*absent, "7", "7"]}) == ["7"]

    assert len([sql for sql in statements if "loose_objects.key" in sql.replace('"', "")]) == 1
