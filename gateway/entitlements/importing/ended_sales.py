"""Finding the orders that still stand although a newer export shows their sales as ended."""

from pydantic import BaseModel, Field

from gateway.entitlements.import_rows import MAX_ROWS
from gateway.entitlements.orders.records import ORDERS, OrderView
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import batched
from gateway.storage.tables import orders
from gateway.web.models import Input


class EndedSales(Input):
    references: list[Line] = Field(max_length=MAX_ROWS)


class StandingOrders(BaseModel):
    items: list[OrderView]


async def standing_orders(context: Context, ended: EndedSales) -> StandingOrders:
    records, found = Records(context, ORDERS), []
    for batch in batched(ended.references):
        named = await records.all(orders.c.reference.in_(batch))
        found += [records.present(order) for order in named if order["is_active"]]
    return StandingOrders(items=found)
