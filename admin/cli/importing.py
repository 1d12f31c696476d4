"""`tollport import`."""

from datetime import UTC, tzinfo
from typing import Annotated
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import typer

from admin.cli.api import Api, Json
from admin.cli.dates import Calendar, DateOrder
from admin.cli.exits import Exit, Failure
from admin.cli.options import DryRun
from admin.cli.remote import remote
from admin.cli.reports import Report, counted, sentence

commands = typer.Typer()


@commands.command("import")
@remote
async def import_customers(
    api: Api,
    file: Annotated[typer.FileBinaryRead, typer.Argument(help="A CSV file; - is standard input.")],
    dry_run: DryRun = False,
    encoding: Annotated[str | None, typer.Option(help="A code page, such as cp1252.")] = None,
    date_order: Annotated[DateOrder | None, typer.Option(help="How to read 01/02/2030.")] = None,
    timezone: Annotated[str, typer.Option(help="For dates that name none.")] = "UTC",
    ignore_column: Annotated[
        list[str] | None, typer.Option(help="A heading not to read. Repeatable.")
    ] = None,
) -> Report:
    """Bring in customers and their grants: all or none. A second run changes nothing."""
    # Imported here, so that the other commands do not wait for these models to be built.
    from admin.cli.customers import read_customers
    from admin.cli.sheets import decode
    from gateway.entitlements.import_rows import MAX_ROWS

    calendar = Calendar(date_order, _zone(timezone))
    rows = read_customers(decode(file.read(), encoding), calendar, ignore_column or ())
    if len(rows) > MAX_ROWS:
        raise Failure(f"one import takes {MAX_ROWS:,} rows: split it at row {rows[MAX_ROWS].row}")
    given = [row.model_dump(mode="json", exclude_unset=True) for row in rows]
    done = await api.send("POST", "import", rows=given, dry_run=dry_run)
    return sentence(done, _summary(done))


def _zone(name: str) -> tzinfo:
    try:
        return UTC if name == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise Failure(f"--timezone: {name!r} is no zone like Europe/Berlin", Exit.USAGE) from None


def _summary(done: Json) -> str:
    create, link = ("Would create", "Would link") if done["dry_run"] else ("Created", "Linked")
    made = [counted(done[f"{noun}s"], noun) for noun in ("tenant", "user", "grant")]
    text = f"Read {counted(done['rows'], 'row')}. {create} {made[0]}, {made[1]} and {made[2]}."
    if done["linked"]:
        text += f" {link} {counted(done['linked'], 'tenant')} to Stripe."
    if done["left_revoked"]:
        text += f" Rows whose revoked grants stay so: {', '.join(map(str, done['left_revoked']))}."
    return text
