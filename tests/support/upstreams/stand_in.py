"""What the stand-ins for registries and forges share: a log of requests, and faults on demand."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import dataclass

from aiohttp import web

LOGIN_PAGE = "<!doctype html><title>Sign in</title>"


@dataclass
class Seen:
    method: str
    target: str
    headers: dict


class StandIn:
    """It listens twice. The second origin plays the storage that downloads are redirected to."""

    def __init__(self):
        self.seen, self.seen_by_storage = [], []
        self._faults = {}

    @asynccontextmanager
    async def running(self):
        async with listening(self._handle) as self.url, listening(self._store) as self.storage:
            yield self

    def fail(self, part_of_path, fault, times=None):
        """Have `fault` answer in place of the usual handler, for ever or so many times."""
        self._faults[part_of_path] = [fault, times]

    def mend(self):
        self._faults.clear()

    def asked(self, part_of_path, method="GET"):
        return [each for each in self.seen if each.method == method and part_of_path in each.target]

    def redirect_to_storage(self, name):
        # The escapes stand for a signature's, which must arrive as they were sent.
        return web.Response(status=307, headers={"Location": f"{self.storage}/{name}?sig=a%2Fb%3D"})

    async def _handle(self, request):
        self.seen.append(Seen(request.method, request.raw_path, dict(request.headers)))
        for part, fault in self._faults.items():
            if part in request.path and fault[1] != 0:
                fault[1] = fault[1] and fault[1] - 1
                return await fault[0](request)
        return await self.answer(request)

    async def _store(self, request):
        self.seen_by_storage.append(Seen(request.method, request.raw_path, dict(request.headers)))
        if "Authorization" in request.headers or not request.raw_path.endswith("?sig=a%2Fb%3D"):
            return web.Response(status=400)
        return web.Response(body=self.stored(request.path[1:]))


@asynccontextmanager
async def listening(handler, host="127.0.0.1"):
    app = web.Application()
    app.router.add_route("*", "/{path:.*}", handler)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
    await runner.setup()
    try:
        await web.TCPSite(runner, host, 0).start()
        yield f"http://{host}:{runner.addresses[0][1]}"
    finally:
        await runner.cleanup()


def answering(status=200, **options):
    async def fault(request):
        return web.Response(status=status, **options)

    return fault


def login_page(size=0):
    return answering(text=LOGIN_PAGE.ljust(size), content_type="text/html")


def cut_short(content):
    async def fault(request):
        response = web.StreamResponse(headers={"Content-Length": str(len(content))})
        await response.prepare(request)
        await response.write(content[: len(content) // 2])
        request.transport.close()
        return response

    return fault


class Held:
    """A fault that keeps a request waiting until it is let go, and then answers as usual."""

    def __init__(self, stand_in):
        self.reached, self.let_go = asyncio.Event(), asyncio.Event()
        self._stand_in = stand_in

    async def __call__(self, request):
        self.reached.set()
        await self.let_go.wait()
        return await self._stand_in.answer(request)
