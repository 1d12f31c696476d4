"""`tollport license`, and a product's rules for licences."""

import asyncio
import json
import textwrap

import pytest
from joserfc.jwk import ECKey

from tests.support.commands import run
from tests.support.licenses import (
    JWKS,
    PEM,
    altered,
    customer,
    day,
    licensed,
    opened,
    text_of,
    unsigned,
)
from tests.support.marks import only_on
from tests.support.processes import tollport

pytestmark = only_on("sqlite")


@pytest.fixture
async def text(site, clock, tmp_path):
    """A licence for 30 days and 5 of grace. It and the keys are also in files."""
    await licensed(site, grace_days=5)
    window = {"updates_until": day(clock, 10), "versions": "==2.*", "channels": ["stable"]}
    text = await text_of(await customer(site, expires_at=day(clock, 30), **window))
    await site.create("license-keys")
    (tmp_path / "pro.license").write_text(text)
    for name, path in (("keys.json", JWKS), ("keys.pem", PEM)):
        (tmp_path / name).write_bytes((await site.anonymous.get(path)).body)
    return text


@pytest.fixture
def verify(site, tmp_path, text):
    async def verify(*more, key="keys.json", at="2030-01-02", exits=0):
        files = [tmp_path / "pro.license", "--key", tmp_path / key]
        return (await run(site, "license", "verify", *files, "--at", at, *more, exits=exits)).output

    return verify


async def test_a_vendor_turns_licences_on_issues_one_and_rotates(site):
    await run(site, "product", "create", "pro", "--license", "--grace-days", 7)
    await run(site, "product", "create", "bad", "--grace-days", 7, exits=2)
    assert "on, with 7 days of grace" in (await run(site, "product", "show", "pro")).stdout
    await customer(site)

    first = await run(site, "license", "issue", "acme", "pro")
    assert "never expires" in first.stderr
    assert (await opened(site, first.stdout.strip())).claims["sub"] == "acme"

    kid = (await run(site, "license", "add-key")).stdout.strip()
    await run(site, "license", "activate-key", kid)
    assert f"{kid} yes" in " ".join((await run(site, "license", "keys")).stdout.split())
    assert (
        "at most 9 days" in (await run(site, "product", "license", "pro", "--max-days", 9)).stdout
    )
    second = json.loads((await run(site, "license", "issue", "acme", "pro", "--json")).stdout)
    assert (second["kid"], second["expires_at"]) == (kid, day(site.clock, 9))

    changed = await run(site, "product", "license", "pro", "--grace-days", 1)
    assert "1 day of grace, for at most 9 days" in changed.stdout
    await run(site, "product", "license", "pro", "--no-max-days", "--max-days", 3, exits=2)
    lifted = await run(site, "product", "license", "pro", "--no-max-days")
    assert lifted.stdout.endswith("1 day of grace.\n")

    assert "off" in (await run(site, "product", "license", "pro", "--off")).stdout
    assert "turned off" in (await run(site, "license", "issue", "acme", "pro", exits=1)).stderr


async def test_verify_says_whether_a_licence_applies(verify):
    build = ("--product", "pro", "--published", "2030-01-11T12:00Z", "--version", "v2.3.1")
    assert (await verify(*build)).startswith("Valid.")
    assert (await verify(key="keys.pem", at="2030-02-05T11:59:59Z")).startswith("Valid.")
    await verify("--version", "2.0.0-rc1", "--channel", "stable")
    assert json.loads(await verify("--json"))["claims"]["sub"] == "acme"

    assert "expired at 2030-02-05T12:00:00Z" in await verify(at="2030-02-05T12:00Z", exits=3)
    assert "check the clock" in await verify(at="2029-12-31", exits=3)
    assert "it is for pro, not other" in await verify("--product", "other", exits=3)
    for outside in (
        "--published 2030-01-12",
        "--version 3.0",
        "--version 2.0-rc1",
        "--channel dev",
    ):
        assert "covers this build" in await verify(*outside.split(), exits=3)
    refused = json.loads(await verify("--json", "--product", "other", exits=3))
    assert (refused["valid"], refused["capabilities"]) == (False, {})
    assert "--version" in await verify("--version", "latest", exits=2)


async def test_verify_reads_files_as_people_save_them(verify, text, tmp_path):
    keys = {name: (tmp_path / name).read_text() for name in ("keys.json", "keys.pem")}
    keys["one.json"] = json.dumps(json.loads(keys["keys.json"])["keys"][0], indent=2)
    wrapped = "\n".join(textwrap.wrap(text, 72, break_on_hyphens=False))

    for content in (f"{text}\n", f"\n  {wrapped}\n\n"):
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            (tmp_path / "pro.license").write_text(content, encoding, newline="\r\n")
            for name, key_text in keys.items():
                (tmp_path / name).write_text(key_text, encoding, newline="\r\n")
                await verify(key=name)


async def test_verify_names_what_is_wrong_with_a_file(site, verify, text, tmp_path):
    machine = await (await site.machine("acme")).with_token()
    for content, cause in [
        (altered(text, exp=2**40), "it was altered"),
        (altered(text, 0, kid="lk_other"), "names the key lk_other"),
        (unsigned(text), "it is not a licence, whose typ"),
        (altered(text, 0, typ="JWT"), "it is not a licence, whose typ"),
        (machine.authorization.split()[1], "it is not a licence, whose typ"),
        (text[:200], "part of it is missing"),
        ("<html>Sign in — café</html>", "not a licence file"),
    ]:
        (tmp_path / "pro.license").write_text(content)
        assert cause in await verify(exits=1)

    for content, cause in [
        ("", "is empty"),
        (text, "no Ed25519 public key"),
        (ECKey.generate_key().as_pem(private=False).decode(), "no Ed25519 public key"),
        ('{"keys": []}', "no Ed25519 public key"),
        ('{"keys": [1]}', "damaged"),
        ('{"keys": [{"kty": "OKP", "crv": "Ed25519", "x": "AA"}]}', "damaged"),
        ('{"keys": [', "damaged"),
        ("-----BEGIN PUBLIC KEY-----\nAA\n-----END PUBLIC KEY-----", "damaged"),
    ]:
        (tmp_path / "keys.json").write_text(content)
        assert cause in await verify(exits=2)
    assert "No such file" in await verify(key="missing.json", exits=2)


async def test_verify_needs_no_settings_and_none_of_the_server(text, tmp_path):
    line = "license verify pro.license --key keys.pem --at 2030-01-02"

    done = await asyncio.to_thread(
        tollport, {"PYTHONPROFILEIMPORTTIME": "1"}, *line.split(), cwd=tmp_path
    )

    assert done.returncode == 0, done.stderr[-500:]
    assert "sqlalchemy" not in done.stderr
    assert "aiohttp" not in done.stderr


async def test_without_a_key_file_verify_uses_this_machines_instance(text, backend, tmp_path):
    line = ["license", "verify", tmp_path / "pro.license", "--at", "2030-01-02"]

    here = await asyncio.to_thread(tollport, backend, *map(str, line))
    elsewhere = await asyncio.to_thread(tollport, {"data_dir": tmp_path / "no"}, *map(str, line))

    assert here.returncode == 0, here.stderr
    assert (elsewhere.returncode, "give --key" in elsewhere.stderr) == (2, True)
    assert not (tmp_path / "no").exists()
