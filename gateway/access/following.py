"""Following changes to accounts, for work on all of them that is done outside the lock."""

from gateway.access import topics
from gateway.access.definitions import Definitions, product_key
from gateway.storage.bookmark import Bookmark
from gateway.storage.database import Reader


class Follower:
    """Says whose access to one product may have changed since it was last asked."""

    def __init__(self, product_id: str) -> None:
        self._key = product_key(product_id)
        self._bookmark = Bookmark()
        self._basis: object = None

    async def changed_holders(
        self, db: Reader, definitions: Definitions, *settings: object
    ) -> set[str] | None:
        """The ids of those users and tenants, or None if it may be anybody.

        `settings` are whatever else the caller's answer for every account depends on.
        """
        plans = {
            id_: (plan.settings[self._key], plan.windows.get(self._key))
            for id_, plan in definitions.plans.items()
            if self._key in plan.settings
        }
        touched = await self._bookmark.advance(db)
        earlier, self._basis = self._basis, (plans, settings)
        if touched is None or topics.EVERY_ACCOUNT in touched or earlier != self._basis:
            return None
        return topics.holders_among(touched)
