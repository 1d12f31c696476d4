"""Answering with a CSV file that is safe to open in a spreadsheet."""

import asyncio
import csv
import io
import json
import re
from collections.abc import Awaitable, Callable, Iterable

from aiohttp import web

from gateway.web.content import attachment
from gateway.web.paging import PageQuery

MOST_EXPORTED = 50_000
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+@\uff1d\uff0b\uff0d\uff20-])")


Rows = Iterable[Iterable[object]]
"""Rows of JSON values. They are read in a thread."""
Part = tuple[Rows, str | None]
"""The rows of one page, and the cursor of the next."""


async def csv_of_pages(
    name: str,
    headings: Iterable[str],
    read: Callable[[PageQuery], Awaitable[Part]],
    page_size: int = MOST_EXPORTED,
    if_cut: str = "Only the first {} rows are here. Narrow the filters.",
) -> web.Response:
    """A file of all the pages that `read` gives. If they are too many, its last line says so."""
    parts, cursor, limit = [_lines([headings])], None, min(page_size, MOST_EXPORTED)
    for _ in range(MOST_EXPORTED // limit):
        # Not validated, since a page may be longer than a caller can ask for.
        rows, cursor = await read(PageQuery.model_construct(limit=limit, cursor=cursor))
        parts.append(await asyncio.to_thread(_lines, rows))
        if cursor is None:
            return _file(name, parts)
    return _file(name, [*parts, _lines([[if_cut.format(MOST_EXPORTED)]])])


def _lines(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode()


def _file(name: str, parts: Iterable[bytes]) -> web.Response:
    # The byte-order mark tells Excel that this is UTF-8.
    body = b"".join([b"\xef\xbb\xbf", *parts])
    headers = {"Content-Disposition": attachment(name), "Cache-Control": "no-store"}
    return web.Response(body=body, content_type="text/csv", charset="utf-8", headers=headers)


def _cell(value: object) -> str:
    """The value as text, with a `'` before whatever a spreadsheet would run as a formula.

    It runs one even in quotes. Where its separator is a semicolon, it starts a cell after each.
    """
    if value is None:
        return ""
    return _FORMULA.sub(r"\1'", value if isinstance(value, str) else json.dumps(value))
