"""`tollport preview-upgrade`."""

import json
import sqlite3
import tempfile
from contextlib import aclosing, closing

import pytest
from sqlalchemy import text

from admin.operator.preview import copying, losses
from gateway.settings import Settings, StartupError
from gateway.storage.database import Database
from tests.released import FOLDER
from tests.released.stored import unpack
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.processes import tollport
from tests.upgrade import messy
from tests.upgrade.looking import customer, every_row, gets
from tests.upgrade.messy import day, image
from tests.upgrade.old_shop import OldShop

WITHDRAWN = ["pro:latest-amd64"]
NOT_STABLE = [
    *("pro:1.0.0-SNAPSHOT", "pro:3.15.0a2", "pro:edge", *WITHDRAWN),
    *("1.0.0-SNAPSHOT/app.zip", f"pro@{image('1.4.0-M1').digest}"),
]
# What the released 0.1.0 serves of the messy history, and today's code does not.
LOST = {
    ("limited", "free"): ["free:2.0.0b1", "free:latest"],
    **{(tenant, "pro"): WITHDRAWN for tenant in ("full", "lapsed", "lapsed-later")},
    **{(tenant, "pro"): NOT_STABLE for tenant in ("limited", "mixed", "stable")},
}


async def preview(settings):
    return json.loads(await operate(settings, "preview-upgrade", "--json"))


def lost_names(report):
    return {
        (loss["tenant"], loss["product"]): [each["name"] for each in loss["lost"]]
        for loss in report["losses"]
    }


def changes(report):
    return {each["name"]: each["differences"] for each in report["read_differently"]}


