"""One run of wrk, in which every answer must be a 200."""

import asyncio
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.scenario import BenchmarkError
from tests.support.programs import program

CONNECTIONS = 64

_SCRIPT = Path(__file__).with_name("wrk.lua")
# A slow peer should show in its p99. With wrk's default of 2 s it would fail the run instead.
_TIMEOUT_SECONDS = 30


@dataclass(frozen=True)
class Load:
    answers: int
    seconds: float
    p99_seconds: float
    not_ok: int
    socket_errors: int


async def run(url: str, headers: Mapping[str, str], seconds: int) -> Load:
    output = await _output(
        [
            "--threads=1",
            f"--connections={CONNECTIONS}",
            f"--duration={seconds}",
            f"--timeout={_TIMEOUT_SECONDS}",
            f"--script={_SCRIPT}",
            *(f"--header={name}: {value}" for name, value in headers.items()),
            url,
        ]
    )
    load = Load(**json.loads(output.splitlines()[-1]))
    if load.not_ok or load.socket_errors or not load.answers:
        raise BenchmarkError(
            f"{load.answers} answers, of which {load.not_ok} were not 200, "
            f"and {load.socket_errors} socket errors"
        )
    return load


async def _output(arguments: Sequence[str]) -> str:
    process = await asyncio.create_subprocess_exec(
        program("wrk"), *arguments, stdout=asyncio.subprocess.PIPE, stderr=asyncio.subprocess.STDOUT
    )
    try:
        output, _ = await process.communicate()
    finally:
        if process.returncode is None:
            process.kill()
            await process.wait()
    if process.returncode:
        raise BenchmarkError(f"wrk failed: {output.decode().strip()}")
    return output.decode()
