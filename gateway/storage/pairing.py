"""Whether this database and this store belong together, and whether the database is the live one.

A wrong store would have `verify` mark every blob as damaged. A copy of the database would have
`gc` delete what the live one still uses. So the two share an id, and the database records what it
is known by, which a copy carries but does not match.
"""

import asyncio
import secrets
from dataclasses import dataclass
from enum import Enum

from sqlalchemy import select, update

from gateway.settings import Settings, StartupError
from gateway.storage.database import AnyRow, Database, Transaction
from gateway.storage.drivers import Identity
from gateway.storage.marker import (
    COPIED,
    Marker,
    names_of_store,
    read_marker,
    short_hash,
    write_marker,
)
from gateway.storage.objects import ObjectStore
from gateway.storage.tables import blobs, pairing

_SAMPLE = 20
_ADDRESSES_KEPT = 20
_TRUSTED_SECONDS = 10
# In place of an origin, which no database matches.
_MOVING = "moving"
_ADOPT = "run `tollport storage adopt`"
_CHECK_THEN_ADOPT = (
    "Check TOLLPORT_STORAGE_URL and TOLLPORT_DATABASE_URL. Only if the live server is to use "
    f"these very two, {_ADOPT}."
)


class Standing(Enum):
    """How the database stands to the store. Each value is a fact, and what to do about it."""

    LIVE = ("the store and the database belong together", "")
    NEW = ("the store and the database will be paired when the server starts", "")
    COPY = (
        "this database is a restored or moved copy of the store's own, so it deletes nothing",
        f"If it is now the live one, {_ADOPT}.",
    )
    COPIED_STORE = (
        "this store is a copy of another, perhaps a backup, so nothing is deleted there",
        _CHECK_THEN_ADOPT,
    )
    TAKEN = (
        "another database is this store's live one, so this one deletes nothing",
        _CHECK_THEN_ADOPT,
    )
    UNPAIRED = (
        "the database is not paired with this store, so it deletes nothing there",
        f"After a move, start `tollport serve`. {_CHECK_THEN_ADOPT}",
    )
    WRONG = (
        "the store and the database do not belong together",
        "Check TOLLPORT_STORAGE_URL, TOLLPORT_DATABASE_URL and TOLLPORT_DATA_DIR. If they are "
        "right and blobs were lost, or the store's old database is gone for good, run "
        "`tollport storage adopt --force`.",
    )

    def __init__(self, fact: str, fix: str) -> None:
        self.fact = fact
        self.fix = fix

    @property
    def is_own_store(self) -> bool:
        return self in (Standing.LIVE, Standing.COPY)

    def error(self) -> StartupError:
        return StartupError(f"{self.fact}. {self.fix}")


@dataclass(frozen=True)
class _Facts:
    row: AnyRow
    marker: Marker | None
    identity: Identity
    store_names: list[str]

    @property
    def was_paired(self) -> bool:
        return self.row.origin is not None

    @property
    def next_id(self) -> str:
        """The id for a new pair. Replicas that start together all choose the same."""
        return short_hash(self.row.id, self.identity.origin, self.store_names[-1])

    @property
    def is_original(self) -> bool:
        """A new run at a known address is a restart or a failover. Elsewhere, it is a copy."""
        row, identity = self.row, self.identity
        if row.origin != identity.origin:
            return False
        return row.run == identity.run or identity.address in row.addresses


async def allow_move(copy: Transaction) -> None:
    """Let a copy that was made for a move pair with a new store. Any other copy must be adopted."""
    await copy.execute(update(pairing).where(pairing.c.origin.is_not(None)).values(origin=_MOVING))


