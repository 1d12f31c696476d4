"""Invitations to join a tenant."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity.staff_invitations import Invited, StaffInvitation, invite_customer
from gateway.runtime.policy import CREATE

routes = Routes("admin", "/v1/admin/invitations")


@routes.post("", Staff("invitations", CREATE))
async def create_invitation(call: Call, body: StaffInvitation) -> Invited:
    """Invite somebody to a tenant, new or not. It gives no access: they buy, or you sell, that."""
    return await invite_customer(call, body, call.base_url)
