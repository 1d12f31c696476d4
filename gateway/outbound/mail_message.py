"""Writing a mail as a message: its headers, its text, and the same in HTML."""

from datetime import datetime
from email import policy
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime

from gateway.outbound.mail import Mail
from gateway.settings import Settings
from gateway.web.layout import render_template

# Raw headers stay as they are. Folding would turn a long URL into encoded words.
_POLICY = policy.SMTP.clone(cte_type="7bit", refold_source="none")
# The library decodes what follows this in a header, and the result could hold a line break.
_ENCODED_WORD = "=?"


def write_message(settings: Settings, sender: Address, mail: Mail, id_: str, at: datetime) -> bytes:
    """The bytes to send. It may read and compile a template, so call it in a thread."""
    is_international = not (sender.addr_spec + mail.to).isascii()
    message = EmailMessage(_POLICY.clone(utf8=is_international))
    name = sender.display_name or _header_text(settings.brand_name)
    message["From"] = Address(name, sender.username, sender.domain)
    message["To"] = "undisclosed-recipients:;" if _ENCODED_WORD in mail.to else mail.to
    message["Subject"] = _header_text(mail.subject)
    message["Date"] = format_datetime(at)
    message["Auto-Submitted"] = "auto-generated"
    message.set_raw("Message-ID", f"<{id_}@{sender.domain.encode('idna').decode()}>")
    if settings.support_email:
        message["Reply-To"] = settings.support_email
    if mail.unsubscribe_url:
        message.set_raw("List-Unsubscribe", f"<{mail.unsubscribe_url}>")
        message["List-Unsubscribe-Post"] = "List-Unsubscribe=One-Click"
    support = settings.support_email or sender.addr_spec
    values = {"mail": mail, "settings": settings, "support": support}
    message.set_content(_text(mail, settings.brand_name, support))
    message.add_alternative(render_template("gateway.outbound/mail.html", values), subtype="html")
    return message.as_bytes()


def _header_text(text: str) -> str:
    """Anybody's text as one line that a header shows and does not interpret."""
    return " ".join(text.split()).replace(_ENCODED_WORD, "= ?")


def _text(mail: Mail, brand: str, support: str) -> str:
    blocks = [
        *mail.paragraphs,
        mail.button and f"{mail.button.label}:\n{mail.button.url}",
        mail.small_print,
        mail.unsubscribe_url and f"Unsubscribe:\n{mail.unsubscribe_url}",
        f"-- \n{brand}\nQuestions? Write to {support}",
    ]
    return "\n\n".join(block for block in blocks if block) + "\n"
