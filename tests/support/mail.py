"""A real SMTP server on loopback."""

import asyncio
import email
import email.policy
import re
import ssl
from contextlib import contextmanager

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from gateway.app import JOBS
from gateway.jobs import run_if_due
from gateway.outbound.mail_sending import UrgentSender
from tests.support.programs import free_port
from tests.support.wire import eventually


def text_of(message, subtype="plain"):
    return message.get_body([subtype]).get_content()


class Mailbox:
    def __init__(self, password=None):
        self.messages = []
        self.password = password
        self.passwords_tried = []
        self.refused = set()
        self.unanswered = set()
        self.offered = []
        self.denies_receipt = False

    def authenticate(self, server, session, envelope, mechanism, login):
        tried = login.password.decode()
        self.passwords_tried.append(tried)
        if (login.login, tried) == (b"ann", self.password):
            return AuthResult(success=True)
        # A careless server, which quotes a part of what it was sent.
        return AuthResult(success=False, handled=False, message=f"535 5.7.8 Not {tried[:7]}")

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        if self.password and not session.authenticated:
            return "530 5.7.0 Authentication required"
        if not address.endswith("@example.com"):
            return "553 5.7.1 Not your address"
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        self.offered.append(address)
        while address in self.unanswered:
            await asyncio.sleep(0.01)
        if address in self.refused:
            return "550 5.1.1 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802 - aiosmtpd's name
        self.messages.append(
            (
                envelope.rcpt_tos,
                email.message_from_bytes(envelope.content, policy=email.policy.default),
            )
        )
        return "451 4.3.0 Try again" if self.denies_receipt else "250 OK"

    def take(self):
        """Empty the mailbox. Returns each mail's recipient and subject, sorted."""
        taken, self.messages[:] = list(self.messages), []
        return sorted((to, message["Subject"]) for [to], message in taken)

    async def path_sent_to(self, address):
        """The path of the link in the next mail, which must be for that address alone."""
        await eventually(lambda: self.messages, "a mail")
        recipients, message = self.messages.pop(0)
        assert recipients == [address]
        return re.search(r"http://get\.example\.com(/\S+)", text_of(message))[1]


async def run_jobs(site, *names):
    """Give each of these jobs its turn, in this order, if that is due."""
    jobs = {job.name: job for job in site.app[JOBS]}
    for name in names:
        await run_if_due(site.instance, jobs[name])
        if name == "send-urgent-mail":
            # That job only starts the sending, and closing waits for it.
            await site.instance.service(UrgentSender).aclose()


@contextmanager
def mail_server(certificate=None, *, implicit_tls=False, password=None):
    """With a certificate it offers STARTTLS. With a password, only the user `ann` may send."""
    mailbox = Mailbox(password)
    options = {}
    if certificate:
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(certificate, certificate.with_suffix(".key"))
        options["ssl_context" if implicit_tls else "tls_context"] = tls
    controller = Controller(
        mailbox,
        hostname="127.0.0.1",
        port=free_port(),
        server_hostname="localhost",
        ready_timeout=30,
        enable_SMTPUTF8=True,
        authenticator=mailbox.authenticate,
        # So that a test would see a password that was sent in the clear.
        auth_require_tls=False,
        **options,
    )
    controller.start()
    mailbox.address = f"127.0.0.1:{controller.port}"
    mailbox.settings = {
        "smtp_url": f"{'smtps' if implicit_tls else 'smtp'}://{mailbox.address}",
        "mail_from": "Vendor <hello@example.com>",
        "public_url": "http://get.example.com",
    }
    try:
        yield mailbox
    finally:
        controller.stop()
