"""The rule for staff who view the portal as a customer: its pages, and nothing else."""

from aiohttp import web

from gateway.access.facts import current_facts
from gateway.access.model import Viewing
from gateway.access.principal import Principal
from gateway.guard.call import Call
from gateway.guard.read_only import read_only, refused_while_viewing
from gateway.guard.routes import Route, is_in_console
from gateway.storage.tables import audit

VIEWED = "portal_view.page_opened"
MAY_VIEW = ("users", "explain")
"""The entity and the action: whoever may ask why a user was refused may see what they see."""


async def enter_view(call: Call, viewing: Viewing) -> None:
    """Make the call the customer's, and read-only. It stays the viewer's if the view has ended.

    Both accounts are judged on every request, so a view ends with the rights that it rests on.
    """
    if _is_viewers_own(call.route) or call.rights(MAY_VIEW[0]).may(MAY_VIEW[1]) is not True:
        return
    instance = call.instance
    customer, catalog = await current_facts(instance.cache, instance.declared, viewing.user_id)
    tenant = customer.tenant if customer and not customer.disabled else None
    if customer is None or tenant is None or tenant.id != viewing.tenant_id:
        return
    call.viewing = viewing
    if not call.route.is_page or call.request.method not in ("GET", "HEAD"):
        raise refused_while_viewing()
    row = call.audit_row(
        VIEWED,
        user_id=customer.id,
        tenant_id=tenant.id,
        tenant=tenant.slug,
        product=call.route.rule.product_named(call),
        detail={"route": call.route.path},
    )
    await call.db.write(call.db.inserting(audit, row))
    call.products, call.definitions = catalog
    call.principal = Principal.of(customer, call.definitions, call.now())
    call.instance = read_only(instance)


def require_page(response: web.StreamResponse) -> None:
    """Refuse any answer but a page, or a redirect to another page of this site."""
    headers = response.headers
    location = headers.get("Location", "")
    if location:
        is_page = location.startswith("/") and not location.startswith(("//", "/\\"))
    else:
        is_page = response.content_type == "text/html"
    if not is_page or "Content-Disposition" in headers or "Refresh" in headers:
        raise refused_while_viewing()


def _is_viewers_own(route: Route) -> bool:
    """The console, and signing in and out, go on as the viewer's own."""
    return is_in_console(route.path) or (route.surface == "sign-in" and not route.rule.needs_caller)
