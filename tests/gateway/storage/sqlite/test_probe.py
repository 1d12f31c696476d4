"""The read of SQLite's revision never makes the event loop wait."""

import asyncio
import sqlite3
from contextlib import aclosing, closing

import pytest

from gateway.storage.sqlite import probe as sqlite_probe
from gateway.storage.sqlite.probe import Probe


@pytest.fixture
def writer(tmp_path):
    """Not in WAL mode, so that a writer can lock readers out, as a recovery does."""
    with closing(sqlite3.connect(tmp_path / "db", isolation_level=None)) as connection:
        connection.execute("CREATE TABLE revision AS SELECT 1 AS value")
        yield connection


@pytest.fixture
async def probe(writer, tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite_probe, "_RECENT_SECONDS", 3600)
    async with aclosing(Probe(tmp_path / "db", "SELECT value FROM revision")) as probe:
        await probe.read()
        yield probe


@pytest.fixture
def turns_in_threads(probe, monkeypatch):
    calls, in_thread = [], sqlite_probe.in_thread
    monkeypatch.setattr(sqlite_probe, "in_thread", lambda *it: calls.append(it) or in_thread(*it))
    return calls


async def test_only_a_read_after_a_pause_needs_a_thread(
    probe, writer, turns_in_threads, monkeypatch
):
    writer.execute("UPDATE revision SET value = 2")
    assert ((await probe.read())["value"], len(turns_in_threads)) == (2, 0)

    monkeypatch.setattr(sqlite_probe, "_RECENT_SECONDS", 0)
    assert ((await probe.read())["value"], len(turns_in_threads)) == (2, 1)


async def test_the_loop_goes_on_while_the_database_is_locked(probe, writer):
    writer.execute("BEGIN EXCLUSIVE")
    writer.execute("UPDATE revision SET value = 2")
    assert probe._connection.execute("PRAGMA busy_timeout").fetchone()[0] == 0
    asyncio.get_running_loop().call_later(0.05, writer.execute, "COMMIT")

    assert (await probe.read())["value"] == 2
