"""Reading a table as spreadsheets save it: the encoding, the separator and the header's place."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from admin.cli.exits import Exit, Failure
from gateway.web.errors import quoted

# UTF-32's mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([,;\t|])"?[,;\t|]*(?:\r\n?|\n)', re.IGNORECASE)
# Byte-order marks, zero-width spaces, direction marks and the end-of-file mark of DOS.
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_WORD = re.compile(rb'[^\s,;|"]+')
_ROWS_SEARCHED = 50


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it: empty rows count, and a cell of several lines counts once."""
    cells: list[str]


def decode(content: bytes, encoding: str | None) -> str:
    """What the file marks beats `encoding`. A code page is never guessed: all look alike."""
    if content.startswith(_WORKBOOKS):
        raise Failure("this is a workbook: save it as CSV first")
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_encoding(content)
    try:
        return content.decode(chosen).translate(_INVISIBLE)
    except LookupError:
        raise Failure(f"--encoding: {chosen!r} is not known", Exit.USAGE) from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        advice = f" {_advice(content, error.start)}" if chosen == "utf-8" else ""
        raise Failure(f"line {line} is not valid {chosen}.{advice}") from None


def table_in(text: str, is_header: Callable[[list[str]], bool]) -> list[Row]:
    """The header and the rows below it that hold anything. Empty if there is no header."""
    separators = _SEPARATORS
    if declared := _DECLARED_SEPARATOR.match(text):
        text, separators = text[declared.end() :], declared[1]
    headers = {each: row for each in separators if (row := _header(text, each, is_header))}
    if not headers:
        return []
    separator = min(headers, key=lambda each: (headers[each].number, -len(headers[each].cells)))
    return [row for row in _rows(text, separator) if row.number >= headers[separator].number]


def _unmarked_encoding(content: bytes) -> str:
    """UTF-16 shows in the zero half of each Latin letter."""
    even, odd = content[0:2000:2].count(0), content[1:2000:2].count(0)
    if even + odd <= len(content[:2000]) // 8:
        return "utf-8"
    return "utf-16-be" if even > odd else "utf-16-le"


def _advice(content: bytes, position: int) -> str:
    beyond_ascii = [each for each in content.decode(errors="replace") if not each.isascii()]
    # If most of it is good UTF-8, a code page would garble more than it mends.
    if beyond_ascii.count("\ufffd") * 2 <= len(beyond_ascii):
        return "The file seems to mix encodings: retype that line, and save it as UTF-8."
    word = next(each[0] for each in _WORD.finditer(content) if each.end() > position)
    return (
        f"If it should have {quoted(word.decode('cp1252', 'replace'))}, add --encoding cp1252. "
        "Otherwise name its code page, such as cp1250, cp1251, cp932 or mac_roman."
    )


def _header(text: str, separator: str, is_header: Callable[[list[str]], bool]) -> Row | None:
    rows = islice(_rows(text, separator, strict=False), _ROWS_SEARCHED)
    with suppress(Failure):
        return next((row for row in rows if is_header(row.cells)), None)
    return None


def _rows(text: str, separator: str, *, strict: bool = True) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, found in enumerate(reader, 1):
            if any(cells := [_cleaned(cell) for cell in found]):
                yield Row(number, cells)
    except csv.Error as error:
        # Read leniently, an open quote would swallow the rows below it.
        raise Failure(
            f"row {number + 1}: a quote is not closed at its cell's end ({error})"
        ) from None


def _cleaned(cell: str) -> str:
    text = unicodedata.normalize("NFC", cell).replace("\r\n", "\n").replace("\xa0", " ").strip()
    # The two ways in which exports keep a spreadsheet from computing with a cell.
    if kept := re.fullmatch(r'="([^"]*)"|\'([=+@<>-].*)', text):
        return kept[1] or kept[2] or ""
    return text
