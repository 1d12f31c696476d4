"""Checks a Tollport licence offline. Copy it into your program.

It needs the packages `pyjwt[crypto]` and `packaging`. To try it:

    python verify.py KEYS.json LICENSE PRODUCT PUBLISHED VERSION CHANNEL
"""

import json
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

import jwt
from packaging.specifiers import SpecifierSet

Json = dict[str, Any]


class Build(NamedTuple):
    """What your program knows of itself. Fix these, and the keys, when you build it."""

    product: str
    published: datetime
    version: str
    """Only the numbers: 2.1.0 for 2.1.0-rc1."""
    channel: str


class Refused(Exception):
    """The licence does not let this build run."""


def verify(text: str, key_set: Json, build: Build, now: datetime) -> Json:
    """Return the capabilities that are held now, or raise `Refused`."""
    claims = signed_claims("".join(text.lstrip("\ufeff").split()), key_set)
    if claims["aud"] != build.product:
        raise Refused("the licence is for another product")
    if now.timestamp() < claims["nbf"]:
        raise Refused("the licence has not begun: check the clock")
    if "exp" in claims and now.timestamp() >= claims["exp"]:
        raise Refused("the licence has expired")

    def is_over(end: str | None) -> bool:
        grace = timedelta(days=claims["grace_days"])
        return end is not None and now - datetime.fromisoformat(end) >= grace

    if not any(covers(term, build) and not is_over(term["expires_at"]) for term in claims["terms"]):
        raise Refused("the licence does not cover this build")
    capabilities: Json = claims["capabilities"]
    for later in claims["later_capabilities"]:
        if is_over(later["after"]):
            capabilities = later["capabilities"]
    return capabilities


def signed_claims(token: str, key_set: Json) -> Json:
    try:
        header = jwt.get_unverified_header(token)
        key = jwt.PyJWKSet.from_dict(key_set)[header["kid"]].key
        claims: Json = json.loads(jwt.PyJWS().decode(token, key, algorithms=["EdDSA"]))
    except (jwt.InvalidTokenError, KeyError):
        raise Refused("the licence is not genuine") from None
    if header.get("typ") != "tollport-license+jwt":
        raise Refused("the licence is not genuine")
    return claims


def covers(term: Json, build: Build) -> bool:
    """One term must cover all three. A null sets no limit, but an empty list allows nothing."""
    until, versions, channels = term["updates_until"], term["versions"], term["channels"]
    return (
        (until is None or build.published <= datetime.fromisoformat(until))
        and (versions is None or build.version in SpecifierSet(versions))
        and (channels is None or build.channel in channels)
    )


if __name__ == "__main__":
    keys_file, license_file, product, published, version, channel = sys.argv[1:]
    this = Build(product, datetime.fromisoformat(published), version, channel)
    keys = json.loads(Path(keys_file).read_bytes())
    try:
        held = verify(
            Path(license_file).read_text("utf-8", "replace"), keys, this, datetime.now(UTC)
        )
    except Refused as refusal:
        sys.exit(str(refusal))
    print(json.dumps(held))
