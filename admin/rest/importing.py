"""Importing customers."""

from collections.abc import AsyncIterator

from aiohttp import web
from pydantic_core import to_json

from gateway.entitlements.import_rows import (
    MAX_BYTES,
    MAX_FILE_BYTES,
    MAX_FILE_GRANTS,
    MAX_FILE_ROWS,
    Import,
    ImportRow,
)
from gateway.entitlements.importing import running
from gateway.entitlements.importing.ended_sales import EndedSales, StandingOrders, standing_orders
from gateway.entitlements.importing.outcomes import Imported
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE
from gateway.storage.database import batched
from gateway.storage.pacing import in_turns
from gateway.web.bodies import stream_body
from gateway.web.errors import ApiError, Fault
from gateway.web.models import parse_json

routes = Routes("admin", "/v1/admin/import")


@routes.add("POST", "", Staff("users", CREATE), max_body=MAX_BYTES)
async def import_customers(call: Call, body: Import) -> Imported:
    """Create tenants, users, orders and grants: all of them, or none.

    A row has the columns that `tollport import` reads. A 422 lists the rows that cannot be
    imported in `meta.rows`.
    """
    return await running.import_customers(call, body)


@routes.add("POST", "/check", Staff("users", CREATE), streams=True)
async def check_customers(call: Call) -> web.Response:
    """A dry run of up to 100,000 rows, sent as one JSON object on each line.

    The rows and the answer are those of `POST /v1/admin/import`.
    """
    done = await running.check_customers(call, await _rows_in(call))
    # In pieces, since writing all the outcomes at once would hold up other requests.
    pieces = [to_json(each)[1:-1] async for each in in_turns(batched(done.outcomes))]
    counts = done.model_dump_json(exclude={"outcomes"}).encode().removesuffix(b"}")
    body = b'%b,"outcomes":[%b]}' % (counts, b",".join(pieces))
    return web.Response(body=body, content_type="application/json")


@routes.add("POST", "/standing-orders", Staff("users", CREATE), max_body=MAX_BYTES)
async def find_standing_orders(call: Call, body: EndedSales) -> StandingOrders:
    """Find the active orders with these references, such as those of an export's refunded sales."""
    return await standing_orders(call, body)


async def _rows_in(call: Call) -> list[ImportRow]:
    rows, grants = list[ImportRow](), 0
    async for line in _lines_in(call):
        try:
            rows.append(parse_json(ImportRow, line))
        except ApiError as error:
            raise ApiError(error.fault, f"rows.{len(rows)}: {error.detail}") from None
        grants += 1 + len(rows[-1].targets)
        if len(rows) > MAX_FILE_ROWS or grants > MAX_FILE_GRANTS:
            limits = f"{MAX_FILE_ROWS} rows and {MAX_FILE_GRANTS} grants"
            raise ApiError(Fault.INVALID, f"rows: one file takes {limits}, memberships included")
    return rows


async def _lines_in(call: Call) -> AsyncIterator[bytes]:
    """The lines of the body that are not blank."""
    stall, rest = call.instance.settings.stall_seconds, b""
    async for block in stream_body(call.request, limit=MAX_FILE_BYTES, stall=stall):
        *lines, rest = (rest + block).split(b"\n")
        if len(rest) > MAX_BYTES:
            raise ApiError(Fault.TOO_LARGE, f"A row is over {MAX_BYTES} bytes: send one a line.")
        async for line in in_turns(filter(bytes.strip, lines)):
            yield line
    if rest.strip():
        yield rest
