"""Answering with a CSV file that is safe to open in a spreadsheet."""

import csv
import io
import json
import re
from collections.abc import Iterable

from aiohttp import web

from gateway.web.content import attachment

MOST_EXPORTED = 50_000
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@\uff1d\uff0b\uff0d\uff20-])")


def csv_lines(rows: Iterable[Iterable[object]]) -> bytes:
    """Rows of JSON values as CSV. Call it in a thread if they are many."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode()


def csv_file(name: str, parts: Iterable[bytes]) -> web.Response:
    # The byte-order mark tells Excel that this is UTF-8.
    body = b"".join([b"\xef\xbb\xbf", *parts])
    headers = {"Content-Disposition": attachment(name), "Cache-Control": "no-store"}
    return web.Response(body=body, content_type="text/csv", charset="utf-8", headers=headers)


def _cell(value: object) -> str:
    """A spreadsheet runs a cell that starts like a formula, even in quotes, so that gets a `'`.

    Where its separator is a semicolon, it also starts a cell after each of those.
    """
    if value is None:
        return ""
    return _FORMULA.sub(r"\1'", value if isinstance(value, str) else json.dumps(value))
