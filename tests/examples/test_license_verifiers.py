"""The example verifiers, as programs, on files that a server has issued."""

import asyncio
import json
import subprocess
from datetime import UTC, datetime

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from gateway.entitlements.licenses.keys import signing_key
from gateway.runtime.context import system_context
from tests.examples.verifiers import LANGUAGES, command_of
from tests.support.licenses import (
    altered,
    customer,
    key_set,
    licensed,
    opened,
    text_of,
    unsigned,
)
from tests.support.marks import only_on

BUILD = {
    "product": "pro",
    "published": "2020-06-01T00:00:00Z",
    "version": "2.1.0",
    "channel": "stable",
}
WINDOW = {"updates_until": BUILD["published"], "versions": ">=2,<3", "channels": ["stable"]}


async def of_another_type(site, text):
    """The same claims, signed by the same key as something other than a licence."""
    key = await signing_key(await system_context(site.instance, "cli"))
    private = Ed25519PrivateKey.from_private_bytes(jwt.utils.base64url_decode(key.private_key))
    return jwt.encode((await opened(site, text)).claims, private, "EdDSA", {"kid": key.id})


@only_on("sqlite")
@pytest.mark.parametrize("language", LANGUAGES)
async def test_a_verifier_takes_a_good_file_and_no_other(site, clock, tmp_path, language):
    # The programs read the real clock, so the server's begins in the past.
    clock.now = datetime(2020, 1, 1, tzinfo=UTC)
    await licensed(site)
    await site.capability("nodes", default=3)
    ann = await customer(site, **WINDOW)
    good = await text_of(ann)
    await site.change("products/pro", license={"max_days": 30})
    expired = await text_of(ann)
    clock.now = datetime(9000, 1, 1, tzinfo=UTC)
    early = await text_of(ann)
    await site.create("license-keys")
    keys = await key_set(site)
    (tmp_path / "keys.json").write_text(json.dumps({"keys": keys["keys"][::-1]}))
    command = await asyncio.to_thread(command_of, language, tmp_path)

    async def verify(text, **build):
        (tmp_path / "license").write_bytes(text.encode())
        line = [*command, "keys.json", "license", *(BUILD | build).values()]
        done = await asyncio.to_thread(
            subprocess.run, line, cwd=tmp_path, capture_output=True, text=True
        )
        return done.stderr.strip() if done.returncode else json.loads(done.stdout)

    assert (await verify(good))["nodes"] == 3
    assert (await verify(f"\ufeff{good[:64]}\r\n{good[64:]}\r\n"))["nodes"] == 3
    assert await verify(expired) == "the licence has expired"
    assert await verify(early) == "the licence has not begun: check the clock"
    assert await verify(good, product="other") == "the licence is for another product"
    for forged in (
        altered(expired, exp=2**40),
        altered(good, 0, kid="lk_other"),
        unsigned(good),
        await of_another_type(site, good),
        good[:-10],
        "",
    ):
        assert await verify(forged) == "the licence is not genuine"
    versions = [{"version": each} for each in ("3.0", "", "nightly")]
    for outside in ({"published": "2020-06-01T00:00:01Z"}, {"channel": "rc"}, *versions):
        assert await verify(good, **outside) == "the licence does not cover this build"
