"""Mail that somebody waits for: it leaves at once, and outlives a failure or a crash."""

import asyncio

import pytest
from sqlalchemy import select

from gateway.app import open_instance
from gateway.clock import system_clock
from gateway.core import CORE
from gateway.jobs import run_if_due
from gateway.outbound import smtp
from gateway.outbound.mail_attempts import LEASE, PAUSES
from gateway.outbound.tables import queued_mail
from gateway.settings import Settings
from gateway.storage.tables import job_runs
from tests.support.importing import bring
from tests.support.mail import run_jobs, text_of
from tests.support.marks import only_on
from tests.support.processes import served_site
from tests.support.visitor import Visitor
from tests.support.wire import eventually

ANN = "ann@acme.example"


@pytest.fixture
async def site(start, mailbox):
    return await start(**mailbox.settings)


async def invite(site, email=ANN, tenant="acme"):
    return (await site.order(tenant, admin_email=email))["invitation"]


async def forget_password(site, email):
    visitor = Visitor(site)
    await visitor.open("/forgot")
    (await visitor.submit("/forgot", email=email)).expect(200)


async def rows(site):
    return await site.instance.db.rows(select(queued_mail))


async def until_put_off(site, count=1):
    """Wait until so many mails have failed once."""

    async def have_failed():
        retry_at = site.clock() + PAUSES[0]
        return sum(row.due_at == retry_at for row in await rows(site)) == count

    await eventually(have_failed, "the first attempts")


async def retry(site, *others):
    site.clock.now += PAUSES[0]
    await asyncio.gather(*(run_jobs(each, "send-urgent-mail") for each in (site, *others)))


async def test_it_neither_waits_for_the_pace_nor_uses_it_up(start, mailbox):
    site = await start(**mailbox.settings, mail_per_minute=1)
    await bring(site, "email\na@x.example\nb@x.example", "--invite")
    await invite(site)
    await mailbox.path_sent_to(ANN)

    await run_jobs(site, "send-mail")
    assert len(mailbox.take()) == 1
    await invite(site, "bob@other.example", "other")

    assert "/invitation/" in await mailbox.path_sent_to("bob@other.example")


async def test_a_recipient_that_is_slow_or_refused_holds_up_no_other(site, mailbox):
    mailbox.unanswered.add("slow@x.example")
    mailbox.refused.add("gone@x.example")
    for name in ("slow", "gone"):
        await invite(site, f"{name}@x.example", name)
        await eventually(lambda name=name: f"{name}@x.example" in mailbox.offered, "an attempt")

    await invite(site)

    await mailbox.path_sent_to(ANN)
    mailbox.unanswered.clear()
    await mailbox.path_sent_to("slow@x.example")


async def test_a_slow_retry_holds_up_no_new_mail(site, mailbox):
    mailbox.refused.add("slow@x.example")
    await invite(site, "slow@x.example", "slow")
    await until_put_off(site)
    mailbox.unanswered.add("slow@x.example")
    site.clock.advance(minutes=1)

    await invite(site)

    await eventually(lambda: mailbox.messages, "a mail")
    # The job, which would have sent it too, has had no turn.
    assert await site.instance.db.first(select(job_runs).filter_by(name="send-urgent-mail")) is None
    mailbox.unanswered.clear()


@only_on("sqlite")
async def test_a_delivery_ends_before_its_lease(site, mailbox, monkeypatch):
    assert LEASE.total_seconds() > smtp._DELIVERY_SECONDS
    monkeypatch.setattr(smtp, "_DELIVERY_SECONDS", 0.1)
    mailbox.unanswered.add(ANN)

    await invite(site)

    await until_put_off(site)
    mailbox.unanswered.clear()


async def test_a_retry_has_the_link_of_the_answer_which_is_not_stored(start, site, mailbox):
    other = await start(**mailbox.settings)
    mailbox.refused.add(ANN)
    invitation = await invite(site)
    await until_put_off(site)
    [row] = await rows(site)
    assert invitation["token"] not in repr(row)
    (await site.anonymous.get(f"/invitation/{row.details['seed']}")).expect(404)
    mailbox.refused.clear()

    await retry(site, other)

    path = await mailbox.path_sent_to(ANN)
    assert invitation["url"].endswith(path)
    (await site.anonymous.get(path)).expect(200)
    assert (mailbox.messages, [row.details for row in await rows(site)]) == ([], [None])


