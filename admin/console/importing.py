"""Importing customers: a file, a column picker, a preview, and then the import."""

import asyncio
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from aiohttp import web

from admin.console.import_form import (
    FIELD_LABELS,
    fingerprint,
    options_in,
    packed,
    picks_in,
    unpacked,
)
from admin.sheets import wording
from admin.sheets.columns import choose_columns, limit_in
from admin.sheets.customers import Customers, read_customers
from admin.sheets.doubts import still_standing
from admin.sheets.errors import SheetError, UnknownColumns
from admin.sheets.headings import key_of
from admin.sheets.options import Options
from admin.sheets.shops import SHOPS, shop_of
from admin.sheets.tables import Table, open_table
from gateway.entitlements.import_rows import MAX_FILE_BYTES, Import
from gateway.entitlements.importing import running
from gateway.entitlements.importing.batches import FileImport, Rows
from gateway.entitlements.importing.ended_sales import EndedSales, standing_orders
from gateway.entitlements.importing.outcomes import Imported
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity.welcome_mail import WELCOME
from gateway.outbound.mail_queue import has_waiting_mail
from gateway.pages.rendering import FAILURE, Failure, render
from gateway.pages.routing import FILES, Form, Pages
from gateway.runtime.policy import CREATE, Record
from gateway.web.errors import ApiError, Fault, quoted

ROWS_SHOWN = 500
# The file comes back from the preview as base64.
_MAX_UPLOAD = MAX_FILE_BYTES * 3 // 2
_WHO = "Choose the column that holds the email address or the company."

routes = Pages("console", "/admin/import")


class Column(NamedTuple):
    """One line of the column picker."""

    heading: str
    sample: str
    automatic: str
    """What becomes of it unless something is picked."""
    pick: str


@dataclass
class Attempt:
    """A file, and as much as could be made of it."""

    form: Form
    carried: str = ""
    fingerprint: str = ""
    notes: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    faults: list[tuple[int, str]] = field(default_factory=list)
    question: str = ""
    """What must be picked before there can be a preview."""
    done: Imported | None = None


@routes.get("", Staff("users", CREATE), menu="Import")
async def import_page(call: Call) -> web.Response:
    return await _page(call, None)


@routes.form("", Staff("users", CREATE), on=import_page, max_upload=_MAX_UPLOAD)
async def import_file(call: Call, form: Form) -> web.Response:
    """It imports only a file and options that have just been previewed. All else is a preview."""
    attempt = Attempt(form)
    work = FileImport(partial(_send, call), partial(running.check_customers, call))
    products = {slug: product.name for slug, product in call.products.by_slug.items()}
    try:
        upload = call.request[FILES].get("file")
        customers = await asyncio.to_thread(_read, attempt, upload, products)
        customers.warnings += await still_standing(customers.ended, partial(_find_orders, call))
        is_confirmed = "confirmed" in form and form.get("previewed") == attempt.fingerprint
        if "confirmed" in form and not is_confirmed:
            attempt.notes.append("The choices have changed, so here is a new preview.")
        done = await work.run(customers.rows, dry_run=not is_confirmed)
        attempt.done = await asyncio.to_thread(customers.added_to, done)
    except UnknownColumns as error:
        unknown = ", ".join(map(quoted, error.headings))
        attempt.question = f"Choose what these columns hold: {unknown}." if unknown else _WHO
    except SheetError as error:
        attempt.faults = error.rows
        call.request[FAILURE] = Failure(ApiError(Fault.INVALID, _as_sentence(str(error))), form)
    except ApiError as error:
        attempt.faults = [
            (each["row"], each["detail"]) for each in (error.meta or {}).get("rows", ())
        ]
        call.request[FAILURE] = Failure(ApiError(error.fault, work.explain(error.detail)), form)
    return await _page(call, attempt)


async def _send(call: Call, rows: Rows, dry_run: bool) -> Imported:
    return await running.import_customers(call, Import(rows=list(rows), dry_run=dry_run))


async def _find_orders(call: Call, references: list[str]) -> list[Record]:
    standing = await standing_orders(call, EndedSales(references=references))
    return [dict(order) for order in standing.items]


def _read(attempt: Attempt, upload: bytes | None, products: dict[str, str]) -> Customers:
    """Fill in the attempt as far as the file can be read. A new file's shop is recognised."""
    form = attempt.form
    content = upload or unpacked(form.get("carried", ""))
    if len(content) > MAX_FILE_BYTES:
        raise SheetError(f"the console takes {MAX_FILE_BYTES // 2**20} MiB: use tollport import")
    attempt.carried = packed(content)
    options = options_in(form)
    table = open_table(content, options)
    attempt.notes = table.notes
    if upload and table.body and (shop := shop_of(table.header.cells, table.body[0].cells)):
        form["shop"], options = shop.name, replace(options, shop=shop.name)
        attempt.notes.append(f"This looks like an export of {shop.title}, and is read as one.")
    attempt.columns = _picker(table, options, picks_in(form))
    attempt.fingerprint = fingerprint(content, options)
    return read_customers(table, options, products)


def _picker(table: Table, options: Options, picks: dict[str, str]) -> list[Column]:
    automatic = choose_columns(table, replace(options, columns=(), ignored=()))
    shop, picked = automatic.shop, {key_of(heading): pick for heading, pick in picks.items()}
    columns = []
    for position, heading in enumerate(table.header.cells):
        if position in automatic.fields:
            meaning = f"{FIELD_LABELS[automatic.fields[position]]} (known)"
        elif shop and key_of(heading) in map(key_of, shop.also_read):
            meaning = f"Known from {shop.title}"
        elif not shop and limit_in(table, position, automatic, options):
            meaning = "May end access: choose"
        else:
            meaning = "Not read" if shop or options.ignore_others else "Unknown: choose"
        sample = " · ".join(dict.fromkeys(cell[:40] for cell in islice(table.values(position), 3)))
        if heading:
            columns.append(Column(heading, sample, meaning, picked.get(key_of(heading), "")))
    return columns


async def _page(call: Call, attempt: Attempt | None) -> web.Response:
    done = attempt.done if attempt else None
    return await render(
        call,
        "admin.console/import.html",
        attempt=attempt if attempt and attempt.carried else None,
        summary=done and wording.summary(done),
        headings=wording.HEADINGS,
        outcomes=[wording.described(each) for each in done.outcomes[:ROWS_SHOWN]] if done else [],
        rows_shown=ROWS_SHOWN,
        fields=list(FIELD_LABELS.items()),
        shops=[(shop.name, shop.title) for shop in SHOPS.values()],
        products=[(slug, each.name) for slug, each in call.products.by_slug.items()],
        mail_is_waiting=await has_waiting_mail(call, WELCOME),
    )


def _as_sentence(message: str) -> str:
    return message[0].upper() + message[1:].removesuffix(".") + "."
