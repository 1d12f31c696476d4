"""The links at the top of the portal and of the console."""

from collections.abc import Sequence
from copy import copy

from aiohttp import web

from gateway.access.definitions import TENANT_AUDIT
from gateway.billing.connection import is_on
from gateway.guard.call import Call
from gateway.guard.routes import Route, is_in_console
from gateway.guard.rules import Rule
from gateway.runtime.denied import Denied
from gateway.runtime.policy import READ

Menu = list[tuple[str, str, object]]
"""Each link's address, its words, and whether this caller is shown it."""

MENU_PAGES = web.AppKey[Sequence[Route]]("menu_pages")


def menu_for(call: Call) -> Menu:
    """Tollport's own links, then those to plugins' pages on the same side."""
    if call.principal is None:
        return []
    in_console = is_in_console(call.request.path)
    added: Menu = [
        (page.path, page.menu_label, _passes(call, page.rule))
        for page in call.request.app[MENU_PAGES]
        if page.menu_label and is_in_console(page.path) == in_console
    ]
    return (_console_menu(call) if in_console else _portal_menu(call)) + added


def section_of(path: str, menu: Menu) -> str:
    """The address of the link to mark as current. The overview stands for itself alone."""
    above = (href for href, _, _ in menu if path.startswith(href) and href != "/admin")
    return max(above, key=len, default=path)


def _passes(call: Call, rule: Rule) -> bool:
    try:
        # On a copy, since a product's rule notes its product on the call.
        rule.apply(copy(call))
    except Denied:
        return False
    return True


def _portal_menu(call: Call) -> Menu:
    tenant = call.actor.account.tenant
    is_customer = tenant is not None and not tenant.suspended
    return [
        ("/", "Products", True),
        ("/credentials", "Credentials", is_customer),
        ("/access", "Access", True),
        ("/team", "Team", is_customer and call.rights("toggles").may(READ)),
        (
            "/service-accounts",
            "Service accounts",
            is_customer and call.rights("service_accounts").may(READ),
        ),
        (
            "/history",
            "History",
            is_customer
            and call.rights("audit").may("history")
            and call.capabilities.has(TENANT_AUDIT),
        ),
        ("/billing", "Billing", is_customer and is_on(call) and call.rights("billing").may(READ)),
        ("/notices", "Notices", is_customer and call.instance.settings.smtp_url),
        ("/account", "Account", True),
    ]


def _console_menu(call: Call) -> Menu:
    sections = {
        "Products": "products",
        "Tenants": "tenants",
        "Orders": "orders",
        "Usage": "usage",
        "Users": "users",
        "Service accounts": "service_accounts",
        "Plans": "plans",
        "Capabilities": "capabilities",
        "Stripe": "prices",
        "Notices": "notices",
        "Audit": "audit",
    }
    listed = [
        (f"/admin/{name.lower().replace(' ', '-')}", name, call.rights(entity).may(READ))
        for name, entity in sections.items()
    ]
    return [
        ("/admin", "Overview", True),
        *listed,
        ("/admin/why", "Why refused?", call.rights("users").may("explain")),
    ]