@only_on("sqlite")
async def test_a_link_that_waits_outlives_a_new_signing_key(start, mailbox):
    site = await start(**mailbox.settings, secret_key="o" * 16)
    rotated = await start(**mailbox.settings, secret_key=f"{'n' * 16},{'o' * 16}")
    user = await site.member()
    mailbox.refused |= {ANN, user.email}
    link = await site.create(f"users/{user.id}/sign-in-link", mail=True)
    invitation = await invite(site)
    await until_put_off(site, 2)
    mailbox.refused.clear()

    await retry(rotated)

    texts = {to: text_of(message) for [to], message in mailbox.messages}
    assert link["url"] in texts[user.email]
    assert invitation["url"] in texts[ANN]


async def test_no_link_is_mailed_that_has_ended_meanwhile(site, mailbox):
    moved = await site.member()
    mailbox.refused |= {moved.email, "held@x.example", "linked@x.example", "gone@x.example"}
    await site.create(f"users/{moved.id}/sign-in-link", mail=True)
    for name in ("held", "linked", "gone"):
        await invite(site, f"{name}@x.example", name)
    await until_put_off(site, 4)
    ids = {each["tenant"]: each["id"] for each in await site.admin.items("/v1/admin/invitations")}
    await site.change(f"users/{moved.id}", email="new@example.com")
    await site.change("tenants/held", suspended=True)
    await site.create(f"invitations/{ids['linked']}/link")
    await site.remove(f"invitations/{ids['gone']}")
    mailbox.refused.clear()

    await retry(site)

    assert (mailbox.messages, await rows(site)) == ([], [])


async def test_a_request_for_a_reset_does_the_same_for_any_address(site, mailbox, monkeypatch):
    async def stay_asleep(self, kind):
        pass

    monkeypatch.setattr("gateway.outbound.mail_sending.UrgentSender.wake", stay_asleep)
    user = await site.member()

    for email in (user.email, "nobody@example.com"):
        await forget_password(site, email)

    assert len(await rows(site)) == 2
    assert await site.audit(action="user.link_made", user=user.id) == []
    monkeypatch.undo()
    await retry(site)
    assert mailbox.take() == [(user.email, "Reset your password at Tollport")]


async def test_a_claim_is_not_mailed_to_a_disabled_user(open_seller, stripe, mailbox):
    user = await open_seller.user()
    await open_seller.change(f"users/{user.id}", disabled=True)

    await stripe.tell(open_seller, stripe.subscribe_by_link(user.email, "price_one"))
    await retry(open_seller)

    assert (mailbox.messages, await rows(open_seller)) == ([], [])


async def test_a_reset_is_dropped_after_an_hour_and_sent_mail_is_forgotten(site, mailbox):
    user = await site.member()
    mailbox.refused.add(user.email)
    await forget_password(site, user.email)
    await until_put_off(site)
    await invite(site)
    await mailbox.path_sent_to(ANN)
    mailbox.refused.clear()

    site.clock.advance(hours=1)
    await run_jobs(site, "send-urgent-mail", "forget-old-mail")
    assert [row.kind for row in await rows(site)] == ["invitation"]
    site.clock.advance(days=7)
    await run_jobs(site, "forget-old-mail")

    assert (mailbox.messages, await rows(site)) == ([], [])


async def test_nothing_is_queued_by_a_dry_run_or_without_a_server(start, site):
    await site.order(admin_email=ANN, dry_run=True)
    await invite(await start())

    assert await rows(site) == []


async def test_a_mail_outlives_a_server_that_is_killed_as_it_sends(backend, mailbox):
    [job] = [each for each in CORE.jobs if each.name == "send-urgent-mail"]
    settings = backend | mailbox.settings
    mailbox.unanswered.add(ANN)
    async with served_site(settings) as site:
        invitation = await invite(site)
        await eventually(lambda: mailbox.offered, "the first attempt")
        site.server.process.kill()
    mailbox.unanswered.clear()

    async with open_instance(Settings(**settings), clock=lambda: system_clock() + LEASE) as later:
        await run_if_due(later, job)

    assert invitation["url"].endswith(await mailbox.path_sent_to(ANN))
    assert mailbox.messages == []