class Pairing:
    def __init__(self, db: Database, store: ObjectStore, settings: Settings) -> None:
        self._db = db
        self._store = store
        self._settings = settings
        self._live_until = 0.0

    async def standing(self) -> Standing:
        """This writes nothing."""
        return await self._judge(await self._facts())

    async def may_delete(self) -> bool:
        """Whether the database is the live one. A yes is remembered for a few seconds."""
        now = asyncio.get_running_loop().time()
        if now >= self._live_until and await self.standing() is Standing.LIVE:
            self._live_until = now + _TRUSTED_SECONDS
        return now < self._live_until

    async def establish(self, *, serving: bool) -> Standing:
        """Pair with a store that no database has, if it is plainly the right one.

        Only a server moves the live database to another store: a command may have been run in a
        shell with the wrong settings.
        """
        facts = await self._facts()
        standing = await self._judge(facts)
        if standing is Standing.LIVE and facts.marker:
            await self._record(facts, facts.marker.id)
        if standing.is_own_store or standing is Standing.WRONG:
            return standing
        may_move = facts.row.origin == _MOVING or (serving and facts.is_original)
        # Most of the blobs is not enough here: a store that was moved from has most of them.
        if facts.was_paired and (serving or may_move) and not await self.holds_every_blob():
            return Standing.WRONG if serving else standing
        if facts.marker or (facts.was_paired and not may_move):
            return standing
        await self._pair(facts, facts.next_id)
        return Standing.LIVE

    async def take_turn(self) -> None:
        """Raise unless the database is the live one. Any copy made before now then falls behind."""
        if (standing := await self.establish(serving=False)) is not Standing.LIVE:
            self._live_until = 0
            raise standing.error()
        async with self._db.transaction() as tx:
            advance = update(pairing).values(turn=pairing.c.turn + 1)
            [row] = await tx.rows(advance.returning(pairing.c.id, pairing.c.turn))
        await write_marker(self._store, await names_of_store(self._settings), Marker(*row))

    async def adopt(self) -> None:
        """Make this database the store's live one. The one that was stops deleting."""
        await self._pair(await self._facts(), secrets.token_hex(16))

    async def holds_every_blob(self) -> bool:
        query = select(blobs.c.key).where(~blobs.c.damaged).order_by(blobs.c.key).limit(_SAMPLE)
        last = ""
        while keys := await self._db.scalars(query.where(blobs.c.key > last)):
            if await self._count_missing(keys):
                return False
            last = keys[-1]
        return True

    async def _facts(self) -> _Facts:
        names = await names_of_store(self._settings)
        [earlier] = await self._db.rows(select(pairing))
        marker = await read_marker(self._store, names)
        # Another replica may be writing both: the marker first for an id, and the row for a turn.
        [later] = await self._db.rows(select(pairing))
        row = later if marker and marker.id == later.id else earlier
        origin, run, address = await self._db.driver.identity()
        # A staging copy often has the same host name for its database, but not the same public one.
        address = short_hash(address, self._settings.public_url or "")
        return _Facts(row, marker, Identity(origin, run, address), names)

    async def _judge(self, facts: _Facts) -> Standing:
        marker = facts.marker
        if marker and marker.id == facts.next_id:
            return Standing.LIVE
        if marker and marker.id == facts.row.id:
            is_live = facts.is_original and marker.turn <= facts.row.turn
            return Standing.LIVE if is_live else Standing.COPY
        # Keys are random, so a store that has them has this database's blobs.
        newest = select(blobs.c.key).order_by(blobs.c.damaged, blobs.c.kept_at.desc())
        keys = await self._db.scalars(newest.limit(_SAMPLE))
        if 2 * await self._count_missing(keys) > len(keys) or (marker and not keys):
            return Standing.WRONG
        if marker:
            return Standing.COPIED_STORE if marker is COPIED else Standing.TAKEN
        return Standing.UNPAIRED if facts.was_paired else Standing.NEW

    async def _count_missing(self, keys: list[str]) -> int:
        return (await asyncio.gather(*map(self._store.size, keys))).count(None)

    async def _pair(self, facts: _Facts, pair_id: str) -> None:
        await write_marker(self._store, facts.store_names, Marker(pair_id, facts.row.turn))
        await self._record(facts, pair_id)

    async def _record(self, facts: _Facts, pair_id: str) -> None:
        """Note what the live database is known by now."""
        origin, run, address = facts.identity
        async with self._db.transaction() as tx:
            # Read again, since replicas that start together may each bring an address.
            [row] = await tx.rows(select(pairing).with_for_update())
            known = row.addresses if row.id == pair_id else []
            addresses = list(dict.fromkeys([address, *known]))[:_ADDRESSES_KEPT]
            known_by = {"origin": origin, "run": run, "addresses": addresses}
            await tx.execute(update(pairing).values(id=pair_id, **known_by))
