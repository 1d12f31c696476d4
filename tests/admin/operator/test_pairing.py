"""A wrong store marks nothing, and a copy of the database deletes nothing until it is adopted."""

import asyncio
import os
import pty
import shutil
import sqlite3
from contextlib import AsyncExitStack, closing

import pytest
from sqlalchemy import update

from gateway.settings import Settings, StartupError
from gateway.storage.marker import MARKER_KEY
from gateway.storage.tables import pairing
from tests.support.local import local_site, stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.postgres import Postgres
from tests.support.processes import TOLLPORT, environment
from tests.support.site import Image, digest


@pytest.fixture
def clock(clock):
    """In the past, so that to a command, whose clock is real, every grace period is over."""
    clock.advance(days=-3650)
    return clock


@pytest.fixture
def copy_database(request, backend, tmp_path):
    """Copies the database as a backup would. Returns settings with the copy and the live store."""

    def copy_database():
        live_store = {"data_dir": tmp_path / "copy", "storage_url": str(tmp_path / "data/blobs")}
        if "database_url" not in backend:
            live_store["data_dir"].mkdir()
            copy_sqlite(tmp_path / "data/tollport.db", tmp_path / "copy/tollport.db")
            return live_store
        server = request.getfixturevalue("postgres")
        name = server.create_database()
        server.restore(name, server.dump(backend["database_url"].split("/")[-1].split("?")[0]))
        return live_store | {"database_url": server.url(name)}

    return copy_database


def copy_sqlite(source, target):
    with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(target)) as copy:
        live.backup(copy)


async def refused(settings, *command):
    with pytest.raises(StartupError) as refusal:
        await operate(settings, *command)
    return str(refusal.value)


async def as_before_the_upgrade(site):
    (site.settings.data_dir / "blobs" / MARKER_KEY).unlink()
    async with site.instance.db.transaction() as tx:
        await tx.execute(update(pairing).values(origin=None, run=None, addresses=None))


@pytest.mark.parametrize("is_just_upgraded", [False, True])
async def test_commands_on_the_wrong_store_change_nothing(
    site, backend, tmp_path, clock, is_just_upgraded
):
    image = await site.stocked("free")
    await site.admin.push_blob("free", b"stray")
    if is_just_upgraded:
        await as_before_the_upgrade(site)
    slip = backend | {"storage_url": str(tmp_path / "elsewhere")}

    for command in (["verify"], ["gc"], ["storage", "adopt"], ["storage", "copy", tmp_path / "x"]):
        assert "TOLLPORT_STORAGE_URL" in await refused(slip, *command)
    with pytest.raises(StartupError, match="do not belong together"):
        async with local_site(Settings(**slip), clock):
            pass

    assert "failed   database: the store and" in await operate(slip, "doctor", exits=1)
    await site.admin.pull("free", "1.0.0", image)
    assert "1 (5 bytes)" in await operate(backend, "gc")


async def test_a_restored_copy_deletes_nothing_until_it_is_adopted(site, backend, copy_database):
    await site.product("free")
    image = Image.of(b"layer")
    for blob in [*image.blobs, b"stray"]:
        await site.admin.push_blob("free", blob)
    copy = copy_database()
    (await site.admin.put_manifest("free", "1.0.0", image)).expect(201)

    assert "storage adopt" in await refused(copy, "gc")
    assert "warning  database: this database is a restored" in await operate(copy, "doctor")
    await site.admin.pull("free", "1.0.0", image)
    assert "1 (5 bytes)" in await operate(backend, "gc")

    await operate(copy, "storage", "adopt")

    assert "another database is this store's live one" in await refused(backend, "gc")
    await operate(copy, "gc")
    assert stored_files(site) == []


@only_on("sqlite")
async def test_a_copy_that_serves_deletes_nothing_either(site, copy_database, clock):
    await site.product("free")
    upload = (await site.admin.post("/v2/free/blobs/uploads/")).headers["Location"]
    await site.admin.patch(upload, data=b"layer")
    copy = copy_database()
    (await site.admin.put(f"{upload}?digest={digest(b'layer')}")).expect(201)

    async with local_site(Settings(**copy), clock) as staging:
        (await staging.admin.delete(upload)).expect(204)

    assert (await site.admin.get(f"/v2/free/blobs/{digest(b'layer')}")).body == b"layer"


@only_on("sqlite")
async def test_a_copy_from_before_the_upgrade_does_not_take_the_store(site, backend, copy_database):
    await site.stocked("free")
    await as_before_the_upgrade(site)
    copy = copy_database()
    await operate(backend, "gc")

    assert "storage adopt" in await refused(copy, "gc")


@only_on("sqlite")
async def test_a_database_that_was_put_back_in_place_is_a_copy(site, backend, tmp_path):
    live, backup = tmp_path / "data/tollport.db", tmp_path / "backup.db"
    copy_sqlite(live, backup)
    await operate(backend, "gc")

    copy_sqlite(backup, live)

    assert "restored" in await refused(backend, "gc")


async def test_a_snapshot_of_the_server_is_a_copy_but_a_restart_is_not(tmp_path, clock):
    with Postgres() as server:
        name = server.create_database()
        live = {"data_dir": tmp_path, "database_url": server.url(name)}
        async with local_site(Settings(**live), clock), AsyncExitStack() as stack:
            snapshot = stack.enter_context(server.standby())
            snapshot.promote()

            assert "restored" in await refused(live | {"database_url": snapshot.url(name)}, "gc")
            server.stop()
            server.start()
            # As a staging site has, whose database goes by the same host name.
            assert "restored" in await refused(live | {"public_url": "http://127.0.0.1:1"}, "gc")
            await operate(live, "gc")


