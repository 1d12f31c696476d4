"""Tenant admins are warned 30 and 7 days before access or updates end."""

import pytest

from tests.support.mail import text_of
from tests.support.notices import mail_after, queue_after, send, told, told_after

SUBJECT = "Your access at Tollport ends on 10 February 2030"


async def customer(site, term="expires_at"):
    """The admin of a tenant whose order has this term end in 40 days, and the order."""
    await site.restrict("pro")
    order = await site.order(products=["pro"], **{term: site.clock.after(days=40)})
    await site.user(tenant="acme")
    await queue_after(site)
    return await site.user("tenant_admin", "acme"), order


async def told_within(site, days):
    return [mail for _ in range(days) for mail in await told_after(site, days=1)]


async def test_admins_are_warned_twice(site):
    boss, _ = await customer(site)

    assert await told_within(site, 9) == []
    assert await told_within(site, 23) == [(boss.email, SUBJECT)]
    assert await told_within(site, 10) == [(boss.email, SUBJECT)]


async def test_the_end_of_updates_says_what_stays(site):
    await customer(site, "updates_until")
    await queue_after(site, days=9)

    message = await mail_after(site, days=1)

    assert message["Subject"] == "Your updates from Tollport end on 10 February 2030"
    assert "- New releases of Pro. Earlier ones stay available." in text_of(message)


@pytest.mark.parametrize("admin_has_it", [False, True])
async def test_a_users_own_grant_is_named_only_to_who_may_know_of_it(site, admin_has_it):
    await site.restrict("pro")
    boss = await site.manager(*["pro"] * admin_has_it)
    colleague = await site.user(tenant=boss.tenant)
    await site.grant(colleague, "pro", expires_at=site.clock.after(days=31))
    await queue_after(site, days=1)

    await send(site)

    texts = {message["To"]: text_of(message) for _, message in site.mailbox.messages}
    assert texts.keys() == {colleague.email, *[boss.email] * admin_has_it}
    assert "you will lose:\n\n- Access to Pro.\n" in texts.pop(colleague.email).replace("\r", "")
    assert all(f"- Access to Pro, for {colleague.email}." in text for text in texts.values())


async def test_somebody_who_bought_alone_is_warned_though_no_admin(site):
    await site.order("solo", expires_at=site.clock.after(days=31))
    alone = await site.user(tenant="solo")
    await site.machine("solo")

    assert [to for to, _ in await told_after(site, days=1)] == [alone.email]


@pytest.mark.parametrize("event", ["renewed", "demoted", "ended", "turned off"])
async def test_it_is_judged_again_as_it_is_sent(site, event):
    boss, order = await customer(site)
    await queue_after(site, days=32)
    await told(site)
    await queue_after(site, days=1)

    if event == "renewed":
        await site.create(f"orders/{order['id']}/renew", expires_at=site.clock.after(days=400))
    elif event == "demoted":
        await site.change(f"users/{boss.id}", role="member")
    elif event == "ended":
        site.clock.advance(days=7)
    else:
        await site.change("notices", access_ending=False)

    assert await told(site) == []


async def test_turning_it_on_sends_no_backlog(site):
    await customer(site)
    await site.change("notices", access_ending=False)
    await queue_after(site, days=9)
    await queue_after(site, days=1)

    await site.change("notices", access_ending=True)

    assert await told_after(site, hours=1) == []
