"""Talking to the mail server. A failure says which step failed, and how to fix it."""

import asyncio
import re
import ssl
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager, suppress
from datetime import datetime
from email.headerregistry import Address
from email.message import EmailMessage
from pathlib import Path

import idna
from aiosmtplib import SMTP, SMTPException, SMTPResponseException

from gateway.outbound.mail import Mail
from gateway.outbound.mail_message import write_message
from gateway.settings import Settings, one_line
from gateway.smtp_url import SmtpServer

_TIMEOUT_SECONDS = 20
_DELIVERY_SECONDS = 90
_FAILURES = (SMTPException, OSError, ValueError)
_STATUS = re.compile(r"[45]\.\d{1,3}\.\d{1,3}\b")

_FIX_CONNECTION = (
    "Check TOLLPORT_SMTP_URL: its host and port, and that a firewall allows them. "
    "Port 465 usually needs smtps://, and 25 and 587 need smtp://."
)
_FIX_TLS = (
    "Check TOLLPORT_SMTP_URL: use a port that offers STARTTLS, usually 587, or smtps:// and 465. "
    "A password is never sent unencrypted."
)
_FIX_CERTIFICATE = (
    "Use the host name that is on the certificate, and renew it if it has expired. "
    "For a private certificate or authority, set TOLLPORT_SMTP_CA_FILE."
)
_FIX_SIGN_IN = (
    "Check TOLLPORT_SMTP_URL: its user name and password, with any % written as %25. "
    "Leave both out if the server takes none."
)
_FIX_RECIPIENT = "Check the recipient, and run `tollport doctor`."
_FIX_SENDER = (
    "Check TOLLPORT_MAIL_FROM: this account must be allowed to send from it. "
    "If the server wants a sign-in, put a user name and password in the URL."
)


class MailFailed(Exception):
    """Neither the cause nor the fix holds any of the password."""

    def __init__(self, cause: str, fix: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.fix = fix


class MailRefused(MailFailed):
    """The server works, but did not take this one mail."""


async def deliver(settings: Settings, mail: Mail, id_: str, at: datetime) -> None:
    """Send a mail, dated `at`. `id_` is the part of its Message-ID before the `@`."""
    sender, mail = sender_address(settings), mail._replace(to=_with_ascii_domain(mail.to))
    message = await asyncio.to_thread(write_message, settings, sender, mail, id_, at)
    options = _options_for(sender.addr_spec, mail.to)
    async with _session(settings) as client:
        with _step("the mail was not accepted", _FIX_RECIPIENT, raises=MailRefused):
            # The recipient is named here, so that no reading of the header can add another.
            await client.sendmail(sender.addr_spec, [mail.to], message, mail_options=options)


async def rehearse(settings: Settings) -> bool:
    """Go as far as naming the sender, and send nothing. Returns whether TLS was used."""
    sender = sender_address(settings).addr_spec
    async with _session(settings) as client:
        with _step(f"the sender {sender} is refused", _FIX_SENDER):
            await client.mail(sender, options=_options_for(sender), encoding="utf-8")
            return client.get_transport_info("sslcontext") is not None


def _with_ascii_domain(address: str) -> str:
    """`müller.example` in punycode, which a server without SMTPUTF8 takes too."""
    name, _, domain = address.rpartition("@")
    # The standard library would turn `straße` into `strasse`, which is somebody else's domain.
    with suppress(idna.IDNAError):
        return address if domain.isascii() else f"{name}@{idna.encode(domain).decode()}"
    return address


def _options_for(*addresses: str) -> list[str]:
    return [] if "".join(addresses).isascii() else ["SMTPUTF8"]


def sender_address(settings: Settings) -> Address:
    """The name and the address in `mail_from`."""
    message = EmailMessage()
    # The parser raises errors of many kinds at a malformed address.
    with suppress(Exception):
        message["From"] = settings.mail_from
        sender: Address = next(each for each in message["From"].addresses if each.domain)
        return sender
    raise MailFailed(
        "the sender is not an address",
        'Check TOLLPORT_MAIL_FROM: write it like "Acme, Inc." <hello@example.com>.',
    )


@asynccontextmanager
async def _session(settings: Settings) -> AsyncIterator[SMTP]:
    """A connection that is encrypted and signed in, as far as the URL asks."""
    server = settings.smtp
    if server is None:
        raise MailFailed("mail is off", "Set TOLLPORT_SMTP_URL.")
    client = SMTP(
        hostname=server.host,
        port=server.port,
        use_tls=server.implicit_tls,
        start_tls=False,
        timeout=_TIMEOUT_SECONDS,
    )
    try:
        with _step(f"{server.address} is too slow", _FIX_CONNECTION):
            async with asyncio.timeout(_DELIVERY_SECONDS):
                await _connect(client, server, settings.smtp_ca_file)
                await _sign_in(client, server)
                yield client
        # By now the mail is accepted, and must not be sent again for want of a goodbye.
        with suppress(*_FAILURES):
            await client.quit()
    finally:
        client.close()


async def _connect(client: SMTP, server: SmtpServer, ca_file: Path | None) -> None:
    tls = await _tls_context(ca_file) if server.implicit_tls else None
    with _step(f"cannot connect to {server.address}", _FIX_CONNECTION):
        await client.connect(tls_context=tls)
        try:
            await client.ehlo()
        except SMTPResponseException:
            await client.helo()
    # A password never goes in the clear; without one, TLS is used if offered.
    if not server.implicit_tls and (server.password or client.supports_extension("starttls")):
        tls = await _tls_context(ca_file)
        with _step(f"cannot start TLS with {server.address}", _FIX_TLS):
            await client.starttls(tls_context=tls)


async def _sign_in(client: SMTP, server: SmtpServer) -> None:
    if server.user is not None:
        # A server may quote what it was sent, so its own words are left out.
        with _step("signing in failed", _FIX_SIGN_IN, quote_reply=False):
            await client.login(server.user, server.password)


async def _tls_context(ca_file: Path | None) -> ssl.SSLContext:
    """Trusts the system's authorities, or those of `SSL_CERT_FILE`, and also `ca_file`."""

    def load() -> ssl.SSLContext:
        context = ssl.create_default_context()
        if ca_file:
            context.load_verify_locations(ca_file)
            # So that the file may hold the server's own certificate, without its issuer's.
            context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
        return context

    with _step("cannot load the certificates to trust", "Check TOLLPORT_SMTP_CA_FILE."):
        return await asyncio.to_thread(load)


@contextmanager
def _step(
    failure: str, fix: str, *, quote_reply: bool = True, raises: type[MailFailed] = MailFailed
) -> Iterator[None]:
    """Turn whatever goes wrong inside into a `MailFailed`."""
    try:
        yield
    except _FAILURES as error:
        for each in (error, error.__cause__):
            if isinstance(each, ssl.SSLCertVerificationError):
                cause = f"the server's certificate is refused: {each.verify_message}"
                raise MailFailed(cause, _FIX_CERTIFICATE) from None
        raise raises(f"{failure}: {_described(error, quote_reply)}", fix) from None


def _described(error: Exception, quote_reply: bool) -> str:
    if not isinstance(error, SMTPResponseException):
        return one_line(error)
    if quote_reply:
        return f"the server answered {error.code} {' '.join(error.message.split())}"
    status = _STATUS.match(error.message)
    return f"the server answered {error.code} {status[0] if status else ''}".rstrip()
