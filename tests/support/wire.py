"""Raw HTTP, for what a well-behaved client library will not send."""

import asyncio
from contextlib import asynccontextmanager


@asynccontextmanager
async def raw_request(caller, method, path, headers=(), body=b""):
    """Send exactly this, and yield the connection's reader and writer."""
    host, port = caller.site.host.split(":")
    reader, writer = await asyncio.open_connection(host, int(port))
    fields = {"Host": caller.site.host, "Authorization": caller.authorization, **dict(headers)}
    lines = [
        f"{method} {path} HTTP/1.1",
        *(f"{k}: {v}" for k, v in fields.items() if v is not None),
    ]
    writer.write("\r\n".join([*lines, "", ""]).encode("latin-1") + body)
    try:
        yield reader, writer
    finally:
        writer.close()


async def next_status(reader):
    return int((await reader.readuntil(b"\r\n\r\n")).split()[1])


async def eventually(condition, what):
    """For what a server does after its answer, or with nobody left to answer."""
    for _ in range(1000):
        result = condition()
        if await result if asyncio.iscoroutine(result) else result:
            return
        await asyncio.sleep(0.01)
    raise TimeoutError(f"still waiting for {what}")
