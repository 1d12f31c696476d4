"""Remembering deleted credentials for a while, to say whose a refused request was."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import select, union_all

from gateway.identity.tables import deleted_credentials
from gateway.runtime.context import Context
from gateway.runtime.denied import Owner
from gateway.runtime.policy import Record
from gateway.storage.database import Change, Reader
from gateway.storage.index_reads import among
from gateway.storage.pacing import delete_in_batches

REMEMBERED_FOR = timedelta(days=90)

_COLUMNS = deleted_credentials.c
_KEPT = ("id", "secret_hash", "name", "user_id", "tenant_id", "tenant")
_BY_ID_OR_HASH = union_all(
    *(
        select(column.label("key"), *_COLUMNS["id", "user_id", "tenant_id", "tenant"]).where(
            among(column, "keys")
        )
        for column in (_COLUMNS.id, _COLUMNS.secret_hash)
    )
)


async def remember_deleted(context: Context, change: Change, credential: Record) -> None:
    row = {name: credential[name] for name in _KEPT}
    await change.insert(deleted_credentials, row | {"deleted_at": context.now()})


async def owners_of_deleted(db: Reader, keys: Sequence[str]) -> dict[str, Owner]:
    """Whose these credentials were, by the id or the hash that was given for each."""
    return {key: Owner(*owner) for key, *owner in await db.rows(_BY_ID_OR_HASH, {"keys": keys})}


async def forget_deleted_credentials(context: Context) -> None:
    is_old = _COLUMNS.deleted_at <= context.now() - REMEMBERED_FOR
    await delete_in_batches(context.db, deleted_credentials, is_old, by=_COLUMNS.deleted_at)
