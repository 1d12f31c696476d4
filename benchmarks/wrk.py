"""One run of wrk, in which every answer must have the expected status."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import NamedTuple

from benchmarks.machine import output_of
from benchmarks.scenario import BenchmarkError
from tests.support.site import OCI_IMAGE

CONNECTIONS = 64

_SCRIPT = Path(__file__).with_name("wrk.lua")
# A slow peer should show in its p99. With wrk's default of 2 s it would fail the run instead.
_TIMEOUT_SECONDS = 30


class Request(NamedTuple):
    path: str
    authorization: str = ""


@dataclass(frozen=True)
class Load:
    answers: int
    seconds: float
    p99_seconds: float
    unexpected: int
    socket_errors: int


async def run(url: str, requests: Sequence[Request], status: int, seconds: int) -> Load:
    with NamedTemporaryFile("w") as listed:
        listed.writelines(f"{path}\t{authorization}\n" for path, authorization in requests)
        listed.flush()
        output = await output_of(
            "wrk",
            "--threads=1",
            f"--connections={CONNECTIONS}",
            f"--duration={seconds}",
            f"--timeout={_TIMEOUT_SECONDS}",
            f"--script={_SCRIPT}",
            f"--header=Accept: {OCI_IMAGE}",
            *(url, "--", str(status), listed.name),
        )
    load = Load(**json.loads(output.splitlines()[-1]))
    if load.unexpected or load.socket_errors or not load.answers:
        raise BenchmarkError(
            f"{load.answers} answers, of which {load.unexpected} were not {status}, "
            f"and {load.socket_errors} socket errors"
        )
    return load
