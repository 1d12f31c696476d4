"""Reading a table that is saved as text: its encoding, its separator and its cells."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from admin.sheets.errors import BadOption, SheetError
from gateway.web.errors import quoted

# UTF-32's mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([,;\t|])"?[,;\t|]*(?:\r\n?|\n)', re.IGNORECASE)
# Byte-order marks, zero-width spaces, direction marks and the end-of-file mark of DOS.
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")
_WORD = re.compile(rb'[^\s,;|"]+')
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
# The two ways in which exports keep a spreadsheet from computing with a cell.
_GUARDED = re.compile(r'="([^"]*)"|\'([=+@<>-].*)')

UNCOMPUTED = "#FORMULA"
"""Stands for a workbook's formula that was saved without its result."""


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it: empty rows count, and a cell of several lines counts once."""
    cells: list[str]

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


def decode(content: bytes, encoding: str | None) -> str:
    """What the file marks beats `encoding`. A code page is never guessed: all look alike."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_encoding(content)
    try:
        return _INVISIBLE.sub("", content.decode(chosen))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        advice = f" {_advice(content, error.start)}" if chosen == "utf-8" else ""
        raise SheetError(f"line {line} is not valid {chosen}.{advice}") from None
    except (LookupError, ValueError):
        raise BadOption(f"--encoding: {chosen!r} is not known") from None


def separators_of(text: str) -> tuple[str, str]:
    """The text without any `sep=` line, and the separators that it may have."""
    if declared := _DECLARED_SEPARATOR.match(text):
        return text[declared.end() :], declared[1]
    return text, _SEPARATORS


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


def rows_in(text: str, separator: str, *, strict: bool = True) -> Iterator[Row]:
    """The rows that hold anything."""
    lines = (line[0] for line in _LINE.finditer(text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, found in enumerate(reader, 1):
            if any(cells := [cell and cleaned(cell) for cell in found]):
                yield Row(number, cells)
    except csv.Error as error:
        # Read leniently, an open quote would swallow the rows below it.
        raise SheetError(
            f"row {number + 1}: a quote is not closed at its cell's end ({error})"
        ) from None


def cleaned(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).replace("\xa0", " ")
    text = cell.replace("\r\n", "\n").strip()
    if text.startswith(("=", "'")) and (kept := _GUARDED.fullmatch(text)):
        return kept[1] or kept[2] or ""
    return text
