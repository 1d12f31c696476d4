"""Limiting guesses without letting a stranger lock anybody out.

Nothing counts against an account alone. Attempts count against an address, or against a browser
that has signed in to that account before, which no stranger has.
"""

import hashlib
from datetime import timedelta

from sqlalchemy import delete, update

from gateway.runtime.context import Context
from gateway.runtime.denial_log import count_in_window
from gateway.storage.tables import denial_windows

WINDOW = timedelta(minutes=15)
ATTEMPTS = 10
ATTEMPTS_AN_ADDRESS = 100
TOO_MANY = "Too many attempts. Try again in 15 minutes."


async def is_within(context: Context, limit: int, *key: str) -> bool:
    """Count an attempt. It is counted before it is judged, so parallel ones gain nothing."""
    async with context.db.transaction() as tx:
        count, _ = await count_in_window(tx, _caller(key), 1, context.now(), WINDOW)
    return count <= limit


async def forgive(context: Context, *key: str) -> None:
    async with context.db.transaction() as tx:
        await tx.execute(delete(denial_windows).filter_by(caller=_caller(key)))


async def take_back(context: Context, *key: str) -> None:
    """Take one attempt off the count, once it has turned out to be no guess."""
    count = denial_windows.c["count"]
    counted = update(denial_windows).filter_by(caller=_caller(key)).where(count > 0)
    async with context.db.transaction() as tx:
        await tx.execute(counted.values(count=count - 1))


def _caller(key: tuple[str, ...]) -> str:
    """Hashed, since people type passwords into the wrong field."""
    return hashlib.sha256(repr(key).encode(errors="replace")).hexdigest()
