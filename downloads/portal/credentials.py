"""My credentials."""

from aiohttp import web

from downloads.portal import commands
from gateway.access.guarding.call import Call
from gateway.access.guarding.rules import Customer
from gateway.access.holders import emails_of
from gateway.access.policies.policy import CREATE, DELETE
from gateway.access.rulebook import CREDENTIAL_LIMIT
from gateway.identity import credentials
from gateway.identity.credentials import CredentialQuery, IssuedCredential, NewCredential
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.web.forms import parse_form

routes = Pages("portal", "/credentials")


@routes.get("", Customer("credentials"))
async def credentials_page(call: Call) -> web.Response:
    listing = await credentials.list_credentials(call, query_of(call, CredentialQuery))
    return await render(
        call,
        "downloads.portal/credentials.html",
        credentials=listing,
        emails=await emails_of(call, (each.user for each in listing.items)),
        may_create=call.capabilities.has(CREDENTIAL_LIMIT),
        slugs=[product.slug for product in call.allowed_products()],
    )


@routes.form("", Customer("credentials", CREATE), on=credentials_page)
async def create_credential(call: Call, form: Form) -> web.Response:
    issued = await credentials.create_own_credential(call, parse_form(NewCredential, form))
    return await show_issued(call, issued, back="/credentials")


@routes.form("/{id}/delete", Customer("credentials", DELETE), on=credentials_page)
async def delete_credential(call: Call, form: Form) -> web.Response:
    await credentials.delete_credential(call, call.params["id"])
    return redirect(call, "/credentials", "The credential is deleted.")


async def show_issued(call: Call, issued: IssuedCredential, *, back: str) -> web.Response:
    return await render(
        call,
        "downloads.portal/issued.html",
        issued=issued,
        logins=commands.login_commands(call.base_url, issued.secret),
        pull_secret=commands.pull_secret(call.base_url, issued.secret),
        back=back,
    )
