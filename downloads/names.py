"""Versions and file names."""

import re
from collections.abc import Iterable

from gateway.names import MAX_NAME_LENGTH
from gateway.web.errors import ApiError, Fault

LATEST = "latest"
CHECKSUMS = "SHA256SUMS"

_VERSION = re.compile(r"[A-Za-z0-9_][A-Za-z0-9._+-]{0,127}")
# Looser than semver in the ways that vendors are: a leading v, 1.2 for 1.2.0, and 2026.01.
# A bare number is not one: it may be a build number or the start of a commit's hash.
_STABLE = re.compile(r"[vV]?([0-9]+(?:\.[0-9]+){1,3})(?:\+[0-9A-Za-z.-]+)?")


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


def latest_of(oldest_first: Iterable[str]) -> str | None:
    """The highest stable version, else the newest."""
    ranked = [(_stable_rank(version), age, version) for age, version in enumerate(oldest_first)]
    return max(ranked)[2] if ranked else None


def _stable_rank(version: str) -> tuple[int, ...]:
    match = _STABLE.fullmatch(version)
    return (*map(int, match[1].split(".")), 0, 0)[:4] if match else ()
