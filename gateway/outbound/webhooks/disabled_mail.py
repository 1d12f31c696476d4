"""Telling the admins by mail that a webhook has been disabled."""

from sqlalchemy import select
from yarl import URL

from gateway.access.model import Role
from gateway.names import new_id
from gateway.outbound.mail import Button, Details, Mail, MailKind
from gateway.outbound.mail_queue import queue_mail
from gateway.outbound.webhooks.tables import webhooks
from gateway.runtime.context import Context
from gateway.storage.database import Change
from gateway.storage.tables import IS_PERSON, users

_ADMINS = select(users).filter_by(role=Role.ADMIN, disabled=False).where(IS_PERSON)


async def tell_admins(context: Context, change: Change, webhook_id: str) -> None:
    for admin in await change.rows(_ADMINS):
        details = {"user": admin.id, "webhook": webhook_id}
        await queue_mail(context, change, WEBHOOK_DISABLED, new_id("wdm"), **details)


async def _compose(context: Context, about: str, details: Details) -> Mail | None:
    admin = await context.db.first(_ADMINS.filter_by(id=details["user"]))
    webhook = await context.db.first(select(webhooks).filter_by(id=details["webhook"]))
    if admin is None or webhook is None or webhook.disabled_because is None:
        return None
    host, base_url = URL(webhook.url).host, context.instance.settings.public_url
    paragraphs = [
        f"Nothing is being sent to your webhook at {host}, because {webhook.disabled_because}.",
        "Its events are kept for 30 days. Mend the endpoint and enable the webhook to get them.",
    ]
    button = Button("See its deliveries", f"{base_url}/admin/webhooks/{webhook.id}")
    return Mail(admin.email, f"Your webhook at {host} is disabled", paragraphs, button)


WEBHOOK_DISABLED = MailKind("webhook_disabled", _compose, is_urgent=True)
