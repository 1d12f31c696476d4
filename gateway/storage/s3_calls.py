"""Calling boto3: in a thread, again after a failure that may pass, and with the store's errors.

boto3's own retries are off. They would sleep in a thread that downloads need, could not be
cancelled, and would wait as long for a store that is down as for one that is busy.
"""

import asyncio
import random
import time
from collections.abc import Callable
from typing import Any, TypeVar

from botocore import exceptions as boto
from urllib3.exceptions import HTTPError

from gateway.storage.objects import ObjectMissing, StoreError, StoreFull
from gateway.storage.threads import in_thread

Result = TypeVar("Result")

# The pauses between these add up to 1.6 s at most.
TRIES = 6
# For an upload or a download under way, which would have to start again. The pauses take 9.2 s.
TRANSFER_TRIES = 10
_TRIES_AFTER_TIMEOUT = 2
_FIRST_PAUSE_SECONDS = 0.05
_LONGEST_PAUSE_SECONDS = 2
# Counted from the first failure, for a store that is slow to fail.
_GIVE_UP_SECONDS = 30

_FAILURES = (boto.ClientError, boto.BotoCoreError, HTTPError, OSError, ValueError)
_DROPPED = (boto.HTTPClientError, boto.IncompleteReadError, HTTPError, ConnectionError)
_MISSING = {"404", "NoSuchKey", "NotFound"}
_FULL = {"QuotaExceeded", "XMinioStorageFull", "InsufficientStorage"}
# S3 gives these the status 400. The second means that the bytes were damaged on their way.
_PASSING_CODES = {"RequestTimeout", "BadDigest"}
_PASSING_STATUSES = {408, 429, *range(500, 600)} - {501}


class Retries:
    """Counts the failures of one piece of work, and pauses twice as long after each."""

    def __init__(self, tries: int) -> None:
        self._tries = tries
        self._failures = 0
        self._deadline = 0.0

    async def call(self, method: Callable[..., Result], **arguments: Any) -> Result:
        while True:
            try:
                return await call_once(method, **arguments)
            except StoreError as error:
                await self.pause_or_raise(error)

    async def pause_or_raise(self, error: StoreError) -> None:
        """Wait until it is time for the next try. If there is to be none, raise the error."""
        if not self._failures:
            self._deadline = time.monotonic() + _GIVE_UP_SECONDS
        self._failures += 1
        allowed = min(self._tries, _tries_after(error.__cause__))
        if self._failures >= allowed or time.monotonic() > self._deadline:
            raise error
        pause = min(_FIRST_PAUSE_SECONDS * 2 ** (self._failures - 1), _LONGEST_PAUSE_SECONDS)
        # At random, so that those who failed together do not all come back together.
        await asyncio.sleep(random.uniform(pause / 2, pause))  # noqa: S311


async def call(method: Callable[..., Result], **arguments: Any) -> Result:
    return await Retries(TRIES).call(method, **arguments)


async def call_patiently(method: Callable[..., Result], **arguments: Any) -> Result:
    return await Retries(TRANSFER_TRIES).call(method, **arguments)


async def call_once(method: Callable[..., Result], **arguments: Any) -> Result:
    try:
        return await in_thread(method, **arguments)
    except _FAILURES as error:
        if _code(error) in _MISSING:
            raise ObjectMissing(str(error)) from error
        raise (StoreFull if _is_full(error) else StoreError)(str(error)) from error


def error_code(error: StoreError) -> str:
    """S3's name for the failure, such as `NoSuchUpload`. Empty if the store did not answer."""
    return _code(error.__cause__)


def _code(cause: BaseException | None) -> str:
    if isinstance(cause, boto.ClientError):
        return cause.response.get("Error", {}).get("Code", "")
    return ""


def _status(cause: BaseException | None) -> int | None:
    if isinstance(cause, boto.ClientError):
        return cause.response.get("ResponseMetadata", {}).get("HTTPStatusCode")
    return None


def _is_full(cause: BaseException | None) -> bool:
    return _status(cause) == 507 or _code(cause) in _FULL


def _tries_after(cause: BaseException | None) -> int:
    """The most tries, in all, that this kind of failure is worth."""
    if isinstance(cause, boto.ConnectTimeoutError | boto.ReadTimeoutError):
        return _TRIES_AFTER_TIMEOUT
    if isinstance(cause, boto.ConnectionError):
        # No connection could be made, so the store is down rather than busy.
        return TRIES
    if isinstance(cause, _DROPPED):
        return TRANSFER_TRIES
    if _status(cause) in _PASSING_STATUSES or _code(cause) in _PASSING_CODES:
        return 1 if _is_full(cause) else TRANSFER_TRIES
    return 1
