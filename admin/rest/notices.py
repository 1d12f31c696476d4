"""Turning notices on and off."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.notices import switches
from gateway.notices.switches import Switches, SwitchesPatch
from gateway.runtime.policy import UPDATE

routes = Routes("admin", "/v1/admin/notices")


@routes.get("", Staff("notices"))
async def read_notice_switches(call: Call) -> Switches:
    """Read which notices are mailed to customers."""
    return await switches.read_switches(call)


@routes.patch("", Staff("notices", UPDATE))
async def set_notice_switches(call: Call, body: SwitchesPatch) -> Switches:
    """Turn notices on or off. Turning one on sends no backlog."""
    return await switches.set_switches(call, body)
