"""Counting round trips to PostgreSQL on the wire, and the requests that push one layer."""

import asyncio
import time
from contextlib import asynccontextmanager
from dataclasses import dataclass

import asyncpg

from tests.support.site import digest

_IS_LOCKED = """
    SELECT count(*) > 0 FROM pg_locks
    WHERE relation = 'revision'::regclass AND mode IN ('RowShareLock', 'RowExclusiveLock')
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
"""


@dataclass
class RoundTrips:
    total: int = 0
    locked: int = 0
    """Those of a change from the one that takes the revision's lock to the one that commits."""


@asynccontextmanager
async def counting(relay, direct_url):
    """Counts what passes the relay. Before each round trip, the server says if the lock is held."""
    trips, was_locked, loop = RoundTrips(), False, asyncio.get_running_loop()
    observer = await asyncpg.connect(direct_url)

    def count():
        nonlocal was_locked
        is_locked = asyncio.run_coroutine_threadsafe(observer.fetchval(_IS_LOCKED), loop).result(10)
        trips.total += 1
        trips.locked += is_locked + (is_locked and not was_locked)
        was_locked = is_locked

    earlier, relay.before_round_trip = relay.before_round_trip, count
    try:
        yield trips
    finally:
        relay.before_round_trip = earlier
        await asyncio.to_thread(relay.settle)
        await observer.close()


def add_latency(relay, seconds):
    """For one caller at a time: the relay's other connections wait too."""
    relay.before_round_trip = lambda: time.sleep(seconds)


async def push_in_a_patch(caller, repository, content):
    """As Docker does."""
    upload = await _start(caller, repository, content)
    upload = (await caller.patch(upload, data=content)).expect(202).headers["Location"]
    (await caller.put(f"{upload}?digest={digest(content)}")).expect(201)


async def push_in_a_put(caller, repository, content):
    """As containerd and oras do."""
    upload = await _start(caller, repository, content)
    (await caller.put(f"{upload}?digest={digest(content)}", data=content)).expect(201)


async def _start(caller, repository, content):
    (await caller.head(f"/v2/{repository}/blobs/{digest(content)}")).expect(404)
    return (await caller.post(f"/v2/{repository}/blobs/uploads/")).expect(202).headers["Location"]
