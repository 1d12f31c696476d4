"""What a mail says, and how it is written."""

import re

import pytest

from gateway.outbound.mail_attempts import PAUSES
from gateway.settings import StartupError, load_settings
from tests.support.mail import run_jobs, text_of
from tests.support.marks import only_on
from tests.support.wire import eventually

pytestmark = only_on("sqlite")


async def invited(site, mailbox, team="Acme", email="new@example.com"):
    """A tenant admin, and the mail with which they invite a colleague."""
    boss = await site.manager()
    await site.change(f"tenants/{boss.tenant}", name=team)
    (await boss.post("/v1/tenant/invitations", {"email": email})).expect(201)
    await eventually(lambda: mailbox.messages, "a mail")
    [_], message = mailbox.messages.pop()
    return boss, message


async def test_an_invitation_says_who_invited_whom_to_what_and_until_when(start, mailbox):
    brand = {"brand_name": "Größe & Co", "support_email": "help@example.org"}
    site = await start(**mailbox.settings | {"mail_from": "hello@example.com"}, **brand)

    boss, message = await invited(site, mailbox, "株式会社 <b>Acme</b>")

    assert message["Subject"] == "Join 株式会社 <b>Acme</b> at Größe & Co"
    assert message["From"].addresses[0].display_name == "Größe & Co"
    assert (message["Reply-To"], message["List-Unsubscribe"]) == ("help@example.org", None)
    assert re.fullmatch(r"<\w{32}@example\.com>", message["Message-ID"])
    text, html = text_of(message), text_of(message, "html")
    assert f"{boss.email} has invited new@example.com to join 株式会社 <b>Acme</b> as a" in text
    assert "株式会社 &lt;b&gt;Acme&lt;/b&gt;" in html
    assert "<b>" not in html
    for part in (text, html):
        assert "until 8 January 2030 at 12:00 UTC" in part
        assert "help@example.org" in part
        assert "http://get.example.com/invitation/" in part


async def test_staff_invite_in_the_vendors_name_and_the_sender_is_the_support(start, mailbox):
    site = await start(**mailbox.settings)

    await site.order(admin_email="ann@acme.example")

    await eventually(lambda: mailbox.messages, "a mail")
    text = text_of(mailbox.messages[0][1])
    assert text.startswith("Tollport has invited ann@acme.example to join acme as an admin.")
    assert "Write to hello@example.com" in text


@pytest.mark.parametrize(
    ("team", "email"),
    [
        ("A\u2028Bcc: eve@example.com", "new@example.com"),
        ("=?utf-8?q?A=0D=0ABcc:_eve@example.com?=", "new@example.com"),
        ("Acme", "=?utf-8?q?a=0d=0abcc=3a_eve?=@example.com"),
        ("Acme", "zoë@example.com"),
    ],
)
async def test_no_name_or_address_adds_a_header(start, mailbox, team, email):
    _, message = await invited(await start(**mailbox.settings), mailbox, team, email)

    assert message["Bcc"] is None
    assert len(message["Subject"].splitlines()) == 1
    assert team in text_of(message)


async def test_a_mail_that_is_sent_again_has_the_same_id(start, mailbox):
    site = await start(**mailbox.settings)
    mailbox.denies_receipt = True
    _, first = await invited(site, mailbox)
    mailbox.denies_receipt = False

    async def has_come_again():
        site.clock.now += PAUSES[0]
        await run_jobs(site, "send-urgent-mail")
        return mailbox.messages

    await eventually(has_come_again, "the second attempt")
    _, second = mailbox.messages.pop()
    _, another = await invited(site, mailbox)
    assert first["Message-ID"] == second["Message-ID"] != another["Message-ID"]


def test_a_support_address_is_checked_at_start_up(backend):
    with pytest.raises(StartupError, match="an address with no name"):
        load_settings(support_email="Help <help@example.com>")


async def test_an_invitation_names_what_the_team_has_and_nothing_hidden(start, mailbox, clock):
    site = await start(**mailbox.settings)
    for slug in ("pro", "secret"):
        await site.product(slug, restricted=True)

    await site.order(products=["pro"], expires_at=clock.after(days=5), admin_email="a@example.com")
    await eventually(lambda: mailbox.messages, "the invitation")

    text = text_of(mailbox.messages[0][1])
    assert "you get Pro from Tollport. Its access ends on 6 January 2030" in text


async def test_a_domain_outside_ascii_is_sent_in_punycode(start, mailbox):
    site = await start(**mailbox.settings)

    await site.order(admin_email="jorg@straße.example")
    await eventually(lambda: mailbox.messages, "the invitation")

    assert mailbox.messages[0][0] == ["jorg@xn--strae-oqa.example"]
