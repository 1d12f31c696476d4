"""Recording when a credential was last used, off the request path."""

from datetime import datetime, timedelta

from sqlalchemy import bindparam, or_, update

from gateway.runtime.instance import Instance
from gateway.storage.columns import Moment
from gateway.storage.database import batched
from gateway.storage.tables import credentials
from gateway.storage.write_behind import WriteBehind

_PRECISION = timedelta(minutes=1)

_USED_AT = bindparam("used_at", type_=Moment)
_RECORD = (
    update(credentials)
    .where(credentials.c.id == bindparam("credential"))
    .where(or_(credentials.c.last_used_at.is_(None), credentials.c.last_used_at < _USED_AT))
    .values(last_used_at=_USED_AT)
)


class LastUse(WriteBehind[str, datetime]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._db = instance.db
        self._clock = instance.clock
        self._noted: set[str] = set()
        self._forget_at = instance.clock()

    def note(self, credential_id: str) -> None:
        now = self._clock()
        if now >= self._forget_at:
            self._noted.clear()
            self._forget_at = now + _PRECISION
        if credential_id not in self._noted:
            self._noted.add(credential_id)
            self.add(credential_id, now)

    def merge(self, earlier: datetime, later: datetime) -> datetime:
        return max(earlier, later)

    async def write(self, batch: dict[str, datetime]) -> None:
        async with self._db.transaction() as tx:
            # In one order, so that two workers cannot deadlock on each other's rows.
            for ids in batched(sorted(batch)):
                await tx.execute(
                    _RECORD, [{"credential": id_, "used_at": batch[id_]} for id_ in ids]
                )
