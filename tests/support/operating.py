"""The operator's commands, run in the test's own process, which saves starting Python."""

import asyncio
from unittest.mock import patch

import typer
from structlog.testing import capture_logs
from typer.testing import CliRunner

from admin.operator import upkeep
from admin.operator.backup import commands as backup
from admin.operator.doctor import commands as doctor
from admin.operator.preview import commands as preview
from tests.support.processes import environment

_CLI = typer.Typer()
_CLI.add_typer(backup.commands)
_CLI.add_typer(doctor.commands)
_CLI.add_typer(preview.commands)
_CLI.add_typer(upkeep.commands)
_CLI.add_typer(upkeep.database)
_CLI.add_typer(upkeep.storage)


async def operate(settings, *arguments, exits=0):
    """Returns what it printed. In a thread, so that a site's own loop is free to answer."""
    words = [str(each) for each in arguments]
    # The command would set up logging for the whole process, later tests included.
    with (
        capture_logs(),
        patch("gateway.commands.configure_logging"),
        patch.object(preview, "configure_logging"),
    ):
        done = await asyncio.to_thread(
            CliRunner().invoke, _CLI, words, env=environment(settings), catch_exceptions=False
        )
    assert done.exit_code == exits, done.output
    return done.output
