"""A cache that is never stale.

Each change logs the topics that it touched under a new revision. A request first waits for a
read of the revision that began after the request arrived, and the entries under the touched
topics are dropped before it goes on. Facts are cached, never verdicts.
"""

import asyncio
from collections import OrderedDict, defaultdict
from collections.abc import Awaitable, Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar, cast

from gateway.storage.batching import Batcher
from gateway.storage.database import Change, Database, Reader, batched
from gateway.storage.drivers import Revision
from gateway.storage.migrate import require_own_schema

REVISION_SECONDS = 4

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class Loaded(NamedTuple, Generic[Value]):
    value: Value
    topics: Collection[str]
    """The changes that would outdate the value. With none, it is not kept."""
    weight: int = 1


@dataclass(frozen=True, eq=False)
class Fact(Generic[Key, Value]):
    """A kind of thing to cache. Each has its own capacity, so that none crowds out another."""

    load: Callable[[Reader, Key], Awaitable[Loaded[Value]]]
    capacity: int

    async def load_all(self, db: Reader, keys: Sequence[Key]) -> Sequence[Loaded[Value]]:
        return await asyncio.gather(*(self.load(db, key) for key in keys))


@dataclass(frozen=True, eq=False)
class BulkFact(Generic[Key, Value]):
    """The same, where one query serves all the requests that miss together."""

    load_all: Callable[[Reader, Sequence[Key]], Awaitable[Sequence[Loaded[Value]]]]
    capacity: int


AnyFact = Fact[Key, Value] | BulkFact[Key, Value]


class Entries(Generic[Key, Value]):
    """Values up to a total weight. Past it, the least recently used are dropped."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._entries: OrderedDict[Key, Loaded[Value]] = OrderedDict()
        self._keys_by_topic: defaultdict[str, set[Key]] = defaultdict(set)
        self._weight = 0

    def get(self, key: Key) -> Loaded[Value] | None:
        entry = self._entries.get(key)
        if entry is not None:
            self._entries.move_to_end(key)
        return entry

    def add(self, key: Key, entry: Loaded[Value]) -> None:
        if key in self._entries:
            self._remove(key)
        self._entries[key] = entry
        self._weight += entry.weight
        for topic in entry.topics:
            self._keys_by_topic[topic].add(key)
        while self._weight > self._capacity:
            self._remove(next(iter(self._entries)))

    def drop(self, topics: Iterable[str]) -> None:
        for topic in topics:
            for key in list(self._keys_by_topic.get(topic, ())):
                self._remove(key)

    def _remove(self, key: Key) -> None:
        entry = self._entries.pop(key)
        self._weight -= entry.weight
        for topic in entry.topics:
            keys = self._keys_by_topic[topic]
            keys.discard(key)
            if not keys:
                del self._keys_by_topic[topic]


class _EntriesByFact(dict[AnyFact[Any, Any], Entries[Any, Any]]):
    def __missing__(self, fact: AnyFact[Any, Any]) -> Entries[Any, Any]:
        return self.setdefault(fact, Entries(fact.capacity))


class _Load:
    """What changed while a fact was being read."""

    def __init__(self) -> None:
        self.touched: set[str] = set()
        self.overtaken = False


class Cache:
    def __init__(self, db: Database) -> None:
        self.generation = 0
        """Moves whenever entries may have been dropped."""
        self._db = db
        self._revision: Revision | None = None
        self._entries_by_fact = _EntriesByFact()
        self._loads: set[_Load] = set()
        self._misses: dict[AnyFact[Any, Any], Batcher[Any, Any]] = {}
        self._polls: Batcher[None, None] = Batcher(self._poll)

    def catch_up(self) -> Awaitable[None]:
        """Wait until every change acknowledged before this call has taken effect here."""
        return self._polls.submit(None)

    async def catch_up_with(self, change: Change) -> None:
        """The same inside a change, which has read the revision already."""
        if change.follows != self._revision:
            await self.catch_up()

    async def get(self, fact: AnyFact[Key, Value], key: Key) -> Value:
        entry: Loaded[Value] | None = self._entries_by_fact[fact].get(key)
        if entry is not None:
            return entry.value
        if fact not in self._misses:
            self._misses[fact] = Batcher(partial(self._load, fact))
        return cast(Value, await self._misses[fact].submit(key))

    async def aclose(self) -> None:
        for batcher in (*self._misses.values(), self._polls):
            await batcher.drain()

    async def _load(self, fact: AnyFact[Key, Value], keys: list[Key]) -> list[Value]:
        # The batch before this one may have loaded some of them.
        cached = self._entries_by_fact[fact]
        found = {key: entry for key in keys if (entry := cached.get(key))}
        for batch in batched(list(set(keys) - found.keys())):
            found |= await self._read(fact, batch)
        return [found[key].value for key in keys]

    async def _read(
        self, fact: AnyFact[Key, Value], keys: Sequence[Key]
    ) -> dict[Key, Loaded[Value]]:
        load = _Load()
        self._loads.add(load)
        try:
            entries = dict(zip(keys, await fact.load_all(self._db, keys), strict=True))
            # A value may be newer than its neighbours: a product just restricted, beside an
            # account from before the backfill. Catching up first keeps all entries of one age.
            await self.catch_up()
        finally:
            self._loads.discard(load)
        for key, entry in entries.items():
            if entry.topics and not load.overtaken and load.touched.isdisjoint(entry.topics):
                self._entries_by_fact[fact].add(key, entry)
        return entries

    async def _poll(self, waiting: list[None]) -> list[None]:
        try:
            async with asyncio.timeout(REVISION_SECONDS):
                revision = await self._db.driver.read_revision()
                if revision != self._revision:
                    touched = await self._db.touched_between(self._revision, revision)
                    if touched is None:
                        await require_own_schema(self._db)
                    self._drop(touched)
                    self._revision = revision
        except Exception:
            self._revision = None
            await self._db.driver.disconnect()
            raise
        return waiting

    def _drop(self, topics: set[str] | None) -> None:
        self.generation += 1
        if topics is None:
            self._entries_by_fact.clear()
            for load in self._loads:
                load.overtaken = True
            return
        for entries in self._entries_by_fact.values():
            entries.drop(topics)
        for load in self._loads:
            load.touched |= topics
