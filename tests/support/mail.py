"""A real SMTP server on loopback."""

import email
import email.policy
import re
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from tests.support.programs import free_port
from tests.support.wire import eventually


class Mailbox:
    def __init__(self):
        self.messages = []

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
def mail_server():
    mailbox = Mailbox()
    controller = Controller(
        mailbox, hostname="127.0.0.1", port=free_port(), server_hostname="localhost"
    )
    controller.start()
    mailbox.settings = {
        "smtp_url": f"smtp://127.0.0.1:{controller.port}",
        "mail_from": "Vendor <hello@example.com>",
        "public_url": "http://get.example.com",
    }
    try:
        yield mailbox
    finally:
        controller.stop()
