"""An import's invitations: once each, at one pace for all replicas, and again after a failure."""

import asyncio

import pytest
from sqlalchemy import select
from structlog.testing import capture_logs

from gateway.core import CORE
from gateway.outbound.mail_attempts import PAUSES
from gateway.outbound.tables import queued_mail
from gateway.runtime.context import system_context
from tests.support.importing import bring
from tests.support.mail import run_jobs, text_of
from tests.support.marks import only_on
from tests.support.programs import free_port
from tests.support.visitor import PASSWORD, Visitor, signed_in

[JOB] = [each for each in CORE.jobs if each.name == "send-mail"]


@pytest.fixture
async def site(start, mailbox):
    return await start(**mailbox.settings)


async def send(site):
    with capture_logs():
        await JOB.run(await system_context(site.instance, "job"))


def people(*names):
    return "email\n" + "".join(f"{name}@x.example\n" for name in names)


def recipients(mailbox):
    return sorted(address for addresses, _ in mailbox.messages for address in addresses)


async def test_an_invitation_is_sent_once_and_its_link_is_made_only_then(site, mailbox, clock):
    assert "Would invite 1 user" in (await bring(site, people("a"), "--invite", "--dry-run")).stdout
    assert "Invited 1 user" in (await bring(site, people("a", "a"), "--invite")).stdout
    assert "Invited" not in (await bring(site, people("a"), "--invite")).stdout
    [user] = await site.admin.items("/v1/admin/users", email="a@x.example")
    assert await site.audit(action="user.link_made", user=user["id"]) == []
    clock.advance(days=30)

    await send(site)

    browser = Visitor(site)
    await browser.open(path := await mailbox.path_sent_to("a@x.example"))
    assert "a@x.example" in (await browser.submit(path, password=PASSWORD)).expect(200).text
    await bring(site, people("b"), "--invite")
    for _ in range(2):
        await send(site)
        await bring(site, people("a", "b"), "--invite")
        clock.advance(days=1)
    assert recipients(mailbox) == ["b@x.example"]


async def test_replicas_share_one_pace(start, mailbox, clock):
    sites = [await start(**mailbox.settings, mail_per_minute=3) for _ in range(2)]
    await bring(sites[0], people(*"abcde"), "--invite")

    for expected in (3, 5):
        for _ in range(3):
            await asyncio.gather(*map(send, sites))
        assert len(mailbox.messages) == expected
        clock.advance(seconds=61)

    assert len(set(recipients(mailbox))) == 5


@only_on("sqlite")
async def test_nobody_is_invited_who_has_no_use_for_it(site, mailbox):
    known, quick = await site.member(), await site.member()
    await signed_in(site, known, PASSWORD)
    rows = ["ok@x.example,,", "off@x.example,,", "gone@x.example,,", "held@x.example,held,"]
    rows += ["lapsed@x.example,,2001-01-01", f"{known.email},,", f"{quick.email},,"]

    done = await bring(site, "\n".join(["email,tenant,expiry", *rows]), "--invite")
    await bring(site, "id,Email,Status\ncus_1,s@x.example,canceled", "--from", "stripe", "--invite")
    await signed_in(site, quick, PASSWORD)
    await site.change("users/off@x.example", disabled=True)
    await site.remove("users/gone@x.example")
    await site.change("tenants/held", suspended=True)
    await send(site)

    assert "Invited 5 users" in done.stdout
    assert recipients(mailbox) == ["ok@x.example"]


async def test_a_mail_that_fails_waits_and_is_given_up_in_the_end(start, mailbox, clock):
    broken = await start(**mailbox.settings | {"mail_from": "refused@x.example"})
    working = await start(**mailbox.settings)
    await bring(broken, people("a"), "--invite")
    await send(broken)
    await send(working)
    assert recipients(mailbox) == []
    clock.now += PAUSES[0]
    await send(working)
    assert recipients(mailbox) == ["a@x.example"]

    await bring(broken, people("b"), "--invite")
    for _ in range(len(PAUSES) + 1):
        await send(broken)
        clock.advance(days=2)

    [abandoned] = await working.audit(action="mail.abandoned")
    assert "553" in abandoned["detail"]["cause"]
    assert "Invited 1 user" in (await bring(working, people("a", "b"), "--invite")).stdout


@only_on("sqlite")
async def test_mail_that_is_no_longer_wanted_uses_up_no_turn(start, mailbox):
    site = await start(**mailbox.settings, mail_per_minute=1)
    await bring(site, people("a"), "--invite")
    await site.remove("users/a@x.example")
    site.clock.advance(seconds=1)
    await bring(site, people("b"), "--invite")

    await send(site)

    assert recipients(mailbox) == ["b@x.example"]


async def test_a_refused_recipient_holds_up_no_other(site, mailbox):
    mailbox.refused.add("a@x.example")
    await bring(site, people("a"), "--invite")
    site.clock.advance(seconds=1)
    await bring(site, people("b", "c"), "--invite")

    await send(site)

    assert recipients(mailbox) == ["b@x.example", "c@x.example"]


@only_on("sqlite")
async def test_a_server_that_is_down_costs_one_attempt_a_turn(start, mailbox):
    down = await start(**mailbox.settings | {"smtp_url": f"smtp://127.0.0.1:{free_port()}"})
    await bring(down, people(*"abc"), "--invite")

    await send(down)
    await send(await start(**mailbox.settings))

    assert len(recipients(mailbox)) == 2


async def test_a_row_from_before_details_were_stored_is_sent_and_remembered(site, mailbox, clock):
    user = await site.member()
    async with site.instance.db.transaction() as tx:
        row = {"about": user.id, "kind": "welcome", "due_at": clock(), "attempts": 0}
        await tx.insert(queued_mail, row)
    clock.advance(days=400)

    await run_jobs(site, "forget-old-mail", "send-mail", "forget-old-mail")

    [(_, message)] = mailbox.messages
    assert f"Tollport has made an account for {user.email}." in text_of(message)
    assert await site.instance.db.scalars(select(queued_mail.c.about)) == [user.id]


@only_on("sqlite")
async def test_a_mail_that_cannot_be_composed_holds_up_no_other(site, mailbox, clock):
    async with site.instance.db.transaction() as tx:
        row = {"about": "x", "kind": "access_ending", "due_at": clock(), "attempts": 0}
        await tx.insert(queued_mail, row)
    await bring(site, people("a"), "--invite")

    await send(site)

    assert recipients(mailbox) == ["a@x.example"]


@only_on("sqlite")
async def test_invitations_need_mail(start):
    site = await start()

    assert "TOLLPORT_SMTP_URL" in (await bring(site, people("a"), "--invite", exits=1)).stderr
    assert await site.admin.items("/v1/admin/tenants") == []


async def test_the_overview_counts_mail_that_keeps_failing(site, mailbox, clock):
    admin = await signed_in(site, site.admin)
    mailbox.refused.add("ann@x.example")
    await bring(site, people("ann", "bob"), "--invite")

    async def is_concerned_after(**span):
        clock.advance(**span)
        await send(site)
        return "Mails cannot be sent" in (await admin.open("/admin")).text

    assert not await is_concerned_after(seconds=1)
    assert await is_concerned_after(minutes=1)
    mailbox.refused.clear()
    assert not await is_concerned_after(minutes=5)
