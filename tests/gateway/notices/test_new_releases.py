"""Followers hear once of the newest release that they may have, and never of history."""

import asyncio

import pytest
from sqlalchemy import func, select

from gateway.notices import new_releases
from gateway.outbound.tables import queued_mail
from tests.support.mail import run_jobs, text_of
from tests.support.marks import only_on
from tests.support.notices import follower, mail_after, push, queue_after, told, told_after, yank
from tests.support.site import Image
from tests.support.upstreams.forge import FakeForge
from tests.support.upstreams.mirror import Mirror

RELEASES = "products/pro/releases"


def news(version, *users):
    return sorted((user.email, f"Pro {version} is out") for user in users)


async def test_a_version_is_told_once_whatever_it_holds(site):
    ann, _stranger = await follower(site), await site.member()
    await push(site, "2.0.0", "v2.0.0", "2.0.0-alpine", "latest")
    await site.admin.upload("pro", "2.0.0", "app.zip", b"two")

    message = await mail_after(site, minutes=10)

    assert (message["To"], message["Subject"]) == (ann.email, "Pro 2.0.0 is out")
    assert "http://get.example.com/products/pro" in text_of(message)
    await queue_after(site, days=30)
    await run_jobs(site, "forget-old-mail")
    await push(site, "2.0.0-slim")
    assert await told_after(site, minutes=10) == []


async def test_a_version_that_is_deleted_and_published_again_is_no_news(site):
    ann = await follower(site)
    await site.admin.upload("pro", "2.0.0", "app.zip", b"two")
    assert await told_after(site, minutes=10) == news("2.0.0", ann)
    site.clock.advance(days=30)
    await run_jobs(site, "forget-old-mail")

    await site.remove(f"{RELEASES}/2.0.0")
    await site.admin.upload("pro", "2.0.0", "app.zip", b"again")

    assert await told_after(site, minutes=10) == []


async def test_a_variant_of_an_earlier_version_is_no_news(site):
    await follower(site)

    await push(site, "1.0.0-alpine", "v1.0.0")

    assert await told_after(site, minutes=10) == []


async def test_it_waits_for_uploads_to_end_and_for_a_draft_to_be_published(site):
    ann = await follower(site)
    await site.create(RELEASES, version="2.0.0")
    await site.create(RELEASES, version="3.0.0", draft=True, uploading=True)
    await site.admin.upload("pro", "3.0.0", "app.zip", b"three")
    assert await told_after(site, hours=1) == []
    for name in ("linux.zip", "mac.zip"):
        await site.admin.upload("pro", "2.0.0", name, name.encode())
        assert await told_after(site, minutes=9) == []
    assert await told_after(site, minutes=1) == news("2.0.0", ann)

    site.clock.advance(days=10)
    await site.change(f"{RELEASES}/3.0.0", draft=False)

    assert await told_after(site, minutes=10) == news("3.0.0", ann)


async def test_nightlies_go_only_to_those_who_chose_them_and_hide_nothing(site):
    ann, bob = await follower(site), await follower(site, "stable", "nightly")

    await push(site, "3.0.0-nightly.20300101", "3.0.0-nightly.20291231", "nightly")
    await push(site, "2.0.0", "2.0.0-rc.1")

    expected = news("2.0.0", ann, bob) + news("3.0.0-nightly.20300101", bob)
    assert await told_after(site, minutes=10) == sorted(expected)


@only_on("sqlite")
async def test_endless_pushes_delay_a_release_by_six_hours_at_most(site):
    ann = await follower(site)
    await push(site, "2.0.0")
    site.clock.advance(hours=5, minutes=55)
    await push(site, "3.0.0-dev.1")

    assert await told_after(site, minutes=1) == []
    assert await told_after(site, minutes=4) == news("2.0.0", ann)


async def test_each_hears_of_the_newest_that_their_window_covers(site):
    await site.restrict("pro")
    windows = {
        "all": {},
        "held": {"versions": "<2"},
        "lapsed": {"updates_until": site.clock.after()},
    }
    users = {name: await site.manager(role="member") for name in windows}
    for name, user in users.items():
        await site.grant(user, "pro", **windows[name])
        await follower(site, user=user)
    site.clock.advance(seconds=1)

    await push(site, "2.0.0", "1.0.1")

    expected = news("2.0.0", users["all"]) + news("1.0.1", users["held"])
    assert await told_after(site, minutes=10) == sorted(expected)


