"""What no single row shows: rows that contradict each other, or what an earlier import gave."""

from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterator, Mapping, Sequence
from typing import Any

from gateway.entitlements.import_rows import MAX_ROWS, ImportRow, company_key
from gateway.web.errors import quoted

_MOST_NAMED = 200

FindOrders = Callable[[list[str]], Awaitable[Sequence[Mapping[str, Any]]]]
"""Gives the active orders that have any of these references."""


def blank_ends(rows: Sequence[ImportRow]) -> Iterator[tuple[int, str]]:
    """The faults of rows that leave an end blank where a colleague's row for the sale has one.

    Sheets often give a date only on a company's first row, and a blank would mean for good.
    """
    sales: defaultdict[tuple[object, ...], list[ImportRow]] = defaultdict(list)
    for row in rows:
        if row.may_be_an_order and row.targets and (company := row.tenant or row.tenant_name):
            sales[company_key(company), row.source_ref, *sorted(row.targets)].append(row)
    for sale in sales.values():
        for field in ("expires_at", "updates_until"):
            dated = next((row for row in sale if getattr(row, field)), None)
            for row in sale if dated else ():
                if dated and field not in row.model_fields_set and row.email != dated.email:
                    fault = f"{field}: it is empty, but row {dated.row} ends the same purchase"
                    yield row.row or 0, f"{fault}. Write that date here too, or 'never'"


async def still_standing(ended: Mapping[str, int], find: FindOrders) -> list[str]:
    """A warning for each order whose sale has ended. `ended` has the rows' numbers by reference."""
    references, found = list(ended), list[Mapping[str, Any]]()
    for start in range(0, len(references), MAX_ROWS):
        found += await find(references[start : start + MAX_ROWS])
    found.sort(key=lambda order: ended[order["reference"]])
    warnings = [
        f"Row {ended[order['reference']]} gives nothing, but the order "
        f"{quoted(order['reference'])} of {order['tenant']} still stands. "
        f"To end it, run: tollport order end {order['id']}"
        for order in found[:_MOST_NAMED]
    ]
    if more := len(found[_MOST_NAMED:]):
        warnings.append(f"So do {more:,} more orders. End these, and run this again to see them.")
    return warnings
