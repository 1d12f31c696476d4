"""Invitations to join a tenant."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity import invitations
from gateway.identity.invitations import INVITATIONS, InvitationLink, InvitationView
from gateway.identity.staff_invitations import Invited, StaffInvitation, invite_customer
from gateway.runtime.policy import CREATE, DELETE
from gateway.runtime.records import Listing, Records
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin/invitations")


@routes.post("", Staff("invitations", CREATE))
async def create_invitation(call: Call, body: StaffInvitation) -> Invited:
    """Invite somebody to a tenant, new or not. It gives no access: they buy, or you sell, that."""
    return await invite_customer(call, body, call.base_url)


@routes.get("", Staff("invitations"))
async def list_invitations(call: Call, query: PageQuery) -> Listing[InvitationView]:
    """List the invitations that nobody has accepted yet."""
    return await Records(call, INVITATIONS).page(query)


@routes.post("/{id}/link", Staff("invitations", "link"))
async def link_invitation(call: Call) -> InvitationLink:
    """Make an invitation's link, to pass on to the invited person. It replaces any earlier one."""
    return await invitations.link_for(call, call.params["id"], call.base_url)


@routes.delete("/{id}", Staff("invitations", DELETE))
async def withdraw_invitation(call: Call) -> None:
    """Withdraw an invitation. Its link stops working, and its seat is free again."""
    await invitations.withdraw(call, call.params["id"])
