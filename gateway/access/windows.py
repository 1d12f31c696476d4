"""Windows: which of a product's releases a grant covers. Plain values only."""

import re
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple, Protocol, Self, TypeVar

from packaging.specifiers import InvalidSpecifier, SpecifierSet


class Channel(StrEnum):
    STABLE = "stable"
    RC = "rc"
    BETA = "beta"
    ALPHA = "alpha"
    DEV = "dev"
    NIGHTLY = "nightly"


_CLAUSE = re.compile(r"(>=|<=|==|!=|~=|>|<)\s*[vV]?[0-9]+(\.[0-9]+){0,3}(\.\*)?")


class Release(NamedTuple):
    """What a window needs to know about a release."""

    name: str
    core: tuple[int, ...] | None
    """None for content with no version, which is outside every range."""
    channel: Channel
    published_at: datetime
    yanked: bool = False
    draft: bool = False
    own_numbering: bool = False
    """Its numbers are not the product's, so no range applies to it."""
    replaced_at: datetime | None = None
    """Set on bytes that the release keeps only for those whose updates ended before then."""


class Window(NamedTuple):
    """The releases that a grant covers, by date, version and channel. By default, all."""

    updates_until: datetime | None = None
    ranges: tuple[str, ...] = ()
    """A version must be in every one of these."""
    channels: frozenset[str] | None = None

    @classmethod
    def of(
        cls,
        updates_until: datetime | None = None,
        versions: str | None = None,
        channels: Iterable[str] | None = None,
    ) -> "Window":
        if updates_until is None and versions is None and channels is None:
            return EVERYTHING
        return cls(
            updates_until,
            (versions,) if versions else (),
            None if channels is None else frozenset(channels),
        )

    def covers(self, release: Release) -> bool:
        until = self.updates_until
        if release.replaced_at and not (until and until < release.replaced_at):
            return False
        return (
            (until is None or release.published_at <= until)
            and (self.channels is None or release.channel in self.channels)
            and (not self.ranges or release.own_numbering or _in_ranges(self.ranges, release.core))
        )

    def includes(self, other: "Window") -> bool:
        """Whether this covers all that the other does. Ranges are compared as they are spelt."""
        both = other.within(self)
        is_as_wide = (both.updates_until, both.channels) == (other.updates_until, other.channels)
        return is_as_wide and set(self.ranges).issubset(other.ranges)

    def within(self, other: "Window") -> "Window":
        """The window that covers only what both of these cover."""
        ends = [each.updates_until for each in (self, other) if each.updates_until]
        lists = [each.channels for each in (self, other) if each.channels is not None]
        return Window(
            min(ends, default=None),
            self.ranges + other.ranges,
            lists[0] & lists[-1] if lists else None,
        )


EVERYTHING = Window()
Windows = tuple[Window, ...]
"""A release is covered if any one of them covers it."""
UNLIMITED: Windows = (EVERYTHING,)


class _Includes(Protocol):
    def includes(self, other: Self) -> bool: ...


_Wide = TypeVar("_Wide", bound=_Includes)


def widest(windows: Iterable[_Wide]) -> list[_Wide]:
    """Leave out each one that another includes."""
    kept: list[_Wide] = []
    for window in windows:
        if not any(other.includes(window) for other in kept):
            kept = [*(other for other in kept if not window.includes(other)), window]
    return kept


@lru_cache(4096)
def in_both(first: Windows, second: Windows) -> Windows:
    """The windows that cover only what both of these cover."""
    return tuple(one.within(other) for one in first for other in second)


def checked_range(text: str) -> str:
    """Return a range of versions in its one spelling, or raise ValueError with the fault."""
    clauses = [clause.strip() for clause in text.split(",")]
    for clause in clauses:
        if not _CLAUSE.fullmatch(clause):
            raise ValueError(
                f"{clause[:40]!r} is not a comparison like >=2, <3.1 or ==2.*; commas join several"
            )
    spelling = ",".join(re.sub(r"[\svV]", "", clause) for clause in clauses)
    try:
        is_empty = SpecifierSet(spelling).is_unsatisfiable()
    except InvalidSpecifier:
        raise ValueError("'.*' goes only with == and !=, and ~= needs two numbers") from None
    if is_empty:
        raise ValueError("no version can be in this range")
    return spelling


@lru_cache(1024)
def _specifiers(versions: str) -> SpecifierSet:
    return SpecifierSet(versions)


@lru_cache(20_000)
def _in_ranges(ranges: tuple[str, ...], core: tuple[int, ...] | None) -> bool:
    return core is not None and _specifiers(",".join(ranges)).contains(".".join(map(str, core)))
