"""Conditional and partial GETs (RFC 9110), with the digest as a strong ETag."""

import re
from collections.abc import Mapping

from gateway.web.errors import ApiError, Fault

# As many as electron-updater asks for at once.
MOST_RANGES = 1000
_RANGE = re.compile(r"\s*([0-9]{0,30})-([0-9]{0,30})\s*")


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
    if "Range" not in headers:
        return None
    asked = _asked(headers, etag, size)
    return _satisfiable(asked, size)[0] if len(asked) == 1 else None


def wanted_ranges(headers: Mapping[str, str], etag: str, size: int) -> list[range]:
    """The parts of a multipart answer, in the order asked. Empty if it should be an ordinary one.

    Ranges that add up to more than the whole content get that, once.
    """
    asked = _asked(headers, etag, size)
    if len(asked) > MOST_RANGES:
        detail = f"One request may ask for at most {MOST_RANGES} ranges."
        raise ApiError(Fault.RANGE_INVALID, detail, headers={"Content-Range": f"bytes */{size}"})
    return _satisfiable(asked, size) if len(asked) > 1 and sum(map(len, asked)) <= size else []


def _asked(headers: Mapping[str, str], etag: str, size: int) -> list[range]:
    """Each range, cut to the content and so perhaps empty. No range at all if one is malformed."""
    unit, _, listed = headers.get("Range", "").partition("=")
    if unit.lower() != "bytes" or headers.get("If-Range", etag) != etag:
        return []
    found = []
    for text in listed.split(","):
        match = _RANGE.fullmatch(text)
        first, last = match.groups() if match else ("", "")
        if first and not (last and int(last) < int(first)):
            found.append(range(int(first), min(int(last) + 1, size) if last else size))
        elif last and not first and (size or not int(last)):
            found.append(range(max(size - int(last), 0), size))
        else:
            return []
    return found


def _satisfiable(asked: list[range], size: int) -> list[range]:
    if not any(asked):
        raise ApiError(Fault.RANGE_INVALID, headers={"Content-Range": f"bytes */{size}"})
    return [each for each in asked if each]


def _lists(header: str, etag: str) -> bool:
    return any(item.strip() in (etag, "*") for item in header.split(","))
