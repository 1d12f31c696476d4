"""Finding out what has changed since something large was read outside the lock."""

from sqlalchemy import select

from gateway.storage.database import Change, Reader
from gateway.storage.tables import changes, revision

_LAST = select(changes.c.revision, changes.c.stamp).order_by(changes.c.revision.desc()).limit(1)


class Bookmark:
    """A place in the log of changes.

    Advance it, read outside the lock, and then advance it inside a change. What was read is still
    true there unless its topics are among those returned.
    """

    def __init__(self) -> None:
        self._place: tuple[int, str | None] | None = None

    async def advance(self, db: Reader) -> set[str] | None:
        """Move to the last committed change, and return the topics that were touched on the way.

        None means that anything may have changed: this is the first call, or the log does not lead
        from the last one, as after a failover.
        """
        if self._place is not None:
            since = select(changes).where(changes.c.revision >= self._place[0])
            logged = await db.rows(since.order_by(changes.c.revision))
            if logged and (logged[0].revision, logged[0].stamp) == self._place:
                self._place = logged[-1].revision, logged[-1].stamp
                if len(logged) == logged[-1].revision - logged[0].revision + 1:
                    return set().union(*(each.topics for each in logged[1:]))
        last = await db.first(_LAST)
        self._place = (last.revision, last.stamp) if last else None
        return None

    async def pass_over(self, change: Change) -> None:
        """Leave the reader's own change out of the next answer. Advance inside it first."""
        [own] = await change.rows(select(revision))
        self._place = own.value, own.stamp
