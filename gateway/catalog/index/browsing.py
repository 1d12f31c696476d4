"""Reading a product's releases in the order of their versions, with what a caller may have of each.

Only what the coverage has is ever read, so nothing that is worked out from it can reveal the rest.
"""

from collections import deque
from collections.abc import AsyncIterator, Mapping
from typing import NamedTuple

from gateway.access.decision import Coverage
from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.lookups import find_first
from gateway.catalog.index.places import SEPARATOR
from gateway.catalog.index.searches import LAST_RANK, Found, search
from gateway.runtime.context import Context
from gateway.storage.database import Reader

Ranks = tuple[str, str]
"""After the first, up to and with the second."""

_FIRST_BATCH = 50
_LARGEST_BATCH = 400


class ListedRelease(NamedTuple):
    rank: str
    """See `places.by_version`."""
    parts: list[Found]
    """Its tags and files under all of its spellings, each with the bytes that the caller gets."""


def past(rank: str) -> str:
    """A rank after all that belongs under this one."""
    return rank + SEPARATOR + LAST_RANK


async def first_in_channels(
    context: Context, product_id: str, coverage: Coverage
) -> dict[Channel, str]:
    """The channels in which the coverage has a release, each with the rank of the highest."""
    found = {}
    for channel in Channel:
        if any(each.channels is None or channel in each.channels for each in coverage.windows):
            place = places.releases(product_id, channel)
            if first := (await find_first(context, product_id, place, coverage)).found:
                found[channel] = first.item
    return found


async def releases_by_version(
    db: Reader,
    product_id: str,
    coverage: Coverage,
    starts: Mapping[Channel, str],
    ranks: Ranks,
) -> AsyncIterator[ListedRelease]:
    """The releases of these channels, the highest first. Each channel is read from its start."""
    after, last = ranks
    channels = [
        _ChannelReader(db, places.releases(product_id, channel), coverage, max(start, after), last)
        for channel, start in starts.items()
    ]
    release: ListedRelease | None = None
    while channels := [each for each in channels if not each.is_finished]:
        nearest = min(channels, key=lambda each: each.position)
        if release and nearest.position > past(release.rank):
            yield release
            release = None
        if not nearest.waiting:
            await nearest.read_on()
            continue
        part = nearest.waiting.popleft()
        release = release or ListedRelease(part.item, [])
        release.parts.append(part)
    if release:
        yield release


class _ChannelReader:
    """Reads one channel's tags and files in growing batches, and each name once."""

    def __init__(self, db: Reader, place: str, coverage: Coverage, after: str, last: str) -> None:
        self.waiting = deque[Found]()
        self._db, self._place, self._coverage = db, place, coverage
        self._after, self._last = after, last
        self._batch = _FIRST_BATCH

    @property
    def position(self) -> str:
        """Nothing that it has yet to give comes before this rank."""
        return self.waiting[0].rank if self.waiting else self._after

    @property
    def is_finished(self) -> bool:
        return not self.waiting and self._after >= self._last

    async def read_on(self) -> None:
        ranks = (self._after, self._last)
        rows = await search(self._db, [self._place], self._coverage, self._batch, ranks)
        # A name has a row for all the bytes that it has had. The most recent come first.
        names: dict[str, Found] = {}
        for row in rows:
            if self._coverage.covers(row.release):
                names.setdefault(_name_of(row), row)
        self.waiting.extend(names.values())
        self._after = past(_name_of(rows[-1])) if len(rows) >= self._batch else self._last
        self._batch = min(2 * self._batch, _LARGEST_BATCH)


def _name_of(found: Found) -> str:
    """The beginning of its rank, which says the release and the tag or file."""
    return found.rank.rpartition(SEPARATOR)[0]
