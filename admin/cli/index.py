"""Which module has which command, so that to run one imports no other."""

from importlib import import_module

import typer

MODULES = {
    "product": "products",
    "publish": "publishing",
    "release": "releases",
    "mirror": "mirroring",
    "tenant": "tenants",
    "order": "orders",
    "plan": "plans",
    "capability": "capabilities",
    "override": "overrides",
    "price": "prices",
    "grant": "grants",
    "revoke": "grants",
    "license": "licenses",
    "import": "importing",
    "user": "users",
    "invitation": "invitations",
    "service-account": "service_accounts",
    "search": "searching",
    "explain": "support",
    "audit": "support",
    "usage": "usage",
    "webhook": "webhooks",
    "api": "any_route",
}


def commands_with(name: str) -> typer.Typer | None:
    """The commands of the module that has this one. None if it does not work over REST."""
    return commands_of(MODULES[name]) if name in MODULES else None


def commands_of(module: str) -> typer.Typer:
    commands: typer.Typer = import_module(f"admin.cli.{module}").commands
    return commands
