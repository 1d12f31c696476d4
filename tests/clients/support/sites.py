"""A Tollport for client programs to talk to, without the seconds that a new process costs."""

import asyncio
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import asynccontextmanager

import uvloop

from gateway.settings import Settings
from tests.support.local import client_session, local_site
from tests.support.site import Site


@asynccontextmanager
async def threaded_site(settings, clock):
    """It serves from a thread of its own, since waiting for a client blocks the test's loop."""
    started, finished = Future(), Future()

    async def serve():
        async with local_site(Settings(**settings), clock) as site:
            started.set_result((site.url, site.admin.secret))
            await asyncio.wrap_future(finished)

    with ThreadPoolExecutor() as pool:
        serving = pool.submit(uvloop.run, serve())
        try:
            wait([started, serving], return_when=FIRST_COMPLETED)
            async with client_session() as session:
                yield Site(session, *started.result(timeout=0))
        finally:
            finished.set_result(None)
            # Raises whatever kept the server from starting or from stopping.
            serving.result()
