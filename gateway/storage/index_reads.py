"""Building queries that read only a short stretch of an index, on both databases."""

from typing import Any

from sqlalchemy import (
    Boolean,
    ColumnElement,
    CompoundSelect,
    Select,
    and_,
    bindparam,
    false,
    func,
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


class _Among(FunctionElement[bool]):
    inherit_cache = True


@compiles(_Among)
def _among_as_sql(condition: _Among, compiler: SQLCompiler, **options: Any) -> str:
    column, listed = (compiler.process(each, **options) for each in condition.clauses)
    if compiler.dialect.name == "postgresql":
        return f"{column} = ANY (ARRAY(SELECT json_array_elements_text({listed}::json)))"
    return f"{column} IN (SELECT value FROM json_each({listed}))"  # noqa: S608 - both are SQL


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
