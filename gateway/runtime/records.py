"""Reading an entity's rows, always through its policy."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, cast
from weakref import WeakValueDictionary

from pydantic import BaseModel, ConfigDict, Field
from sqlalchemy import ColumnElement, Table, or_

from gateway.access.model import Reason
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied, forbidden
from gateway.runtime.events import RecordEvent
from gateway.runtime.policy import CREATE, UPDATE, Access, Record, Rights
from gateway.storage.database import AnySelect, Reader, batched
from gateway.storage.folding import has_text
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.paging import Page, PageQuery


class FieldAccess(BaseModel):
    read: Access
    write: Access


class Permissions(BaseModel):
    """What the caller's policy allows, so that a client draws only what will work."""

    field_access: dict[str, FieldAccess]
    actions: dict[str, Access]


class View(BaseModel):
    """One record. A field that the caller may not see is absent."""

    model_config = ConfigDict(defer_build=True)

    permissions: Permissions | None = Field(default=None, description="Resolved for this record.")


Shown = TypeVar("Shown", bound=View)
Answer = TypeVar("Answer", bound=View)


class Listing(Page[Shown], Permissions, Generic[Shown]):
    """A page of records, and what the caller may do with such records in general."""


@dataclass(frozen=True)
class Filter:
    """A condition on a listing, and the fields that it would reveal."""

    condition: ColumnElement[bool]
    fields: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class Entity(Generic[Shown]):
    """A kind of record: its table, how it is read, and how it is shown."""

    name: str
    """The name that its policy uses."""
    noun: str
    """As in "no such …" and the audit action `….created`."""
    id_prefix: str
    table: Table
    query: AnySelect
    """Every row, with columns named as the view's fields."""
    view: type[Shown]
    named: Callable[[Context, str], ColumnElement[bool]] | None = None
    """How a request names one record, if not by its id."""
    derive: Callable[[Context, Record], Record] = lambda context, record: {}
    """The view's fields that are not columns."""
    subject: Callable[[Record], Mapping[str, Any]] = lambda record: {}
    """Whom an audit row about the record concerns."""
    topics: Callable[[Record], Iterable[str]] = lambda record: ()
    """The cached facts that a change of the record outdates."""
    newest_first: bool = False
    event: type[RecordEvent[Any, Any]] = RecordEvent
    """The class of the events that its edits announce."""

    def __post_init__(self) -> None:
        _ENTITIES[id(self)] = self

    def audit_fields(self, before: Record | None, after: Record | None) -> dict[str, Any]:
        """The fields of a change's audit row.

        It names the entity, whose policy guards the copies.
        """
        return {
            "detail": {"entity": self.name},
            "before": self._copy(before),
            "after": self._copy(after),
            **self.subject(after or before or {}),
        }

    def _copy(self, record: Record | None) -> Record | None:
        """A record's copy for the audit log. It has only the view's fields, so no secret's hash."""
        return record and self.view.model_validate(record).model_dump(exclude={"permissions"})

    def equal(self, **values: object) -> list[Filter]:
        """A filter for each value that was given."""
        columns = self.query.selected_columns
        return [Filter(columns[k] == v, [k]) for k, v in values.items() if v is not None]

    def containing(self, text: str | None, *fields: str) -> list[Filter]:
        """A filter for records that have the text in any of these fields. See `has_text`."""
        if text is None:
            return []
        columns = self.query.selected_columns
        return [Filter(or_(*(has_text(columns[name], text) for name in fields)), fields)]


# Plugins hand over their policies but not their entities, so each entity notes itself here.
_ENTITIES: WeakValueDictionary[int, Entity[Any]] = WeakValueDictionary()


def entities_named(name: str) -> list[Entity[Any]]:
    """The entities that the policy of this name applies to."""
    return [entity for entity in _ENTITIES.values() if entity.name == name]


