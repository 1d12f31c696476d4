"""Removing a person, in the portal or the console: first a page of what goes with them."""

from aiohttp import web

from gateway.entitlements.removing import RemovalOptions, remove_user
from gateway.guard.call import Call
from gateway.identity.users import USERS
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form
from gateway.runtime.records import Records
from gateway.web.forms import parse_form


async def submit_removal(call: Call, form: Form, *, back: str) -> web.Response:
    user = await Records(call, USERS).show(call.params["user"])
    removal = await remove_user(call, user.id, parse_form(RemovalOptions, form))
    if removal.dry_run:
        values = {"user": user, "removal": removal, "here": call.request.path, "back": back}
        return await render(call, "gateway.selfservice/removal.html", **values)
    notice = ["The user is removed.", *removal.warnings]
    if any(each.kept_until for each in removal.credentials):
        notice.append("Replace the kept credentials within 30 days: see Service accounts.")
    return redirect(call, back, " ".join(notice))
