"""The upgrade, on a messy history as 0.1.0 stored it."""

import asyncio
from contextlib import aclosing, suppress
from datetime import datetime
from itertools import count

import pytest
from sqlalchemy import select

from gateway.app import open_instance
from gateway.catalog.index import importing
from gateway.catalog.index.tables import claims, holdings
from gateway.catalog.tables import releases
from gateway.settings import Settings
from gateway.storage.database import Database
from tests.support.processes import tollport
from tests.support.site import digest
from tests.upgrade import messy
from tests.upgrade.looking import customer, gets
from tests.upgrade.messy import GUESSED, INDEX, day, image
from tests.upgrade.old_shop import OldShop


async def listed(site):
    return {
        each["version"]: each for each in await site.admin.items("/v1/admin/products/pro/releases")
    }


def instant(text):
    return text and datetime.fromisoformat(text)


async def test_every_release_keeps_its_id_notes_date_and_yank(shop, site):
    stored = [row for row in shop.rows["releases"] if row["product_id"] == shop.id_of("pro")]

    found = await listed(site)

    # Nor does 2.2.0, which staff deleted, come back.
    assert found.keys() == {row["version"] for row in stored}
    for row in stored:
        release = found[row["version"]]
        for name in ("id", "notes", "yank_reason"):
            assert release[name] == row.get(name)
        for name in ("published_at", "yanked_at", "created_at"):
            assert instant(release[name]) == row.get(name)


async def test_a_guessed_channel_is_read_again_and_a_chosen_one_stays(shop, site):
    chosen = {"1.1.0-rc1": "stable", "1.2.0-SNAPSHOT": "stable", "1.3.0": "beta"}
    stable, found = await customer(site, "stable"), await listed(site)

    for name, channel in (GUESSED | chosen).items():
        assert found[name]["channel"] == channel
        assert bool(await gets(stable, f"pro:{name}")) == (channel == "stable")
    assert await gets(stable, "pro:edge") is None


async def test_a_chosen_channel_stays_when_the_log_is_pruned(backend, start):
    shop = await messy.play(OldShop())
    shop.rows["audit"].clear()
    await shop.write(backend)

    found = await listed(await start())

    assert (found["1.1.0-rc1"]["channel"], found["1.3.0"]["channel"]) == ("stable", "beta")


async def test_a_lapsed_customer_keeps_what_they_paid_for_and_gets_no_more(shop, site):
    lapsed, full = await customer(site, "lapsed"), await customer(site, "full")
    expected = {
        # Stored with the date of its sidecar.
        "pro:2.1.0": (None, "2.1.0"),
        "pro:latest": ("2.0.0", "2.1.0"),
        "pro:2.0.0": ("2.0.0", "2.0.0 again"),
        # The first manifest was removed: after the second push, and before it.
        "pro:2.0.1": (None, "2.0.1 again"),
        "pro:2.0.2": (None, "2.0.2 again"),
        # Its release was deleted, and began with an old sidecar.
        "pro:2.2.0": (None, "2.2.0"),
        # Staff dated it.
        "pro:0.9.0": ("0.9.0", "0.9.0"),
    }

    for tag, (theirs, newest) in expected.items():
        assert await gets(lapsed, tag) == (theirs and image(theirs).digest), tag
        assert await gets(full, tag) == image(newest).digest, tag
    assert await gets(lapsed, f"pro@{image('2.1.0').digest}") is None
    assert await gets(lapsed, "2.0.0/app.zip") == digest(b"spring")
    assert await gets(full, "2.0.0/app.zip") == digest(b"summer")


async def test_a_second_image_is_as_old_as_its_release(backend, start):
    """The log also has the pushes of an earlier product with the same slug."""
    shop, earlier = OldShop(), OldShop()
    await earlier.product("pro")
    await earlier.push("pro/agent", image("of another product"), "1.0.0")
    shop.rows["audit"] = earlier.rows["audit"]
    shop.on(day(3))
    await shop.product("pro")
    await shop.customer("lapsed", updates_until=messy.JUNE)
    await shop.push("pro", image("main"), "1.0.0")
    shop.on(day(7))
    await shop.push("pro/agent", image("agent"), "1.0.0")
    await shop.write(backend)

    lapsed = await customer(await start(), "lapsed")

    assert await gets(lapsed, "pro/agent:1.0.0") == image("agent").digest


