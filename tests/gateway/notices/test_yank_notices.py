"""Those who fetched a release hear of its yank once, if staff choose to tell them."""

from gateway.notices import yanks
from tests.support.mail import run_jobs, text_of
from tests.support.notices import mail_after, push, queue_after, told, told_after, yank
from tests.support.site import Image
from tests.support.visitor import signed_in

SUBJECT = "Pro 1.0.0 has been withdrawn"
YANK = "/v1/admin/products/pro/releases/1.0.0/yank"


async def fetcher(site, version="1.0.0", **options):
    user = await site.manager(**{"role": "member"} | options)
    assert await user.gets("pro", version)
    return user


async def test_people_who_fetched_it_are_told_and_a_machines_admins(site, monkeypatch):
    monkeypatch.setattr(yanks, "BATCH", 2)
    await push(site, "1.0.0-alpine", "2.0.0")
    ann, variant = await fetcher(site), await fetcher(site, "1.0.0-alpine")
    await site.manager(tenant=ann.tenant)
    await fetcher(site, "2.0.0")
    boss = await site.manager()
    await site.member(tenant=boss.tenant)
    assert await (await site.machine(boss.tenant)).gets("pro")
    off, held, unwilling = [await fetcher(site) for _ in range(3)]
    await site.change(f"users/{off.id}", disabled=True)
    await site.change(f"tenants/{held.tenant}", suspended=True)
    (await unwilling.patch("/v1/notices", {"release_yanked": False})).expect(200)

    assert (await yank(site, dry_run=True))["notified"] == 3
    assert await told_after(site, minutes=1) == []
    assert (await yank(site))["notified"] == 3

    assert await told_after(site, minutes=1) == sorted(
        [
            (ann.email, SUBJECT),
            (boss.email, SUBJECT),
            (variant.email, SUBJECT.replace(".0 ", ".0-alpine ")),
        ]
    )
    assert len(await site.audit(action="release.yank_notified")) == 1


async def test_a_release_with_the_same_image_counts_as_fetched(site):
    for tag in ("2.0.0", "2.0.1"):
        await site.admin.push("pro", tag, Image.of(b"same"))
    user = await fetcher(site, "2.0.1")

    assert (await yank(site, "2.0.0"))["notified"] == 1
    message = await mail_after(site, minutes=1)
    assert (message["To"], message["Subject"]) == (user.email, "Pro 2.0.1 has been withdrawn")
    assert "2.0.0" not in text_of(message)


async def test_staff_may_tell_later_but_only_once(site):
    await fetcher(site)
    assert (await yank(site, notify=False))["notified"] == 0
    assert await told_after(site, minutes=1) == []

    await yank(site, reason="It <b>loses</b> data.")
    await yank(site, reason="For staff only.", notify=False)

    message = await mail_after(site, minutes=1)
    assert "It <b>loses</b> data." in text_of(message)
    assert "It &lt;b&gt;loses" in text_of(message, "html")
    site.clock.advance(days=30)
    await run_jobs(site, "forget-old-mail")
    again = await yank(site)
    assert (again["notified"], len(again["warnings"])) == (0, 1)
    assert await told_after(site, minutes=1) == []


async def test_nobody_is_told_of_a_yank_that_was_undone_or_is_stale(site):
    await fetcher(site)
    await yank(site)
    assert await told_after(site, seconds=30) == []
    (await site.admin.delete(YANK)).expect(200)
    await yank(site, notify=False)
    assert await told_after(site, minutes=1) == []

    (await site.admin.delete(YANK)).expect(200)
    await yank(site)
    assert await told_after(site, days=4) == []


async def test_nobody_is_told_of_an_archived_product(site):
    await fetcher(site)
    await yank(site)
    await queue_after(site, minutes=1)

    await site.change("products/pro", archived=True)

    assert await told(site) == []


async def test_a_yank_stands_while_the_notice_is_off(site):
    user = await fetcher(site)
    await site.change("notices", release_yanked=False)

    yanked = await yank(site)

    assert (yanked["notified"], await user.gets("pro")) == (0, False)
    assert "is off" in yanked["warnings"][0]


async def test_the_console_counts_and_tells(site):
    user, staff = await fetcher(site), await signed_in(site, site.admin)
    page = "/admin/products/pro/releases/1.0.0"
    assert "Mail this reason" in (await staff.open(page)).text

    preview = await staff.submit(f"{page}/yank", dry_run="true", notify="true")
    done = await staff.submit(f"{page}/yank", reason="It loses data.", notify="true")

    assert "People who can be told: 1" in preview.text
    assert "People to be told: 1." in done.text
    assert await told_after(site, minutes=1) == [(user.email, SUBJECT)]


async def test_a_publisher_can_have_them_told_but_learns_nothing_of_them(site):
    user, publisher = await fetcher(site), await site.member("pro", role="publisher")

    for dry_run in (True, False):
        answer = await publisher.put(YANK, {"reason": "Bad.", "notify": True, "dry_run": dry_run})
        assert answer.expect(200).json["notified"] is None

    assert await told_after(site, minutes=1) == [(user.email, SUBJECT)]
