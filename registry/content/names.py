"""Repository names, tags and digests, as the distribution specification defines them."""

import re

from gateway.names import MAX_NAME_LENGTH, NAME_COMPONENT
from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault

_NAME = re.compile(rf"{NAME_COMPONENT}(?:/{NAME_COMPONENT})*")
_TAG = re.compile(r"[a-zA-Z0-9_][a-zA-Z0-9._-]{0,127}")

_ATTACHMENT = re.compile(r"(sha256|sha512)-([0-9a-f]{64})(?:\..*)?")

BAD_NAME = (
    "A repository's name is lower-case letters and digits, joined by '.', '_', '-' or '/', "
    f"and at most {MAX_NAME_LENGTH} characters."
)


def is_name(text: str) -> bool:
    return len(text) <= MAX_NAME_LENGTH and _NAME.fullmatch(text) is not None


def is_tag(text: str) -> bool:
    return _TAG.fullmatch(text) is not None


def attached_to(tag: str) -> str | None:
    """The digest that a tag is about, in cosign's scheme and that for old registries' referrers."""
    match = _ATTACHMENT.fullmatch(tag)
    return f"{match[1]}:{match[2]}" if match else None


def slug_of(name: str) -> str:
    """A product owns the repositories `slug` and `slug/...`."""
    return name.partition("/")[0]


def checked_digest(text: str | None) -> str:
    if text is None or not is_digest(text):
        raise ApiError(
            Fault.DIGEST_INVALID, "A digest is needed: sha256: or sha512:, then lower-case hex."
        )
    return text


def checked_tag(text: str) -> str:
    if not is_tag(text):
        raise ApiError(
            Fault.MANIFEST_INVALID,
            "A tag is up to 128 letters, digits, '.', '_' and '-', and starts with no '.' or '-'.",
        )
    return text