async def test_yanks_bind_and_a_yanked_moving_tag_moves_on(shop, site):
    full = await customer(site, "full")

    for name in ("pro:2.0.6", f"pro@{INDEX.digest}", "pro:latest-amd64", "pro:25.8.29.51"):
        assert await gets(full, name) is None
    assert await gets(full, "pro:25.8.29") == image("25.8.29.50").digest

    for tag in ("25.8.29.52", "25.8.29"):
        await site.admin.push("pro", tag, image("25.8.29.52"))
    assert await gets(full, "pro:25.8.29") == image("25.8.29.52").digest
    assert await gets(full, f"pro@{image('25.8.29.51').digest}") is None


async def test_a_deleted_tag_stays_deleted_and_its_image_keeps_its_limits(shop, site):
    full, stable, ranged = [await customer(site, name) for name in ("full", "stable", "ranged")]
    plain, beta = (f"pro@{image(name).digest}" for name in ("2.0.3", "2.0.5-beta"))

    assert await gets(full, "pro:2.0.3") is None
    assert await gets(stable, plain)
    assert await gets(full, beta)
    assert await gets(stable, beta) is None
    assert await gets(ranged, plain) is None


async def test_a_damaged_manifest_is_served_once_a_push_repairs_it(shop, site):
    await site.admin.push("pro", "2.0.4", image("2.0.4"))

    await (await customer(site, "lapsed")).pull("pro", "2.0.4", image("2.0.4"))


async def test_a_tag_keeps_its_target_when_two_clocks_have_misordered_its_history(backend, start):
    shop = await messy.play(OldShop())
    first, second = shop.all("tag_history", name="latest", **shop.within("pro"))
    first["id"], second["id"] = second["id"], first["id"]
    await shop.write(backend)

    assert await gets(await customer(await start(), "full"), "pro:latest") == image("2.1.0").digest


async def recorded(settings):
    """What the upgrade recorded, without the ids that it makes up."""
    facts = (releases.c.version, releases.c.channel, releases.c.published_at, releases.c.deleted)
    async with aclosing(Database(Settings(**settings).database)) as db:
        queries = (select(holdings), select(claims), select(*facts, releases.c.is_tag_yank))
        return [sorted(map(repr, await db.rows(query))) for query in queries]


async def upgrade(settings):
    async with open_instance(Settings(**settings)):
        return await recorded(settings)


@pytest.fixture
async def undisturbed(shop, tmp_path):
    """What an upgrade of the same rows records, when nothing gets in its way."""
    settings = {"data_dir": tmp_path / "undisturbed"}
    await shop.write(settings)
    return await upgrade(settings)


class PowerCut(Exception):
    pass


async def test_an_upgrade_that_is_cut_short_resumes(backend, undisturbed, monkeypatch):
    """Each start gets further than the last, before the power fails."""
    begin_recording, batches_left = importing.begin_recording, 0

    async def until_the_cut(*arguments):
        nonlocal batches_left
        if not batches_left:
            raise PowerCut
        batches_left -= 1
        return await begin_recording(*arguments)

    monkeypatch.setattr(importing, "begin_recording", until_the_cut)
    for attempt in count():
        batches_left = attempt
        with suppress(PowerCut):
            found = await upgrade(backend)
            break

    assert attempt > 10
    assert found == undisturbed


async def test_two_processes_may_start_at_once(backend, undisturbed):
    runs = [asyncio.to_thread(tollport, backend, "gc", "--dry-run") for _ in range(2)]

    for done in await asyncio.gather(*runs):
        assert done.returncode == 0, done.stderr
    assert await recorded(backend) == undisturbed


async def test_two_replicas_may_take_turns_at_every_batch(backend, undisturbed):
    assert await asyncio.gather(upgrade(backend), upgrade(backend)) == [undisturbed] * 2


async def test_a_later_part_does_not_take_a_date_that_came_from_a_sidecar(shop, site):
    await site.admin.push("pro/cli", "2.1.0", image("cli"))
    for version in ("2.0.0", "2.1.0"):
        await site.admin.upload("pro", version, "new.zip", version.encode())
    lapsed = await customer(site, "lapsed")

    asked = ("pro/cli:2.1.0", "2.1.0/new.zip", "2.0.0/new.zip")
    assert [bool(await gets(lapsed, each)) for each in asked] == [False, False, True]


async def test_a_chosen_channel_reaches_the_variants_that_were_there(backend, start):
    shop = OldShop()
    await shop.product("pro")
    for name in ("1.0.0", "1.0.0-amd64", "1.0.0-lts", "1.0.0-lts-amd64"):
        await shop.push("pro", image(name), name)
    await shop.edit("pro", "1.0.0", channel="beta")
    await shop.edit("pro", "1.0.0-lts", channel="rc")
    await shop.write(backend)

    found = await listed(await start())

    assert [found[name]["channel"] for name in ("1.0.0-amd64", "1.0.0-lts-amd64")] == ["beta", "rc"]
