"""Checking a licence offline, as a vendor's program would."""

import json
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

import jwt
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from cryptography.hazmat.primitives.serialization import load_pem_public_key
from pydantic import ValidationError

from gateway.access.windows import Channel, Release, Window
from gateway.entitlements.licenses.claims import ALGORITHM, TOKEN_TYPE, Claims

_PEM_BLOCK = re.compile(r"-----BEGIN PUBLIC KEY-----.*?-----END PUBLIC KEY-----", re.DOTALL)
_ANY_TIME = datetime.min.replace(tzinfo=UTC)


class BadKeys(Exception):
    """A file holds no key that could check a licence. The message says what it holds."""


class NotGenuine(Exception):
    """A text is not a licence that one of the keys signed. The message says why."""


class PublicKey(NamedTuple):
    id: str | None
    """None for a key from PEM, which names none."""
    key: Ed25519PublicKey


class Build(NamedTuple):
    """What is known of a build. Whatever is None is not checked."""

    published_at: datetime | None = None
    numbers: tuple[int, ...] | None = None
    channel: Channel | None = None

    def is_in(self, window: Window) -> bool:
        known = Window(
            window.updates_until,
            window.ranges if self.numbers else (),
            window.channels if self.channel else None,
        )
        channel, published_at = self.channel or Channel.STABLE, self.published_at or _ANY_TIME
        return known.covers(Release("", self.numbers, channel, published_at))


def read_keys(text: str) -> list[PublicKey]:
    """The Ed25519 keys in a JWK Set, a single JWK, or PEM blocks."""
    try:
        found = _from_json(text) if text.startswith("{") else _from_pem(text)
    except (ValueError, TypeError, RecursionError, UnsupportedAlgorithm, jwt.PyJWTError):
        raise BadKeys("it is damaged: neither a JWK Set nor PEM can be read from it") from None
    keys = [PublicKey(id_, key) for id_, key in found if isinstance(key, Ed25519PublicKey)]
    if not keys:
        raise BadKeys("it holds no Ed25519 public key, as a JWK Set or in PEM")
    return keys


def _from_pem(text: str) -> list[tuple[str | None, object]]:
    return [(None, load_pem_public_key(block.encode())) for block in _PEM_BLOCK.findall(text)]


def _from_json(text: str) -> list[tuple[str | None, object]]:
    document = json.loads(text)
    entries = map(dict, document.get("keys", [document]))
    return [(each.get("kid"), jwt.PyJWK(each).key) for each in entries if each.get("kty") == "OKP"]


def genuine_claims(text: str, keys: Sequence[PublicKey]) -> Claims:
    """What a licence says, if one of the keys signed it. It may have expired: see `refusal`."""
    try:
        return Claims.model_validate_json(_signed_payload(text, keys))
    except (jwt.InvalidTokenError, RecursionError):
        raise NotGenuine("it is not a licence file, or part of it is missing") from None
    except ValidationError:
        raise NotGenuine("it is signed, but its claims are not those of a licence") from None


def _signed_payload(text: str, keys: Sequence[PublicKey]) -> bytes:
    header = jwt.get_unverified_header(text)
    if (header.get("typ"), header.get("alg")) != (TOKEN_TYPE, ALGORITHM):
        raise NotGenuine(f"it is not a licence, whose typ is {TOKEN_TYPE} and alg {ALGORITHM}")
    candidates = [each.key for each in keys if each.id in (None, header.get("kid"))]
    if not candidates:
        raise NotGenuine(f"it names the key {header.get('kid')}, which is not among those given")
    for key in candidates:
        try:
            return bytes(jwt.PyJWS().decode(text, key, [ALGORITHM]))
        except jwt.InvalidSignatureError:
            continue
    raise NotGenuine("its signature does not hold: it was altered, or signed with another key")


def refusal(claims: Claims, now: datetime, product: str | None, build: Build) -> str | None:
    """Why a genuine licence does not let this build run now, or None if it does."""
    if product is not None and product != claims.aud:
        return f"it is for {claims.aud}, not {product}"
    if now.timestamp() < claims.nbf:
        return f"it begins at {_shown(claims.nbf)}, so check the clock"
    if claims.exp is not None and now.timestamp() >= claims.exp:
        return f"it expired at {_shown(claims.exp)}"
    if not any(build.is_in(term.window) for term in claims.terms_at(now)):
        return "no term that is still running covers this build"
    return None


def _shown(timestamp: int) -> str:
    return f"{datetime.fromtimestamp(timestamp, UTC):%Y-%m-%dT%H:%M:%SZ}"
