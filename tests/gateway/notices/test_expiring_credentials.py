"""Tenant admins hear once of a credential in use that is about to expire."""

from gateway.outbound.tables import queued_mail
from tests.support.mail import run_jobs, text_of
from tests.support.notices import mail_after, queue_after, told, told_after


async def used(site, caller):
    assert await caller.gets("pro")
    await site.instance.flush_counters()
    return caller


async def test_credentials_that_expire_on_one_day_are_one_mail_sent_once(site):
    boss, end = await site.manager(), site.clock.after(days=20)
    await used(site, await site.machine(boss.tenant, expires_at=end))
    member = await used(site, await site.member(tenant=boss.tenant, expires_at=end))
    await used(site, await site.credential(boss, expires_at=site.clock.after(days=90)))
    elsewhere = await used(site, await site.member(expires_at=end))
    await site.member(tenant=elsewhere.tenant)
    assert await told_after(site, days=12, hours=22) == []

    message = await mail_after(site, hours=2)

    assert message["To"] == boss.email
    assert message["Subject"] == "Credentials expire at Tollport on 21 January 2030"
    text = text_of(message)
    assert "of the service account production, at 12:00 UTC. Last used on 1 January" in text
    assert (member.email in text, text.count("“test”")) == (True, 2)
    for _ in range(8):
        await run_jobs(site, "forget-old-mail")
        assert await told_after(site, days=1) == []


async def test_none_is_told_that_is_unused_short_lived_or_disabled(site):
    boss, end = await site.manager(), site.clock.after(days=40)
    _never_used = await site.machine(boss.tenant, expires_at=end)
    _long_ago = await used(site, await site.credential(boss, expires_at=end))
    disabled = await site.member(tenant=boss.tenant, expires_at=end)
    staff = await site.user("admin", expires_at=end)
    site.clock.advance(days=30)
    for each in (disabled, staff, await site.credential(boss, expires_at=end)):
        await used(site, each)
    await site.change(f"users/{disabled.id}", disabled=True)

    await queue_after(site, days=4)

    assert await site.instance.db.rows(queued_mail.select()) == []


async def test_one_that_is_first_used_in_its_last_week_is_told_then(site):
    boss = await site.manager()
    machine = await site.machine(boss.tenant, expires_at=site.clock.after(days=20))
    assert await told_after(site, days=16) == []

    await used(site, machine)

    assert len(await told_after(site, hours=1)) == 1


async def test_it_is_judged_again_as_it_is_sent(site):
    boss, demoted, end = await site.manager(), await site.manager(), site.clock.after(days=20)
    replaced = await used(site, await site.machine(boss.tenant, expires_at=end))
    await used(site, await site.machine(demoted.tenant, expires_at=end))
    late = await site.manager()
    await used(site, await site.machine(late.tenant, expires_at=site.clock.after(days=14, hours=1)))
    await queue_after(site, days=14)
    site.clock.advance(hours=2)

    await site.remove(f"credentials/{replaced.credential_id}")
    await site.member(tenant=demoted.tenant)
    await site.change(f"users/{demoted.id}", role="member")

    assert await told(site) == []


async def test_a_warning_that_fell_due_while_it_was_off_is_not_sent(site):
    boss = await site.manager()
    for days in (20, 23):
        await used(site, await site.credential(boss, expires_at=site.clock.after(days=days)))
    await site.change("notices", credential_expiring=False)
    assert await told_after(site, days=14) == []

    await site.change("notices", credential_expiring=True)

    assert await told_after(site, days=1) == []
    subject = "A credential expires at Tollport on 24 January 2030"
    assert await told_after(site, days=1) == [(boss.email, subject)]
