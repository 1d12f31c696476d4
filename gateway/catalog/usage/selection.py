"""Which rows of usage a report is about, and how to read them in order."""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import (
    CTE,
    false,
    literal,
    select,
    tuple_,
)

from gateway.storage.database import AnySelect
from gateway.storage.index_reads import Condition, among, one_of, pinned, unindexed
from gateway.storage.tables import products, tenants, usage

USUAL_DAYS = 30
IS_OF_A_PRODUCT = unindexed(usage.c.product_id.in_(select(products.c.id)))
"""Of a row of `usage`: its product has not been deleted."""


class Version(NamedTuple):
    product_id: str
    name: str


class Selection(NamedTuple):
    """The rows of usage that a report is about. None stands for any. Both days are included."""

    tenant_id: str | None
    product_id: str | None
    since: date | None
    until: date | None
    versions: frozenset[Version] | None = None

    def period(self, today: date) -> tuple[date, date]:
        """The first and the last day of a report that adds up. By default, the last 30 days."""
        last = self.until or max(today, self.since or today)
        return self.since or days_before(min(last, today), USUAL_DAYS - 1), last

    def has(self, version: Version) -> bool:
        return self.versions is None or version in self.versions

    def days(self) -> list[Condition]:
        first = [usage.c.day >= self.since] if self.since else []
        return [*first, usage.c.day <= self.until] if self.until else first

    def of_product(self) -> list[Condition]:
        return [] if self.product_id is None else [usage.c.product_id == self.product_id]

    def of_versions(self) -> list[Condition]:
        if self.versions is None:
            return []
        listed = ["/".join(each) for each in self.versions]
        matches = one_of(usage.c.product_id + "/" + usage.c.version, listed)
        return [unindexed(matches) if listed else false()]

    def conditions(self) -> list[Condition]:
        """The conditions for a chosen row, for a query that reads them in any order."""
        if self.tenant_id is None:
            return [*self.days(), *self.of_product(), *self.of_versions()]
        theirs = usage.c.tenant_id == self.tenant_id
        return [theirs, *self.days(), unindexed(*self.of_product()), *self.of_versions()]

    def rows(self, after: Sequence[Any] | None = None) -> AnySelect:
        """The rows by their primary key, the last day first, from after the one with this key."""
        query, key = select(usage).where(*self.of_versions()), list(usage.primary_key)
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


def days_before(day: date, days: int) -> date:
    """The date so many days earlier, or the end of the calendar if that is nearer."""
    return date.fromordinal(min(max(day.toordinal() - days, 1), date.max.toordinal()))


def fetched_pairs(product_id: str | None) -> CTE:
    """Each of the `tenants` with this product, or else with each product that it has fetched.

    The query is given their ids under that name.
    """
    named = select(tenants.c.id.label("tenant_id")).where(among(tenants.c.id, "tenants"))
    if product_id is not None:
        return named.add_columns(literal(product_id).label("product_id")).cte()
    lowest = select(usage.c.product_id).order_by(usage.c.product_id).limit(1)
    first = lowest.where(usage.c.tenant_id == tenants.c.id).scalar_subquery()
    pairs = named.add_columns(first.label("product_id")).cte(recursive=True)
    following = lowest.where(
        usage.c.tenant_id == pairs.c.tenant_id, usage.c.product_id > pairs.c.product_id
    )
    step = select(pairs.c.tenant_id, following.scalar_subquery())
    return pairs.union_all(step.where(pairs.c.product_id.is_not(None)))
