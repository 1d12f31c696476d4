"""The races that would make the cache stale, each forced to happen."""

import asyncio

import pytest
from sqlalchemy import delete, select, update

from gateway.storage.batching import Batcher
from gateway.storage.cache import Fact, Loaded
from gateway.storage.tables import changes, revision


class Source:
    """A fact whose value the test sets, and whose load it can hold up."""

    def __init__(self, capacity=10):
        self.value, self.loads = "old", 0
        self.reading, self.may_finish = asyncio.Event(), asyncio.Event()
        self.may_finish.set()
        self.fact = Fact(self._load, capacity)

    async def _load(self, db, key):
        value = self.value
        self.loads += 1
        self.reading.set()
        await self.may_finish.wait()
        return Loaded(value, [f"topic:{key}"])


async def touch(instance, *topics):
    async with instance.db.change() as change:
        change.touch(*topics)


async def read(instance, source, key="a"):
    await instance.cache.catch_up()
    return await instance.cache.get(source.fact, key)


async def test_a_change_drops_only_what_it_touched(site):
    source = Source()
    await read(site.instance, source, "a"), await read(site.instance, source, "b")

    source.value = "new"
    await touch(site.instance, "topic:a")

    assert await read(site.instance, source, "a") == "new"
    assert await read(site.instance, source, "b") == "old"


async def test_a_load_that_a_change_overtakes_is_not_kept(site):
    source = Source()
    source.may_finish.clear()
    slow = asyncio.create_task(read(site.instance, source))
    await source.reading.wait()

    source.value = "new"
    await touch(site.instance, "topic:a")
    await site.instance.cache.catch_up()
    source.may_finish.set()
    await slow

    assert await read(site.instance, source) == "new"


async def test_everything_is_dropped_when_the_log_has_a_gap(site):
    source = Source()
    await read(site.instance, source)

    source.value = "new"
    await touch(site.instance, "topic:a")
    async with site.instance.db.transaction() as tx:
        await tx.execute(delete(changes))

    assert await read(site.instance, source) == "new"


async def test_everything_is_dropped_when_the_database_goes_back_in_time(site):
    source = Source()
    await read(site.instance, source)

    source.value = "restored"
    async with site.instance.db.transaction() as tx:
        await tx.execute(update(revision).values(value=0))

    assert await read(site.instance, source) == "restored"


@pytest.mark.parametrize("changes_since", [1, 3])
async def test_everything_is_dropped_when_another_history_has_the_same_numbers(site, changes_since):
    source = Source()
    await touch(site.instance, "lost")
    await read(site.instance, source)

    source.value = "restored"
    async with site.instance.db.transaction() as tx:
        lost = await tx.scalar(select(revision.c.value))
        await tx.execute(delete(changes).filter_by(revision=lost))
        await tx.execute(update(revision).values(value=lost - 1))
    for _ in range(changes_since):
        await touch(site.instance, "elsewhere")

    assert await read(site.instance, source) == "restored"


async def test_the_least_recently_used_entry_makes_room(site):
    source = Source(capacity=2)
    for key in "abac":
        await read(site.instance, source, key)
    source.value = "new"

    assert [await read(site.instance, source, key) for key in "acb"] == ["old", "old", "new"]


async def test_nobody_joins_a_batch_that_has_begun():
    batches, begun, may_finish = [], asyncio.Event(), asyncio.Event()

    async def work(items):
        batches.append(items)
        begun.set()
        await may_finish.wait()
        return items

    batcher = Batcher(work)
    early = [batcher.submit(1), batcher.submit(2)]
    await begun.wait()
    late = [batcher.submit(3), batcher.submit(4)]
    may_finish.set()

    assert await asyncio.gather(*early, *late) == [1, 2, 3, 4]
    assert batches == [[1, 2], [3, 4]]
