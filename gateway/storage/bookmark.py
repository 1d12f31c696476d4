"""Finding out what has changed since something large was read outside the lock."""

from sqlalchemy import select

from gateway.names import new_id
from gateway.storage.database import Change, Reader
from gateway.storage.tables import changes

_LAST = select(changes.c.revision, changes.c.stamp).order_by(changes.c.revision.desc()).limit(1)


class Bookmark:
    """A place in the log of changes.

    Advance it, read outside the lock, and then advance it inside a change. What was read is still
    true there unless its topics are among those returned.
    """

    def __init__(self) -> None:
        self._place: tuple[int, str | None] | None = None
        self._own_topic = new_id("bookmark")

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
                    touched = (each.topics for each in logged[1:])
                    return set().union(*(each for each in touched if self._own_topic not in each))
        last = await db.first(_LAST)
        self._place = (last.revision, last.stamp) if last else None
        return None

    def pass_over(self, change: Change) -> None:
        """Leave one of the reader's own changes out of later answers."""
        change.touch(self._own_topic)
