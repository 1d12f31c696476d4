"""Support has a customer's sign-in link mailed, and never sees it."""

import json

import pytest

from tests.support.mail import run_jobs
from tests.support.marks import only_on
from tests.support.visitor import PASSWORD, Visitor, signed_in


@pytest.fixture
async def mailer(start, mailbox):
    return await start(**mailbox.settings)


async def mail(caller, user, **body):
    return await caller.post(f"/v1/admin/users/{user.id}/sign-in-link/mail", body or None)


async def test_the_customer_gets_a_link_that_support_cannot_read(mailer, mailbox):
    support, user = await signed_in(mailer, await mailer.user("support")), await mailer.member()

    answer = (await mail(support, user)).expect(202)

    path = await mailbox.path_sent_to(user.email)
    log = await support.items("/v1/admin/audit", user=user.id)
    page = await support.open(f"/admin/users/{user.id}")
    assert answer.json == {"user": user.id, "expires_at": "2030-01-08T12:00:00Z", "mailed": True}
    assert path.rpartition("/")[2] not in json.dumps(log) + page.body.decode()
    assert [row["actor"] for row in log if row["action"] == "user.link_mailed"] == [support.id]
    visitor = Visitor(mailer)
    await visitor.open(path)
    assert (await visitor.submit(path, password=PASSWORD)).path == "/"

    assert "Mail a sign-in link" in page.text
    page = await support.submit(f"/admin/users/{user.id}/link/mail")
    assert "on its way" in page.text
    assert (await mailbox.path_sent_to(user.email)).encode() not in page.body


@only_on("sqlite")
async def test_only_an_enabled_customer_is_mailed_and_only_at_their_own_address(mailer, mailbox):
    support, user, barred = await mailer.user("support"), await mailer.member(), await mailer.user()
    await mailer.change(f"users/{barred.id}", disabled=True)
    await mailer.product("pro")
    theirs = f"/v1/admin/users/{user.id}"

    for staff in (support, await mailer.user("admin")):
        (await mail(support, staff)).expect(403)
    (await mail(support, await mailer.machine(user.tenant))).expect(422)
    (await mail(support, barred)).expect(409)
    (await mail(support, user, email=support.email)).expect(422)
    (await mail(await mailer.user("billing"), user)).expect(403)
    (await mail(await mailer.credential(support, products=["pro"]), user)).expect(403)
    (await support.patch(theirs, {"email": "mine@example.com"})).expect(403)
    (await support.post(f"{theirs}/sign-in-link", {"mail": True})).expect(403)

    await run_jobs(mailer, "send-urgent-mail")
    assert mailbox.take() == []


async def test_one_address_gets_three_an_hour(mailer, mailbox):
    support, user, other = await mailer.user("support"), await mailer.member(), await mailer.user()
    for _ in range(3):
        (await mail(support, user, purpose="sign-in")).expect(202)

    assert "3 links an hour" in (await mail(mailer.admin, user)).expect(429).json["detail"]

    (await mail(support, other)).expect(202)
    await run_jobs(mailer, "send-urgent-mail")
    assert [to for to, _ in mailbox.take()] == [user.email] * 3 + [other.email]
    mailer.clock.advance(hours=1)
    (await mail(support, user)).expect(202)


@only_on("sqlite")
async def test_with_no_mail_server_support_is_told_so(site):
    support, user = await signed_in(site, await site.user("support")), await site.member()

    assert "TOLLPORT_SMTP_URL" in (await mail(support, user)).expect(409).json["detail"]

    assert "No mail server is set" in (await support.open(f"/admin/users/{user.id}")).text
    assert await site.audit(action="user.link_made", user=user.id) == []
