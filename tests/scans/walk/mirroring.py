"""Syncs from a registry and from a forge, and every change of an upstream."""

from tests.support.site import Image
from tests.support.upstreams.forge import FakeForge
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import FakeRegistry, about, built, tag_about

_PAGES = "/admin/products/pro/upstreams"


async def change_everything(world):
    async with FakeRegistry().running() as registry, FakeForge("github").running() as forge:
        await _from_a_registry(world, registry)
        await _from_a_forge(world, forge)


async def _from_a_registry(world, registry):
    staff = world.staff
    index = registry.push(Image.index(registry.push(built("undated"))), "7.0.0", "7", "latest")
    mirror = await Mirror.of(world.site, registry, repository="pro/mirrored")
    await mirror.sync()
    registry.push(about(index, "sbom"))
    registry.push(built("signature"), tag_about(index, ".sig"))
    await mirror.sync()
    for page in (f"{_PAGES}/origin", "/admin/products/pro", "/admin"):
        await staff.do("GET", page)
    await staff.form(f"{_PAGES}/origin/dates", version="7.0.0", published_at="2024-01-01")
    await staff.form(f"{_PAGES}/origin", **registry.settings)
    await staff.do("DELETE", mirror.path)


async def _from_a_forge(world, forge):
    staff, mirror = world.staff, Mirror(world.site, "github")
    release = forge.publish("v7.0.0", "2024-01-01T00:00:00Z", body="Notes", prerelease=True)
    forge.publish("v7.1.0", "2024-02-01T00:00:00Z")
    await staff.form(_PAGES, **forge.settings)
    await mirror.sync()
    forge.attach(release, "app", b"replaced")
    await staff.form(f"{_PAGES}/github/sync")
    assert (await mirror.ended())["progress"]["copied"] == 1
    await staff.form(f"{_PAGES}/github/delete")
