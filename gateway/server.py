"""Listening, and the life of one worker."""

import asyncio
import gc
import multiprocessing
import os
import resource
import signal
import socket
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AsyncExitStack, aclosing, contextmanager, suppress
from functools import partial

import structlog
import uvloop
from aiohttp import web

from gateway.app import INSTANCE, create_app, prepare, with_core
from gateway.metrics import SHARED_FOLDER, Metrics
from gateway.mistakes.search import find_mistakes
from gateway.settings import Settings, StartupError
from gateway.storage.threads import THREADS
from gateway.supervisor import STOP_SIGNALS, Supervisor
from gateway.web.connections import drain
from gateway.web.stalls import drop_stalled_readers
from gateway.web.tls import Certificate

_BACKLOG = 2048
# At Python's 700, the requests that wait for one read of the revision would set off collections.
_YOUNG_OBJECTS = 20_000

log = structlog.get_logger()


def serve(settings: Settings, host: str, port: int, workers: int) -> None:
    certificate = Certificate(settings)
    if certificate.context:
        # Renewal hooks send this by habit. There is nothing to do, since the files are watched.
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with _metrics_folder(settings):
        asyncio.run(_check_and_migrate(settings))
        _allow_many_connections()
        listeners = _listen(host, port, workers)
        # Here, so that it also holds for those who connect while the workers are starting.
        for listener in listeners:
            drop_stalled_readers(listener, settings.stall_seconds)
        metrics = settings.metrics_port and _listen(settings.metrics_host, settings.metrics_port, 1)
        work = partial(_work, settings, certificate, metrics[0] if metrics else None)
        address = f"[{host}]" if ":" in host else host
        scheme = "https" if certificate.context else "http"
        url = f"{scheme}://{address}:{listeners[0].getsockname()[1]}"
        log.info("listening", url=url, workers=workers)
        if workers == 1:
            work(listeners[0])
        else:
            Supervisor(work, listeners).run()


@contextmanager
def _metrics_folder(settings: Settings) -> Iterator[None]:
    if settings.metrics_port is None:
        yield
        return
    with tempfile.TemporaryDirectory(prefix="tollport-metrics-") as folder:
        os.environ[SHARED_FOLDER] = folder
        yield


async def _check_and_migrate(settings: Settings) -> None:
    """Whatever would stop a worker from starting stops the whole server, here and once."""
    async with aclosing(create_app(settings)[INSTANCE]) as instance:
        await prepare(instance)
        for mistake in await find_mistakes(instance.db, with_core()):
            log.warning("plugin.mistake", mistake=mistake.fact, fix=mistake.fix)
    if settings.database_url and settings.storage.startswith("s3://") and not settings.secret_key:
        log.warning("settings.no_secret_key", fix="give every replica the same TOLLPORT_SECRET_KEY")


def _allow_many_connections() -> None:
    """A download holds three descriptors, and the usual soft limit is 1,024."""
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))


def _listen(host: str, port: int, workers: int) -> list[socket.socket]:
    """A socket for each worker where the kernel balances between them, else one for all."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # So that `::` means every address, and not only those of IPv6.
    both = family == socket.AF_INET6 and socket.has_dualstack_ipv6()
    create = partial(socket.create_server, family=family, backlog=_BACKLOG, dualstack_ipv6=both)
    try:
        # First without sharing, or a second server on this port would start without complaint.
        first = create((host, port))
        if workers == 1 or sys.platform != "linux":
            return [first] * workers
        with first:
            address = first.getsockname()
        return [create(address, reuse_port=True) for _ in range(workers)]
    except OSError as error:
        raise StartupError(f"cannot listen on {host} port {port}: {error.strerror}") from None


def _work(
    settings: Settings,
    certificate: Certificate,
    metrics: socket.socket | None,
    listener: socket.socket,
) -> None:
    certificate.catch_up()
    uvloop.run(_serve_until_stopped(settings, certificate, metrics, listener))


async def _serve_until_stopped(
    settings: Settings,
    certificate: Certificate,
    metrics: socket.socket | None,
    listener: socket.socket,
) -> None:
    loop = asyncio.get_running_loop()
    loop.set_default_executor(ThreadPoolExecutor(THREADS))
    stop = _stop_event(loop)
    app = create_app(settings)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    async with AsyncExitStack() as stack:
        await runner.setup()
        stack.push_async_callback(runner.cleanup)
        if metrics and (counts := app[INSTANCE].metrics):
            stack.push_async_callback((await _serve_metrics(counts, metrics)).cleanup)
        # What start-up has kept lives for good; sparing it shortens every later collection.
        # The command froze its imports along with their garbage, which a server should not keep.
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        gc.set_threshold(_YOUNG_OBJECTS)
        stack.callback(asyncio.create_task(certificate.follow()).cancel)
        site = web.SockSite(runner, listener, backlog=_BACKLOG, ssl_context=certificate.context)
        await site.start()
        await stop.wait()
        await site.stop()
        if runner.server:
            await drain(runner.server, settings.shutdown_seconds)


def _stop_event(loop: asyncio.AbstractEventLoop) -> asyncio.Event:
    stop = asyncio.Event()
    for number in STOP_SIGNALS:
        loop.add_signal_handler(number, stop.set)
    if supervisor := multiprocessing.parent_process():

        def orphaned() -> None:
            loop.remove_reader(supervisor.sentinel)
            stop.set()

        # Readable once the supervisor is gone, however it died.
        loop.add_reader(supervisor.sentinel, orphaned)
    return stop


async def _serve_metrics(metrics: Metrics, listener: socket.socket) -> web.ServerRunner:
    """On a port of their own, so that they are not public."""

    async def answer(request: web.BaseRequest) -> web.Response:
        if request.path != "/metrics":
            return web.Response(status=404)
        return web.Response(
            body=await asyncio.to_thread(metrics.exposition), content_type="text/plain"
        )

    runner = web.ServerRunner(web.Server(answer, access_log=None))
    await runner.setup()
    await web.SockSite(runner, listener).start()
    return runner
