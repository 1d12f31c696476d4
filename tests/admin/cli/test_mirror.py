"""`tollport mirror`."""

import json

from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.processes import AS_ON_A_TERMINAL
from tests.support.upstreams.fixtures import forge, registry, vendor  # noqa: F401
from tests.support.upstreams.forge import TOKEN
from tests.support.upstreams.registry import SECRET, USERNAME, built

# ruff: noqa: F811 - the fixtures are imported

pytestmark = only_on("sqlite")


async def upstreams(vendor):
    found = await vendor.admin.items("/v1/admin/products/pro/upstreams")
    return {each["name"]: each for each in found}


async def test_a_migration_is_previewed_run_and_then_scheduled(vendor, registry, tmp_path):
    site, secret = vendor.site, tmp_path / "secret"
    secret.write_text(f"{SECRET}\n")
    registry.push(built("one", "2024-03-01T00:00:00Z"), "1.0.0")
    registry.push(built("two"), "2.0.0", "latest")
    given = (
        "mirror",
        "pro",
        registry.settings["url"],
        "--username",
        USERNAME,
        "--secret-file",
        secret,
    )

    preview = await run(site, *given, "--dry-run")
    assert "2.0.0, latest  new  by its own date" in preview.stdout
    assert (await upstreams(vendor), await vendor.versions()) == ({}, [])

    done = await run(site, *given, **AS_ON_A_TERMINAL)
    assert done.stdout.startswith("Copied 2 releases from http://127.0.0.1")
    assert "2/2" in done.stderr
    assert "updates have ended lack them: 2.0.0\n" in done.stderr
    assert (await upstreams(vendor))["oci"]["next_sync_at"] is None

    later = await run(site, "mirror", "pro", "--every", "30", TOLLPORT_UPSTREAM_SECRET="another's")
    assert "TOLLPORT_UPSTREAM_SECRET is not used" in later.stderr
    [again] = json.loads((await run(site, *given, "--json")).stdout)
    assert (again["every_minutes"], again["progress"]["total"]) == (30, 0)
    assert "oci   oci" in (await run(site, "mirror", "pro", "--status")).stdout
    await run(site, "mirror", "pro", "--remove", "--name", "oci")
    assert (await upstreams(vendor), await vendor.versions()) == ({}, ["1.0.0", "2.0.0"])


async def test_a_second_source_never_takes_the_place_of_the_first_unasked(vendor, forge):
    site, kind, url = vendor.site, ("--kind", forge.kind), forge.settings["url"]
    forge.publish("v1.0.0", "2024-03-01T00:00:00Z")
    assert "no such upstream" in (await run(site, "mirror", "pro", exits=5)).stderr
    await run(site, "mirror", "pro", url, *kind, TOLLPORT_UPSTREAM_SECRET=TOKEN)

    clash = await run(site, "mirror", "pro", f"{url}-x", *kind, exits=2)
    missing = await run(site, "mirror", "pro", f"{url}-x", *kind, "--name", "x", exits=1)
    unsure = await run(site, "mirror", "pro", "--every", "5", exits=2)

    assert f"give --name {forge.kind} to replace that" in clash.stderr
    assert "tollport: x: " in missing.stderr
    assert "answered 404" in missing.stderr
    assert "say which upstream with --name" in unsure.stderr
    assert (await upstreams(vendor))[forge.kind]["url"] == url
