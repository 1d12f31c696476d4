"""`tollport preview-upgrade`."""

import asyncio
from typing import Annotated

import typer

from gateway.logs import configure_logging
from gateway.settings import load_settings

commands = typer.Typer()


@commands.command()
def preview_upgrade(
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """List what the upgrade will read differently, and who would lose by it. Changes nothing."""
    from admin.operator.preview.printing import print_report
    from admin.operator.preview.trial import try_upgrade

    settings = load_settings()
    # The copy's upgrade would log as if it were the real one.
    configure_logging("warning")
    report = asyncio.run(try_upgrade(settings))
    if as_json:
        print(report.model_dump_json(indent=2, by_alias=True))
    else:
        print_report(report)
