"""The page on which a customer makes and deletes credentials."""

from aiohttp import web

from gateway.access.definitions import CREDENTIAL_LIMIT
from gateway.guard.call import Call
from gateway.guard.rules import Customer
from gateway.identity import credentials
from gateway.identity.accounts import labels_of
from gateway.identity.credentials import CredentialQuery, IssuedCredential, NewCredential
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE
from gateway.selfservice.login_commands import login_commands, pull_secret
from gateway.web.forms import parse_form

routes = Pages("portal", "/credentials")


@routes.get("", Customer("credentials"))
async def credentials_page(call: Call) -> web.Response:
    listing = await credentials.list_credentials(call, query_of(call, CredentialQuery))
    return await render(
        call,
        "gateway.selfservice/credentials.html",
        credentials=listing,
        emails=await labels_of(call, (each.user for each in listing.items)),
        may_create=call.capabilities.has(CREDENTIAL_LIMIT),
        slugs=[product.slug for product in call.allowed_products()],
    )


@routes.form("", Customer("credentials", CREATE), on=credentials_page)
async def create_credential(call: Call, form: Form) -> web.Response:
    new = parse_form(NewCredential, form)
    issued = await credentials.create_credential(call, call.actor.id, new)
    return await show_issued(call, issued, back="/credentials")


@routes.form("/{id}/delete", Customer("credentials", DELETE), on=credentials_page)
async def delete_credential(call: Call, form: Form) -> web.Response:
    await credentials.delete_credential(call, call.params["id"])
    return redirect(call, "/credentials", "The credential is deleted.")


async def show_issued(call: Call, issued: IssuedCredential, *, back: str) -> web.Response:
    return await render(
        call,
        "gateway.selfservice/issued.html",
        issued=issued,
        logins=login_commands(call.base_url, issued.secret),
        pull_secret=pull_secret(call.base_url, issued.secret),
        back=back,
    )
