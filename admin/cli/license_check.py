"""The work of `tollport license verify`. It needs `cryptography`, so import it late."""

import asyncio
from datetime import datetime
from pathlib import Path

from admin.cli.api import Json
from admin.cli.exits import Exit, Failure
from admin.cli.reports import Report, show_record, show_table
from admin.cli.terminal import plain
from gateway.access.windows import Channel
from gateway.catalog.names import MAX_LENGTH, read_name
from gateway.entitlements.licenses.claims import Claims
from gateway.entitlements.licenses.verifying import (
    BadKeys,
    Build,
    NotGenuine,
    PublicKey,
    genuine_claims,
    read_keys,
    refusal,
)
from gateway.environment import BadVariable, read_lines


def build_from(published: datetime | None, version: str | None, channel: Channel | None) -> Build:
    """A version's name gives its channel, as a release's does, unless one is given."""
    if version is None:
        return Build(published, None, channel)
    reading = read_name(version.strip()[:MAX_LENGTH])
    if reading.numbers is None:
        raise Failure(f"--version: {version!r} is not like 2.1.0 or 2.1.0-rc1", Exit.USAGE)
    return Build(published, reading.numbers, channel or reading.channel)


def check(
    file: Path, key_file: Path | None, product: str | None, build: Build, now: datetime
) -> Report:
    # A mail program or a ticket may have wrapped the one line.
    text = "".join(_lines(file, str(file)))
    try:
        claims = genuine_claims(text, _keys(key_file))
    except NotGenuine as error:
        raise Failure(f"{file}: {error}") from None
    cause = refusal(claims, now, product, build)
    document = {
        "valid": cause is None,
        "reason": cause,
        "capabilities": claims.capabilities_at(now) if cause is None else {},
        "claims": claims.model_dump(mode="json", exclude_unset=True),
    }
    status = Exit.DONE if cause is None else Exit.CONTRARY
    return Report(document, lambda: _show(claims, document), status)


def _lines(file: Path, source: str) -> list[str]:
    try:
        return read_lines(str(file), source)
    except BadVariable as error:
        raise Failure(str(error), Exit.USAGE) from None


def _keys(file: Path | None) -> list[PublicKey]:
    if file is None:
        from admin.cli.local_license_keys import local_key_set

        return read_keys(asyncio.run(local_key_set()))
    try:
        return read_keys("\n".join(_lines(file, f"--key {file}")))
    except BadKeys as error:
        raise Failure(f"--key {file}: {error}", Exit.USAGE) from None


def _show(claims: Claims, document: Json) -> None:
    print("Valid." if document["valid"] else plain(f"Refused: {document['reason']}."), end="\n\n")
    held = document["capabilities"].items()
    show_record(
        {
            "id": claims.jti,
            "product": claims.aud,
            "tenant": f"{claims.tenant_name} ({claims.sub})",
            "expires": f"{claims.expires_at:%Y-%m-%dT%H:%M:%SZ}" if claims.expires_at else "never",
            "grace_days": claims.grace_days,
            "capabilities": [key if value is True else f"{key}={value}" for key, value in held],
        }
    )
    print()
    terms = [_readable(term) for term in document["claims"]["terms"]]
    show_table(terms, ["expires_at", "updates_until", "versions", "channels"])


def _readable(term: Json) -> Json:
    """A table leaves a null blank, which would not tell all channels from none."""
    return term | {"channels": "all" if term["channels"] is None else term["channels"] or "none"}
