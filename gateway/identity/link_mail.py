"""What every mail with a link that works once has in common."""

import hmac
from collections.abc import Sequence
from datetime import datetime

from gateway.access.decision import is_allowed
from gateway.access.model import Account
from gateway.access.principal import Principal
from gateway.identity.keys import keys_for
from gateway.outbound.mail import Button, Mail, day_in_words, moment_in_words
from gateway.prefixes import SECRET_PREFIX
from gateway.runtime.context import Context

_MOST_NAMED = 5


def tokens_from(context: Context, seed: str) -> list[str]:
    """The token that a random seed stands for, under each signing key. Give out the first.

    A link that an answer returns must also be the one in the mail, which is composed later. So the
    queue holds the seed, which opens nothing without a key, and no key is in the database.
    """
    keys = keys_for(context.instance, "link")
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


def what_it_gives(context: Context, account: Account | None) -> str:
    """The sentence that tells a newcomer what their account lets them have, and until when."""
    brand = context.instance.settings.brand_name
    principal = Principal.of(account, context.definitions, context.now()) if account else None
    held = [each for each in context.products.by_slug.values() if is_allowed(principal, each)]
    if principal is None or not held:
        return f"With that account you get the software that {brand} makes available to it."
    names = [each.name for each in sorted(held, key=lambda each: not each.restricted)]
    listed = ", ".join(names[:_MOST_NAMED]) + (" and more" if names[_MOST_NAMED:] else "")
    end = principal.snapshot.membership_end()
    until = f" Its access ends on {day_in_words(end)}, unless it is renewed." if end else ""
    return f"With that account you get {listed} from {brand}.{until}"