class Records(Generic[Shown]):
    """Reads an entity's rows, as far as its policy allows one actor."""

    def __init__(self, context: Context, entity: Entity[Shown], db: Reader | None = None) -> None:
        self._context = context
        self._entity = entity
        self._db = db or context.db
        self.rights: Rights = context.rights(entity.name)
        self.rights.check_fields(entity.view.model_fields)

    async def all(self, *where: ColumnElement[bool]) -> list[Record]:
        query = self._scoped().where(*where).order_by(self._entity.table.c.id)
        return await self._records(query)

    async def with_ids(self, ids: Sequence[str]) -> list[Record]:
        """Those of these records that exist and are in scope, however many they are."""
        key = self._entity.table.c.id
        return [record for batch in batched(ids) for record in await self.all(key.in_(batch))]

    async def find(self, *where: ColumnElement[bool]) -> Record | None:
        return next(iter(await self.all(*where)), None)

    async def only(self) -> Record:
        """The one record in scope, such as a customer's own tenant."""
        [record] = await self.all()
        return record

    async def lookup(self, name: str) -> Record | None:
        """The record of this name, or None."""
        entity = self._entity
        if entity.named is None:
            return await self.find(entity.table.c.id == name)
        return await self.find(entity.named(self._context, name))

    async def get(self, name: str) -> Record:
        """The record that a path names. One that is out of scope gets the 404 of a missing one."""
        record = await self.lookup(name)
        if record is not None:
            return record
        if self.rights.scope is True:
            raise ApiError(
                Fault.NOT_FOUND, f"There is no such {self._entity.noun.replace('_', ' ')}."
            )
        raise Denied(Reason.OUT_OF_SCOPE)

    async def referred(self, field: str, name: str) -> Record:
        """The record that a field of a request names. A missing one is that field's fault."""
        record = await self.lookup(name)
        if record is None:
            noun = self._entity.noun
            raise ApiError(Fault.INVALID, f"{field}: there is no {noun} {quoted(name)}")
        return record

    async def show(self, name: str) -> Shown:
        """The view of the record that a path names."""
        return self.present(await self.get(name))

    async def page(self, page: PageQuery, filters: Iterable[Filter] = ()) -> Listing[Shown]:
        """One page of the records in scope. A filter on a hidden field is refused."""
        entity, query = self._entity, self._scoped()
        for condition in filters:
            self.require_visible(condition.fields)
            query = query.where(condition.condition)
        key = entity.table.c.id
        if after := page.after():
            query = query.where(key < after[0] if entity.newest_first else key > after[0])
        query = query.order_by(key.desc() if entity.newest_first else key).limit(page.limit + 1)
        return self.listing(await self._records(query), page)

    async def first(
        self, count: int, condition: Filter, *order: ColumnElement[Any]
    ) -> list[Record]:
        """The first few records in this order that pass the filter, whose fields must be seen."""
        self.require_visible(condition.fields)
        query = self._scoped().where(condition.condition)
        return await self._records(query.order_by(*order).limit(count))

    def sees_all(self, fields: Sequence[str]) -> bool:
        """Whether the actor sees these fields in every record."""
        return all(self.rights.sees(name) is True for name in fields)

    def require_visible(self, fields: Sequence[str]) -> None:
        """Refuse a filter on these fields, unless the actor sees them in every record."""
        if not self.sees_all(fields):
            raise forbidden(f"You may not filter by {', '.join(fields)}.")

    def listing(self, found: Sequence[Record], page: PageQuery) -> Listing[Shown]:
        """One page of records that have already been read, in order and in scope."""
        records, cursor = page.cut(found, lambda record: [record["id"]])
        general = self._permissions(None)
        return Listing[self._entity.view].model_construct(  # type: ignore[name-defined]
            items=[self.present(record) for record in records],
            next=cursor,
            field_access=general.field_access,
            actions=general.actions,
        )

    def present(self, record: Record) -> Shown:
        """The record without the fields that the actor may not see."""
        view = self._entity.view
        whole = view.model_validate(record)
        permissions = self._permissions(record)
        seen = [name for name, access in permissions.field_access.items() if access.read]
        values = {name: getattr(whole, name) for name in seen}
        return cast(Shown, view.model_construct(permissions=permissions, **values))

    def present_as(self, answer: type[Answer], record: Record, **more: Any) -> Answer:
        """The record's view with more fields, such as what a change did."""
        shown = self.present(record)
        seen = {name: getattr(shown, name) for name in shown.model_fields_set}
        return cast(Answer, answer.model_construct(**seen | more))

    def require(self, action: str, record: Record, fields: Iterable[str] = ()) -> None:
        self.rights.require(action, record, fields)

    def _permissions(self, record: Record | None) -> Permissions:
        rights = self.rights
        actions = rights.actions(record)
        is_writable = bool(actions[UPDATE] or (record is None and actions[CREATE]))
        fields = {
            name: FieldAccess.model_construct(
                read=rights.sees(name, record), write=is_writable and rights.writes(name, record)
            )
            for name in self._entity.view.model_fields
            if name != "permissions"
        }
        return Permissions.model_construct(field_access=fields, actions=actions)

    def _scoped(self) -> AnySelect:
        return self.rights.within_scope(self._entity.query)

    async def _records(self, query: AnySelect) -> list[Record]:
        rows = [row._asdict() for row in await self._db.rows(query)]
        return [{**row, **self._entity.derive(self._context, row)} for row in rows]
