"""Starting and stopping a view of the portal as a customer's user."""

from aiohttp import web

from admin.console.why import why_page
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.guard.viewing import MAY_VIEW
from gateway.identity.browser.portal_views import end_view, start_view
from gateway.names import Line
from gateway.pages.rendering import redirect
from gateway.pages.routing import Form, Pages
from gateway.web.forms import parse_form
from gateway.web.models import Input

routes = Pages("console", "/admin/view-as")


class Viewed(Input):
    user: Line


@routes.form("", Staff(*MAY_VIEW), on=why_page)
async def view_as(call: Call, form: Form) -> web.Response:
    await start_view(call, parse_form(Viewed, form).user)
    return redirect(call, "/")


@routes.form("/stop", Staff("console"), on=why_page)
async def stop_viewing(call: Call, form: Form) -> web.Response:
    user_id = await end_view(call)
    back = f"/admin/users/{user_id}" if user_id else "/admin"
    return redirect(call, back, "You see the portal as yourself again.")
