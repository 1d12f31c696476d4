"""A plugin's tables: migrating them, and collecting garbage and copying beside them."""

import asyncio
from contextlib import aclosing

import pytest
from sqlalchemy import Column, ForeignKey, Integer, Table, Text, insert, select, text

from gateway.api import Key, Plugin, metadata
from gateway.runtime.context import system_context
from gateway.settings import StartupError
from gateway.storage.database import Database
from gateway.storage.migrate import migrate
from gateway.storage.moving import CopyFailed, copy_database
from registry.upkeep.garbage import collect_garbage
from tests.support.local import stored_files
from tests.support.operating import operate
from tests.support.site import digest


def columns():
    return Column("id", Integer, primary_key=True), Column(
        "digest", Key, ForeignKey("blobs.digest")
    )


def create(op):
    op.create_table("attachments", *columns())
    op.execute("INSERT INTO attachments (digest) VALUES (NULL)")


def add_label(op):
    op.add_column("attachments", Column("label", Text, server_default="none"))


def fail(op):
    op.execute("ALTER TABLE nothing ADD COLUMN at_all TEXT")


async def forget_to_be_plain(op):
    op.drop_table("attachments")


async def rows(site):
    return [tuple(row) for row in await site.instance.db.rows(text("SELECT * FROM attachments"))]


async def test_each_step_runs_once_however_many_replicas_start(start_with):
    first, _ = await asyncio.gather(*(start_with(migrations=[create]) for _ in range(2)))
    assert await rows(first) == [(1, None)]

    for _ in range(2):
        upgraded = await start_with(migrations=[create, add_label])
        assert await rows(upgraded) == [(1, None, "none")]


@pytest.mark.parametrize("faulty", [fail, forget_to_be_plain])
async def test_a_step_that_fails_is_named_and_changes_nothing(start_with, faulty):
    site = await start_with(migrations=[create])

    with pytest.raises(StartupError, match="migration 3 of the plugin vendor failed"):
        await start_with(migrations=[create, add_label, faulty])

    assert await rows(site) == [(1, None)]
    await start_with(migrations=[create, add_label])


async def test_an_older_plugin_is_refused_but_none_at_all_is_not(start, start_with):
    await start_with(migrations=[create, add_label])

    with pytest.raises(StartupError, match="newer version of the plugin vendor"):
        await start_with(migrations=[create])
    await start()


async def test_two_plugins_cannot_share_a_count(start):
    with pytest.raises(StartupError, match="both named vendor"):
        await start([Plugin(name="vendor", migrations=[step]) for step in (create, add_label)])


async def test_a_row_keeps_its_blob_even_when_its_plugin_is_not_installed(start, start_with, clock):
    await start_with(migrations=[create])
    site = await start()
    await site.product("pro")
    for content in (b"kept", b"unused"):
        await site.admin.push_blob("pro", content)
    async with site.instance.db.transaction() as tx:
        await tx.execute(text("UPDATE attachments SET digest = :d"), {"d": digest(b"kept")})

    clock.advance(days=2)
    await collect_garbage(await system_context(site.instance, "job"))

    assert [path.read_bytes() for path in stored_files(site)] == [b"kept"]


@pytest.fixture(params=["sqlite", "postgres"])
def target(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/copy.db"
    server = request.getfixturevalue("postgres")
    return server.url(server.create_database())


@pytest.mark.parametrize("steps_on_target", [[create], []], ids=["migrated", "made by hand"])
async def test_a_copy_has_the_rows_and_takes_more(start_with, target, steps_on_target):
    attachments = Table("attachments", metadata, *columns())
    site = await start_with(migrations=[create])
    async with site.instance.db.transaction() as tx:
        await tx.insert(attachments, {"digest": None}, {"digest": None})

    async with aclosing(Database(target)) as copy:
        await migrate(copy)
        await copy_database(site.instance.db, copy, {"vendor": steps_on_target}, lambda rows: None)

        await migrate(copy, plugins={"vendor": steps_on_target})
        async with copy.transaction() as tx:
            await tx.execute(insert(attachments).values(digest=None))
        assert sorted(await copy.scalars(select(attachments.c.id))) == [1, 2, 3, 4]


async def test_a_target_that_holds_only_a_plugins_rows_is_not_overwritten(start_with, target):
    attachments = Table("attachments", metadata, *columns())
    site, migrations = await start_with(migrations=[create]), {"vendor": [create]}

    async with aclosing(Database(target)) as copy:
        await migrate(copy, plugins=migrations)
        async with copy.transaction() as tx:
            await tx.insert(attachments, {"digest": None})

        with pytest.raises(CopyFailed, match="not empty"):
            await copy_database(site.instance.db, copy, migrations, lambda rows: None)
        assert sorted(await copy.scalars(select(attachments.c.id))) == [1, 2]


async def test_a_table_that_is_missing_or_undeclared_stops_neither_gc_nor_a_copy(
    start_with, backend, tmp_path
):
    await start_with(migrations=[create])
    Table("never_made", metadata, *columns())

    assert "Removed" in await operate(backend, "gc")
    report = await operate(backend, "db", "copy", f"sqlite:///{tmp_path}/copy.db")

    assert "Not copied, since no installed plugin declares them: attachments." in report
    assert "Copied and verified" in report
