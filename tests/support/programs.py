"""Outside programs, and the ports that they listen on."""

import os
import shutil
import socket
import time
from pathlib import Path

import pytest

# Where `.ci/tools` puts the programs that Debian does not have.
TOOLS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tollport" / "bin"


def search_path():
    postgres = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    return os.pathsep.join(map(str, [TOOLS, *postgres, os.environ["PATH"], "/usr/sbin"]))


def program(name):
    """The program's path. Without it the test is skipped, and says why."""
    return shutil.which(name, path=search_path()) or pytest.skip(f"{name} is not installed")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"still waiting for {what}")
        time.sleep(0.02)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
