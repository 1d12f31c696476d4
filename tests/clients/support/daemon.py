"""A background program that lives as long as a `with` block."""

import subprocess
from contextlib import contextmanager

from tests.support.programs import search_path, wait_until


@contextmanager
def daemon(command, log, is_ready):
    with log.open("w") as output:
        process = subprocess.Popen(
            command,
            env={"PATH": search_path()},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )

    def has_started():
        assert process.poll() is None, log.read_text()
        return is_ready()

    try:
        wait_until(has_started, f"{command[0]} to start")
        yield
    finally:
        process.terminate()
        try:
            process.wait(timeout=45)
        finally:
            process.kill()
