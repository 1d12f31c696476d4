"""The migrations build the schema that the code expects."""

import asyncio
from contextlib import aclosing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import text

from gateway.settings import StartupError
from gateway.storage.columns import metadata
from gateway.storage.database import Database
from gateway.storage.migrate import known_schemas, migrate
from tests.support.marks import only_on
from tests.support.processes import tollport


async def test_the_migrated_schema_is_the_declared_one(site):
    async with site.instance.db.transaction() as tx:
        differences = await tx.connection.run_sync(
            lambda connection: compare_metadata(MigrationContext.configure(connection), metadata)
        )
    assert differences == []


@only_on("sqlite")
@pytest.mark.parametrize(
    ("rows", "index"),
    [
        ("audit WHERE action = 'a' AND product = 'p' AND user_id = 'u'", "ix_audit_user_id_at_id"),
        ("audit WHERE action = 'a' AND tenant = 't'", "ix_audit_tenant_at_id"),
        ("grants WHERE target_id = 'p' AND tenant_id = 't'", "ix_grants_tenant_id_id"),
        ("users WHERE role = 'member' AND tenant_id = 't'", "ix_users_tenant_id_id"),
    ],
)
async def test_sqlite_takes_the_narrowest_index(site, rows, index):
    step, *_ = await site.instance.db.rows(
        text(f"EXPLAIN QUERY PLAN SELECT * FROM {rows} ORDER BY id")
    )
    assert index in step.detail


@only_on("postgres")
async def test_building_an_index_may_outlast_the_limit_on_a_statement(site, monkeypatch):
    slow = "CREATE FUNCTION slow(bigint) RETURNS bigint IMMUTABLE AS 'SELECT $1 FROM pg_sleep(0.6)'"
    async with site.instance.db.transaction() as tx:
        await tx.execute(text(f"{slow} LANGUAGE sql"))
    monkeypatch.setattr("gateway.storage.postgres.connecting.STATEMENT_SECONDS", 0.5)

    async with aclosing(Database(site.settings.database)) as db, db.transaction(leased=False) as tx:
        await tx.execute(text("CREATE INDEX slow ON revision (slow(value))"))


async def test_a_database_from_a_newer_release_is_refused(site):
    async with site.instance.db.transaction() as tx:
        await tx.execute(text("UPDATE alembic_version SET version_num = '9999'"))

    with pytest.raises(StartupError, match="newer Tollport"):
        await migrate(site.instance.db)


async def test_a_replica_decides_nothing_once_a_newer_release_has_migrated(site, monkeypatch):
    def next_step(connection, schema):
        connection.execute(text("UPDATE alembic_version SET version_num = :s"), {"s": schema})

    await site.stocked("free")
    with monkeypatch.context() as newer:
        schemas = [*known_schemas(), "9999"]
        newer.setattr("gateway.storage.migrate.known_schemas", lambda: schemas)
        newer.setattr("gateway.storage.migrate.run_migrations", next_step)
        await migrate(site.instance.db)
    async with site.instance.db.change():
        pass

    for path in ("/v2/free/manifests/1.0.0", "/readyz"):
        (await site.admin.get(path)).expect(503)


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
async def test_processes_that_start_together_migrate_once(request, tmp_path, database):
    settings = {"data_dir": tmp_path / "data"}
    if database == "postgres":
        server = request.getfixturevalue("postgres")
        settings["database_url"] = server.url(server.create_database())

    starts = [
        asyncio.to_thread(tollport, settings, "bootstrap", "--email", "admin@example.com")
        for _ in range(3)
    ]

    for done in await asyncio.gather(*starts):
        assert done.returncode == 0, done.stderr
