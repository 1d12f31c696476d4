"""Releases, and the limits on which of them a grant covers. Plain values only."""

import re
from collections.abc import Iterable
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from packaging.specifiers import InvalidSpecifier, SpecifierSet


class Channel(StrEnum):
    STABLE = "stable"
    RC = "rc"
    BETA = "beta"
    ALPHA = "alpha"
    DEV = "dev"
    NIGHTLY = "nightly"


# Looser than semver as vendors are: a leading v, 1.2 and 2026.01. A bare number is no version,
# but a moving tag, a build number or the start of a commit's hash.
_VERSION = re.compile(r"[vV]?([0-9]+(?:\.[0-9]+){1,3})(?![0-9])(.*)")
_LABEL = re.compile(r"(?<![a-z])(rc|beta|alpha|dev|nightly)(?![a-z])")
_CLAUSE = re.compile(r"(>=|<=|==|!=|~=|>|<)\s*[vV]?[0-9]+(\.[0-9]+){0,3}(\.\*)?")


class Version(NamedTuple):
    core: tuple[int, ...]
    suffix: str
    """A label such as `-rc1` or a variant such as `-alpine`, without any build metadata."""


def parse_version(name: str) -> Version | None:
    match = _VERSION.fullmatch(name.partition("+")[0])
    return Version(tuple(map(int, match[1].split("."))), match[2]) if match else None


def channel_of(name: str) -> Channel:
    """A known label anywhere in the name. Any other suffix is a variant, and is stable."""
    match = _LABEL.search(name.partition("+")[0].lower())
    return Channel(match[1]) if match else Channel.STABLE


class Release(NamedTuple):
    """Some content, as a window judges it."""

    name: str
    core: tuple[int, ...] | None
    """None for content with no version, which is outside every range."""
    channel: Channel
    published_at: datetime
    yanked: bool = False


class Window(NamedTuple):
    """With no limit set, it covers everything."""

    updates_until: datetime | None = None
    ranges: tuple[str, ...] = ()
    """All must hold."""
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
        return (
            (self.updates_until is None or release.published_at <= self.updates_until)
            and (self.channels is None or release.channel in self.channels)
            and all(_in_range(versions, release.core) for versions in self.ranges)
        )

    def within(self, other: "Window") -> "Window":
        """What both cover."""
        ends = [each.updates_until for each in (self, other) if each.updates_until]
        lists = [each.channels for each in (self, other) if each.channels is not None]
        return Window(
            min(ends, default=None),
            self.ranges + other.ranges,
            lists[0] & lists[-1] if lists else None,
        )


EVERYTHING = Window()
Windows = tuple[Window, ...]
"""Any one of them is enough."""
UNLIMITED: Windows = (EVERYTHING,)


def checked_range(text: str) -> str:
    """A range in one spelling. Raises ValueError with what is wrong with it."""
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
def _in_range(versions: str, core: tuple[int, ...] | None) -> bool:
    return core is not None and _specifiers(versions).contains(".".join(map(str, core)))
