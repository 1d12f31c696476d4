"""Running the `tollport` command on a folder."""

import json
import os
import select
import socket
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

_TOLLPORT = Path(sys.executable).with_name("tollport")
_LOOPBACK = "127.0.0.1"
_SUPPORT = "support@example.com"
_LOOK_SECONDS = 0.1


@dataclass(frozen=True)
class Server:
    url: str
    log: Iterable[str]
    """Its lines as they are written, and "" while there is none. They end when the server does."""


def bootstrap(data_dir: Path, email: str) -> str:
    """A new admin's credential. Its sign-in link is dropped: it may name the wrong port."""
    command = [str(_TOLLPORT), "bootstrap", "--email", email]
    done = subprocess.run(command, env=_environment(data_dir), capture_output=True, text=True)  # noqa: S603 - our own command
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout.strip()


@contextmanager
def serving(data_dir: Path, port: int) -> Iterator[Server]:
    command = [str(_TOLLPORT), "serve", "--host", _LOOPBACK, "--port", str(port)]
    with subprocess.Popen(  # noqa: S603 - our own command
        command, env=_environment(data_dir), stderr=subprocess.PIPE, bufsize=0
    ) as process:
        try:
            log = _lines(process.stderr) if process.stderr else ()
            yield Server(_announced_url(log), log)
        finally:
            process.terminate()


def port_or_any(port: int) -> int:
    """The port if it is free, else 0, with which the server picks one."""
    try:
        socket.create_server((_LOOPBACK, port)).close()
    except OSError:
        return 0
    return port


def _environment(data_dir: Path) -> dict[str, str]:
    # Settings left in the shell could point the demo at a real database or bucket.
    inherited = {k: v for k, v in os.environ.items() if not k.upper().startswith("TOLLPORT_")}
    return inherited | {"TOLLPORT_DATA_DIR": str(data_dir), "TOLLPORT_SUPPORT_EMAIL": _SUPPORT}


def _lines(pipe: IO[bytes]) -> Iterator[str]:
    """Never waits for long: a signal that comes just before a read does not interrupt it."""
    while True:
        if not select.select([pipe], [], [], _LOOK_SECONDS)[0]:
            yield ""
        elif line := pipe.readline():
            yield line.decode(errors="replace")
        else:
            return


def _announced_url(log: Iterable[str]) -> str:
    # Held back, since after a Ctrl-C it is only a traceback.
    said = ""
    for line in log:
        if '"listening"' in line:
            sys.stderr.write(said)
            return str(json.loads(line)["url"])
        said += line
    sys.exit(f"{said}The server did not start.")
