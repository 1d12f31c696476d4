"""Writing to a store, and reading from it."""

from contextlib import aclosing

MIB = 2**20


async def blocks(content, then=None):
    for start in range(0, len(content), 777_777):
        yield content[start : start + 777_777]
    if then:
        raise then


async def read(store, key, start, length):
    pieces = []
    async with aclosing(await store.open(key, start, length)) as reader:
        while piece := await reader.read(MIB):
            assert len(piece) <= MIB
            pieces.append(piece)
    return b"".join(pieces)
