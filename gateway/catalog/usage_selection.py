"""Which rows of usage a report is about, and how to read them in order."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import select, tuple_

from gateway.storage.database import AnySelect
from gateway.storage.index_reads import Condition, pinned, unindexed
from gateway.storage.tables import usage


class Selection(NamedTuple):
    """None stands for any. Both days are included."""

    tenant_id: str | None
    product_id: str | None
    since: date | None
    until: date | None

    def days(self) -> list[Condition]:
        first = [usage.c.day >= self.since] if self.since else []
        return [*first, usage.c.day <= self.until] if self.until else first

    def of_product(self) -> list[Condition]:
        return [] if self.product_id is None else [usage.c.product_id == self.product_id]

    def rows(self, after: Sequence[Any] | None = None) -> AnySelect:
        """The rows by their primary key, the last day first, from after the one with this key."""
        query, key = select(usage), list(usage.primary_key)
        if self.tenant_id is not None:
            owner = usage.c.tenant_id
            query = query.where(pinned(owner, self.tenant_id), unindexed(*self.of_product()))
            order = [owner, *(column for column in key if column is not owner)]
        elif self.product_id is not None:
            owner = usage.c.product_id
            query = query.where(pinned(owner, self.product_id))
            order = [owner, *(column for column in key if column is not owner)]
        else:
            order = key
        if after is None or (self.until and self.until < after[0]):
            query = query.where(*self.days())
        else:
            # Every index has the day and the user together, so those two say where to start.
            start = tuple_(*key[:2]) <= tuple(after[:2])
            query = query.where(start, *self._replace(until=None).days())
            query = query.where(unindexed(tuple_(*key) < tuple(after)))
        return query.order_by(*(column.desc() for column in order))
