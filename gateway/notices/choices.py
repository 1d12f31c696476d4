"""A user's choice of the notices that come unasked. New releases come only to followers."""

from pydantic import BaseModel, Field
from sqlalchemy import delete, select

from gateway.notices.notice import Notice
from gateway.notices.tables import notice_opt_outs
from gateway.runtime.context import Context
from gateway.runtime.events import NoticeEvent
from gateway.storage.database import Change
from gateway.web.models import Patch, omitted


class Choices(BaseModel):
    access_ending: bool = Field(description="A member gets it for their own grants.")
    credential_expiring: bool = Field(description="For a tenant's admins, or its only person.")
    release_yanked: bool


class ChoicesPatch(Patch):
    access_ending: bool = omitted()
    credential_expiring: bool = omitted()
    release_yanked: bool = omitted()


async def read_choices(context: Context) -> Choices:
    own = select(notice_opt_outs.c.notice).filter_by(user_id=context.actor.id)
    unwanted = await context.db.scalars(own)
    return Choices(**{name: name not in unwanted for name in Choices.model_fields})


async def set_choices(context: Context, patch: ChoicesPatch) -> Choices:
    async with context.change() as change:
        for name, is_wanted in patch.changes().items():
            await choose(context, change, context.actor.id, Notice(name), is_wanted=is_wanted)
    return await read_choices(context)


async def choose(
    context: Context, change: Change, user_id: str, notice: Notice, *, is_wanted: bool
) -> None:
    """Record whether a user wants a notice."""
    opt_out = {"user_id": user_id, "notice": notice.value}
    if is_wanted:
        await change.execute(delete(notice_opt_outs).filter_by(**opt_out))
    else:
        await change.put(notice_opt_outs, opt_out)
    await context.announce(change, NoticeEvent("notices.chosen", [user_id]))
