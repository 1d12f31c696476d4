"""The commands for orders, service accounts and removals."""

import json

from tests.support.commands import run
from tests.support.site import Caller, basic


async def test_a_sale_from_its_first_command_to_its_end(site):
    await site.two_majors("pro", restricted=True)
    sale = ("order", "create", "acme", "--product", "pro", "--expires", "2030-01-31", "--trial")

    assert "nothing has changed" in (await run(site, *sale, "--dry-run")).stdout
    sold = await run(site, *sale, "--admin", "ann@example.com", "--reference", "A-1")
    account = (
        await run(site, "service-account", "create", "prod", "--tenant", "acme")
    ).stdout.strip()
    machine = Caller(site, basic((await run(site, "user", "credential", account)).stdout.strip()))

    assert "The tenant acme is new." in sold.stdout
    assert f"{site.url}/invitation/tpk_" in sold.stdout
    assert await machine.gets("pro")
    await run(site, "explain", account, "pro")
    endless = await run(site, "grant", "product", "pro", "--user", account)
    assert "Warning: The membership ends sooner" in endless.stderr
    [order] = json.loads((await run(site, "order", "list", "--reference", "A-1", "--json")).stdout)
    renewed = await run(site, "order", "renew", order["id"], "--months", 12, "--convert")
    assert "Expires: 2031-01-31" in " ".join(renewed.stdout.split())
    await run(site, "order", "end", order["id"], "--dry-run")
    assert await machine.gets("pro")
    assert "Ended:" in (await run(site, "order", "end", order["id"])).stdout
    assert not await machine.gets("pro")
    assert "prod" in (await run(site, "user", "disable", account)).stdout
    await run(site, "service-account", "delete", account)
    assert (await run(site, "service-account", "list", "--json")).stdout.strip() == "[]"


async def test_a_leavers_grants_and_pull_secret_are_kept(site):
    await site.stocked("pro", restricted=True)
    ann = await site.member("pro")
    await ann.gets("pro")
    options = ("--hand-over-grants", "--keep", ann.credential_id)

    preview = await run(site, "user", "remove", ann.email, "--dry-run")
    assert f"{ann.credential_id} test yes" in " ".join(preview.stdout.split())
    await run(site, "user", "remove", ann.email, *options)

    assert await ann.gets("pro")
    await run(site, "user", "show", ann.email, exits=5)


async def test_restricting_lists_who_keeps_less(site):
    await site.product("pro")
    await site.member()
    await site.grant(ann := await site.member(), "pro", versions="<2")

    done = await run(site, "product", "restrict", "pro", "--for-tenants")

    assert f"{ann.email} {ann.tenant} limited" in " ".join(done.stdout.split())
    [grant] = await site.admin.items("/v1/admin/grants", source="backfill")
    assert grant["user"] is None
