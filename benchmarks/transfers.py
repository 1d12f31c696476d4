"""Moving content in and out of a server without holding it in memory."""

import hashlib
import os
from collections.abc import AsyncIterator, Iterable, Iterator

from aiohttp import ClientTimeout
from yarl import URL

from benchmarks.scenario import BenchmarkError
from tests.support.site import Answer, Caller, Image

# The scenario has its own limit, and aiohttp's five minutes may be too few for a large blob.
_NO_TIMEOUT = ClientTimeout()


def generated(mebibytes: int) -> Iterator[bytes]:
    """Blocks that all differ, so that a swapped or repeated one changes the digest."""
    noise = os.urandom(2**20 - 8)
    return (number.to_bytes(8) + noise for number in range(mebibytes))


async def push_blob(caller: Caller, repository: str, blocks: Iterable[bytes]) -> str:
    """POST, one streamed PATCH, then PUT, as Docker does. Returns the digest."""
    started = (await caller.post(f"/v2/{repository}/blobs/uploads/")).expect(202)
    sent, digest = await _send(caller, "PATCH", _location(started).raw_path_qs, blocks)
    finish = _location(sent.expect(202)).update_query(digest=digest)
    (await caller.put(finish.raw_path_qs, timeout=_NO_TIMEOUT)).expect(201)
    return digest


async def push_image(caller: Caller, repository: str, tag: str, image: Image) -> None:
    """`Caller.push` sends a blob in a single POST, which distribution does not accept."""
    for blob in image.blobs:
        await push_blob(caller, repository, [blob])
    (await caller.put_manifest(repository, tag, image)).expect(201)


async def upload_file(caller: Caller, path: str, blocks: Iterable[bytes]) -> str:
    """Returns the digest of what was sent."""
    answer, digest = await _send(caller, "PUT", path, blocks)
    answer.expect(201)
    return digest


async def pull(caller: Caller, path: str, digest: str) -> None:
    """Read to the end, and fail unless the bytes have this digest."""
    url, headers = caller.site.url + path, {"Authorization": caller.authorization}
    received = hashlib.sha256()
    async with caller.site.session.get(url, headers=headers, timeout=_NO_TIMEOUT) as response:
        if response.status != 200:
            raise BenchmarkError(f"GET {path} answered {response.status}")
        async for block in response.content.iter_any():
            received.update(block)
    if f"sha256:{received.hexdigest()}" != digest:
        raise BenchmarkError(f"GET {path} returned other bytes than were sent")


async def _send(
    caller: Caller, method: str, path: str, blocks: Iterable[bytes]
) -> tuple[Answer, str]:
    sent = hashlib.sha256()

    async def body() -> AsyncIterator[bytes]:
        for block in blocks:
            sent.update(block)
            yield block

    answer = await caller.request(method, path, data=body(), timeout=_NO_TIMEOUT)
    return answer, f"sha256:{sent.hexdigest()}"


def _location(answer: Answer) -> URL:
    return URL(answer.headers["Location"], encoded=True)
