"""Whether the mail server would take a mail. None is sent."""

from collections.abc import AsyncIterator

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.settings import Settings


async def check_mail(settings: Settings) -> AsyncIterator[Finding]:
    server = settings.smtp
    if server is None:
        return
    # Imported only where mail is configured.
    from gateway.outbound.smtp import MailFailed, rehearse, sender_address

    if server.has_options:
        yield warning(
            "what follows the host and port in its URL is ignored",
            "Check TOLLPORT_SMTP_URL, and remove that. For TLS from the start, use smtps://.",
        )
    try:
        is_encrypted = await rehearse(settings)
    except MailFailed as error:
        yield failure(error.cause, error.fix)
        return
    tls = "over TLS" if is_encrypted else "without TLS"
    login = "with no sign-in" if server.user is None else "signed in"
    sender = sender_address(settings).addr_spec
    yield ok(f"{server.address} accepts the sender {sender}, {tls}, {login}")
