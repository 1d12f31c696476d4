"""Revisions: how a change makes the next one, and what the log says of those between two."""

import secrets
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Row, bindparam, delete, insert, select, update

from gateway.storage.drivers import Revision, Write
from gateway.storage.tables import changes, revision

# A worker further behind than this drops all that it has cached.
CHANGES_KEPT = 10_000
_OWN_CHANGES_KEPT = 64
_MOST_OWN_TOPICS = 500

LOGGED = (
    select(changes.c.stamp, changes.c.topics)
    .where(changes.c.revision.between(bindparam("first"), bindparam("last")))
    .order_by(changes.c.revision)
)
_ADVANCE = update(revision)
_LOG = insert(changes)
_PRUNE = delete(changes).where(changes.c.revision <= bindparam("last"))


def successor(previous: Revision) -> Revision:
    return Revision(previous.number + 1, secrets.token_hex(8), previous.server)


def log_entry(made: Revision, topics: Collection[str]) -> list[Write]:
    """The writes that end a change."""
    writes = [
        Write(_ADVANCE, {"value": made.number, "stamp": made.stamp}),
        Write(_LOG, {"revision": made.number, "stamp": made.stamp, "topics": sorted(topics)}),
    ]
    if made.number % 100 == 0:
        writes.append(Write(_PRUNE, {"last": made.number - CHANGES_KEPT}))
    return writes


def topics_in(
    logged: Sequence[Row[*tuple[Any, ...]]], first: Revision, last: Revision
) -> set[str] | None:
    """The topics in these rows of `LOGGED`, or None unless they lead from `first` to `last`."""
    is_whole = len(logged) == last.number - first.number + 1
    if not is_whole or (logged[0].stamp, logged[-1].stamp) != (first.stamp, last.stamp):
        return None
    return set().union(*(change.topics for change in logged[1:]))


class _OwnChange(NamedTuple):
    previous: Revision
    topics: Collection[str]


class OwnChanges:
    """A worker's last few changes, so that it need not read them back from the log."""

    def __init__(self) -> None:
        self._by_revision: dict[Revision, _OwnChange] = {}

    def add(self, previous: Revision, made: Revision, topics: Collection[str]) -> None:
        """Call this before the commit. If that fails, no database ever shows the new stamp."""
        if len(topics) <= _MOST_OWN_TOPICS:
            self._by_revision[made] = _OwnChange(previous, topics)
        if len(self._by_revision) > _OWN_CHANGES_KEPT:
            del self._by_revision[next(iter(self._by_revision))]

    def touched_between(self, first: Revision, last: Revision) -> set[str] | None:
        """The topics touched after `first`, or None unless these changes alone lead to `last`."""
        touched: set[str] = set()
        while last != first:
            if last not in self._by_revision:
                return None
            last, topics = self._by_revision[last]
            touched.update(topics)
        return touched
