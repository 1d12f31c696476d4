"""Adding up usage over a period, without keeping the database from customers' requests."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from datetime import timedelta

from pydantic import BaseModel
from sqlalchemy import BigInteger, FromClause, Label, cast, func, select

from gateway.catalog.usage.selection import Selection
from gateway.runtime.context import Context
from gateway.runtime.instance import Instance
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.tables import usage

_DAY, _MONTH = timedelta(days=1), timedelta(days=31)


class Sums(BaseModel):
    pulls: int
    downloads: int
    bytes: int


def sums_of(rows: FromClause) -> list[Label[int]]:
    """The columns that add up pulls, downloads and bytes."""
    return [cast(func.sum(rows.c[name]), BigInteger).label(name) for name in Sums.model_fields]


class _ReportLock(asyncio.Lock):
    """Lets one report of all tenants query at a time, since a worker has few connections."""

    def __init__(self, _instance: Instance) -> None:
        super().__init__()

    async def aclose(self) -> None:
        """There is nothing to close."""


async def read_in_turn(context: Context, chosen: Selection, query: AnySelect) -> Sequence[AnyRow]:
    """Run a query that reads all the chosen rows."""
    if chosen.tenant_id is not None:
        return await context.db.rows(query)
    async with context.instance.service(_ReportLock):
        return await context.db.rows(query)


async def read_by_month(
    context: Context, chosen: Selection, query_for: Callable[[Selection], AnySelect]
) -> AsyncIterator[Sequence[AnyRow]]:
    """Run a query for each month or so of the period, so that none outlasts its time limit."""
    today = context.now().date()
    first, last = chosen.period(today)
    first = max(first, await context.db.scalar(select(func.min(usage.c.day))) or today)
    last = min(last, today)
    while first <= last:
        until = last if chosen.tenant_id else min(first + _MONTH - _DAY, last)
        part = chosen._replace(since=first, until=until)
        yield await read_in_turn(context, part, query_for(part))
        first = until + _DAY
