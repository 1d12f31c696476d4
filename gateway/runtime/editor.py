"""Changing an entity's rows, always through its policy."""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import delete, update

from gateway.names import new_id
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.events import RecordEvent
from gateway.runtime.policy import CREATE, DELETE, UPDATE, Record
from gateway.runtime.records import Entity, Records, Shown
from gateway.storage.database import Change
from gateway.storage.folding import with_folded_copies
from gateway.web.errors import ApiError, Fault, quoted


class Editor(Records[Shown]):
    """Changes an entity's rows. Each write is checked, audited and announced."""

    def __init__(self, context: Context, entity: Entity[Shown], change: Change) -> None:
        super().__init__(context, entity, change)
        self._change = change

    async def create(self, values: Record, given: Iterable[str] | None = None) -> Record:
        """Add a record. `given` names the fields that the caller chose, if not all of them."""
        entity = self._entity
        row = {"id": new_id(entity.id_prefix), "created_at": self._context.now(), **values}
        await self._change.insert(entity.table, row)
        record = await self._reread(row["id"])
        # Judged as stored, so that a rule sees the same record as on any later read.
        self.require(CREATE, record, values if given is None else given)
        await self._record("created", None, record)
        return record

    async def update(
        self,
        record: Record,
        values: Record,
        given: Iterable[str] | None = None,
        *,
        action: str = UPDATE,
        verb: str = "updated",
    ) -> Record:
        """Change a record, and return it as it now is.

        The policy must allow it both before and after, so that nobody moves a record out of reach.
        """
        fields = list(values if given is None else given)
        self.require(action, record, fields)
        if all(_same(record[name], value) for name, value in values.items()):
            return record
        table = self._entity.table
        row = update(table).where(table.c.id == record["id"])
        await self._change.execute(row.values(with_folded_copies(table, values)))
        after = await self._reread(record["id"])
        self.require(action, after, fields)
        await self._record(verb, record, after)
        return after

    async def delete(self, record: Record) -> None:
        self.require(DELETE, record)
        table = self._entity.table
        await self._change.execute(delete(table).where(table.c.id == record["id"]))
        await self._record("deleted", record, None)

    async def ensure_free(self, field: str, value: object, record: Record | None = None) -> None:
        """Refuse a value of a unique column that another record has."""
        table = self._entity.table
        taken = table.select().where(
            table.c[field] == value, table.c.id != (record or {}).get("id")
        )
        if value is not None and await self._change.first(taken):
            raise ApiError(
                Fault.EXISTS, f"{field}: another {self._entity.noun} has {quoted(str(value))}"
            )

    async def _reread(self, record_id: str) -> Record:
        entity = self._entity
        # Somebody may be allowed to add rows and read none; but not to write outside a scope.
        query = entity.query if self.rights.scope is False else self._scoped()
        for record in await self._records(query.where(entity.table.c.id == record_id)):
            return record
        raise forbidden(f"This would put the {entity.noun} out of your reach.")

    async def _record(self, verb: str, before: Record | None, after: Record | None) -> None:
        entity = self._entity
        for state in filter(None, (before, after)):
            self._change.touch(*entity.topics(state))
        event = event_of(entity, verb, before, after)
        await self._context.record(self._change, event, **entity.audit_fields(before, after))


def event_of(
    entity: Entity[Any], verb: str, before: Record | None, after: Record | None
) -> RecordEvent[Any, Any]:
    """The event that announces one edit."""
    changed = frozenset(
        name
        for name in entity.view.model_fields
        if after and not _same((before or {}).get(name), after.get(name))
    )
    return entity.event.about(f"{entity.noun}.{verb}", [after or before or {}], changed)


def _same(old: object, new: object) -> bool:
    """Whether two values are equal. Unlike in Python, 1 is not `True`."""
    return old == new and isinstance(old, bool) == isinstance(new, bool)
