"""Turning notices on and off."""

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.notices.switches import SwitchesPatch, read_switches, set_switches
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.policy import UPDATE
from gateway.web.forms import parse_form

routes = Pages("console", "/admin/notices")


@routes.get("", Staff("notices"))
async def notices_page(call: Call) -> web.Response:
    return await render(call, "admin.console/notices.html", switches=await read_switches(call))


@routes.form("", Staff("notices", UPDATE), on=notices_page)
async def switch_notices(call: Call, form: Form) -> web.Response:
    await set_switches(call, parse_form(SwitchesPatch, form))
    return redirect(call, "/admin/notices", "Saved.")
