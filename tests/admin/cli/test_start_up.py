"""A command imports only what it needs: one that works over REST, none of the server's code."""

import asyncio

import pytest
import typer

from admin.cli import index, tree
from tests.support.marks import only_on
from tests.support.plugins import installed
from tests.support.processes import tollport

SERVER = {"aiohttp.web", "alembic", "gateway.plugins", "gateway.settings", "jinja2", "sqlalchemy"}
LISTING_IMPORTS = {"PYTHONPROFILEIMPORTTIME": "1"}


def imported_by(done):
    lines = [line for line in done.stderr.splitlines() if line.startswith("import time:")]
    return {line.rpartition("|")[2].strip() for line in lines}


@only_on("sqlite")
async def test_a_remote_command_imports_nothing_of_the_server(site, tmp_path):
    await site.product("pro")
    (tmp_path / "customers.csv").write_text("email,membership\nann@acme.example,yes\n")
    settings = {"url": site.url, "credential": site.admin.secret} | LISTING_IMPORTS

    for line, status in [
        ("--version", 0),
        ("import customers.csv", 0),
        ("publish pro 1.0.0 customers.csv --notes-file customers.csv", 0),
        ("explain ann@acme.example pro", 0),
        ("product show missing", 5),
    ]:
        done = await asyncio.to_thread(tollport, settings, *line.split(), cwd=tmp_path)

        assert done.returncode == status, done.stderr[-500:]
        assert "typer" in imported_by(done)
        assert not imported_by(done) & SERVER, line
        assert "admin.cli.values" not in imported_by(done), "only plans and the like need that"
        assert ("aiohttp" in imported_by(done)) == line.startswith("publish"), line


def test_the_index_finds_each_remote_command():
    assert set(index.MODULES) == set(typer.main.get_group(tree.commands).commands)
    for name in index.MODULES:
        top = typer.Typer()
        top.add_typer(index.commands_with(name))
        assert name in typer.main.get_group(top).commands


@pytest.mark.parametrize("line", ["serve --help", "bootstrap --email ann@vendor.example"])
def test_the_client_of_a_service_that_is_not_configured_is_not_imported(tmp_path, line):
    done = tollport({"data_dir": tmp_path} | LISTING_IMPORTS, *line.split())

    assert done.returncode == 0, done.stderr[-500:]
    assert "sqlalchemy" in imported_by(done)
    assert not imported_by(done) & {"asyncpg", "boto3", "stripe"}


@pytest.fixture
def with_notes(tmp_path):
    source = """
        import typer
        from gateway.api import Plugin

        notes = typer.Typer()
        notes.command("shout")(lambda: print("Heard."))
        plugin = Plugin(name="vendor", commands=[notes])
    """
    return installed(tmp_path, source)


def test_help_and_completion_know_every_kind_of_command(with_notes):
    asking = {"_TOLLPORT_COMPLETE": "complete_bash", "COMP_WORDS": "tollport ", "COMP_CWORD": 1}

    for done in (tollport(with_notes, "--help"), tollport(with_notes | asking)):
        assert {"serve", "explain", "gc", "shout"} <= set(done.stdout.split()), done.stderr


def test_a_broken_plugin_stops_only_the_commands_that_load_plugins(tmp_path):
    broken = installed(tmp_path, "1 / 0")

    assert tollport(broken, "explain", "--help").returncode == 0
    done = tollport(broken, "--help")
    assert done.returncode == 1
    assert done.stderr.startswith("tollport: the plugin vendor failed to load")
