"""Tickets over REST, and as a page of the portal."""

from aiohttp import web

from gateway.api import (
    Call,
    Form,
    Listing,
    PageQuery,
    Pages,
    Records,
    Routes,
    SignedIn,
    parse_form,
    redirect,
    render,
)
from tollport_support.tickets import TICKETS, NewTicket, Ticket, open_ticket

rest = Routes("support", "/v1/support/tickets")
pages = Pages("support", "/support")


@rest.get("", SignedIn())
async def list_tickets(call: Call, query: PageQuery) -> Listing[Ticket]:
    return await Records(call, TICKETS).page(query)


@rest.post("", SignedIn(manage=True))
async def create_ticket(call: Call, body: NewTicket) -> Ticket:
    """Open a ticket. A pull credential cannot."""
    return await open_ticket(call, body)


@pages.get("", SignedIn(), menu="Support")
async def tickets_page(call: Call, query: PageQuery) -> web.Response:
    listing = await Records(call, TICKETS).page(query)
    return await render(call, "tollport_support/tickets.html", tickets=listing)


@pages.form("", SignedIn(), on=tickets_page)
async def submit_ticket(call: Call, form: Form) -> web.Response:
    await open_ticket(call, parse_form(NewTicket, form))
    return redirect(call, "/support", "Your ticket is open.")
