"""The link at the foot of a notice. It needs no sign-in, and can only stop that one topic.

A topic is the name of a notice or, for new releases, the id of the product.
"""

import hmac
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.model import Reason
from gateway.identity.keys import keys_for
from gateway.notices.choices import choose
from gateway.notices.following import set_channels
from gateway.notices.notice import Notice
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.storage.tables import users
from gateway.web.errors import ApiError, Fault

_SIGNATURE_LENGTH = 32


class Subscription(NamedTuple):
    user_id: str
    topic: str

    @property
    def notice(self) -> Notice:
        return next((each for each in Notice if each == self.topic), Notice.NEW_RELEASE)


def unsubscribe_url(context: Context, subscription: Subscription) -> str:
    """It is signed, so nothing is stored, and it works for as long as its key is kept."""
    named = ".".join(subscription)
    token = f"{named}.{_signatures(context, named)[0]}"
    return f"{context.instance.settings.public_url}/unsubscribe/{token}"


def subscription_in(context: Context, token: str) -> Subscription:
    """What a link's token names. Raises `Denied` unless Tollport made it."""
    named, _, signature = token.rpartition(".")
    if not token.isascii() or not any(
        hmac.compare_digest(signature, each) for each in _signatures(context, named)
    ):
        detail = "This link is incomplete or too old. Sign in, and choose under Notices."
        raise Denied(Reason.UNAUTHENTICATED, ApiError(Fault.NOT_FOUND, detail))
    return Subscription(*named.split("."))


async def unsubscribe(context: Context, token: str) -> Subscription:
    """Stop what the link names. Doing it again, or for a deleted user, is no error."""
    user_id, topic = subscription = subscription_in(context, token)
    async with context.change() as change:
        if subscription.notice is Notice.NEW_RELEASE:
            await set_channels(context, change, user_id, topic, [])
        elif await change.first(select(users.c.id).filter_by(id=user_id)):
            await choose(context, change, user_id, subscription.notice, is_wanted=False)
    return subscription


def _signatures(context: Context, named: str) -> list[str]:
    keys = keys_for(context.instance, "unsubscribe")
    return [hmac.new(key, named.encode(), "sha256").hexdigest()[:_SIGNATURE_LENGTH] for key in keys]
