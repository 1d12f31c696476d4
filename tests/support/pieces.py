"""Uploading a file in pieces by hand, and holding up the server's join of them."""

import asyncio

from gateway.storage.blobs import Blobs
from tests.support.releases import RELEASES


async def begin(caller, *pieces, name="app", version="1.0.0", query=""):
    """The path of a new upload to the product `pro`, which holds these pieces."""
    uploads = f"{RELEASES}/{version}/files/{name}/uploads"
    path = f"{uploads}/{(await caller.post(uploads + query)).expect(201).json['id']}"
    offset = 0
    for piece in pieces:
        offset = (await send(caller, path, offset, piece)).expect(200).json["received"]
    return path


async def send(caller, path, offset, piece):
    return await caller.patch(f"{path}?offset={offset}", data=piece)


class HeldJoin:
    """In every in-process instance, a join waits for `resume`, and then raises any `error`."""

    def __init__(self, monkeypatch):
        self.begun, self.resume = asyncio.Event(), asyncio.Event()
        self.count, self.error = 0, None
        join = Blobs.join

        async def held(blobs, *arguments):
            self.count += 1
            self.begun.set()
            await self.resume.wait()
            if self.error:
                raise self.error
            return await join(blobs, *arguments)

        monkeypatch.setattr(Blobs, "join", held)
