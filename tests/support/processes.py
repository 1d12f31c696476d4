"""Tollport as its users run it: the `tollport` command, in processes of its own."""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from tests.support.local import admin_secret, client_session
from tests.support.programs import wait_until
from tests.support.site import Site

TOLLPORT = Path(sys.executable).with_name("tollport")
# Makes Rich draw its progress bars into a pipe too.
AS_ON_A_TERMINAL = {"TTY_COMPATIBLE": "1"}


def environment(settings):
    """Settings by field name; a name in capitals is passed as it is."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("TOLLPORT_", "AWS_"))}
    given = {
        name if name.isupper() else f"TOLLPORT_{name.upper()}": str(value)
        for name, value in settings.items()
        if value is not None
    }
    return inherited | given


def tollport(settings, *arguments, command=TOLLPORT, **options):
    return subprocess.run(
        [command, *arguments], env=environment(settings), capture_output=True, text=True, **options
    )


class Server:
    """`tollport serve` on a free port. Entering it waits until it listens."""

    echoes_log = True

    def __init__(self, settings, *arguments, command=TOLLPORT, **options):
        self._log = tempfile.NamedTemporaryFile("r", prefix="tollport-log-")  # noqa: SIM115
        with Path(self._log.name).open("a") as log:
            self.process = subprocess.Popen(
                [command, "serve", "--port", "0", *arguments],
                env=environment(settings),
                stderr=log,
                **options,
            )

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


def bootstrap(settings, command=TOLLPORT):
    done = tollport(settings, "bootstrap", "--email", "admin@example.com", command=command)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@asynccontextmanager
async def served_site(settings, *arguments, command=TOLLPORT, **options):
    """A `Site` that also has `server` and `settings`."""
    # Starting Python is most of what the command costs, so the usual case does without it.
    secret = await admin_secret(settings) if command == TOLLPORT else bootstrap(settings, command)
    with Server(settings, *arguments, command=command, **options) as server:
        async with client_session() as session:
            site = Site(session, server.url, secret)
            site.server, site.settings = server, settings
            yield site
