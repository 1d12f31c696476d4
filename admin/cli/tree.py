"""All the commands that work over REST, as one group for the plugin."""

import typer

from admin.cli import (
    grants,
    importing,
    licenses,
    mirroring,
    orders,
    plans,
    prices,
    products,
    publishing,
    releases,
    service_accounts,
    support,
    tenants,
    users,
)

commands = typer.Typer()
for part in (
    products,
    releases,
    tenants,
    orders,
    plans,
    prices,
    users,
    service_accounts,
    grants,
    licenses,
    publishing,
    mirroring,
    support,
    importing,
):
    commands.add_typer(part.commands)
