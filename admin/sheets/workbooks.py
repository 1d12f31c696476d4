"""Reading an `.xlsx` workbook as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import cached_property
from itertools import islice
from typing import Any

# With defusedxml installed, openpyxl refuses XML that expands its own entities.
import openpyxl

from admin.sheets.errors import SheetError
from admin.sheets.text import UNCOMPUTED, Row, cleaned

MAX_UNPACKED_BYTES = 512 * 2**20
_MOST_ROWS, _MOST_COLUMNS = 2**20, 500


class Workbook:
    def __init__(self, content: bytes) -> None:
        self._content = content
        with _reading():
            parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
            if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
                limit = f"{MAX_UNPACKED_BYTES // 2**20} MiB"
                raise SheetError(f"the workbook unpacks to over {limit}: save it as CSV")
            self._book = self._open(data_only=False)
        self.names = [sheet.title for sheet in self._book.worksheets]
        self.visible = [each for each in self.names if self._book[each].sheet_state == "visible"]

    def rows(self, name: str) -> Iterator[Row]:
        """The rows that hold anything. A formula is read as the result that was saved with it."""
        results: Iterator[tuple[int, Any]] | None = None
        with _reading():
            for number, cells in _cells(self._book[name]):
                values = [cell.value for cell in cells]
                if any(cell.data_type == "f" for cell in cells):
                    results = results or _cells(self._results[name])
                    saved = next(found for at, found in results if at == number)
                    values = list(map(_result, cells, saved))
                if any(texts := list(map(_text, values))):
                    yield Row(number, texts)

    def close(self) -> None:
        self._book.close()

    @cached_property
    def _results(self) -> Any:
        """openpyxl gives either formulas or their results, so these take a second reading."""
        return self._open(data_only=True)

    def _open(self, *, data_only: bool) -> Any:
        # It warns of styles and extensions that it cannot keep, which only matters for saving.
        warnings.filterwarnings("ignore", module="openpyxl")
        file = io.BytesIO(self._content)
        return openpyxl.load_workbook(file, read_only=True, data_only=data_only, keep_links=False)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    except Exception:
        # A damaged workbook raises errors of every kind.
        raise SheetError("this is no .xlsx workbook, or is damaged: save it as CSV") from None


def _cells(sheet: Any) -> Iterator[tuple[int, Any]]:
    # Some programs save a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    for number, cells in enumerate(islice(sheet.iter_rows(), _MOST_ROWS), 1):
        if any(cell.value is not None for cell in cells[_MOST_COLUMNS:]):
            raise SheetError(f"row {number} has over {_MOST_COLUMNS} columns")
        yield number, cells[:_MOST_COLUMNS]


def _result(cell: Any, saved: Any) -> object:
    """A formula that was never computed is no empty cell: an empty expiry is for good."""
    is_missing = cell.data_type == "f" and saved.value is None and saved.data_type == "n"
    return UNCOMPUTED if is_missing else saved.value


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case datetime():
            return value.isoformat(" ")
        case float() if value.is_integer():
            return str(int(value))
    return cleaned(str(value))
