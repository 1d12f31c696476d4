"""All the commands that work over REST, as one group for the plugin."""

import typer

from admin.cli.index import MODULES, commands_of

commands = typer.Typer()
for module in dict.fromkeys(MODULES.values()):
    commands.add_typer(commands_of(module))
