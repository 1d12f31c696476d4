"""Processes that are forked from one which has imported Tollport, which takes over a second."""

import multiprocessing.connection
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress

from gateway.__main__ import main

FORKS = multiprocessing.get_context("forkserver")
# Nothing here may read a setting as it is imported: each fork gets its environment later.
FORKS.set_forkserver_preload(
    [
        *("gateway.cli", "gateway.local_commands", "gateway.storage.postgres.driver"),
        *("admin.plugin", "downloads.plugin", "registry.plugin", "alembic.command"),
        *("sqlalchemy.dialects.postgresql.asyncpg", "sqlalchemy.dialects.sqlite.aiosqlite"),
    ]
)
# multiprocessing reads a child's exit status from a pipe, and a second reader would find it empty.
_READING_STATUS = threading.Lock()


class ForkedTollport:
    """The `tollport` command, with as much of `subprocess.Popen` as the tests use."""

    def __init__(self, args, *, env, stdout=None, stderr=None, cwd=None):
        self.args = args
        outputs = {1: stdout, 2: stderr}
        paths = {number: file.name if file else os.devnull for number, file in outputs.items()}
        self._process = FORKS.Process(target=_run, args=(list(map(str, args)), env, paths, cwd))
        with _READING_STATUS:
            self._process.start()
        self.pid = self._process.pid

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.wait()

    def poll(self):
        with _READING_STATUS:
            return self._process.exitcode

    def wait(self, timeout=None):
        if not multiprocessing.connection.wait([self._process.sentinel], timeout):
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.poll()

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)


def _run(arguments, environment, paths, folder):
    for number, path in paths.items():
        descriptor = os.open(path, os.O_WRONLY | os.O_APPEND)
        os.dup2(descriptor, number)
        os.close(descriptor)
    if folder:
        os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    sys.argv = arguments
    main()
