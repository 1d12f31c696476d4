"""`tollport doctor`."""

import asyncio
from collections.abc import AsyncIterator

import typer

from admin.cli.terminal import plain
from admin.operator.doctor.database import check_database
from admin.operator.doctor.findings import Finding, Level, failure, redacted
from admin.operator.doctor.mail import check_mail
from admin.operator.doctor.plugins import check_plugins
from admin.operator.doctor.public_url import check_public_url
from admin.operator.doctor.settings import check_settings
from admin.operator.doctor.storage import check_storage
from admin.operator.doctor.stripe import check_stripe
from admin.operator.doctor.variables import check_variables
from gateway.environment import naming_sources
from gateway.settings import StartupError, load_settings

_CHECKS = {
    "settings": check_settings,
    "database": check_database,
    "plugins": check_plugins,
    "storage": check_storage,
    "public URL": check_public_url,
    "mail": check_mail,
    "Stripe": check_stripe,
}

commands = typer.Typer()


@commands.command()
def doctor() -> None:
    """Check the settings, database, plugins, storage, public URL, mail and Stripe, with fixes."""
    levels = asyncio.run(_report())
    print(f"Failures: {levels.count('failed')}. Warnings: {levels.count('warning')}.")
    if "failed" in levels:
        raise typer.Exit(1)


async def _report() -> list[Level]:
    """Print each finding as it is made, since the next may be slow, and return their levels."""
    levels = []
    async for subject, finding in _examine():
        print(f"{finding.level:<8} {subject}: {plain(finding.fact)}", flush=True)
        if finding.fix:
            print(f"{'':<8} Fix: {plain(naming_sources(finding.fix))}", flush=True)
        levels.append(finding.level)
    return levels


async def _examine() -> AsyncIterator[tuple[str, Finding]]:
    for finding in check_variables():
        yield "settings", finding
    try:
        settings = await asyncio.to_thread(load_settings)
    except StartupError as error:
        yield (
            "settings",
            failure(str(error), "Correct it, and run this again for the other checks."),
        )
        return
    for subject, check in _CHECKS.items():
        async for finding in check(settings):
            yield subject, redacted(finding, settings)
