"""From a table of customers to the rows of an import."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from pydantic import ValidationError

from admin.sheets.columns import Columns, check_columns, choose_columns
from admin.sheets.doubts import blank_ends
from admin.sheets.errors import GivesNothing, SheetError
from admin.sheets.headings import key_of
from admin.sheets.options import Options
from admin.sheets.products import ProductNames
from admin.sheets.rows import ReadRow, RowReader
from admin.sheets.tables import Table, too_long
from gateway.entitlements.import_rows import MAX_FILE_ROWS, ImportRow
from gateway.entitlements.importing.outcomes import Imported, RowOutcome
from gateway.web.errors import quoted
from gateway.web.models import causes

_FOR_GOOD = (
    "No column says when access ends, so it is for good. "
    'Name one with --column "Their heading=expires_at", or give --expires.'
)
_INACTIVE = (
    "An inactive licence gives nothing here. In Easy Digital Downloads it is a paid one that no "
    "site has activated: import such an export with --from edd."
)


@dataclass
class Customers:
    rows: list[ImportRow] = field(default_factory=list)
    passed_over: list[RowOutcome] = field(default_factory=list)
    """The rows that give nothing, each with the reason. They are not imported."""
    ended: dict[str, int] = field(default_factory=dict)
    """The numbers of those rows by their references, unless a row that stands has the same."""
    warnings: list[str] = field(default_factory=list)

    def added_to(self, done: Imported) -> Imported:
        """The outcome of importing `rows`, as the outcome of the whole file."""
        whole = {
            "rows": done.rows + len(self.passed_over),
            "outcomes": sorted([*done.outcomes, *self.passed_over], key=lambda each: each.row),
            "warnings": [*self.warnings, *done.warnings],
        }
        return done.model_copy(update=whole)


def read_customers(table: Table, options: Options, products: Mapping[str, str]) -> Customers:
    """Raises a `SheetError` that lists every row at fault. `products` has names by slug.

    A file in the plain form makes single grants, and any other makes orders.
    """
    columns = choose_columns(table, options)
    warnings = check_columns(table, columns, options)
    if options.ignore_others and columns.others and not columns.shop:
        unread = (quoted(table.header.cells[position]) for position in columns.others)
        table.notes.append(f"Not read: {', '.join(unread)}. Check that none of these ends a sale.")
    if not table.body:
        raise SheetError(f"there are no rows below the header, which is row {table.header.number}")
    names = ProductNames(products, options.product_names)
    is_plain = columns.is_plain and not (options.make_orders or table.is_workbook)
    found = _read(table, RowReader(table.header, columns, options, names, plain=is_plain), is_plain)
    if is_plain and (names.was_needed or any(row.company for row in found.rows)):
        is_plain = False
        found = _read(table, RowReader(table.header, columns, options, names, plain=False), False)
    if len(found.rows) > MAX_FILE_ROWS:
        raise too_long(found.rows[MAX_FILE_ROWS].row or 0)
    found.warnings = warnings if is_plain else warnings + _missing(table, columns, options)
    return found


def _read(table: Table, reader: RowReader, is_plain: bool) -> Customers:
    found, faults, charges = Customers(), [], list[ImportRow]()
    for row in table.body:
        try:
            read = reader.read(row)
            (charges if read.is_charge else found.rows).append(_validated(read, reader, is_plain))
        except GivesNothing as reason:
            outcome = RowOutcome(row.number, reader.address_in(row), note=str(reason))
            found.passed_over.append(outcome)
            if reference := reader.reference_in(row):
                found.ended.setdefault(reference, row.number)
        except ValueError as error:
            cause = causes(error) if isinstance(error, ValidationError) else str(error)
            faults.append((row.number, cause))
    if faults := sorted([*faults, *blank_ends(found.rows)]):
        raise SheetError(f"Nothing was imported. Rows with errors: {len(faults)}.", faults)
    for standing in (*found.rows, *charges):
        found.ended.pop(standing.source_ref or "", None)
    _add_latest(found, charges)
    return found


def _validated(read: ReadRow, reader: RowReader, is_plain: bool) -> ImportRow:
    if is_plain:
        return ImportRow.model_validate(read.values)
    # Or the colleague of a customer who has cancelled would be a member for good.
    shared = {"membership": False} if reader.buys_nothing(read.values) else {}
    return ImportRow.model_validate(shared | read.values | {"order": True})


def _add_latest(found: Customers, charges: list[ImportRow]) -> None:
    """Of the payments of one subscription, import only the one that pays furthest ahead."""
    latest: dict[tuple[object, ...], ImportRow] = {}
    for row in sorted(charges, key=_end, reverse=True):
        kept = latest.setdefault((row.email, row.plan, *row.products), row)
        if kept is not row:
            note = f"row {kept.row} is a later payment for the same"
            found.passed_over.append(RowOutcome(row.row or 0, row.email, note=note))
    found.rows = sorted([*found.rows, *latest.values()], key=lambda row: row.row or 0)


def _end(row: ImportRow) -> datetime:
    return row.expires_at or datetime.max.replace(tzinfo=UTC)


def _missing(table: Table, columns: Columns, options: Options) -> list[str]:
    """Warnings about columns that could have limited access, and that the table lacks."""
    shop, names = columns.shop, {*columns.fields.values(), *options.defaults}
    warnings = []
    has_an_end = names & {"expires_at", "updates_until", "stripe_customer_id"}
    if not has_an_end and (shop is None or "expires_at" in shop.columns):
        warnings.append(_FOR_GOOD)
    statuses = (at for at, each in enumerate(table.header.cells) if key_of(each) == "licensestatus")
    if not shop and any("inactive" in map(key_of, table.values(at)) for at in statuses):
        warnings.append(_INACTIVE)
    if shop:
        present = set(map(key_of, table.header.cells))
        if absent := [each for each in shop.vital if key_of(each) not in present]:
            warnings.append(
                f"The export lacks {', '.join(map(quoted, absent))}, so a sale that has ended "
                "may be taken to stand."
            )
    return warnings
