"""What every mail with a link that works once has in common."""

import hmac
from collections.abc import Sequence
from datetime import datetime

from gateway.identity.keys import InstanceKeys
from gateway.outbound.mail import Button, Mail, moment_in_words
from gateway.prefixes import SECRET_PREFIX
from gateway.runtime.context import Context


def tokens_from(context: Context, seed: str) -> list[str]:
    """The token that a random seed stands for, under each signing key. Give out the first.

    A link that an answer returns must also be the one in the mail, which is composed later. So the
    queue holds the seed, which opens nothing without a key, and no key is in the database.
    """
    keys = context.instance.service(InstanceKeys).of("link")
    return [SECRET_PREFIX + hmac.new(key, seed.encode(), "sha256").hexdigest() for key in keys]


def link_mail(
    to: str, subject: str, paragraphs: Sequence[str], button: Button, expires_at: datetime
) -> Mail:
    """A mail whose button is the link, and which says how long that lasts."""
    small_print = (
        f"The link works once, until {moment_in_words(expires_at)}. "
        "If you did not expect this mail, you can ignore it."
    )
    return Mail(to, subject, paragraphs, button, small_print)
