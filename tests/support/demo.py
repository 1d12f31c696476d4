"""Running the demo as its users do."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
STOP_SECONDS = 45


@dataclass
class Demo:
    process: subprocess.Popen
    tour: str

    @property
    def port(self):
        return int(re.search(r"serving at http://127\.0\.0\.1:(\d+)", self.tour)[1])

    @property
    def admin_secret(self):
        return re.search(r"admin:(\S+)", self.tour)[1]

    @property
    def commands(self):
        return re.findall(r"^ {4}(\S.*)$", self.tour, re.MULTILINE)


@contextmanager
def started_demo(temporary, port=0, launch=("-m", "examples.demo"), **variables):
    with subprocess.Popen(
        [sys.executable, *launch, "--port", str(port)],
        cwd=CHECKOUT,
        env=os.environ | {"TMPDIR": str(temporary), **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        process_group=0,
    ) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(STOP_SECONDS)
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
                raise


@contextmanager
def running_demo(*arguments, **options):
    with started_demo(*arguments, **options) as process:
        yield Demo(process, read_tour(process.stdout))


def read_tour(output):
    tour = ""
    for line in output:
        tour += line
        if line.startswith("Ctrl-C"):
            return tour
    pytest.fail(f"the demo ended early, having printed: {tour}")
