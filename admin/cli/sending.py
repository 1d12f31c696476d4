"""Sending a file in pieces, through proxies whose limits are not known.

A proxy may refuse a large body with a 413, cut the connection or time out. All three are treated
alike: ask the server what it has, and send a smaller piece. The console's script does the same.
"""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from admin.cli.api import Api, Json, address
from admin.cli.exits import Exit, Failure
from admin.cli.terminal import Bar
from gateway.storage.objects import BLOCK_BYTES

# The largest is under Cloudflare's 100 MB, and 1 MiB is exactly what nginx allows by default.
PIECE_BYTES = (2**16, 2**18, 2**20, 2**22, 2**24, 2**26)
GROW_AFTER = 64
PAUSE_SECONDS = (0.25, 1, 2, 4, 8, 15, 30, 30)
_CANCEL_SECONDS = 5
_CHANGED = "its size changed while it was being published."
_PASSING_CODES = {
    *("E_BODY_CUT", "E_BODY_STALLED", "E_CHUNK_OUT_OF_ORDER"),
    *("E_UNAVAILABLE", "E_STORAGE_FAILED"),
}


class PieceSize:
    """What gets through. It grows back after a while, since a failure may have been chance."""

    def __init__(self) -> None:
        self.bytes = PIECE_BYTES[-1]
        self._sent_in_a_row = 0

    def note_sent(self) -> None:
        self._sent_in_a_row += 1
        if self._sent_in_a_row % GROW_AFTER == 0:
            self.bytes = next((each for each in PIECE_BYTES if each > self.bytes), self.bytes)

    def shrink_below(self, failed: int) -> bool:
        """False if there is no smaller size."""
        smaller = [each for each in PIECE_BYTES if each < failed]
        if smaller:
            self.bytes, self._sent_in_a_row = smaller[-1], 0
        return bool(smaller)


class Retries:
    """The pauses that are left for one step."""

    def __init__(self) -> None:
        self._left = list(PAUSE_SECONDS)

    async def pause_after(self, failure: Failure) -> None:
        """Wait before the next try. Raises the failure if it is final, or one too many."""
        if not (_may_pass(failure) and self._left):
            raise failure
        await asyncio.sleep(self._left.pop(0))


@dataclass
class Sender:
    api: Api
    file: Path
    size: int
    pieces: PieceSize
    bar: Bar

    async def send(self, path: str, options: Mapping[str, object]) -> Json:
        """Publish the file at this path, and return the server's answer."""
        try:
            begun = await self._insist("POST", f"{path}/uploads", size=self.size)
        except Failure as failure:
            if failure.code != "E_NOT_FOUND":
                raise
            # An older server lacks the route. If it is the product that is missing, this says so.
            return await self._send_whole(path, options)
        upload = f"{path}/uploads/{address(begun['id'])}"
        try:
            offset = 0
            while offset < self.size:
                offset = await self._send_piece(upload, offset)
            return await self._finish(upload, options)
        except BaseException:
            # If this fails too, the server collects the pieces later.
            with suppress(Failure, TimeoutError):
                await asyncio.wait_for(self.api.request("DELETE", upload, {}), _CANCEL_SECONDS)
            raise

    async def _send_whole(self, path: str, options: Mapping[str, object]) -> Json:
        try:
            return await self._send_part("PUT", path, options, range(self.size))
        except Failure as failure:
            if not _is_on_the_way(failure):
                raise
            hint = "This server is too old to take pieces, so a proxy must allow the whole file."
            raise Failure(f"{failure}. {hint}", failure.status) from None

    async def _send_piece(self, upload: str, offset: int) -> int:
        """Send one piece, smaller or again as need be. Returns how many bytes the server has."""
        retries = Retries()
        while True:
            part = range(offset, min(offset + self.pieces.bytes, self.size))
            try:
                await self._send_part("PATCH", upload, {"offset": offset}, part)
            except Failure as failure:
                if not _may_pass(failure):
                    raise
                received: int = (await self._insist("GET", upload))["received"]
                if received > offset:
                    self.bar.reach(received, self.size)
                    return received
                if not (_is_on_the_way(failure) and self.pieces.shrink_below(len(part))):
                    await retries.pause_after(failure)
            else:
                self.pieces.note_sent()
                return part.stop

    async def _finish(self, upload: str, options: Mapping[str, object]) -> Json:
        """Joining may outlast a proxy's timeout. That is no failure while the server is at work."""
        retries = Retries()
        while True:
            try:
                return await self.api.request("POST", f"{upload}/finish", options)
            except Failure as failure:
                if _is_on_the_way(failure) and await self._is_finishing(upload):
                    await asyncio.sleep(PAUSE_SECONDS[0])
                else:
                    await retries.pause_after(failure)

    async def _is_finishing(self, upload: str) -> bool:
        return bool((await self._insist("GET", upload))["state"] == "finishing")

    async def _insist(self, method: str, path: str, **query: object) -> Json:
        retries = Retries()
        while True:
            try:
                return await self.api.request(method, path, query)
            except Failure as failure:
                await retries.pause_after(failure)

    async def _send_part(
        self, method: str, path: str, query: Mapping[str, object], part: range
    ) -> Json:
        if (await asyncio.to_thread(self.file.stat)).st_size != self.size:
            raise Failure(_CHANGED)
        self.bar.reach(part.start, self.size)
        blocks = read_part(self.file, part, self.bar)
        return await self.api.upload(method, path, query, blocks, len(part))


async def read_part(file: Path, part: range, bar: Bar) -> AsyncIterator[bytes]:
    """These bytes of a file, in blocks."""
    with file.open("rb") as source:
        source.seek(part.start)
        for start in part[::BLOCK_BYTES]:
            wanted = min(BLOCK_BYTES, part.stop - start)
            block = await asyncio.to_thread(source.read, wanted)
            if len(block) < wanted:
                raise Failure(_CHANGED)
            yield block
            bar.advance(wanted)


def _is_on_the_way(failure: Failure) -> bool:
    """Whether it was a proxy or the network that failed, and Tollport did not answer."""
    return failure.code is None and failure.status is Exit.UNAVAILABLE


def _may_pass(failure: Failure) -> bool:
    return _is_on_the_way(failure) or failure.code in _PASSING_CODES
