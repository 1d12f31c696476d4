"""Conditional and partial GETs (RFC 9110), with the digest as a strong ETag."""

import re
from collections.abc import Mapping

from gateway.web.errors import ApiError, Fault

_ONE_RANGE = re.compile(r"bytes=\s*([0-9]{0,30})-([0-9]{0,30})\s*", re.IGNORECASE)


def is_unchanged(headers: Mapping[str, str], etag: str) -> bool:
    """Whether the answer is 304. Raises if `If-Match` names other content."""
    if "If-Match" in headers and not _lists(headers["If-Match"], etag):
        raise ApiError(Fault.PRECONDITION_FAILED)
    return "If-None-Match" in headers and _lists(headers["If-None-Match"].replace("W/", ""), etag)


def wanted_range(headers: Mapping[str, str], etag: str, size: int) -> range | None:
    """The bytes asked for, or None for all of them.

    Several ranges, a malformed one and a stale `If-Range` all get the whole content: a 416 would
    stop podman, and a 206 would splice two different files.
    """
    match = _ONE_RANGE.fullmatch(headers.get("Range", ""))
    if match is None or headers.get("If-Range", etag) != etag:
        return None
    first, last = match.groups()
    if first:
        if last and int(last) < int(first):
            return None
        wanted = range(int(first), min(int(last) + 1, size) if last else size)
    elif last and (size or not int(last)):
        wanted = range(max(size - int(last), 0), size)
    else:
        return None
    if not wanted:
        raise ApiError(Fault.RANGE_INVALID, headers={"Content-Range": f"bytes */{size}"})
    return wanted


def _lists(header: str, etag: str) -> bool:
    return any(item.strip() in (etag, "*") for item in header.split(","))
