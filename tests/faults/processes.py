"""Watching and pausing the processes that a test started, through Linux's /proc."""

import os
import signal
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path


def memory(pid, field):
    """In bytes. `field` is a line of the process's status, such as VmRSS."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition(f"{field}:")[2].split()[0]) * 1024


def open_files(pid):
    """Sockets, and files that are not the database's, whose pool grows as it likes."""
    found = set()
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with suppress(FileNotFoundError):
            found.add(str(descriptor.readlink()))
    return {name for name in found if "tollport.db" not in name}


def children(pid):
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            if int(path.read_bytes().rpartition(b")")[2].split()[1]) == pid:
                found.append(int(path.parent.name))
    return found


@contextmanager
def hung(pid):
    """The process and its children keep their sockets open, and answer nothing."""
    with ExitStack() as stack:
        # The parent first, so that it neither forks nor reaps while its children are listed.
        _pause(stack, pid)
        for child in children(pid):
            _pause(stack, child)
        yield


def _pause(stack, pid):
    os.kill(pid, signal.SIGSTOP)
    stack.callback(os.kill, pid, signal.SIGCONT)
