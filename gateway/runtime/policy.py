"""Policies: for each entity, which rows and fields an actor sees and may write.

A rule is a function of the actor. It answers True or False for all rows, or returns a function
that answers for one record.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from sqlalchemy import ColumnElement, false

from gateway.access.principal import Principal
from gateway.runtime.denied import forbidden
from gateway.settings import StartupError
from gateway.storage.database import AnySelect

Record = Mapping[str, Any]
Verdict = bool | Callable[[Record], bool]
Permit = Callable[[Principal], Verdict]
Scope = bool | ColumnElement[bool]
Access = bool | Literal["per_record"]

READ, CREATE, UPDATE, DELETE = "read", "create", "update", "delete"
_STANDARD_ACTIONS = (CREATE, UPDATE, DELETE)


@dataclass(frozen=True, kw_only=True)
class Policy:
    """Rules for one entity. Declarations add up; a kind of rule never declared is permissive."""

    entity: str
    rows: Callable[[Principal], Scope] | None = None
    """The rows that an actor may read, as SQL."""
    see: Mapping[str, Permit] = field(default_factory=dict)
    """Who sees a field. A field not named is seen with its row."""
    actions: Mapping[str, Permit] = field(default_factory=dict)
    """Who may `create`, `update`, `delete`, or take an action of the entity's own."""
    write: Mapping[str, Permit] = field(default_factory=dict)
    """Who may write a field. Once any is named, a field not named cannot be written."""


def anybody(actor: Principal) -> bool:
    return True


def nobody(actor: Principal) -> bool:
    return False


def unrestricted(entity: str) -> Policy:
    """A policy that leaves an entity open to all who reach its routes."""
    return Policy(entity=entity)


class Policies:
    """Every declaration, merged by entity."""

    def __init__(self, declared: Iterable[Policy]) -> None:
        self._by_entity: dict[str, Policy] = {}
        for policy in declared:
            earlier = self._by_entity.get(policy.entity)
            self._by_entity[policy.entity] = _merged(earlier, policy) if earlier else policy

    def on(self, entity: str, actor: Principal) -> "Rights":
        policy = self._by_entity.get(entity)
        return _NoRights(entity, actor) if policy is None else Rights(policy, actor)


def _merged(first: Policy, second: Policy) -> Policy:
    twice = ["rows"] if first.rows and second.rows else []
    for kind in ("see", "actions", "write"):
        shared = getattr(first, kind).keys() & getattr(second, kind).keys()
        twice += [f"{kind}[{name}]" for name in sorted(shared)]
    if twice:
        raise StartupError(f"the policy of {first.entity} declares {', '.join(twice)} twice")
    return Policy(
        entity=first.entity,
        rows=first.rows or second.rows,
        see={**first.see, **second.see},
        actions={**first.actions, **second.actions},
        write={**first.write, **second.write},
    )


class Rights:
    """One policy, applied to one actor. Without a record, an answer may be "per_record"."""

    def __init__(self, policy: Policy, actor: Principal) -> None:
        self._policy = policy
        self._actor = actor
        self.scope: Scope = policy.rows(actor) if policy.rows else True

    def within_scope(self, query: AnySelect) -> AnySelect:
        """The query, narrowed to the rows that the actor may read."""
        if self.scope is True:
            return query
        return query.where(false() if self.scope is False else self.scope)

    def may(self, action: str, record: Record | None = None) -> Access:
        if action == READ:
            return self.scope if isinstance(self.scope, bool) else "per_record"
        # Only the standard three default to yes, so that a misspelt action opens nothing.
        default = anybody if action in _STANDARD_ACTIONS else nobody
        return self._answer(self._policy.actions.get(action, default), record)

    def sees(self, name: str, record: Record | None = None) -> Access:
        return self._answer(self._policy.see.get(name, anybody), record)

    def writes(self, name: str, record: Record | None = None) -> Access:
        default = nobody if self._policy.write else anybody
        return self._answer(self._policy.write.get(name, default), record)

    def actions(self, record: Record | None = None) -> dict[str, Access]:
        names = dict.fromkeys([*_STANDARD_ACTIONS, *self._policy.actions])
        return {name: self.may(name, record) for name in names}

    def require(self, action: str, record: Record, fields: Iterable[str] = ()) -> None:
        """Refuse unless the actor may take the action on the record, writing those fields."""
        if self.may(action, record) is not True:
            raise forbidden(f"You may not {action} this record.")
        for name in sorted(fields):
            if self.writes(name, record) is not True:
                raise forbidden(f"{name}: you may not write this field.")

    def check_fields(self, known: Iterable[str]) -> None:
        """Raise if the policy hides an unknown field: misspelt, it leaves the real one shown."""
        if unknown := self._policy.see.keys() - set(known):
            raise LookupError(
                f"the policy of {self._policy.entity} hides unknown {sorted(unknown)}"
            )

    def _answer(self, permit: Permit, record: Record | None) -> Access:
        # Only True allows: a rule that was made `async` by mistake returns something truthy.
        verdict = permit(self._actor)
        if not callable(verdict):
            return verdict is True
        return "per_record" if record is None else verdict(record) is True


class _NoRights(Rights):
    """For an entity that has no policy: no row, no field and no action."""

    def __init__(self, entity: str, actor: Principal) -> None:
        super().__init__(Policy(entity=entity, rows=nobody), actor)

    def _answer(self, permit: Permit, record: Record | None) -> Access:
        return False
