"""Running several workers."""

import multiprocessing
import signal
import socket
import time
from collections.abc import Callable, Sequence
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

import structlog

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_RESTART_PAUSE_SECONDS = 0.5

log = structlog.get_logger()


class Supervisor:
    """Keeps one worker on each socket. Connections queue there while a dead one is replaced."""

    def __init__(
        self, work: Callable[[socket.socket], None], listeners: Sequence[socket.socket]
    ) -> None:
        self._work = work
        self._listeners = listeners
        self._workers: dict[BaseProcess, socket.socket] = {}
        self._stopping = False

    def run(self) -> None:
        for number in STOP_SIGNALS:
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
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        if self._stopping:
            return
        for other in set(self._listeners) - {listener}:
            other.close()
        self._work(listener)
