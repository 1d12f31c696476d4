"""The capability registry, and the plan editor."""

from collections.abc import Mapping
from typing import Any

from aiohttp import web

from admin.values import typed_value
from gateway.access.definitions import PRODUCT_PREFIX, STANDARD_LIMITS, Capability
from gateway.entitlements import capabilities, plan_editing, plans
from gateway.entitlements.capabilities import CapabilityQuery, NewCapability, registered
from gateway.entitlements.plan_editing import Difference, NewGrantSet, Rollback
from gateway.entitlements.plans import GRANT_SETS, PLANS, NewPlan
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.accounts import labels_of
from gateway.pages.rendering import FAILURE, redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin")


@routes.get("/capabilities", Staff("capabilities"))
async def capabilities_page(call: Call) -> web.Response:
    listing = capabilities.list_capabilities(call, query_of(call, CapabilityQuery))
    fixed = {
        name
        for name, each in registered(call).items()
        if name.startswith(PRODUCT_PREFIX) or each in STANDARD_LIMITS.values()
    }
    return await render(
        call,
        "admin.console/capabilities.html",
        capabilities=listing,
        fixed=fixed | set(call.instance.declared.capabilities),
    )


@routes.form("/capabilities", Staff("capabilities", CREATE), on=capabilities_page)
async def add_capability(call: Call, form: Form) -> web.Response:
    value = typed_value(form.get("value", ""))
    default = "true" in form.getall("everybody", []) if value is None else value
    await capabilities.add_capability(call, parse_form(NewCapability, form, default=default))
    return redirect(call, "/admin/capabilities", "The capability is added.")


@routes.form(
    "/capabilities/{capability}/delete", Staff("capabilities", DELETE), on=capabilities_page
)
async def delete_capability(call: Call, form: Form) -> web.Response:
    await capabilities.delete_capability(call, call.params["capability"])
    return redirect(call, "/admin/capabilities", "The capability is deleted.")


@routes.get("/plans", Staff("plans"))
async def plans_page(call: Call) -> web.Response:
    listing = await Records(call, PLANS).page(query_of(call, PageQuery))
    return await render(call, "admin.console/plans.html", plans=listing)


@routes.form("/plans", Staff("plans", CREATE), on=plans_page)
async def create_plan(call: Call, form: Form) -> web.Response:
    plan = await plans.create_plan(call, parse_form(NewPlan, form))
    return redirect(
        call, f"/admin/plans/{plan.id}", "The plan is created. Choose what it includes."
    )


@routes.get("/plans/{plan}", Staff("plans"))
async def plan_page(call: Call) -> web.Response:
    plan = await Records(call, PLANS).show(call.params["plan"])
    history = await plans.list_grant_sets(call, plan.id, query_of(call, PageQuery, limit=20))
    failure = call.request.get(FAILURE)
    is_retry = failure is not None and "note" in failure.typed
    return await render(
        call,
        "admin.console/plan.html",
        plan=plan,
        entries=_entries(registered(call), failure.typed)
        if failure and is_retry
        else plan.capabilities,
        capabilities=list(registered(call).values()),
        history=history,
        emails=await labels_of(call, (each.created_by for each in history.items)),
    )


@routes.form("/plans/{plan}/grant-sets", Staff("grant_sets", CREATE), on=plan_page)
async def save_plan(call: Call, form: Form) -> web.Response:
    new = parse_form(NewGrantSet, form, capabilities=_entries(registered(call), form))
    difference = await plan_editing.save_grant_set(call, call.params["plan"], new)
    return await _outcome(call, form, difference, _entries(registered(call), form))


@routes.form("/plans/{plan}/roll-back", Staff("plans", UPDATE), on=plan_page)
async def roll_back(call: Call, form: Form) -> web.Response:
    asked = parse_form(Rollback, form)
    difference = await plan_editing.roll_back(call, call.params["plan"], asked)
    earlier = await Records(call, GRANT_SETS).show(asked.id)
    return await _outcome(call, form, difference, earlier.capabilities)


def _entries(known: Mapping[str, Capability], form: Form) -> dict[str, Any]:
    """From the checklist. What is on by default and left alone stays out of the set."""
    entries: dict[str, Any] = {}
    ticked, said = set(form.getall("has", [])), set(form.getall("said", []))
    for name in form.getall("shown", []):
        if name not in known:
            continue
        limits = {
            "versions": form.get(f"versions:{name}", "").strip(),
            "channels": form.get(f"channels:{name}", "").replace(",", " ").split(),
        }
        value, is_default = (
            typed_value(form.get(f"value:{name}", "")),
            known[name].default is not False,
        )
        if name not in ticked:
            entries |= {name: False} if is_default else {}
        elif value is not None or any(limits.values()):
            entries[name] = {k: v for k, v in limits.items() if v} if value is None else value
        elif name in said or not is_default:
            entries[name] = True
    return entries


async def _outcome(
    call: Call, form: Form, difference: Difference, wanted: Mapping[str, Any]
) -> web.Response:
    plan = await Records(call, PLANS).show(call.params["plan"])
    if difference.id is not None:
        return redirect(call, f"/admin/plans/{plan.id}", "The plan is changed.")
    values = {"plan": plan, "difference": difference, "wanted": wanted, "here": call.request.path}
    return await render(call, "admin.console/plan_review.html", again=sent_again(form), **values)
