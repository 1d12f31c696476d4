"""Finding the records of one entity that match a search, as far as its policy allows."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, and_, case, or_

from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Filter, Records
from gateway.storage.folding import fold, folded_form

_MOST_WORDS = 6


class Search(NamedTuple):
    """One search. Each method returns records without the fields that the actor may not see."""

    context: Context
    text: str
    most: int
    """The most records that one lookup returns."""

    async def where(
        self, entity: Entity[Any], condition: Filter, *order: ColumnElement[Any]
    ) -> list[Record]:
        """The first records that pass a filter. There are none if it is on a hidden field."""
        records = Records(self.context, entity)
        if records.rights.scope is False or not records.sees_all(condition.fields):
            return []
        found = await records.first(self.most, condition, *order)
        return [_seen(records, each) for each in found]

    async def with_id(self, entity: Entity[Any]) -> list[Record]:
        """The record whose id the text is."""
        id_ = self.text.lower()
        if not id_.startswith(f"{entity.id_prefix}_"):
            return []
        return await self.where(entity, Filter(entity.table.c.id == id_, ["id"]))

    async def named(self, entity: Entity[Any], *fields: str) -> list[Record]:
        """The record with that id, or those with the text in a field, or else all its words."""
        if found := await self.with_id(entity):
            return found
        rights, words = self.context.rights(entity.name), self.text.split()
        visible = [name for name in fields if rights.sees(name) is True]
        if not visible:
            return []
        found = await self._containing(entity, visible, [self.text])
        if not found and 1 < len(words) <= _MOST_WORDS:
            found = await self._containing(entity, visible, words)
        return found

    async def _containing(
        self, entity: Entity[Any], fields: Sequence[str], parts: Sequence[str]
    ) -> list[Record]:
        """Whole matches come first, then those that start with the text, then the newest."""
        filters = [each for part in parts for each in entity.containing(part, *fields)]
        has_all = Filter(and_(*(each.condition for each in filters)), fields)
        forms = (folded_form(entity.query.selected_columns[name]) for name in fields)
        columns, wanted = [each for each in forms if each is not None], fold(parts[0])
        closeness = case(
            (or_(*(each == wanted for each in columns)), 0),
            (or_(*(each.startswith(wanted, autoescape=True) for each in columns)), 1),
            else_=2,
        )
        return await self.where(entity, has_all, closeness, entity.table.c.id.desc())


def _seen(records: Records[Any], record: Record) -> Record:
    """The fields of the record's view, with None for each that is hidden."""
    shown = records.present(record)
    return {name: vars(shown).get(name) for name in type(shown).model_fields} | {"id": record["id"]}
