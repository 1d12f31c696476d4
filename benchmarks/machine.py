"""The machine that the benchmarks run on: its programs, its cores and its description."""

import asyncio
import os
import platform
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from importlib.metadata import version
from pathlib import Path
from sqlite3 import sqlite_version

from benchmarks.scenario import BenchmarkError
from tests.support.programs import program, search_path

_PROJECTS = {
    "registry": "distribution",
    **dict.fromkeys(["initdb", "pg_ctl", "psql"], "postgresql"),
}
# Built from source, these do not say their version. Go records it in the binary.
_GO_MODULES = {"zot": "zotregistry.dev/zot/v2", "versitygw": "github.com/versity/versitygw"}
_VERSION_FLAGS = {"nginx": "-v", "openssl": "version"}


def require(programs: Iterable[str]) -> None:
    """Name all that is missing at once, before anything starts."""
    if sys.platform != "linux":
        raise BenchmarkError("pinning processes and reading their usage needs Linux")
    if missing := sorted({name for name in programs if not _has(name)}):
        raise BenchmarkError(f"not installed: {', '.join(missing)}; see docs/performance.md")


def _has(name: str) -> bool:
    return shutil.which(name, path=search_path()) is not None


async def output_of(name: str, *arguments: str) -> str:
    process = await asyncio.create_subprocess_exec(
        program(name), *arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    try:
        output, _ = await process.communicate()
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    if process.returncode:
        raise BenchmarkError(f"{name} failed: {output.decode().strip()}")
    return output.decode()


@cache
def _two_cores() -> tuple[int, int]:
    """Neighbouring numbers may be threads of one core."""
    first, *others = sorted(os.sched_getaffinity(0))
    if not others:
        raise BenchmarkError("two cores are needed: one for the server and one for its clients")
    return first, next((core for core in others if _siblings(core) != _siblings(first)), others[0])


def on_server_core() -> AbstractContextManager[None]:
    return _pinned(_two_cores()[0])


def on_client_core() -> AbstractContextManager[None]:
    return _pinned(_two_cores()[1])


@contextmanager
def _pinned(core: int) -> Iterator[None]:
    """A process started inside stays on this core, with all its threads and children."""
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {core})
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def describe(programs: Iterable[str]) -> str:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    versions = {
        "Linux": platform.release().partition("-")[0],
        "Python": platform.python_version(),
        **{name: version(name) for name in ("Tollport", "aiohttp", "uvloop")},
        "SQLite": sqlite_version,
        **{_PROJECTS.get(name, name): _version(name) for name in programs},
    }
    listed = ", ".join(f"{name} {number}" for name, number in versions.items())
    return f"{_processor()}, {os.cpu_count()} cores, {memory / 2**30:.0f} GiB; {listed}."


def _siblings(core: int) -> str:
    return Path(f"/sys/devices/system/cpu/cpu{core}/topology/thread_siblings_list").read_text()


def _processor() -> str:
    model = re.search(r"^model name\s*: (.+)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return model[1] if model else platform.machine()


def _version(name: str) -> str:
    if module := _GO_MODULES.get(name):
        _, _, rest = Path(program(name)).read_bytes().partition(f"\t{module}\tv".encode())
        said = rest[:40].decode(errors="replace")
    else:
        # The status is not checked: wrk exits with 1 after printing its version.
        command = [program(name), _VERSION_FLAGS.get(name, "--version")]
        done = subprocess.run(command, capture_output=True, text=True, timeout=30)
        said = done.stdout + done.stderr
    number = re.search(r"\d+(\.\d+)+", said)
    return number[0] if number else "(unknown version)"
