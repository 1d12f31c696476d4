"""Warning a tenant's admins that a credential which is in use is about to expire."""

from datetime import UTC, date, datetime, time, timedelta

from sqlalchemy import func, select

from gateway.notices.composing import as_list, notice_kind, portal_button
from gateway.notices.notice import Notice
from gateway.notices.recipients import admins_of
from gateway.notices.switches import sent_since
from gateway.outbound.mail import Details, Mail, day_in_words
from gateway.outbound.mail_queue import queue_many
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.index_reads import unindexed
from gateway.storage.pacing import Pace, in_pages
from gateway.storage.tables import credentials, users

WARNING = timedelta(days=7)
IN_USE_WITHIN = timedelta(days=30)
SHORTEST_LIFE = timedelta(days=14)
"""A credential that was made to last for less is meant to expire."""

_NOTICE = Notice.CREDENTIAL_EXPIRING


async def warn_of_expiries(context: Context) -> None:
    """The job. A tenant's credentials that expire on one day are one mail to each admin."""
    since = await sent_since(context, context.db, _NOTICE)
    if since is None:
        return
    # A warning that fell due while the notice was off is not sent.
    expires_at, pace = credentials.c.expires_at, Pace()
    soon = _in_use(context).where(
        expires_at > max(context.now(), since + WARNING), expires_at <= context.now() + WARNING
    )
    async for page in in_pages(context.db, soon, expires_at, credentials.c.id):
        days = {(row.tenant_id, row.expires_at.date()) for row in page if _is_long_lived(row)}
        admins = await admins_of(context.db, _NOTICE, {tenant_id for tenant_id, _ in days})
        mails = {
            f"{admin}/{day}": {"user": admin, "day": str(day)}
            for tenant_id, day in days
            for admin in admins[tenant_id]
        }
        async with context.db.transaction() as tx:
            await queue_many(context, tx, EXPIRY, mails)
        await pace.give_way()


def _in_use(context: Context) -> AnySelect:
    """The query for customers' credentials that were lately used, and whose owner is enabled."""
    owner = func.coalesce(users.c.service_name, users.c.email).label("owner")
    is_in_use = credentials.c.last_used_at > context.now() - IN_USE_WITHIN
    query = select(credentials, users.c.tenant_id, users.c.service_name, owner).join(users)
    return query.where(unindexed(is_in_use, ~users.c.disabled, users.c.tenant_id.is_not(None)))


def _is_long_lived(credential: AnyRow) -> bool:
    return bool(credential.expires_at - credential.created_at >= SHORTEST_LIFE)


async def _compose(context: Context, admin: AnyRow, details: Details) -> Mail | None:
    day = datetime.combine(date.fromisoformat(details["day"]), time(), UTC)
    expires_at = credentials.c.expires_at
    is_that_day = unindexed(expires_at >= max(day, context.now()), expires_at < day + timedelta(1))
    theirs = _in_use(context).where(users.c.tenant_id == admin.tenant_id, is_that_day)
    expiring = [row for row in await context.db.rows(theirs) if _is_long_lived(row)]
    if not admin.is_in_charge or not expiring:
        return None
    brand = context.instance.settings.brand_name
    subject = "A credential expires" if len(expiring) == 1 else "Credentials expire"
    path = "/service-accounts" if any(row.service_name for row in expiring) else "/credentials"
    return Mail(
        admin.email,
        f"{subject} at {brand} on {day_in_words(day)}",
        [
            f"These credentials of {admin.team} are in use, and expire on {day_in_words(day)}:",
            as_list(sorted(map(_described, expiring))),
            "Pulls and downloads with an expired credential fail. Have its owner replace it, or "
            "for a service account do so yourself.",
        ],
        portal_button(context, "Manage credentials", path),
        f"You get this because of your account with {admin.team}.",
    )


def _described(credential: AnyRow) -> str:
    owner = f"the service account {credential.owner}" if credential.service_name else None
    return (
        f"“{credential.name}” of {owner or credential.owner}, at {credential.expires_at:%H:%M} UTC."
        f" Last used on {day_in_words(credential.last_used_at)}."
    )


EXPIRY = notice_kind(_NOTICE, _compose)
