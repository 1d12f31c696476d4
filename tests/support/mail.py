"""A real SMTP server on loopback."""

import email
import email.policy
import re
import ssl
from contextlib import contextmanager

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.support.programs import free_port
from tests.support.wire import eventually


class Mailbox:
    def __init__(self, password=None):
        self.messages = []
        self.password = password
        self.passwords_tried = []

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

    async def handle_DATA(self, server, session, envelope):  # noqa: N802 - aiosmtpd's name
        self.messages.append(
            (
                envelope.rcpt_tos,
                email.message_from_bytes(envelope.content, policy=email.policy.default),
            )
        )
        return "250 OK"

    async def path_sent_to(self, address):
        """The path of the link in the next mail, which must be for that address alone."""
        await eventually(lambda: self.messages, "a mail")
        recipients, message = self.messages.pop(0)
        assert recipients == [address]
        return re.search(r"http://get\.example\.com(/\S+)", message.get_content())[1]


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
