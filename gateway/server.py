"""Listening, and running one worker or supervising several."""

import asyncio
import multiprocessing
import resource
import signal
import socket
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import aclosing, suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

import structlog
import uvloop
from aiohttp import web

from gateway.app import INSTANCE, create_app, prepare
from gateway.settings import Settings, StartupError
from gateway.storage.threads import THREADS

_BACKLOG = 2048
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_RESTART_PAUSE_SECONDS = 0.5

log = structlog.get_logger()


def serve(settings: Settings, host: str, port: int, workers: int) -> None:
    asyncio.run(_check_and_migrate(settings))
    _allow_many_connections()
    listeners = _listen(host, port, workers)
    address = f"[{host}]" if ":" in host else host
    log.info("listening", url=f"http://{address}:{listeners[0].getsockname()[1]}", workers=workers)
    if workers == 1:
        _work(settings, listeners[0])
    else:
        _Supervisor(settings, listeners).run()


async def _check_and_migrate(settings: Settings) -> None:
    """Whatever would stop a worker from starting stops the whole server, here and once."""
    async with aclosing(create_app(settings)[INSTANCE]) as instance:
        await prepare(instance)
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
    try:
        # First without sharing, or a second server on this port would start without complaint.
        first = socket.create_server((host, port), family=family, backlog=_BACKLOG)
        if workers == 1 or sys.platform != "linux":
            return [first] * workers
        with first:
            address = first.getsockname()
        return [
            socket.create_server(address, family=family, backlog=_BACKLOG, reuse_port=True)
            for _ in range(workers)
        ]
    except OSError as error:
        raise StartupError(f"cannot listen on {host} port {port}: {error.strerror}") from None


def _work(settings: Settings, listener: socket.socket) -> None:
    uvloop.run(_serve_until_stopped(settings, listener))


async def _serve_until_stopped(settings: Settings, listener: socket.socket) -> None:
    loop = asyncio.get_running_loop()
    loop.set_default_executor(ThreadPoolExecutor(THREADS))
    stop = asyncio.Event()
    for number in _STOP_SIGNALS:
        loop.add_signal_handler(number, stop.set)
    supervisor = multiprocessing.parent_process()
    if supervisor is not None:
        # Readable once the supervisor is gone, however it died.
        loop.add_reader(supervisor.sentinel, stop.set)
    runner = web.AppRunner(
        create_app(settings), access_log=None, shutdown_timeout=settings.shutdown_seconds
    )
    await runner.setup()
    try:
        await web.SockSite(runner, listener, backlog=_BACKLOG).start()
        await stop.wait()
        if supervisor is not None:
            loop.remove_reader(supervisor.sentinel)
    finally:
        await runner.cleanup()


class _Supervisor:
    """Keeps one worker on each socket. Connections queue there while a dead one is replaced."""

    def __init__(self, settings: Settings, listeners: Sequence[socket.socket]) -> None:
        self._settings = settings
        self._listeners = listeners
        self._workers: dict[BaseProcess, socket.socket] = {}
        self._stopping = False

    def run(self) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, self._note_stop)
        for listener in self._listeners:
            self._start(listener)
        while not self._stopping:
            if wait([worker.sentinel for worker in self._workers], timeout=0.2):
                time.sleep(_RESTART_PAUSE_SECONDS)
                self._replace_the_dead()
        for worker in self._workers:
            worker.terminate()
        for listener in self._listeners:
            listener.close()
        for worker in self._workers:
            worker.join()

    def _note_stop(self, _number: int, _frame: object) -> None:
        self._stopping = True

    def _replace_the_dead(self) -> None:
        for worker in [worker for worker in self._workers if not worker.is_alive()]:
            listener = self._workers.pop(worker)
            if not self._stopping:
                log.error("worker.died", pid=worker.pid, exit_code=worker.exitcode)
                self._start(listener)

    def _start(self, listener: socket.socket) -> None:
        # Forking is safe, and shares memory: the supervisor has no thread and no connection.
        worker = multiprocessing.get_context("fork").Process(target=self._become, args=[listener])
        worker.start()
        self._workers[worker] = listener

    def _become(self, listener: socket.socket) -> None:
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        if self._stopping:
            return
        for other in set(self._listeners) - {listener}:
            other.close()
        _work(self._settings, listener)
