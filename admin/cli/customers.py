"""From a table of customers to the rows of an import."""

import re
from collections.abc import Callable, Collection
from datetime import datetime
from functools import partial
from itertools import zip_longest

from pydantic import ValidationError

from admin.cli.dates import Calendar
from admin.cli.exits import Failure
from admin.cli.sheets import Row, table_in
from admin.cli.terminal import print_note
from gateway.entitlements.import_rows import ImportRow
from gateway.web.errors import quoted
from gateway.web.models import causes

_ALIASES = {
    "emailaddress": "email",
    "product": "products",
    "channel": "channels",
    "expires": "expires_at",
    "expiry": "expires_at",
    "expirydate": "expires_at",
    "reference": "source_ref",
    "stripecustomer": "stripe_customer_id",
}
_COLUMNS = [name for name in ImportRow.model_fields if name != "row"]
_FIELDS = {name.replace("_", ""): name for name in _COLUMNS} | _ALIASES
_ANSWERS = dict.fromkeys(["yes", "y", "true", "t", "1"], True)
_ANSWERS |= dict.fromkeys(["no", "n", "false", "f", "0"], False)
_NO_END = ("never", "lifetime")
# Midnight with no zone is how a spreadsheet writes a day in a column of times.
_PADDING = re.compile(r"[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? ?AM)$", re.IGNORECASE)
# Stricter than the server, which would take "<ann@example.com>" or a list's trailing comma.
_EMAIL = re.compile(r'[^\s@<>(),;:"]+@[\w-]+(\.[\w-]+)*')


def read_customers(text: str, calendar: Calendar, ignored: Collection[str]) -> list[ImportRow]:
    """Raises a `Failure` that lists every row at fault."""
    table = table_in(text, _is_header)
    if not table:
        raise Failure(f"no header names the column email or tenant. Known: {', '.join(_COLUMNS)}")
    header, *body = table
    fields = _fields(header, {_key(name) for name in ignored})
    if not body:
        raise Failure(f"there are no rows below the header, which is row {header.number}")
    if header.number > 1:
        print_note(f"The header is row {header.number}. What is above it is not read.")
    rows, faults = [], []
    for row in body:
        try:
            rows.append(_customer(row, header, fields, calendar))
        except ValueError as error:
            cause = causes(error) if isinstance(error, ValidationError) else str(error)
            faults.append((row.number, cause))
    if faults:
        raise Failure(f"Nothing was imported. Rows with errors: {len(faults)}.", rows=faults)
    return rows


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold()) or heading


def _is_header(cells: list[str]) -> bool:
    return any(_FIELDS.get(_key(cell)) in ("email", "tenant") for cell in cells)


def _fields(header: Row, ignored: set[str]) -> dict[str, str]:
    """By heading. An unknown one is refused: a misspelt expiry would grant for ever."""
    headings = [each for each in header.cells if each and _key(each) not in ignored]
    if unknown := [each for each in headings if _key(each) not in _FIELDS]:
        raise Failure(
            f"row {header.number}: unknown column {', '.join(map(quoted, unknown))}. Rename each, "
            f"or name it with --ignore-column. Known: {', '.join(_COLUMNS)}"
        )
    names = [_FIELDS[_key(each)] for each in headings]
    if twice := [name for name in _COLUMNS if names.count(name) > 1]:
        raise Failure(f"row {header.number}: more than one column is {', '.join(twice)}")
    return dict(zip(headings, names, strict=True))


def _customer(row: Row, header: Row, fields: dict[str, str], calendar: Calendar) -> ImportRow:
    values: dict[str, object] = {"row": row.number}
    for heading, cell in zip_longest(header.cells, row.cells, fillvalue=""):
        if cell and not heading:
            raise ValueError(f"{quoted(cell)} is under no heading; quote a cell with a separator")
        if cell and (field := fields.get(heading)):
            try:
                values[field] = _reader(field, calendar)(cell)
            except ValueError as error:
                raise ValueError(f"{field}: {quoted(cell)} {error}") from None
    return ImportRow.model_validate(values)


def _reader(field: str, calendar: Calendar) -> Callable[[str], object]:
    match field:
        case "email":
            return _email
        case "membership":
            return _yes_or_no
        case "products" | "channels":
            return lambda cell: re.findall(r"[^\s,;|]+", cell.lower())
        case "role" | "holder":
            return lambda cell: re.sub(r"[\s-]+", "_", cell.lower())
        case "tenant" | "plan":
            return str.lower
        case "expires_at" | "updates_until":
            return partial(_end, calendar)
        case "stripe_customer_id":
            return _stripe_customer
        case _:
            return str


def _end(calendar: Calendar, cell: str) -> datetime | None:
    if re.fullmatch(r"\d{5}([.,]\d+)?", cell):
        # Workbooks count from 1900 or from 1904, and a CSV file does not say which.
        raise ValueError("is a spreadsheet's number of a day: format the column as dates")
    return None if cell.lower() in _NO_END else calendar.read(_PADDING.sub("", cell))


def _email(cell: str) -> str:
    if not _EMAIL.fullmatch(cell):
        raise ValueError("is not one email address")
    return cell


def _yes_or_no(cell: str) -> bool:
    if cell.lower() not in _ANSWERS:
        raise ValueError("is neither yes nor no")
    return _ANSWERS[cell.lower()]


def _stripe_customer(cell: str) -> str:
    if not cell.startswith("cus_"):
        raise ValueError("is not a Stripe customer's id, which starts cus_")
    return cell
