"""Warning customers that their access or their updates are about to end."""

from dataclasses import replace
from datetime import datetime

from gateway.access.accounts import account_of_user
from gateway.access.decision import is_allowed
from gateway.access.principal import Principal
from gateway.entitlements.endings.finding import endings_at
from gateway.identity.accounts import labels_of
from gateway.notices.composing import as_list, notice_kind, portal_button
from gateway.notices.notice import Notice
from gateway.notices.recipients import admins_of
from gateway.notices.switches import is_sent
from gateway.outbound.mail import Details, Mail, day_in_words, moment_in_words
from gateway.outbound.mail_queue import queue_many
from gateway.runtime.context import Context
from gateway.runtime.events import AccessEvent, Ending
from gateway.storage.database import AnyRow, Change

_NOTICE = Notice.ACCESS_ENDING


async def warn_of_endings(context: Context, change: Change, event: AccessEvent) -> None:
    """The listener. All that ends in a tenant at one instant is one mail to each who is told."""
    if event.name != "access.ending" or not await is_sent(context, change, _NOTICE):
        return
    admins = await admins_of(change, _NOTICE, {ending.tenant_id for ending in event.items})
    mails = {
        f"{user}/{ending.at.isoformat()}/{ending.days}": {"user": user, "at": ending.at.isoformat()}
        for ending in event.items
        for user in filter(None, [*admins[ending.tenant_id], ending.user_id])
    }
    await queue_many(context, change, ENDING, mails)


async def _endings_for(context: Context, user: AnyRow, at: datetime) -> list[Ending]:
    """An admin is told of the whole tenant, and anybody else of their own grants.

    Each is told only of products that they may have: a colleague's can be hidden from them.
    """
    account = await account_of_user(context.db, user.id)
    reader = Principal.of(account, context.definitions, context.now()) if account else None
    known, found = context.products.by_id, []
    for ending in await endings_at(context, user.tenant_id, at):
        seen = tuple(id_ for id_ in ending.product_ids if is_allowed(reader, known[id_]))
        if seen and (user.is_in_charge or ending.user_id == user.id):
            found.append(replace(ending, product_ids=seen))
    return found


async def _compose(context: Context, user: AnyRow, details: Details) -> Mail | None:
    at = datetime.fromisoformat(details["at"])
    if at <= context.now() or not (endings := await _endings_for(context, user, at)):
        return None
    brand = context.instance.settings.brand_name
    holders = await labels_of(context, {ending.user_id for ending in endings} - {user.id})
    lines = [_described(context, ending, holders.get(ending.user_id or "")) for ending in endings]
    loses_access = any(ending.kind == "access" for ending in endings)
    subject = f"Your access at {brand} ends" if loses_access else f"Your updates from {brand} end"
    who = "you" if all(ending.user_id == user.id for ending in endings) else user.team
    return Mail(
        user.email,
        f"{subject} on {day_in_words(at)}",
        [
            f"On {moment_in_words(at)}, {who} will lose:",
            as_list(lines),
            f"To go on without a break, renew with {brand} before then.",
        ],
        portal_button(context, "See your access", "/access"),
        f"You get this because of your account with {user.team}.",
    )


def _described(context: Context, ending: Ending, holder: str | None) -> str:
    names = ", ".join(sorted(context.products.by_id[id_].name for id_ in ending.product_ids))
    whose = f", for {holder}" if holder else ""
    if ending.kind == "access":
        return f"Access to {names}{whose}."
    return f"New releases of {names}{whose}. Earlier ones stay available."


ENDING = notice_kind(_NOTICE, _compose)
