"""Service accounts. Each one's grants and credentials are on the page that it has as a user."""

from aiohttp import web

from admin.console.users import user_page
from gateway.entitlements.removing import remove_service_account
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import service_accounts
from gateway.identity.service_accounts import (
    NewServiceAccount,
    ServiceAccountPatch,
    ServiceAccountQuery,
)
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.web.forms import parse_form
from gateway.web.models import DryRun

routes = Pages("console", "/admin/service-accounts")


@routes.get("", Staff("service_accounts"))
async def service_accounts_page(call: Call) -> web.Response:
    query = query_of(call, ServiceAccountQuery, limit=50)
    listing = await service_accounts.list_service_accounts(call, query)
    return await render(call, "admin.console/service_accounts.html", accounts=listing)


@routes.form("", Staff("service_accounts", CREATE), on=service_accounts_page)
async def create_service_account(call: Call, form: Form) -> web.Response:
    made = await service_accounts.create_service_account(call, parse_form(NewServiceAccount, form))
    return redirect(call, f"/admin/users/{made.id}", "It is created, and needs a credential.")


@routes.form("/{user}", Staff("service_accounts", UPDATE), on=user_page)
async def update_service_account(call: Call, form: Form) -> web.Response:
    patch = parse_form(ServiceAccountPatch, form)
    saved = await service_accounts.update_service_account(call, call.params["user"], patch)
    return redirect(call, f"/admin/users/{saved.id}", "Saved.")


@routes.form("/{user}/delete", Staff("service_accounts", DELETE), on=user_page)
async def delete_service_account(call: Call, form: Form) -> web.Response:
    await remove_service_account(call, call.params["user"], DryRun())
    return redirect(call, "/admin/service-accounts", "The service account is deleted.")
