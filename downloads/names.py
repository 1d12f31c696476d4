"""Versions and file names."""

import re
from collections.abc import Iterable

from gateway.access.windows import Channel, Release, channel_of, parse_version
from gateway.names import MAX_NAME_LENGTH
from gateway.web.errors import ApiError, Fault

LATEST = "latest"
CHECKSUMS = "SHA256SUMS"

_VERSION = re.compile(r"[A-Za-z0-9_][A-Za-z0-9._+-]{0,127}")


def is_file_name(name: str) -> bool:
    """One that is safe to save under, and to list in `SHA256SUMS` unescaped."""
    return (
        name.isprintable()
        and 0 < len(name.encode()) <= MAX_NAME_LENGTH
        and name == name.strip()
        and name not in (".", "..", CHECKSUMS)
        and not {"/", "\\"} & set(name)
    )


def checked_file_name(name: str) -> str:
    if not is_file_name(name):
        raise ApiError(
            Fault.NAME_INVALID,
            f"A file's name is up to {MAX_NAME_LENGTH} printable bytes, with no slash and no outer "
            f"space. It cannot be '.', '..' or {CHECKSUMS}, which is generated.",
        )
    return name


def checked_version(version: str) -> str:
    if version == LATEST or not _VERSION.fullmatch(version):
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
