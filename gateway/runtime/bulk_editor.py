"""Preparing thousands of edits outside the lock, and then writing them in a few statements."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from sqlalchemy import Table, bindparam, update

from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.editor import event_of
from gateway.runtime.events import RecordEvent
from gateway.runtime.policy import CREATE, UPDATE, Record
from gateway.runtime.records import Entity
from gateway.storage.columns import metadata
from gateway.storage.database import Change, batched
from gateway.storage.folding import with_folded_copies
from gateway.storage.packing import PackedRows
from gateway.storage.tables import audit


class BulkEditor:
    """Checks, audits and announces each edit as an `Editor` does, but reads nothing.

    So it suits only an actor who may read every row, and the caller must make sure that what the
    edits were worked out from is still true in the change that writes them. For a dry run it only
    checks, and keeps nothing to write.
    """

    def __init__(self, context: Context, *, dry_run: bool = False) -> None:
        self._context = context
        self._dry_run = dry_run
        self._inserts: dict[Table, PackedRows] = {}
        self._audit_rows = PackedRows(context.db, audit, shared=("at",))
        self._updates: defaultdict[tuple[Table, frozenset[str]], list[Record]] = defaultdict(list)
        self._topics: set[str] = set()
        self._events: dict[str, tuple[RecordEvent[Any, Any], list[Any]]] = {}

    @property
    def is_empty(self) -> bool:
        return not (self._events or self._inserts)

    def create(
        self, entity: Entity[Any], values: Record, given: Iterable[str], **joined: object
    ) -> Record:
        """Add a record. A column that `values` lacks is null, whatever its default.

        `joined` has the fields that the entity's query takes from elsewhere.
        """
        row: dict[str, Any] = dict.fromkeys(entity.table.c.keys())
        row |= {"id": new_id(entity.id_prefix), "created_at": self._context.now(), **values}
        record = row | joined
        record |= entity.derive(self._context, record)
        self._context.rights(entity.name).require(CREATE, record, given)
        self.insert(entity.table, row)
        self._record(entity, "created", None, record)
        return record

    def update(self, entity: Entity[Any], record: Record, values: Record) -> Record:
        """Change columns on which no other field depends. Updates are written after inserts."""
        after = {**record, **values}
        for state in (record, after):
            self._context.rights(entity.name).require(UPDATE, state, values)
        stored = with_folded_copies(entity.table, values)
        self._updates[entity.table, frozenset(stored)].append({"edited": record["id"], **stored})
        self._record(entity, "updated", record, after)
        return after

    def insert(self, table: Table, row: Record) -> None:
        """Add a row that is part of another edit. No policy is asked, and nothing is recorded."""
        if self._dry_run:
            return
        if table not in self._inserts:
            self._inserts[table] = PackedRows(self._context.db, table)
        self._inserts[table].add(row)

    def announce(self, event: RecordEvent[Any, Any]) -> None:
        if not self._dry_run:
            _, items = self._events.setdefault(event.name, (event, []))
            items += event.items

    def audit(self, action: str, **fields: Any) -> None:
        if not self._dry_run:
            self._audit_rows.add(self._context.audit_row(action, **fields))

    async def write(self, change: Change) -> None:
        for table in metadata.sorted_tables:
            if table in self._inserts:
                await self._inserts[table].insert(change)
        # Dated now, since a reader of the log may have passed the time at which they were prepared.
        await self._audit_rows.insert(change, at=self._context.now())
        for (table, _), edits in self._updates.items():
            for rows in batched(edits):
                await change.execute(update(table).where(table.c.id == bindparam("edited")), rows)
        change.touch(*self._topics)
        for event, items in self._events.values():
            await self._context.announce(change, type(event)(event.name, items))

    def _record(self, entity: Entity[Any], verb: str, before: Record | None, after: Record) -> None:
        if self._dry_run:
            return
        for state in filter(None, (before, after)):
            self._topics.update(entity.topics(state))
        event = event_of(entity, verb, before, after)
        self.announce(event)
        self.audit(event.name, **entity.audit_fields(before, after))
