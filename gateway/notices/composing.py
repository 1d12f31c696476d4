"""What the mails of all notices have in common: the last checks, and the way to unsubscribe."""

from collections.abc import Awaitable, Callable, Sequence
from datetime import timedelta
from functools import partial

from gateway.notices.notice import Notice
from gateway.notices.recipients import recipients
from gateway.notices.switches import is_sent
from gateway.notices.unsubscribing import Subscription, unsubscribe_url
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow
from gateway.storage.tables import users

LIFETIME = timedelta(days=10)
"""Longer than a credential's warning stays due, so that none is queued twice."""
_MOST_LINES = 20

NoticeComposer = Callable[[Context, AnyRow, Details], Awaitable[Mail | None]]
"""Writes a notice to a row of `recipients`, or returns None if it no longer holds."""


def notice_kind(notice: Notice, compose: NoticeComposer) -> MailKind:
    """The kind of mail for a notice. Each mail's details name its recipient, as `user`."""
    return MailKind(notice.value, partial(_compose, notice, compose), lifetime=LIFETIME)


async def _compose(
    notice: Notice, compose: NoticeComposer, context: Context, about: str, details: Details
) -> Mail | None:
    user = await context.db.first(recipients(notice).where(users.c.id == details["user"]))
    if user is None or not await is_sent(context, context.db, notice):
        return None
    mail = await compose(context, user, details)
    if mail is None:
        return None
    topic = details["product"] if notice is Notice.NEW_RELEASE else notice.value
    return mail._replace(unsubscribe_url=unsubscribe_url(context, Subscription(user.id, topic)))


def portal_button(context: Context, label: str, path: str) -> Button:
    return Button(label, f"{context.instance.settings.public_url}{path}")


def as_list(lines: Sequence[str]) -> str:
    """A paragraph with one item on each line. A long list is cut short."""
    shown = [f"- {line}" for line in lines[:_MOST_LINES]]
    if len(lines) > _MOST_LINES:
        shown.append(f"and {len(lines) - _MOST_LINES} more")
    return "\n".join(shown)
