"""A statement on SQLite takes one trip to the connection's thread, and leaves no lock behind."""

import asyncio
import sqlite3
import threading
from contextlib import closing

import pytest
from sqlalchemy import text

from gateway.storage.sqlite.connection import FIRST_ROWS, Connection
from gateway.storage.sqlite.driver import SQLite

NUMBERS = text("SELECT n FROM numbers WHERE n < :end ORDER BY rowid")


@pytest.fixture
def path(tmp_path):
    with closing(sqlite3.connect(tmp_path / "db")) as db, db:
        db.execute("CREATE TABLE numbers (n INTEGER)")
        db.executemany("INSERT INTO numbers VALUES (?)", [(n,) for n in range(3 * FIRST_ROWS)])
    return tmp_path / "db"


@pytest.fixture
async def engine(path):
    engine = SQLite(path).engine(writes=True)
    yield engine
    await engine.dispose()


def assert_unlocked(path):
    with closing(sqlite3.connect(path, timeout=0)) as db:
        db.execute("BEGIN EXCLUSIVE")


async def test_a_short_read_is_one_trip(engine, monkeypatch):
    await (await engine.connect()).close()
    trips, send = [], Connection._execute
    monkeypatch.setattr(Connection, "_execute", lambda *call: trips.append(call) or send(*call))

    async with engine.connect() as connection:
        assert (await connection.scalars(NUMBERS, {"end": 3})).all() == [0, 1, 2]

    assert len(trips) == 1


@pytest.mark.parametrize("end", [0, FIRST_ROWS - 1, FIRST_ROWS, FIRST_ROWS + 1, 3 * FIRST_ROWS])
async def test_every_row_arrives_at_once_and_as_a_stream(engine, end):
    async with engine.connect() as connection:
        whole = (await connection.scalars(NUMBERS, {"end": end})).all()
        async with connection.stream_scalars(NUMBERS, {"end": end}) as result:
            streamed = [number async for number in result]

    assert whole == streamed == list(range(end))


async def test_a_stream_that_is_left_early_holds_no_lock(engine, path):
    async with engine.connect() as connection:
        async with connection.stream_scalars(NUMBERS, {"end": 10**6}) as result:
            assert await anext(result) == 0
        assert_unlocked(path)


@pytest.mark.parametrize("statement", ["BEGIN IMMEDIATE", "SELECT n FROM numbers"])
async def test_a_statement_that_runs_after_its_caller_gave_up_leaves_no_lock(path, statement):
    may_go_on = threading.Event()
    async with Connection(path, 5) as connection:
        cursor = connection.cursor()
        busy = asyncio.create_task(connection._execute(may_go_on.wait, 5))
        executing = asyncio.create_task(cursor.execute(statement))
        await asyncio.sleep(0)
        executing.cancel()
        tidying = asyncio.gather(cursor.close(), connection.rollback())
        await asyncio.sleep(0)
        may_go_on.set()
        await asyncio.gather(busy, tidying)
        await connection.execute_fetchall("SELECT 1")

        assert_unlocked(path)
