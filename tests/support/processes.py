"""Tollport as its users run it: the `tollport` command, in processes of its own."""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from tests.support.forks import ForkedTollport
from tests.support.local import admin_secret, client_session
from tests.support.programs import wait_until
from tests.support.site import Site

TOLLPORT = Path(sys.executable).with_name("tollport")
# Makes Rich draw its progress bars into a pipe too.
AS_ON_A_TERMINAL = {"TTY_COMPATIBLE": "1"}

_start_usual = subprocess.Popen


def environment(settings):
    """Settings by field name; a name in capitals is passed as it is."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("TOLLPORT_", "AWS_"))}
    given = {
        name if name.isupper() else f"TOLLPORT_{name.upper()}": str(value)
        for name, value in settings.items()
        if value is not None
    }
    return inherited | given


def fork_commands(patch):
    """While the `MonkeyPatch` lasts, `tollport` is forked, unless a `command` names its path."""
    patch.setattr(f"{__name__}._start_usual", ForkedTollport)


def _start(command, arguments, settings, **options):
    # Python reads its own variables as it starts, which a fork does not do.
    is_for_python = any(name.startswith("PYTHON") and name != "PYTHONPATH" for name in settings)
    start = subprocess.Popen if command or is_for_python else _start_usual
    return start([command or TOLLPORT, *arguments], env=environment(settings), **options)


def tollport(settings, *arguments, command=None, timeout=None, **options):
    with tempfile.NamedTemporaryFile() as stdout, tempfile.NamedTemporaryFile() as stderr:
        with _start(command, arguments, settings, stdout=stdout, stderr=stderr, **options) as run:
            try:
                status = run.wait(timeout)
            finally:
                run.kill()
        printed = (Path(file.name).read_text() for file in (stdout, stderr))
        return subprocess.CompletedProcess(run.args, status, *printed)


class Server:
    """`tollport serve` on a free port. Entering it waits until it listens."""

    echoes_log = True

    def __init__(self, settings, *arguments, command=None, **options):
        self._log = tempfile.NamedTemporaryFile("r", prefix="tollport-log-")  # noqa: SIM115
        with Path(self._log.name).open("a") as log:
            arguments = ["serve", "--port", "0", *arguments]
            self.process = _start(command, arguments, settings, stderr=log, **options)

    def __enter__(self):
        try:
            self.url = wait_until(self._announced_url, "tollport to listen")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(timeout=45)
        finally:
            self.process.kill()
            if self.echoes_log:
                sys.stderr.write(self.log[-20_000:])
            self._log.close()

    @property
    def log(self):
        return Path(self._log.name).read_text()

    @property
    def workers(self):
        """The ids of a supervisor's children, on Linux."""
        found = []
        for path in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                if int(path.read_bytes().rpartition(b")")[2].split()[1]) == self.process.pid:
                    found.append(int(path.parent.name))
        return found

    def _announced_url(self):
        assert self.process.poll() is None, self.log
        lines = [line for line in self.log.splitlines() if '"listening"' in line]
        return lines and json.loads(lines[0])["url"]


def bootstrap(settings, command=None):
    done = tollport(settings, "bootstrap", "--email", "admin@example.com", command=command)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@asynccontextmanager
async def served_site(settings, *arguments, command=None, **options):
    """A `Site` that also has `server` and `settings`."""
    # Starting Python is most of what the command costs, so the usual case does without it.
    secret = bootstrap(settings, command) if command else await admin_secret(settings)
    with Server(settings, *arguments, command=command, **options) as server:
        async with client_session() as session:
            site = Site(session, server.url, secret)
            site.server, site.settings = server, settings
            yield site