@only_on("sqlite")
async def test_the_store_that_was_moved_from_is_not_mistaken_for_the_live_one(
    site, backend, tmp_path, clock
):
    await site.stocked("free")
    moved = backend | {"storage_url": str(tmp_path / "new")}
    await operate(backend, "storage", "copy", moved["storage_url"])
    # A command does not move the live database: it may be checking a backup.
    assert "Nothing will be marked" in await operate(moved, "verify")
    assert "not paired" in await refused(moved, "gc")

    async with local_site(Settings(**moved), clock) as new:
        await new.admin.upload("free", "2.0.0", "app.zip", b"late")

        assert f"missing: {digest(b'late')}" in await operate(backend, "verify", exits=1)
        assert "do not belong together" in await refused(backend, "storage", "adopt")
        (await new.admin.get("/v1/products/free/downloads/2.0.0/app.zip")).expect(200)
        await operate(moved, "gc")
    with pytest.raises(StartupError, match="do not belong together"):
        async with local_site(Settings(**backend), clock):
            pass


@only_on("sqlite")
async def test_what_tollport_restores_or_moves_is_live_and_so_is_the_original(
    site, backend, tmp_path
):
    await site.stocked("free")
    await site.admin.push_blob("free", b"stray")
    await operate(backend, "storage", "copy", tmp_path / "moved/blobs")
    await operate(backend, "db", "copy", f"sqlite:///{tmp_path}/moved/tollport.db")
    await operate(backend, "backup", tmp_path / "backup.tar")
    await operate({"data_dir": tmp_path / "restored"}, "restore", tmp_path / "backup.tar")

    for folder in ("moved", "restored", "data"):
        assert "1 (5 bytes)" in await operate({"data_dir": tmp_path / folder}, "gc")


@only_on("sqlite")
@pytest.mark.parametrize(
    ("database", "has_marker"), [("restored", True), ("restored", False), ("live", True)]
)
async def test_nothing_is_deleted_from_a_backup_of_the_store_until_it_is_adopted(
    site, backend, tmp_path, clock, copy_database, database, has_marker
):
    await site.stocked("free")
    await site.admin.push_blob("free", b"stray")
    shutil.copytree(tmp_path / "data/blobs", tmp_path / "backup")
    if not has_marker:
        (tmp_path / "backup" / MARKER_KEY).unlink()
    rehearsal = copy_database() if database == "restored" else backend
    rehearsal = rehearsal | {"storage_url": str(tmp_path / "backup")}

    async with local_site(Settings(**rehearsal), clock):
        assert "storage adopt" in await refused(rehearsal, "gc")

    await operate(rehearsal, "storage", "adopt")
    assert "1 (5 bytes)" in await operate(rehearsal, "gc")


@only_on("sqlite")
async def test_a_restored_copy_is_adopted_though_a_blob_was_collected_since(
    site, backend, copy_database
):
    await site.stocked("free")
    await site.admin.push_blob("free", b"stray")
    copy = copy_database()
    await operate(backend, "gc")

    await operate(copy, "storage", "adopt")

    assert f"missing: {digest(b'stray')}" in await operate(copy, "verify", exits=1)


async def test_a_command_names_its_instance_at_a_terminal_and_when_it_fails(
    site, backend, tmp_path
):
    settings, named = backend, f"Database: {tmp_path}/data/tollport.db."
    if url := backend.get("database_url"):
        settings = backend | {"database_url": f"{url}&password=hush"}
        named = f"dbname={url.split('/')[-1].split('?')[0]}."

    await site.stocked("free")

    assert "Store:" not in await operate(settings, "gc")
    screen, terminal = pty.openpty()
    with os.fdopen(screen, "rb", buffering=0) as shown, os.fdopen(terminal, "wb") as stderr:
        gc = await asyncio.create_subprocess_exec(
            TOLLPORT, "gc", env=environment(settings), stderr=stderr
        )
        await gc.wait()
        stderr.write(b"So that the read never waits")
        stderr.flush()
        at_a_terminal = shown.read(1000).decode()
    stored_files(site)[0].unlink()
    on_failure = await operate(settings, "verify", exits=1)

    for printed in (at_a_terminal, on_failure):
        assert f"{named} Store: {tmp_path}/data/blobs" in printed
        assert "hush" not in printed


@only_on("sqlite")
async def test_a_new_database_does_not_start_on_a_store_that_has_one(site, tmp_path, clock):
    slip = {"data_dir": tmp_path / "new", "storage_url": str(tmp_path / "data/blobs")}
    with pytest.raises(StartupError, match="TOLLPORT_DATABASE_URL"):
        async with local_site(Settings(**slip), clock):
            pass

    await operate(slip, "storage", "adopt", "--force")

    async with local_site(Settings(**slip), clock) as new:
        assert len(await new.audit(action="storage.adopted")) == 1


@only_on("sqlite")
async def test_a_bucket_is_paired_too(start, backend, rclone, monkeypatch, copy_database):
    in_bucket = {"storage_url": f"s3://{rclone.use(monkeypatch)}/live"}
    site = await start(**in_bucket)
    image = await site.stocked("free")
    in_bucket |= rclone.environment

    assert "do not belong together" in await refused(backend, "verify")
    respelt = in_bucket | {"storage_url": f"{in_bucket['storage_url']}/"}
    assert "restored" in await refused(copy_database() | respelt, "gc")
    await operate(backend | in_bucket, "gc")
    await site.admin.pull("free", "1.0.0", image)


@only_on("sqlite")
async def test_a_folder_is_known_at_another_path(site, tmp_path, copy_database):
    """As when a container and its host see one volume."""
    await site.stocked("free")
    copy = copy_database()
    (tmp_path / "data/blobs").rename(tmp_path / "mounted")

    assert "restored" in await refused(copy | {"storage_url": str(tmp_path / "mounted")}, "gc")
