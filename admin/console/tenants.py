"""Tenants, and all that each is entitled to."""

from urllib.parse import quote

from aiohttp import web

from admin.console.granting import grant_choices, grant_from
from admin.console.values import typed_value
from gateway.entitlements import grants, tenant_rules
from gateway.entitlements.capabilities import registered
from gateway.entitlements.grants import GrantQuery
from gateway.entitlements.tenant_rules import Override
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import tenants, users
from gateway.identity.tenants import TENANTS, NewTenant, TenantPatch, TenantQuery
from gateway.identity.users import UserQuery, emails_of
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.paging import MAX_PAGE, PageQuery

routes = Pages("console", "/admin/tenants")


@routes.get("", Staff("tenants"))
async def tenants_page(call: Call) -> web.Response:
    listing = await tenants.list_tenants(call, query_of(call, TenantQuery, limit=50))
    return await render(call, "admin.console/tenants.html", tenants=listing)


@routes.form("", Staff("tenants", CREATE), on=tenants_page)
async def create_tenant(call: Call, form: Form) -> web.Response:
    tenant = await tenants.create_tenant(call, parse_form(NewTenant, form))
    return redirect(
        call, f"/admin/tenants/{tenant.slug}", "The tenant is created. It needs a membership."
    )


@routes.get("/{tenant}", Staff("tenants"))
async def tenant_page(call: Call) -> web.Response:
    slug = call.params["tenant"]
    overrides = await tenant_rules.list_overrides(call, slug, PageQuery(limit=MAX_PAGE))
    return await render(
        call,
        "admin.console/tenant.html",
        tenant=await Records(call, TENANTS).show(slug),
        grants=await grants.list_grants(call, query_of(call, GrantQuery, tenant=slug)),
        users=await users.list_users(call, UserQuery(tenant=slug, limit=20)),
        overrides=overrides,
        emails=await emails_of(call, (each.created_by for each in overrides.items)),
        modules=(await tenant_rules.list_modules(call, slug)).items,
        capabilities=list(registered(call)),
        **await grant_choices(call),
    )


@routes.form("/{tenant}", Staff("tenants", UPDATE), on=tenant_page)
async def update_tenant(call: Call, form: Form) -> web.Response:
    await tenants.update_tenant(call, call.params["tenant"], parse_form(TenantPatch, form))
    return _back(call, "Saved.")


@routes.form("/{tenant}/grants", Staff("grants", CREATE), on=tenant_page)
async def grant(call: Call, form: Form) -> web.Response:
    await grant_from(call, form, tenant=call.params["tenant"])
    return _back(call, "Granted.")


@routes.form("/{tenant}/grants/{id}/revoke", Staff("grants", DELETE), on=tenant_page)
async def revoke(call: Call, form: Form) -> web.Response:
    await grants.revoke_grant(call, call.params["id"])
    return _back(call, "Revoked.")


@routes.form("/{tenant}/overrides", Staff("overrides", UPDATE), on=tenant_page)
async def set_override(call: Call, form: Form) -> web.Response:
    wanted = parse_form(Override, form, value=typed_value(form.get("value", "")))
    await tenant_rules.set_override(call, call.params["tenant"], form.get("capability", ""), wanted)
    return _back(call, "The override is set.")


@routes.form("/{tenant}/overrides/remove", Staff("overrides", DELETE), on=tenant_page)
async def remove_override(call: Call, form: Form) -> web.Response:
    await tenant_rules.remove_override(call, call.params["tenant"], form.get("capability", ""))
    return _back(call, "The override is removed.")


@routes.form("/{tenant}/modules/{module}", Staff("modules", UPDATE), on=tenant_page)
async def set_module(call: Call, form: Form) -> web.Response:
    activated = form.get("activated") == "True"
    await tenant_rules.set_module(
        call, call.params["tenant"], call.params["module"], activated=activated
    )
    return _back(call, "Saved.")


def _back(call: Call, notice: str) -> web.Response:
    return redirect(call, f"/admin/tenants/{quote(call.params['tenant'], safe='')}", notice)
