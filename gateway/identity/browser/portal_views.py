"""Starting and ending a view of the portal as a customer's user. The guard applies it."""

from datetime import timedelta
from typing import Literal

from sqlalchemy import delete, select

from gateway.access import topics
from gateway.guard.call import Call
from gateway.guard.viewing import MAY_VIEW
from gateway.identity.accounts import entity_of
from gateway.identity.tables import portal_views
from gateway.identity.users import USERS
from gateway.runtime.denied import forbidden
from gateway.runtime.events import Event
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import tenants
from gateway.web.errors import ApiError, Fault

LIFETIME = timedelta(minutes=30)


class PortalViewEvent(Event[Literal["portal_view.started", "portal_view.ended"], str]):
    """Each item is the id of the user whose portal is viewed."""


async def start_view(call: Call, name: str) -> None:
    """From now on, the caller's browser shows the portal as this user sees it."""
    session_id = _session_of(call)
    async with call.change() as change:
        user = await Records(call, entity_of(name), change).get(name)
        call.rights(MAY_VIEW[0]).require(MAY_VIEW[1], user)
        if problem := _why_not_viewable(user):
            raise ApiError(Fault.INVALID, problem)
        await _end(call, change, session_id)
        view = {"user_id": user["id"], "tenant_id": user["tenant_id"]}
        until = {"expires_at": call.now() + LIFETIME}
        await change.insert(portal_views, {"session_id": session_id, **view, **until})
        change.touch(topics.holder(call.actor.id))
        event = PortalViewEvent("portal_view.started", [user["id"]])
        await call.record(change, event, detail=until, **USERS.subject(user))


async def end_view(call: Call) -> str | None:
    """End the view of the caller's browser. Returns the id of the user who was viewed, if any."""
    async with call.change() as change:
        return await _end(call, change, _session_of(call))


async def _end(call: Call, change: Change, session_id: str) -> str | None:
    own = portal_views.c
    query = select(own.user_id, own.tenant_id, tenants.c.slug.label("tenant"))
    query = query.outerjoin(tenants, tenants.c.id == own.tenant_id)
    view = await change.first(query.where(own.session_id == session_id))
    if view is None:
        return None
    await change.execute(delete(portal_views).filter_by(session_id=session_id))
    change.touch(topics.holder(call.actor.id))
    event = PortalViewEvent("portal_view.ended", [view.user_id])
    await call.record(change, event, **view._asdict())
    return str(view.user_id)


def _why_not_viewable(user: Record) -> str | None:
    if user["tenant_id"] is None:
        return "Only a customer's portal can be viewed, and this user is staff."
    if user["service_name"]:
        return "A service account has no portal. View it as one of the tenant's people."
    if user["disabled"]:
        return "This user is disabled, and so cannot sign in to the portal."
    return None


def _session_of(call: Call) -> str:
    if call.identity is None or call.identity.session_id is None:
        raise forbidden("Viewing the portal takes a browser that is signed in.")
    return call.identity.session_id
