"""`tollport import`."""

from typing import Annotated, Any

import typer

from admin.cli.api import Api, Json, only_given
from admin.cli.exits import Exit, Failure
from admin.cli.options import DryRun
from admin.cli.remote import remote
from admin.cli.reports import Report, warned
from admin.cli.terminal import plain, print_note, print_table
from admin.sheets.dates import Calendar, DateOrder
from admin.sheets.errors import BadOption, SheetError
from admin.sheets.options import Options, pairs_in, zone_named

commands = typer.Typer()


def _reading(meaning: str, *names: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=meaning, metavar=metavar, rich_help_panel="Reading the file")


def _default(meaning: str, metavar: str | None = None) -> Any:
    return typer.Option(help=meaning, metavar=metavar, rich_help_panel="For rows that name none")


Several = list[str] | None


@commands.command("import")
@remote
async def import_customers(
    api: Api,
    file: Annotated[
        typer.FileBinaryRead, typer.Argument(help="A CSV or .xlsx file; - is standard input.")
    ],
    dry_run: DryRun = False,
    invite: Annotated[
        bool, typer.Option("--invite", help="Mail each person a link that sets a password.")
    ] = False,
    shop: Annotated[
        str | None,
        _reading("It is the export of stripe, gumroad or edd.", "--from", metavar="SHOP"),
    ] = None,
    column: Annotated[Several, _reading('"Their heading=field". Repeatable.')] = None,
    ignore_column: Annotated[Several, _reading("A heading not to read. Repeatable.")] = None,
    ignore_others: Annotated[
        bool, _reading("Do not read unknown columns.", "--ignore-others")
    ] = False,
    product_name: Annotated[Several, _reading('"Their name=slug". Repeatable.')] = None,
    status: Annotated[Several, _reading('"Their word=active", or =ended. Repeatable.')] = None,
    sheet: Annotated[str | None, _reading("A workbook's sheet.")] = None,
    encoding: Annotated[str | None, _reading("A code page, such as cp1252.")] = None,
    date_order: Annotated[DateOrder | None, _reading("How to read 01/02/2030.")] = None,
    timezone: Annotated[str, _reading("For dates that name none.")] = "UTC",
    product: Annotated[Several, _default("A slug or a name. Repeatable.")] = None,
    plan: Annotated[str | None, _default("A plan's id.")] = None,
    expires: Annotated[str | None, _default("The last day of access.", "WHEN")] = None,
    updates_until: Annotated[str | None, _default("Only releases by then.", "WHEN")] = None,
    versions: Annotated[str | None, _default("A range, such as '>=2,<3'.")] = None,
    channel: Annotated[Several, _default("Only this. Repeatable.")] = None,
    seats: Annotated[str | None, _default("The seats of each order.", "NUMBER")] = None,
    role: Annotated[str | None, _default("member or tenant_admin.")] = None,
) -> Report:
    """Bring in customers from a spreadsheet or a shop's export. A second run changes nothing."""
    defaults = {
        "products": ",".join(product) if product else None,
        "channels": ",".join(channel) if channel else None,
        "expires_at": expires,
        "updates_until": updates_until,
        "plan": plan,
        "versions": versions,
        "seats": seats,
        "role": role,
    }
    try:
        options = Options(
            shop=shop,
            encoding=encoding,
            sheet=sheet,
            calendar=Calendar(date_order, zone_named(timezone)),
            columns=pairs_in(column or (), "--column"),
            ignored=ignore_column or (),
            ignore_others=ignore_others,
            defaults=only_given(defaults),
            product_names=pairs_in(product_name or (), "--product-name"),
            statuses=pairs_in(status or (), "--status"),
            invite=invite,
        )
        return await _import(api, file.read(), options, dry_run=dry_run)
    except SheetError as error:
        exit_status = Exit.USAGE if isinstance(error, BadOption) else Exit.REJECTED
        raise Failure(str(error), exit_status, error.rows) from None


async def _import(api: Api, content: bytes, options: Options, *, dry_run: bool) -> Report:
    # Imported here, so that the other commands do not wait for these models to be built.
    from admin.cli.import_requests import import_rows
    from admin.sheets.customers import read_customers
    from admin.sheets.doubts import still_standing
    from admin.sheets.tables import open_table
    from admin.sheets.wording import HEADINGS, described, summary

    async def find_orders(references: list[str]) -> list[Json]:
        found = await api.send("POST", "import/standing-orders", references=references)
        return list(found["items"])

    table = open_table(content, options)
    products = {each["slug"]: each["name"] for each in await api.items("products")}
    try:
        customers = read_customers(table, options, products)
    finally:
        for note in table.notes:
            print_note(note)
    del table
    customers.warnings += await still_standing(customers.ended, find_orders)
    done = customers.added_to(await import_rows(api, customers.rows, dry_run=dry_run))

    def show() -> None:
        if dry_run and done.outcomes:
            print_table(HEADINGS, map(described, done.outcomes))
        print(plain(summary(done)))
        if customers.passed_over and not dry_run:
            print_note("To see which rows were left out, and why, add --dry-run.")

    return warned(Report(done.model_dump(mode="json"), show), done.warnings)
