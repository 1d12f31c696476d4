"""What one change has reported to the index about one product, and has yet to settle."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from sqlalchemy import BindParameter, Executable, Table, and_, bindparam, delete, select, update

from gateway.catalog.names import Naming
from gateway.catalog.tables import DateSource
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Change, Reader, batched

Values = dict[str, Any]
IDS: BindParameter[list[str]] = bindparam("ids", expanding=True)
PRODUCT: BindParameter[str] = bindparam("product")


@dataclass
class Recording:
    context: Context
    """With an admin's rights: the route has decided who may push, and the rest follows."""
    caller: Context
    """With the rights of whoever asked."""
    change: Change
    product_id: str
    slug: str
    naming: Naming
    has_yanks: bool
    holdings: set[str] = field(default_factory=set)
    """Those whose claims may be out of date."""
    contents: set[str] = field(default_factory=set)
    """Those whose judges, claims or paths may be."""
    unlisted: set[str] = field(default_factory=set)
    """The holdings whose paths may be."""
    emptied: set[str] = field(default_factory=set)
    """The versions that may have nothing left in them."""
    retagged: set[str] = field(default_factory=set)
    """The holdings of tags that have come, gone, or changed between version tag and moving tag."""
    restated: dict[str, str | None] = field(default_factory=dict)
    """The state that each holding had, if that has changed."""
    backdated_to: datetime | None = None
    """Set while history is reported, which was first published elsewhere at that time."""
    date_source: DateSource | None = None
    """For the releases that it makes. Only a mirror has one."""

    def arrival(self) -> datetime:
        """The date of what is being reported."""
        return self.backdated_to or self.context.now()

    async def rows(self, query: Executable, ids: Iterable[str], **values: object) -> list[AnyRow]:
        """Run a query that takes `IDS`, and perhaps `PRODUCT`, for any number of ids."""
        return await rows_for(self.change, query, ids, product=self.product_id, **values)


async def rows_for(
    db: Reader, query: Executable, ids: Iterable[str], **values: object
) -> list[AnyRow]:
    found: list[AnyRow] = []
    for batch in batched(sorted(set(ids))):
        found += await db.rows(query, {"ids": batch, **values})
    return found


class Rows:
    """A table's statements, built once: building one costs about as much as running it."""

    def __init__(self, table: Table, owner: str = "id") -> None:
        self._table = table
        self._primary = [column.name for column in table.primary_key]
        this_row = and_(*(table.c[name] == bindparam(f"old_{name}") for name in self._primary))
        self._owned = select(table).where(table.c[owner].in_(IDS))
        self._delete = delete(table).where(this_row)
        self._update = update(table).where(this_row)

    async def of(self, recording: Recording, owners: Iterable[str]) -> list[AnyRow]:
        return await recording.rows(self._owned, owners)

    async def add(self, recording: Recording, rows: Iterable[Mapping[str, Any]]) -> None:
        for batch in batched([{"product_id": recording.product_id, **row} for row in rows]):
            await recording.change.insert(self._table, *batch)

    async def set(self, recording: Recording, rows: Sequence[Values]) -> None:
        """Update rows of a table whose key is `id`. Each must name the same columns."""
        for batch in batched(rows):
            values = [{"old_id" if k == "id" else k: v for k, v in row.items()} for row in batch]
            await recording.change.execute(self._update, values)

    async def rewrite(
        self, recording: Recording, owners: Collection[str], wanted: Iterable[Values]
    ) -> tuple[list[Values], list[Values]]:
        """Make these the owners' only rows. Returns those removed, and those added."""
        return await self.replace(recording, await self.of(recording, owners), wanted)

    async def replace(
        self, recording: Recording, present: Iterable[AnyRow], wanted: Iterable[Values]
    ) -> tuple[list[Values], list[Values]]:
        """Put the wanted rows in place of the present ones, writing only what differs."""
        old = {self._key(row): row for row in (each._asdict() for each in present)}
        new = {self._key(row): {"product_id": recording.product_id, **row} for row in wanted}
        removed = [row for key, row in old.items() if new.get(key) != row]
        added = [row for key, row in new.items() if old.get(key) != row]
        for batch in batched(removed):
            keys = [{f"old_{name}": row[name] for name in self._primary} for row in batch]
            await recording.change.execute(self._delete, keys)
        await self.add(recording, added)
        return removed, added

    def _key(self, row: Values) -> tuple[object, ...]:
        return tuple(row[name] for name in self._primary)