@pytest.mark.parametrize(
    "event", ["yanked", "archived", "deleted", "restricted", "suspended", "disabled", "unfollowed"]
)
async def test_it_is_judged_again_as_it_is_sent(site, event):
    ann = await follower(site)
    await push(site, "2.0.0")
    await queue_after(site, minutes=10)

    await {
        "yanked": lambda: yank(site, "2.0.0", notify=False),
        "archived": lambda: site.change("products/pro", archived=True),
        "deleted": lambda: site.remove(f"users/{ann.id}"),
        "restricted": lambda: site.restrict("pro", grandfather=False),
        "suspended": lambda: site.change(f"tenants/{ann.tenant}", suspended=True),
        "disabled": lambda: site.change(f"users/{ann.id}", disabled=True),
        "unfollowed": lambda: ann.delete("/v1/products/pro/follow"),
    }[event]()

    assert await told(site) == []
    assert await site.instance.db.rows(select(queued_mail)) == []


async def test_old_releases_set_off_no_flood(site):
    ann = await follower(site)
    await push(site, *(f"0.{minor}.0" for minor in range(1, 10)))
    assert await told_after(site, minutes=10) == []

    for minor in range(1, 10):
        await push(site, f"1.{minor}.0")
        assert await told_after(site, minutes=2) == []

    assert await told_after(site, minutes=10) == news("1.9.0", ann)


async def test_what_is_dated_back_or_has_waited_for_days_is_history(site):
    await follower(site)
    await push(site, "2.0.0")
    await site.change(f"{RELEASES}/2.0.0", published_at="2020-01-01T00:00:00Z")
    assert await told_after(site, minutes=10) == []

    await push(site, "3.0.0")
    assert await told_after(site, days=3, seconds=1) == []


async def test_a_mirror_tells_only_of_what_it_saw_appear(site):
    ann = await follower(site)
    async with FakeForge("github").running() as forge:
        forge.publish("v2.0.0", site.clock.after(hours=-1), {"app.zip": b"two"})
        mirror = await Mirror.of(site, forge)
        await mirror.sync()
        assert await told_after(site, minutes=10) == []

        for tag in ("v2.1.0", "v2.2.0"):
            forge.publish(tag, site.clock.after(), {"app.zip": tag.encode()})
        await mirror.sync()

    assert await told_after(site, minutes=10) == news("v2.2.0", ann)


@only_on("sqlite")
async def test_a_repository_with_its_own_numbers_is_passed_over(site):
    await site.change("products/pro", naming={"own_numbering": ["pro/chart"]})
    ann = await follower(site)

    await site.admin.push("pro/chart", "9.0.0", Image.of(b"chart"))
    await push(site, "2.0.0")

    assert await told_after(site, minutes=10) == news("2.0.0", ann)


async def test_followers_are_queued_in_batches_that_go_on_after_a_crash(site, start, monkeypatch):
    monkeypatch.setattr(new_releases, "BATCH", 2)
    users = [await follower(site) for _ in range(5)]
    await push(site, "2.0.0")
    count = select(func.count()).select_from(queued_mail)
    assert await site.instance.db.scalar(count) == 0
    loads, load = [], new_releases.load_accounts

    async def crash_once(db, ids):
        loads.append(ids)
        if len(loads) == 2:
            raise ConnectionError
        return await load(db, ids)

    monkeypatch.setattr(new_releases, "load_accounts", crash_once)
    with pytest.raises(ConnectionError):
        await queue_after(site, minutes=10)
    assert await site.instance.db.scalar(count) == 2
    other = await start(**site.mailbox.settings)
    site.clock.advance(minutes=1)
    await asyncio.gather(queue_after(site), queue_after(other))

    assert [len(ids) for ids in loads] == [2, 2, 2, 1]
    assert await told(site) == news("2.0.0", *users)
