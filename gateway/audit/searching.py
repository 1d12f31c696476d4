"""Finding the newest audit rows that match, at a cost that does not grow with the log.

Each index of the log ends in `at` and `id`. So the rows that have given values in its other
columns are one stretch of it, in order of age, and dates and cursors only shorten the stretch.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Column, Select, func, select, tuple_, union_all

from gateway.storage.database import Reader
from gateway.storage.index_reads import Condition, distinct_values, pinned, unindexed
from gateway.storage.tables import ACTOR_IS_ANOTHER, audit

# How many of its newest rows are looked at, to tell how common a value is.
_SAMPLE = 500
_INDEXED_BY_SURFACE = ("action", "reason")
_BEFORE_ALL = datetime.min.replace(tzinfo=UTC)


class Position(NamedTuple):
    """A place in the log's order. With an empty id, it comes before every row of that instant."""

    at: datetime
    id: str = ""


class _Stretch(NamedTuple):
    """The rows with one value in an index's first column. None is the index of the whole log."""

    column: Column[str] | None = None
    value: str = ""
    narrowed_by: Sequence[Condition] = ()


class _Choice(NamedTuple):
    """Stretches that together hold the rows which match in the columns of these names."""

    names: tuple[str, ...]
    stretches: list[_Stretch]


@dataclass(frozen=True, kw_only=True)
class Search:
    """What the rows must match. They must match all that is given."""

    among: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For the first column of an index, by its name, the values of which a row must have one."""
    or_as_actor: bool = False
    """Whether a `user_id` also matches the rows in which that user acted."""
    since: datetime | None = None
    before: Position | None = None
    where: Sequence[Condition] = ()
    """Conditions that have no index. Most rows should pass them."""

    async def newest(self, db: Reader, limit: int) -> Select[str]:
        """A query for the ids of the newest rows that match.

        It reads along the index of the rarest value, and checks the others row by row.
        """
        choices = [await self._choice(db, name) for name in self._indexed_names()]
        if len(choices) > 1:
            reaches = {each.names: await self._reach(db, each.stretches) for each in choices}
            choices.sort(key=lambda each: reaches[each.names])
        rarest = choices[0] if choices else _Choice((), [_Stretch()])
        others = [self._matches(name) for name in self.among if name not in rarest.names]
        rows = self._merged(rarest.stretches, limit, [*others, *self.where]).subquery()
        return select(rows.c.id)

    def _indexed_names(self) -> list[str]:
        """The columns whose indexes are worth trying. The surface's own is the last resort."""
        has_better = any(name in self.among for name in _INDEXED_BY_SURFACE)
        return [name for name in self.among if not (name == "surface" and has_better)]

    def _matches(self, name: str) -> Condition:
        matches = audit.c[name].in_(self.among[name])
        if name == "user_id" and self.or_as_actor:
            return matches | audit.c.actor_id.in_(self.among[name])
        return matches

    async def _choice(self, db: Reader, name: str) -> _Choice:
        """How to read the rows through the index that starts with this column."""
        column, values = audit.c[name], self.among[name]
        if name in _INDEXED_BY_SURFACE:
            stretches = [
                _Stretch(column, value, [audit.c.surface == surface])
                for value in values
                for surface in await self._surfaces(db, column == value)
            ]
            # Where no row has any of the values, any one stretch is as empty as all of them.
            empty = _Stretch(column, values[0], [audit.c.surface == ""])
            return _Choice((name, "surface"), stretches or [empty])
        stretches = [_Stretch(column, value) for value in values]
        if name == "user_id" and self.or_as_actor:
            stretches += (_Stretch(audit.c.actor_id, each, [ACTOR_IS_ANOTHER]) for each in values)
        return _Choice((name,), stretches)

    async def _surfaces(self, db: Reader, has_value: Condition) -> Sequence[str]:
        """The surfaces that were asked for, or else all on which the value has occurred."""
        if "surface" in self.among:
            return self.among["surface"]
        return await db.scalars(distinct_values(audit.c.surface, has_value))

    async def _reach(self, db: Reader, stretches: list[_Stretch]) -> tuple[int, datetime]:
        """The size of a sample of the newest rows, and how far back it goes. Rarer sorts first."""
        sample = self._merged(stretches, _SAMPLE, []).subquery()
        [(count, oldest)] = await db.rows(select(func.count(), func.min(sample.c.at)))
        return count, oldest or _BEFORE_ALL

    def _merged(
        self, stretches: list[_Stretch], limit: int, where: list[Condition]
    ) -> Select[datetime, str]:
        """The newest rows of all these stretches that pass the conditions."""
        parts = [self._read(each).where(unindexed(*where)).limit(limit) for each in stretches]
        if len(parts) == 1:
            return parts[0]
        rows = union_all(*(part.subquery().select() for part in parts)).subquery()
        return (
            select(rows.c.at, rows.c.id).order_by(rows.c.at.desc(), rows.c.id.desc()).limit(limit)
        )

    def _read(self, stretch: _Stretch) -> Select[datetime, str]:
        """One stretch between the dates, newest first."""
        query = select(audit.c.at, audit.c.id).where(*stretch.narrowed_by)
        if stretch.column is not None:
            query = query.where(pinned(stretch.column, stretch.value))
            query = query.order_by(stretch.column.desc())
        if self.since is not None:
            query = query.where(audit.c.at >= self.since)
        if self.before is not None:
            query = query.where(tuple_(audit.c.at, audit.c.id) < tuple(self.before))
        return query.order_by(audit.c.at.desc(), audit.c.id.desc())
