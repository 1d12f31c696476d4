"""Moving content in and out of a server without holding it in memory."""

import hashlib
import os
from collections.abc import AsyncIterator, Iterable, Iterator

from aiohttp import ClientTimeout
from yarl import URL

from benchmarks.scenario import BenchmarkError
from tests.support.site import Answer, Caller, Image, Site

# The scenario has its own limit, and aiohttp's five minutes may be too few for a large blob.
_NO_TIMEOUT = ClientTimeout()

PRODUCT = "app"


async def buyer(site: Site) -> Caller:
    """An entitled customer of a new, restricted product."""
    await site.product(PRODUCT, restricted=True)
    return await site.member(PRODUCT)


def generated(mebibytes: int) -> Iterator[bytes]:
    """Blocks that all differ, so that a swapped or repeated one changes the digest."""
    noise = os.urandom(2**20 - 8)
    return (number.to_bytes(8) + noise for number in range(mebibytes))


async def push_blob(
    caller: Caller, repository: str, blocks: Iterable[bytes], digest: str | None = None
) -> str:
    """POST, one streamed PATCH, then PUT, as Docker does. Returns the digest.

    Given one, nothing is hashed here, so that the time is the server's.
    """
    started = (await caller.post(f"/v2/{repository}/blobs/uploads/")).expect(202)
    hashed = _Hashed(blocks)
    sent = await _send(
        caller, "PATCH", _location(started).raw_path_qs, blocks if digest else hashed
    )
    digest = digest or hashed.digest
    finish = _location(sent.expect(202)).update_query(digest=digest)
    (await caller.put(finish.raw_path_qs, timeout=_NO_TIMEOUT)).expect(201)
    return digest


async def push_image(caller: Caller, repository: str, tag: str, image: Image) -> None:
    """`Caller.push` sends a blob in a single POST, which distribution does not accept."""
    for blob in image.blobs:
        await push_blob(caller, repository, [blob])
    (await caller.put_manifest(repository, tag, image)).expect(201)


async def publish_blob(admin: Caller, blocks: Iterable[bytes]) -> tuple[str, str]:
    """Returns the path that serves it, and its digest."""
    digest = await push_blob(admin, PRODUCT, blocks)
    return f"/v2/{PRODUCT}/blobs/{digest}", digest


async def publish_file(admin: Caller, blocks: Iterable[bytes]) -> tuple[str, str]:
    hashed = _Hashed(blocks)
    path = f"/v1/admin/products/{PRODUCT}/releases/1.0.0/files/app.bin"
    (await _send(admin, "PUT", path, hashed)).expect(201)
    return f"/v1/products/{PRODUCT}/downloads/1.0.0/app.bin", hashed.digest


PUBLISHERS = {"blob": publish_blob, "file": publish_file}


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


class _Hashed:
    """Blocks that are hashed as they are taken."""

    def __init__(self, blocks: Iterable[bytes]) -> None:
        self._blocks = blocks
        self._taken = hashlib.sha256()

    def __iter__(self) -> Iterator[bytes]:
        for block in self._blocks:
            self._taken.update(block)
            yield block

    @property
    def digest(self) -> str:
        return f"sha256:{self._taken.hexdigest()}"


async def _send(caller: Caller, method: str, path: str, blocks: Iterable[bytes]) -> Answer:
    async def body() -> AsyncIterator[bytes]:
        for block in blocks:
            yield block

    return await caller.request(method, path, data=body(), timeout=_NO_TIMEOUT)


def _location(answer: Answer) -> URL:
    return URL(answer.headers["Location"], encoded=True)