def files_in(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


async def small_shop(**window):
    shop = OldShop()
    await shop.product("pro")
    await shop.customer("acme", **window)
    shop.on(day(3))
    await shop.push("pro", image("1.0.0"), "1.0.0", "1.0", "latest")
    await shop.upload("pro", "1.0.0", "app.zip", b"app")
    return shop


@pytest.mark.parametrize("schema", ["0001", "0002", "0003"])
async def test_it_lists_what_is_read_differently_and_who_loses(backend, schema, monkeypatch):
    monkeypatch.setattr(copying, "BATCH_ROWS", 7)
    await (await messy.play(OldShop())).write(backend, schema)

    report = await preview(backend)

    assert (report["schema"], report["already_upgraded"]) == (schema, False)
    assert lost_names(report) == LOST
    channels = ("2.0.0b1", "1.4.0-M1", "edge", *messy.GUESSED)
    assert changes(report) == {name: ["channel"] for name in channels} | {
        "25.8.29": ["kind", "numbers"],
        "latest-amd64": ["numbers", "yank"],
    }


async def test_the_upgrade_does_as_the_preview_said(shop, backend, start):
    report = await preview(backend)
    site = await start()

    for loss in report["losses"]:
        # Of the tenant `mixed`, the last is the one who loses the most.
        user = await customer(site, loss["users"][-1].partition("@")[0])
        for lost in loss["lost"]:
            assert await gets(user, lost["name"]) == lost["instead"] != lost["digest"]
    assert "already upgraded" in await operate(backend, "preview-upgrade")


async def test_it_changes_nothing_and_leaves_nothing(shop, backend, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    rows, files = await every_row(backend), files_in(backend["data_dir"])

    await preview(backend)

    assert files_in(backend["data_dir"]) == files
    assert await every_row(backend) == rows
    assert list(scratch.iterdir()) == []


async def test_it_reads_what_a_running_server_has_committed_and_waits_for_no_change(shop, backend):
    async with aclosing(Database(Settings(**backend).database)) as db:
        async with db.transaction() as tx:
            await tx.execute(text("UPDATE tenants SET suspended = TRUE WHERE slug = 'full'"))
        async with db.transaction() as change:
            await change.execute(text("UPDATE revision SET value = value + 1"))
            await change.execute(text("UPDATE tenants SET suspended = TRUE"))
            report = await preview(backend)

    assert lost_names(report).keys() == LOST.keys() - {("full", "pro")}


async def test_it_reads_one_moment(shop, backend, monkeypatch, request):
    """The grants are deleted once the first table has been copied."""
    copy_table = copying._copy_table

    def copy_then_delete(*arguments):
        copy_table(*arguments)
        if url := backend.get("database_url"):
            name = url.rpartition("/")[2].partition("?")[0]
            request.getfixturevalue("postgres").restore(name, "DELETE FROM grants")
        else:
            with closing(sqlite3.connect(backend["data_dir"] / "tollport.db")) as db, db:
                db.execute("DELETE FROM grants")

    monkeypatch.setattr(copying, "_copy_table", copy_then_delete)
    async with aclosing(Database(Settings(**backend).database)) as server:
        await server.table_names()
        assert lost_names(await preview(backend)) == LOST


@only_on("sqlite")
async def test_it_refuses_a_copy_that_a_starting_server_may_have_torn(shop, backend, monkeypatch):
    copy_table = copying._copy_table

    def copy_then_write(*arguments):
        copy_table(*arguments)
        with closing(sqlite3.connect(backend["data_dir"] / "tollport.db")) as db, db:
            db.execute("UPDATE revision SET value = value + 1")

    monkeypatch.setattr(copying, "_copy_table", copy_then_write)
    with pytest.raises(StartupError, match="run this again"):
        await preview(backend)


@only_on("sqlite")
async def test_it_says_so_when_nothing_changes(backend):
    await (await small_shop(channels=["stable"])).write(backend)

    printed = await operate(backend, "preview-upgrade")

    assert "No release or tag will be read differently." in printed
    assert "No tenant would lose anything." in printed


@only_on("sqlite")
async def test_the_command_prints_names_safely_and_says_what_to_do(backend):
    shop = await small_shop(channels=["stable"])
    await shop.upload("pro", "2.0.0-SNAPSHOT", "[red]a\x1b[2J.zip", b"snapshot")
    await shop.write(backend)

    done = tollport(backend, "preview-upgrade")

    assert (done.returncode, done.stderr) == (0, "")
    assert "acme would lose, of pro" in done.stdout
    assert "2.0.0-SNAPSHOT/[red]a [2J.zip  404" in done.stdout
    assert "\x1b" not in done.stdout
    assert "straight after the upgrade" in done.stdout


@only_on("sqlite")
async def test_customers_whose_updates_end_between_two_releases_are_one_case(backend, monkeypatch):
    shop = await small_shop()
    await shop.push("pro/agent", image("agent"), "1.0.0")
    for month in (5, 6, 8, 9):
        await shop.customer(f"until-{month}", updates_until=day(month))
    shop.on(day(7))
    await shop.push("pro", image("2.0.0"), "2.0.0")
    await shop.push("pro/agent", image("agent"), "2.0.0")
    await shop.write(backend)
    comparison, asked = losses._Comparison, []
    monkeypatch.setattr(losses, "_Comparison", lambda *a: asked.append(a) or comparison(*a))

    report = await preview(backend)

    assert changes(report) == {"2.0.0": ["date"]}
    assert lost_names(report) == {(f"until-{n}", "pro"): ["pro/agent:2.0.0"] for n in (5, 6)}
    assert len(asked) == 3


@pytest.mark.parametrize("kept", ["sqlite", "postgres"])
async def test_it_finds_the_known_losses_in_the_released_data(kept, tmp_path, request):
    server = request.getfixturevalue("postgres") if kept == "postgres" else None
    settings = unpack(FOLDER / "0.1.0" / kept, tmp_path / "data", server)

    assert lost_names(await preview(settings)) == {
        (tenant, "pro"): ["pro/agent:2.0.0"] for tenant in ("fallback", "lapsed")
    }


async def test_a_mistyped_setting_creates_nothing(backend, tmp_path):
    with pytest.raises(StartupError, match=r"(there is no .*|is empty): check TOLLPORT_DATA"):
        await preview(backend)

    assert list(tmp_path.iterdir()) == []
    if "database_url" in backend:
        assert await every_row(backend) == {}


@only_on("sqlite")
async def test_a_database_that_is_unused_newer_or_unreadable_is_refused(backend):
    path = backend["data_dir"] / "tollport.db"
    await OldShop().write(backend)
    with pytest.raises(StartupError, match="has no users"):
        await preview(backend)

    with closing(sqlite3.connect(path)) as db, db:
        db.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(StartupError, match="newer Tollport"):
        await preview(backend)

    path.write_bytes(b"not a database" * 100)
    with pytest.raises(StartupError, match="cannot copy the database"):
        await preview(backend)
