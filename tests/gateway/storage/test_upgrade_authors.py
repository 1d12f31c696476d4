"""The upgrade reads from the audit log who made each invitation and each yank."""

from sqlalchemy import MetaData, create_engine, text
from sqlalchemy.schema import CreateIndex

from gateway.storage.columns import metadata
from gateway.storage.migrate import migrate, run_migrations

RELEASES = "/v1/admin/products/pro/releases"


def undoing_all_since(schema, present):
    """Statements that undo what later migrations did to the tables that are present."""
    old, engine = MetaData(), create_engine("sqlite://")
    with engine.begin() as connection:
        run_migrations(connection, schema)
        old.reflect(connection)
    engine.dispose()
    for table in (each for each in reversed(metadata.sorted_tables) if each.name in present):
        if table.name not in old.tables:
            yield f"DROP TABLE {table.name}"
            continue
        before = old.tables[table.name]
        indexes, old_indexes = ({i.name: i for i in each.indexes} for each in (table, before))
        yield from (f"DROP INDEX {name}" for name in indexes.keys() - old_indexes.keys())
        yield from (str(CreateIndex(i)) for name, i in old_indexes.items() if name not in indexes)
        added = set(table.c.keys()) - set(before.c.keys())
        yield from (f"ALTER TABLE {table.name} DROP COLUMN {column}" for column in added)
    yield f"UPDATE alembic_version SET version_num = '{schema}'"


async def upgrade_from_0004(site, *meanwhile):
    """Take the schema back, run statements that stand for the old release's work, and migrate."""
    db = site.instance.db
    statements = [*undoing_all_since("0004", await db.table_names()), *meanwhile]
    async with db.transaction() as tx:
        for statement in statements:
            await tx.execute(text(statement))
    await migrate(db)


async def test_invitations_end_with_their_inviters_and_yanks_stay_their_makers(site):
    await site.two_majors("pro")
    pipeline, tokens = await site.member("pro", role="publisher"), []
    demoted, leaving, staying = inviters = [await site.manager() for _ in range(3)]
    for each in inviters:
        invitation = (await each.post("/v1/tenant/invitations", {"email": f"by.{each.email}"})).json
        tokens.append((await site.create(f"invitations/{invitation['id']}/link"))["token"])
    for caller, version in [(site.admin, "1.0.0"), (pipeline, "2.0.0")]:
        (await caller.put(f"{RELEASES}/{version}/yank", {"reason": "Broken"})).expect(200)

    await upgrade_from_0004(site, f"UPDATE users SET role = 'member' WHERE id = '{demoted.id}'")

    await site.remove(f"users/{leaving.id}")
    accepted = [
        await site.anonymous.post("/v1/invitations/accept", {"token": each}) for each in tokens
    ]
    assert [each.status for each in accepted] == [404, 404, 201]
    assert len(await staying.items("/v1/tenant/users")) == 2
    (await pipeline.delete(f"{RELEASES}/1.0.0/yank")).expect(403)
    (await pipeline.delete(f"{RELEASES}/2.0.0/yank")).expect(200)
