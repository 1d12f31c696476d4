"""Remembering deleted credentials for a while, to say whose a refused request was."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import case, select, union_all

from gateway.identity.tables import deleted_credentials
from gateway.runtime.context import Context
from gateway.runtime.denied import Owner
from gateway.runtime.policy import Record
from gateway.storage.database import Change, Reader
from gateway.storage.index_reads import among
from gateway.storage.pacing import delete_in_batches
from gateway.storage.tables import tenants, users

REMEMBERED_FOR = timedelta(days=90)

_COLUMNS = deleted_credentials.c
_KEPT = ("id", "secret_hash", "name", "user_id", "tenant_id", "tenant")
# Where the user is now, unless they were removed: a tenant must not follow somebody who has moved.
_IS_REMOVED = users.c.id.is_(None)
_OWNERS = select(
    _COLUMNS.id,
    _COLUMNS.user_id,
    case((_IS_REMOVED, _COLUMNS.tenant_id), else_=tenants.c.id),
    case((_IS_REMOVED, _COLUMNS.tenant), else_=tenants.c.slug),
).select_from(
    deleted_credentials.outerjoin(users, users.c.id == _COLUMNS.user_id).outerjoin(
        tenants, tenants.c.id == users.c.tenant_id
    )
)
_BY_ID_OR_HASH = union_all(
    *(
        _OWNERS.add_columns(column.label("key")).where(among(column, "keys"))
        for column in (_COLUMNS.id, _COLUMNS.secret_hash)
    )
)


async def remember_deleted(context: Context, change: Change, credential: Record) -> None:
    row = {name: credential[name] for name in _KEPT}
    await change.insert(deleted_credentials, row | {"deleted_at": context.now()})


async def owners_of_deleted(db: Reader, keys: Sequence[str]) -> dict[str, Owner]:
    """Whose these credentials were, by the id or the hash that was given for each."""
    return {key: Owner(*owner) for *owner, key in await db.rows(_BY_ID_OR_HASH, {"keys": keys})}


async def forget_deleted_credentials(context: Context) -> None:
    is_old = _COLUMNS.deleted_at <= context.now() - REMEMBERED_FOR
    await delete_in_batches(context.db, deleted_credentials, is_old, by=_COLUMNS.deleted_at)
