"""What a process has used, as Linux counts it."""

import os
from contextlib import suppress
from pathlib import Path

# Positions in /proc/<pid>/stat, counted from the field after the command's name.
_PARENT = 1
_OWN_AND_REAPED_TICKS = slice(11, 15)


def cpu_seconds(*pids: int) -> float:
    """User and system time of these processes and their children, running or ended."""
    ticks = 0
    for path in Path("/proc").glob("[0-9]*"):
        # A process may end between being listed and being read.
        with suppress(FileNotFoundError, ProcessLookupError, PermissionError):
            fields = (path / "stat").read_bytes().rpartition(b")")[2].split()
            if int(path.name) in pids or int(fields[_PARENT]) in pids:
                ticks += sum(map(int, fields[_OWN_AND_REAPED_TICKS]))
    return ticks / os.sysconf("SC_CLK_TCK")


def peak_memory(pid: int) -> int:
    """The most bytes ever resident. The kernel keeps the mark, so no spike is missed."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024
