"""A tenant admin's pages: the team, its toggles and its history."""

from aiohttp import web

from gateway.audit.reading import AuditQuery, tenant_history
from gateway.entitlements import people, toggles
from gateway.entitlements.toggles import Toggle
from gateway.guard.call import Call
from gateway.guard.rules import Customer
from gateway.identity import invitations, users
from gateway.identity.accounts import labels_of
from gateway.identity.invitations import INVITATIONS, NewInvitation
from gateway.identity.seats import seats_of
from gateway.identity.user_changes import UserPatch
from gateway.identity.users import UserQuery
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.selfservice.pages.removal import submit_removal
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("portal")


@routes.get("/team", Customer("toggles"))
async def team_page(call: Call) -> web.Response:
    return await render(
        call,
        "gateway.selfservice/team.html",
        users=await users.list_users(call, query_of(call, UserQuery)),
        invitations=await Records(call, INVITATIONS).page(PageQuery()),
        toggles=(await toggles.list_toggles(call)).items,
        seats=await seats_of(call, call.db, call.actor.tenant_id or ""),
    )


@routes.form("/team/users/{user}", Customer("users", UPDATE), on=team_page)
async def update_user(call: Call, form: Form) -> web.Response:
    await people.update_user(call, call.params["user"], parse_form(UserPatch, form))
    return redirect(call, "/team", "Saved.")


@routes.form("/team/users/{user}/delete", Customer("users", DELETE), on=team_page)
async def remove_user(call: Call, form: Form) -> web.Response:
    return await submit_removal(call, form, back="/team")


@routes.form("/team/invitations", Customer("invitations", CREATE), on=team_page)
async def invite(call: Call, form: Form) -> web.Response:
    await invitations.invite(call, parse_form(NewInvitation, form))
    settings = call.instance.settings
    how = "is on its way" if settings.smtp_url else f"will be passed on by {settings.brand_name}"
    return redirect(call, "/team", f"The invitation {how}.")


@routes.form("/team/invitations/{id}/delete", Customer("invitations", DELETE), on=team_page)
async def withdraw(call: Call, form: Form) -> web.Response:
    await invitations.withdraw(call, call.params["id"])
    return redirect(call, "/team", "The invitation is withdrawn.")


@routes.form("/team/toggles", Customer("toggles", UPDATE), on=team_page)
async def toggle(call: Call, form: Form) -> web.Response:
    await toggles.set_toggle(call, form.get("capability", ""), parse_form(Toggle, form))
    return redirect(call, "/team", "Saved.")


@routes.get("/history", Customer("audit", "history"))
async def history_page(call: Call) -> web.Response:
    rows = await tenant_history(call, query_of(call, AuditQuery, limit=50))
    emails = await labels_of(call, (row.user for row in rows.items))
    return await render(call, "gateway.selfservice/history.html", rows=rows, emails=emails)
