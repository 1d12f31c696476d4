"""Building queries that read only a short stretch of an index, on both databases."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import (
    Boolean,
    Column,
    ColumnElement,
    CompoundSelect,
    Label,
    Select,
    and_,
    bindparam,
    false,
    func,
    literal,
    literal_column,
    select,
    true,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from gateway.storage.columns import Json
from gateway.storage.database import AnySelect, Reader

Condition = ColumnElement[bool]


def among(column: ColumnElement[str], parameter: str) -> Condition:
    """`column IN (…)`, for a statement that is built once and is given a list of texts by name.

    The list travels as one value, so the statement is prepared once, whatever the list's length.
    And the planner cannot count the list: shown 500 keys, PostgreSQL would read a whole table of
    100,000 rows rather than look each one up.
    """
    return _Among(column, bindparam(parameter, type_=Json))


def one_of(value: ColumnElement[str], texts: Iterable[str]) -> Condition:
    """`value IN (…)`, for checking many rows against a long list, which the database hashes."""
    return _OneOf(value.self_group(), literal(list(texts), Json))


class _InList(FunctionElement[bool]):
    """Whether a value is in a JSON list of texts."""

    inherit_cache = True
    on_postgres: str


class _Among(_InList):
    inherit_cache = True
    on_postgres = "{} = ANY (ARRAY(SELECT json_array_elements_text({}::json)))"


class _OneOf(_InList):
    inherit_cache = True
    on_postgres = "{} IN (SELECT json_array_elements_text({}::json))"


@compiles(_InList)
def _in_list_as_sql(condition: _InList, compiler: SQLCompiler, **options: Any) -> str:
    value, listed = (compiler.process(each, **options) for each in condition.clauses)
    if compiler.dialect.name == "postgresql":
        return condition.on_postgres.format(value, listed)
    return f"{value} IN (SELECT value FROM json_each({listed}))"  # noqa: S608 - both are SQL


def pinned(column: ColumnElement[Any], value: object) -> Condition:
    """`column = value`, for a query whose ORDER BY starts with the column and that has a LIMIT.

    Only an index that starts with the column has that order. Given a plain `=`, PostgreSQL drops
    the column from the order. It may then walk along another index in the hope of early matches,
    and reads the whole table if the value is rare.
    """
    return column.in_([value, value])


def unindexed(*conditions: Condition) -> Condition:
    """All of the conditions, written so that no index is chosen for them."""
    return (
        func.coalesce(and_(true(), *conditions), false(), type_=Boolean) if conditions else true()
    )


def unordered(column: Column[str]) -> Label[str]:
    """The column for a GROUP BY, written so that no index is chosen for its order.

    Given the plain column, a planner may walk the whole table along that index to save a sort.
    """
    return column.concat(literal_column("''")).label(column.name)


def has_row(order: ColumnElement[Any], *where: Condition) -> Condition:
    """Whether a row meets the conditions, asked of the index that has such rows in this order.

    For EXISTS, PostgreSQL may read the whole table: in the hope of an early match, or in order to
    answer for all rows of the outer query at once.
    """
    return select(order).where(*where).order_by(order).limit(1).scalar_subquery().is_not(None)


def distinct_values(column: ColumnElement[str], *where: Condition) -> Select[str]:
    """The column's values, at one step of an index each, however many rows have them.

    The index must start with the columns that `where` fixes, and go on with this one.
    """
    lowest = select(column.label("value")).where(*where).order_by(column).limit(1)
    found = select(lowest.scalar_subquery().label("value")).cte(recursive=True)
    following = lowest.where(column > found.c.value).scalar_subquery()
    found = found.union_all(select(following).where(found.c.value.is_not(None)))
    return select(found.c.value).where(found.c.value.is_not(None))


async def has_over(db: Reader, query: AnySelect | CompoundSelect[Any], rows: int) -> bool:
    """Whether the query finds more than this many rows. It reads no further."""
    return await db.first(query.offset(rows).limit(1)) is not None
