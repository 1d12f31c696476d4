"""All the commands that work over REST, as one group for the plugin."""

import typer

from admin.cli import grants, importing, products, publishing, support, tenants, users

commands = typer.Typer()
for part in (products, tenants, users, grants, publishing, support, importing):
    commands.add_typer(part.commands)
