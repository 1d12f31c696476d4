"""Passwords: argon2, off the event loop. They work in a browser and nowhere else."""

import asyncio
import secrets
import unicodedata
from typing import Annotated

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from pydantic import Field
from sqlalchemy import select

from gateway.runtime.context import Context
from gateway.runtime.events import SignInEvent
from gateway.runtime.instance import Instance
from gateway.storage.database import AnyRow, Change, Reader
from gateway.storage.tables import logins

MIN_LENGTH = 10
NewPassword = Annotated[str, Field(min_length=MIN_LENGTH, max_length=1024)]


class Passwords:
    def __init__(self, instance: Instance) -> None:
        # 19 MiB a hash and two at once, so that a flood of sign-ins cannot exhaust a worker.
        self._hasher = PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
        self._turns = asyncio.Semaphore(2)
        self._decoy: str | None = None

    async def hash(self, password: str) -> str:
        async with self._turns:
            return await asyncio.to_thread(self._hasher.hash, _normal(password))

    async def verify(self, stored: str | None, password: str) -> bool:
        """With nothing stored it takes as long, so that time does not tell who has an account."""
        self._decoy = self._decoy or await self.hash(secrets.token_hex())
        try:
            async with self._turns:
                await asyncio.to_thread(
                    self._hasher.verify, stored or self._decoy, _normal(password)
                )
        except VerificationError:
            return False
        return stored is not None

    async def aclose(self) -> None:
        """Nothing is held open."""


def _normal(password: str) -> bytes:
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


async def login_of(db: Reader, user_id: str) -> AnyRow | None:
    return await db.first(select(logins).filter_by(user_id=user_id))


async def store_password(context: Context, change: Change, user_id: str, hashed: str) -> None:
    await change.put(logins, {"user_id": user_id, "password_hash": hashed})
    await context.record(change, SignInEvent("user.password_set", [user_id]), user_id=user_id)
