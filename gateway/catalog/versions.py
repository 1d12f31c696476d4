"""Reading a release's name: its numbers, its channel, its other spellings and its rank."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from gateway.access.windows import Channel, Release
from gateway.web.errors import ApiError, Fault

LATEST = "latest"

# Looser than semver as vendors are: a leading v, 1.2 and 2026.01. A bare number is no version,
# but a moving tag, a build number or the start of a commit's hash.
_VERSION = re.compile(r"[vV]?([0-9]+(?:\.[0-9]+){1,3})(?![0-9])(.*)")
_LABEL = re.compile(r"(?<![a-z])(rc|beta|alpha|dev|nightly)(?![a-z])")
_RELEASE_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9._+-]{0,127}")


class Version(NamedTuple):
    core: tuple[int, ...]
    suffix: str
    """A label such as `-rc1` or a variant such as `-alpine`, without any build metadata."""


def parse_version(name: str) -> Version | None:
    match = _VERSION.fullmatch(name.partition("+")[0])
    return Version(tuple(map(int, match[1].split("."))), match[2]) if match else None


def channel_of(name: str) -> Channel:
    """The channel that a label anywhere in the name gives. With no known label, stable."""
    match = _LABEL.search(name.partition("+")[0].lower())
    return Channel(match[1]) if match else Channel.STABLE


def spelling(name: str) -> str:
    """The one spelling of a version: `v1.2.0+a` and helm's `1.2.0_a` both give `1.2.0+a`."""
    return name.lstrip("vV").replace("_", "+") if parse_version(name) else name


def spellings(name: str) -> set[str]:
    """Every name that spells the same version."""
    plain = spelling(name)
    forms = {plain, plain.replace("+", "_")} if parse_version(name) else set()
    return {name, *forms, *(f"v{form}" for form in forms)}


def is_moving_tag(name: str, others: Iterable[str]) -> bool:
    """Whether the name is a moving tag, as `2.1` is when `2.1.5` is among the others."""
    version = parse_version(name)
    if version is None or len(version.core) > 2:
        return False
    longer = (each.core for each in map(parse_version, others) if each and len(each.core) > 2)
    return any(core[:2] == version.core for core in longer)


def checked_version(version: str) -> str:
    if version == LATEST or not _RELEASE_NAME.fullmatch(version):
        raise ApiError(
            Fault.NAME_INVALID,
            "A version is up to 128 letters, digits, '.', '_', '+' and '-', starts with none of "
            f"'.', '+' and '-', and is not '{LATEST}'.",
        )
    return version


def latest_first(oldest_first: Iterable[Release]) -> list[Release]:
    """Stable versions from the highest down, then all the rest from the newest down."""
    return sorted(oldest_first, key=_stable_rank)[::-1]


def _stable_rank(release: Release) -> tuple[int, ...]:
    version = parse_version(release.name)
    if version is None or release.channel is not Channel.STABLE:
        return ()
    # To semver, a suffix that is no known label still marks a pre-release.
    is_variant = version.suffix and channel_of(release.name) is Channel.STABLE
    return () if is_variant else (*version.core, 0, 0)[:4]
