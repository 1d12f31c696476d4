"""`tollport release`, as a pipeline and its vendor use it."""

import pytest

from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.releases import Vendor

pytestmark = only_on("sqlite")


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)


@pytest.fixture
async def pipeline(site, vendor):
    """Runs `release` with a credential that may only pull and push."""
    machine = await site.machine(actions=["pull", "push"])
    await site.grant(machine, "pro")
    return lambda *arguments, **options: run(site, "release", *arguments, caller=machine, **options)


async def test_a_pipeline_drafts_describes_and_publishes(site, vendor, pipeline):
    customer = await vendor.customer(channels=["stable"])

    await pipeline("draft", "pro", "2.0.0", "--notes", "Soon.")
    await vendor.push("image", "2.0.0")
    await vendor.upload("2.0.0")
    assert await customer.tags() == []
    await pipeline("publish", "pro", "2.0.0", "--notes-file", "-", stdin="One\ntwo\u202e")
    assert await customer.tags() == ["2.0.0"]

    shown = (await run(site, "release", "show", "pro", "2.0.0")).stdout
    assert "\napp " in shown
    assert shown.endswith("Notes:\nOne\ntwo \n")
    await run(site, "release", "edit", "pro", "2.0.0", "--channel", "dev", "--dry-run")
    assert await customer.tags() == ["2.0.0"]
    await pipeline("edit", "pro", "2.0.0", "--channel", "dev")
    assert await customer.tags() == []
    await pipeline("edit", "pro", "2.0.0", "--no-channel")
    assert await customer.tags() == ["2.0.0"]
    await pipeline("edit", "pro", "2.0.0", exits=2)


async def test_a_pipeline_yanks_and_restores(site, vendor, pipeline):
    customer, release = await vendor.customer(), ("pro", "1.0.0+a")
    await vendor.upload("1.0.0+a")

    assert "1.0.0+a/app" in (await pipeline("yank", *release, "--dry-run")).stdout
    await pipeline("yank", *release, exits=2)
    assert await customer.file("1.0.0+a")
    yanked = await pipeline("yank", *release, "--reason", "Loses data", "--notify")
    assert "Warning: Nobody is told" in yanked.stderr
    assert "Loses data" in (await run(site, "release", "list", "pro")).stdout
    assert customer.user.tenant in (await run(site, "release", "recall", *release)).stdout

    assert (await pipeline("restore", *release, "--dry-run")).stderr == ""
    assert not await customer.file("1.0.0+a")
    await pipeline("restore", *release)
    assert await customer.file("1.0.0+a")
    assert "nothing comes back" in (await pipeline("restore", *release)).stdout
    await pipeline("yank", "pro", "9.0.0", "--reason", "None such", exits=5)


async def test_releases_are_listed_and_deleted(site, vendor):
    for version, name in [("1.0.0", "a"), ("1.0.0", "b ø+.zip"), ("2.0.0-rc1", "a")]:
        await vendor.upload(version, name)
    customer, listing = await vendor.customer(), ("release", "list", "pro", "--field", "version")

    assert (await run(site, *listing)).stdout == "2.0.0-rc1\n1.0.0\n"
    assert (await run(site, *listing, "--channel", "rc")).stdout == "2.0.0-rc1\n"

    await run(site, "release", "delete", "pro", "1.0.0", "--dry-run")
    await run(site, "release", "delete", "pro", "1.0.0", "--file", "", exits=5)
    await run(site, "release", "delete", "pro", "1.0.0", "--file", "b ø+.zip")
    await run(site, "release", "delete", "pro", "2.0.0-rc1")
    assert await customer.files() == ["1.0.0/a"]
