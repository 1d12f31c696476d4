"""Which notices the vendor has turned on."""

from datetime import UTC, datetime

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.notices.notice import Notice
from gateway.notices.tables import notice_switches
from gateway.runtime.context import Context
from gateway.runtime.events import NoticeEvent
from gateway.storage.database import Reader
from gateway.web.models import Patch, omitted

_ALWAYS = datetime(1970, 1, 1, tzinfo=UTC)


class Switches(BaseModel):
    access_ending: bool = Field(description="To tenant admins, 30 and 7 days before.")
    credential_expiring: bool = Field(description="To tenant admins, 7 days before.")
    new_release: bool = Field(description="To those who follow the product.")
    release_yanked: bool = Field(description="To those who fetched it, if the yank has `notify`.")
    mail_configured: bool = Field(description="Without a mail server, none is sent.")


class SwitchesPatch(Patch):
    access_ending: bool = omitted()
    credential_expiring: bool = omitted()
    new_release: bool = omitted()
    release_yanked: bool = omitted()


async def sent_since(context: Context, db: Reader, notice: Notice) -> datetime | None:
    """When the notice was turned on, or None if it is off or there is no mail server."""
    return (await _on_since(db))[notice] if context.instance.settings.smtp_url else None


async def is_sent(context: Context, db: Reader, notice: Notice) -> bool:
    """Whether the notice is on, and there is a mail server."""
    return await sent_since(context, db, notice) is not None


async def read_switches(context: Context) -> Switches:
    states = await _states(context.db)
    return Switches(**states, mail_configured=bool(context.instance.settings.smtp_url))


async def set_switches(context: Context, patch: SwitchesPatch) -> Switches:
    """Turn notices on or off. Nothing that happened while one was off is told afterwards."""
    async with context.change() as change:
        before = await _states(change)
        after = before | patch.changes()
        switched = [name for name in after if after[name] != before[name]]
        for name in switched:
            on_since = context.now() if after[name] else None
            await change.put(notice_switches, {"notice": name, "on_since": on_since})
        if switched:
            event = NoticeEvent("notices.switched", switched)
            await context.record(change, event, before=before, after=after)
    return await read_switches(context)


async def _states(db: Reader) -> dict[str, bool]:
    return {notice.value: since is not None for notice, since in (await _on_since(db)).items()}


async def _on_since(db: Reader) -> dict[Notice, datetime | None]:
    stored = {row.notice: row.on_since for row in await db.rows(select(notice_switches))}
    return {notice: stored.get(notice, _ALWAYS) for notice in Notice}
