"""Choosing the releases on a product's page: by channel, by a search, and a page at a time."""

from collections.abc import AsyncIterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from pydantic import AfterValidator

from downloads.finding import coverage_of
from downloads.portal.grouping import Entry
from gateway.access.windows import Channel
from gateway.catalog.editing import is_version
from gateway.catalog.index import places
from gateway.catalog.index.browsing import ListedRelease, Ranks, past, releases_by_version
from gateway.catalog.index.searches import LAST_RANK, Found
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming, typed_line
from gateway.guard.call import Call
from gateway.names import Line
from gateway.web.models import Input

_RELEASES_A_PAGE = 15
# A page also ends with the release that takes it past either number of files and tags.
_MOST_SHOWN = 600
_MOST_SEARCHED = 5000


def _release_name(text: str) -> str:
    if not is_version(text.rpartition(":")[2]):
        raise ValueError("must be the last version of an earlier page")
    return text


class ReleaseQuery(Input):
    channel: Channel | None = None
    q: Line | None = None
    """A version, or part of a file's name."""
    cursor: Annotated[Line, AfterValidator(_release_name)] | None = None
    """The version that the page starts after. No such release need exist."""


class ReleasePage(NamedTuple):
    releases: list[ListedRelease]
    next: str | None = None
    is_cut_short: bool = False
    """Whether a long search stopped at `next` before it had filled the page."""


@dataclass(frozen=True)
class ReleaseSearch:
    """What a customer typed. With no text, it finds everything."""

    text: str
    naming: Naming

    @classmethod
    def of(cls, typed: str | None, naming: Naming) -> "ReleaseSearch":
        text = (typed or "").casefold()
        return cls(typed_line(text) or text, naming)

    @property
    def numbers(self) -> tuple[int, ...] | None:
        """The numbers of the version that it looks like, if it looks like one."""
        if typed_line(self.text):
            return tuple(map(int, self.text.split(".")))
        return ReleaseName.of(self.text, self.naming).reading.numbers

    def names_release(self, version: str) -> bool:
        """Whether it is part of the version, or another spelling of it."""
        asked, name = (ReleaseName.of(each, self.naming) for each in (self.text, version))
        return self.text in version.casefold() or name.key.startswith(asked.key)

    def names_part(self, part: Found) -> bool:
        return self.text in (part.repository or part.name).casefold()

    def names_any(self, entries: Sequence[Entry]) -> bool:
        """Whether it asks for one of these files, or for what stands beside one."""
        names = [entry.name for entry in entries]
        names += [each.name for entry in entries for each in entry.companions]
        is_for_a_file = bool(self.text) and self.numbers is None
        return is_for_a_file and any(self.text in name.casefold() for name in names)


async def find_releases(
    call: Call, query: ReleaseQuery, search: ReleaseSearch, channels: Mapping[Channel, str]
) -> ReleasePage:
    """One page of the releases that match. `channels` comes from `first_in_channels`."""
    starts = {each: rank for each, rank in channels.items() if query.channel in (None, each)}
    after = ""
    if query.cursor:
        after = past(places.by_version(ReleaseName.of(query.cursor, search.naming)))

    def within(ranks: Ranks) -> AsyncIterator[ListedRelease]:
        return releases_by_version(call.db, call.product.id, coverage_of(call), starts, ranks)

    # A version is looked up, however old it is. Any other text is searched for, release by release.
    if search.numbers:
        first, last = places.versions_under(search.numbers)
        highest = await anext(within((first, last)), None)
        if highest is not None:
            rest = ReleaseSearch("", search.naming) if typed_line(search.text) else search
            return await _page(within((max(first, after), last)), rest)
    return await _page(within((after, LAST_RANK)), search)


async def _page(releases: AsyncIterator[ListedRelease], search: ReleaseSearch) -> ReleasePage:
    found: list[ListedRelease] = []
    shown, searched, previous = 0, 0, None
    async for release in releases:
        if searched >= _MOST_SEARCHED:
            return ReleasePage(found, previous, is_cut_short=True)
        versions = {part.version for part in release.parts}
        if any(map(search.names_release, versions)) or any(map(search.names_part, release.parts)):
            if len(found) == _RELEASES_A_PAGE or shown >= _MOST_SHOWN:
                return ReleasePage(found, previous)
            found.append(release)
            shown += len(release.parts)
        searched, previous = searched + len(release.parts), min(versions)
    return ReleasePage(found)
