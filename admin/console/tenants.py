"""Tenants, and all that each is entitled to."""

from urllib.parse import quote

from aiohttp import web

from admin.console.granting import grant_from, grant_values
from admin.console.orders import order_from
from admin.console.usage import tenant_usage
from admin.statuses.reading import summaries_of
from admin.values import typed_value
from downloads.licenses.issuing import licensed_products
from gateway.access.accounts import account_of_tenant
from gateway.billing.linking import linked_customers
from gateway.entitlements import grants, tenant_rules
from gateway.entitlements.capabilities import registered
from gateway.entitlements.grants import GrantQuery
from gateway.entitlements.orders.records import OrderQuery, list_orders
from gateway.entitlements.refusals.recent import refusals_of_tenant
from gateway.entitlements.tenant_rules import Override
from gateway.entitlements.toggles import list_turned_off
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import tenants, users
from gateway.identity.accounts import labels_of
from gateway.identity.contacts import contact_of
from gateway.identity.seats import seats_of
from gateway.identity.service_accounts import ServiceAccountQuery, list_service_accounts
from gateway.identity.tenants import TENANTS, NewTenant, TenantPatch, TenantQuery
from gateway.identity.users import UserQuery
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.paging import MAX_PAGE, PageQuery

routes = Pages("console", "/admin/tenants")


@routes.get("", Staff("tenants"))
async def tenants_page(call: Call) -> web.Response:
    listing = await tenants.list_tenants(call, query_of(call, TenantQuery, limit=50))
    summaries = await summaries_of(call, [tenant.id for tenant in listing.items])
    return await render(call, "admin.console/tenants.html", tenants=listing, summaries=summaries)


@routes.form("", Staff("tenants", CREATE), on=tenants_page)
async def create_tenant(call: Call, form: Form) -> web.Response:
    tenant = await tenants.create_tenant(call, parse_form(NewTenant, form))
    return redirect(
        call, f"/admin/tenants/{tenant.slug}", "The tenant is created. It needs an order."
    )


@routes.get("/{tenant}", Staff("tenants"))
async def tenant_page(call: Call) -> web.Response:
    tenant = await Records(call, TENANTS).show(call.params["tenant"])
    slug, holder = tenant.slug, await account_of_tenant(call.db, tenant.id)
    if holder is None:
        raise ApiError(Fault.NOT_FOUND)
    overrides = await tenant_rules.list_overrides(call, slug, PageQuery(limit=MAX_PAGE))
    own = await grants.grants_of_users(call, tenant.id, PageQuery(limit=MAX_PAGE))
    named = [*(each.created_by for each in overrides.items), *(each.user for each in own.items)]
    return await render(
        call,
        "admin.console/tenant.html",
        tenant=tenant,
        orders=await list_orders(call, OrderQuery(tenant=slug, limit=20)),
        grants=await grants.list_grants(call, query_of(call, GrantQuery, tenant=slug)),
        own=own,
        refusals=await refusals_of_tenant(call, tenant.id, slug),
        usage=await tenant_usage(call, slug),
        customers=await linked_customers(call, slug),
        users=await users.list_users(call, UserQuery(tenant=slug, limit=20)),
        contact=await contact_of(call, tenant.id),
        seats=await seats_of(call, call.db, tenant.id),
        machines=await list_service_accounts(call, ServiceAccountQuery(tenant=slug, limit=20)),
        overrides=overrides,
        turned_off=(await list_turned_off(call, slug)).items,
        emails=await labels_of(call, named),
        modules=(await tenant_rules.list_modules(call, slug)).items,
        capabilities=list(registered(call)),
        licensed=[(each.slug, each.name) for each in await licensed_products(call)],
        **await grant_values(call, holder),
    )


@routes.form("/{tenant}", Staff("tenants", UPDATE), on=tenant_page)
async def update_tenant(call: Call, form: Form) -> web.Response:
    await tenants.update_tenant(call, call.params["tenant"], parse_form(TenantPatch, form))
    return _back(call, "Saved.")


@routes.form("/{tenant}/orders", Staff("orders", CREATE), on=tenant_page)
async def create_order(call: Call, form: Form) -> web.Response:
    tenant = await Records(call, TENANTS).show(call.params["tenant"])
    return await order_from(call, form, back=f"/admin/tenants/{tenant.slug}", tenant=tenant.slug)


@routes.form("/{tenant}/grants", Staff("grants", CREATE), on=tenant_page)
async def grant(call: Call, form: Form) -> web.Response:
    return _back(call, await grant_from(call, form, tenant=call.params["tenant"]))


@routes.form("/{tenant}/grants/{id}/revoke", Staff("grants", DELETE), on=tenant_page)
async def revoke(call: Call, form: Form) -> web.Response:
    await grants.revoke_grant(call, call.params["id"])
    return _back(call, "Revoked.")


@routes.form("/{tenant}/overrides", Staff("overrides", UPDATE), on=tenant_page)
async def set_override(call: Call, form: Form) -> web.Response:
    """Set an override. One that would lift a limit must first be confirmed."""
    slug, name = call.params["tenant"], form.get("capability", "")
    wanted = parse_form(Override, form, value=typed_value(form.get("value", "")), dry_run=False)
    if "confirmed" not in form:
        trial = await tenant_rules.set_override(
            call, slug, name, wanted.model_copy(update={"dry_run": True})
        )
        if trial.warnings:
            values = {"slug": slug, "override": trial, "again": sent_again(form)}
            return await render(call, "admin.console/override_review.html", **values)
    await tenant_rules.set_override(call, slug, name, wanted)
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
