"""From a file to a table: its header, and the rows below that."""

from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import islice

from admin.sheets.errors import SheetError
from admin.sheets.headings import IDENTITY, KNOWN, PLAIN, key_of
from admin.sheets.options import Options
from admin.sheets.shops import SHOP_HEADINGS
from admin.sheets.text import Row, decode, rows_in, separators_of
from gateway.entitlements.import_rows import MAX_FILE_ROWS
from gateway.web.errors import quoted

_ROWS_SEARCHED = 50
_ROOM_FOR_TOTALS = 10
_XLSX, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_HEADER = "there is no header: the file is empty, or is no table"


@dataclass
class Table:
    header: Row
    body: list[Row]
    is_workbook: bool = False
    notes: list[str] = field(default_factory=list)
    """What was passed over."""

    def values(self, column: int) -> Iterator[str]:
        """The cells of a column that hold anything."""
        return filter(None, (row.cell(column) for row in self.body))


def open_table(content: bytes, options: Options) -> Table:
    if content.startswith(_OLD_EXCEL):
        raise SheetError("this is an old or a locked workbook: save it as CSV or .xlsx first")
    table = (_from_workbook if content.startswith(_XLSX) else _from_text)(content, options)
    if table.header.number > 1:
        table.notes.append(
            f"The header is row {table.header.number}. What is above it is not read."
        )
    return table


def _from_text(content: bytes, options: Options) -> Table:
    text, separators = separators_of(decode(content, options.encoding))
    headers = {}
    for each in separators:
        if header := _header_among(rows_in(text, each, strict=False), options):
            headers[each] = header
    if not headers:
        raise SheetError(_NO_HEADER)
    separator = max(headers, key=lambda each: _rank(headers[each], options))
    rows = _from(headers[separator], rows_in(text, separator))
    return Table(rows[0], rows[1:])


def _from_workbook(content: bytes, options: Options) -> Table:
    """The sheet that is named, or else the first with a header that says who the customers are."""
    # Imported only for a workbook.
    from admin.sheets.workbooks import Workbook

    with closing(Workbook(content)) as book:
        if options.sheet and options.sheet not in book.names:
            names = ", ".join(map(quoted, book.names))
            raise SheetError(f"--sheet: the workbook has only {names}")
        headers = {}
        for name in [options.sheet] if options.sheet else book.visible:
            if header := _header_among(book.rows(name), options):
                headers[name] = header
        if not headers:
            raise SheetError(_NO_HEADER)
        name = max(headers, key=lambda each: _rank(headers[each], options)[0])
        rows = _from(headers.pop(name), book.rows(name))
    table = Table(rows[0], rows[1:], is_workbook=True)
    if headers:
        others = ", ".join(map(quoted, headers))
        table.notes.append(f"Only the sheet {quoted(name)} is read. Name {others} with --sheet.")
    return table


def _header_among(rows: Iterable[Row], options: Options) -> Row | None:
    first: list[Row] = []
    # An open quote further down is reported when the whole file is read.
    with suppress(SheetError):
        for row in islice(rows, _ROWS_SEARCHED):
            first.append(row)
    return max(first, key=lambda row: _rank(row, options), default=None)


def _rank(row: Row, options: Options) -> tuple[int, ...]:
    """How likely a row is the header, and no title above it or customer below it."""
    keys = {key_of(cell) for cell in row.cells if cell}
    named = {key_of(heading) for heading, _ in options.columns} | SHOP_HEADINGS
    is_heading = not any("@" in cell for cell in row.cells)
    says_who = any(key in named or KNOWN.get(key) in IDENTITY for key in keys)
    known = sum(key in named or key in KNOWN for key in keys)
    is_plain = any(PLAIN.get(key) in ("email", "tenant") for key in keys)
    if not says_who:
        return False, is_heading, len(keys), -row.number
    return True, is_heading, known, is_plain, -row.number, len(row.cells)


def _from(header: Row, rows: Iterable[Row]) -> list[Row]:
    """The header and what is below it."""
    most = 1 + MAX_FILE_ROWS + _ROOM_FOR_TOTALS
    found = list(islice((row for row in rows if row.number >= header.number), most + 1))
    if len(found) > most:
        raise too_long(found[1 + MAX_FILE_ROWS].number)
    return found


def too_long(first_beyond: int) -> SheetError:
    return SheetError(f"one import takes {MAX_FILE_ROWS:,} rows: split it at row {first_beyond}")
