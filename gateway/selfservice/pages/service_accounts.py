"""The page on which a tenant admin equips the team's machines."""

from aiohttp import web

from gateway.entitlements.removing import remove_service_account
from gateway.guard.call import Call
from gateway.guard.rules import Customer
from gateway.identity import credentials, service_accounts
from gateway.identity.credentials import CREDENTIALS, NewCredential
from gateway.identity.service_accounts import (
    SERVICE_ACCOUNTS,
    NewOwnServiceAccount,
    ServiceAccountPatch,
    ServiceAccountQuery,
)
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.selfservice.pages.credentials import show_issued
from gateway.storage import tables
from gateway.web.forms import parse_form
from gateway.web.models import DryRun

_HERE = "/service-accounts"

routes = Pages("portal", _HERE)


@routes.get("", Customer("service_accounts"))
async def service_accounts_page(call: Call) -> web.Response:
    listing = await service_accounts.list_service_accounts(
        call, query_of(call, ServiceAccountQuery)
    )
    records = Records(call, CREDENTIALS)
    theirs = await records.all(tables.credentials.c.user_id.in_(each.id for each in listing.items))
    return await render(
        call,
        "gateway.selfservice/service_accounts.html",
        accounts=listing,
        credentials=[records.present(each) for each in theirs],
    )


@routes.form("", Customer("service_accounts", CREATE), on=service_accounts_page)
async def create_service_account(call: Call, form: Form) -> web.Response:
    """With its first credential, since it is of no use without one."""
    new = parse_form(NewOwnServiceAccount, form)
    account = await service_accounts.create_own_service_account(call, new)
    issued = await credentials.create_credential(call, account.id, NewCredential(name=new.name))
    return await show_issued(call, issued, back=_HERE)


@routes.form("/{id}", Customer("service_accounts", UPDATE), on=service_accounts_page)
async def update_service_account(call: Call, form: Form) -> web.Response:
    patch = parse_form(ServiceAccountPatch, form)
    await service_accounts.update_service_account(call, call.params["id"], patch)
    return redirect(call, _HERE, "Saved.")


@routes.form("/{id}/delete", Customer("service_accounts", DELETE), on=service_accounts_page)
async def delete_service_account(call: Call, form: Form) -> web.Response:
    await remove_service_account(call, call.params["id"], DryRun())
    return redirect(call, _HERE, "The service account is deleted.")


@routes.form("/{id}/credentials", Customer("service_accounts", UPDATE), on=service_accounts_page)
async def create_credential(call: Call, form: Form) -> web.Response:
    owner = await Records(call, SERVICE_ACCOUNTS).get(call.params["id"])
    issued = await credentials.create_credential(call, owner["id"], parse_form(NewCredential, form))
    return await show_issued(call, issued, back=_HERE)


@routes.form(
    "/credentials/{id}/delete", Customer("service_accounts", UPDATE), on=service_accounts_page
)
async def delete_credential(call: Call, form: Form) -> web.Response:
    await credentials.delete_credential(call, call.params["id"])
    return redirect(call, _HERE, "The credential is deleted.")
