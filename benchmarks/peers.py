"""The servers that Tollport is compared with, each at its fastest and on Tollport's core."""

import json
import os
import subprocess
import sys
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryFile

from benchmarks import machine
from benchmarks.scenario import BenchmarkError
from benchmarks.servers import Running, folder
from tests.support.local import client_session
from tests.support.nginx import nginx_command
from tests.support.programs import free_port, is_listening, program, wait_until
from tests.support.site import Site

_NGINX = """
access_log off;
sendfile on;
server {{ listen 127.0.0.1:{port}; root {root}; }}
"""


@asynccontextmanager
async def distribution() -> AsyncIterator[Running]:
    """No auth, descriptors cached, no log of requests."""
    port = free_port()
    with folder() as home:
        configuration = {
            "version": "0.1",
            "log": {"level": "error", "accesslog": {"disabled": True}},
            "storage": {
                "filesystem": {"rootdirectory": str(home / "data")},
                "cache": {"blobdescriptor": "inmemory"},
            },
            "http": {"addr": f"127.0.0.1:{port}"},
        }
        (home / "config.yml").write_text(json.dumps(configuration))
        command = [program("docker-registry"), "serve", home / "config.yml"]
        async with _peer("distribution", command, port) as running:
            yield running


@asynccontextmanager
async def zot() -> AsyncIterator[Running]:
    """No auth, no extensions, no log of requests."""
    port = free_port()
    with folder() as home:
        configuration = {
            "storage": {"rootDirectory": str(home / "data"), "gc": False},
            "http": {"address": "127.0.0.1", "port": str(port)},
            "log": {"level": "error"},
        }
        (home / "config.json").write_text(json.dumps(configuration))
        async with _peer("zot", [program("zot"), "serve", home / "config.json"], port) as running:
            yield running


@asynccontextmanager
async def nginx(root: Path) -> AsyncIterator[Running]:
    port = free_port()
    with folder() as home:
        command = nginx_command(home, _NGINX.format(port=port, root=root))
        async with _peer("nginx", command, port) as running:
            yield running


@asynccontextmanager
async def fixed_answer(body: bytes, media_type: str) -> AsyncIterator[Running]:
    port = free_port()
    script = Path(__file__).with_name("fixed_answer.py")
    # -P keeps this package's modules from shadowing a library's.
    command = [sys.executable, "-P", script, str(port), media_type, body.decode()]
    async with _peer("fixed answer", command, port) as running:
        yield running


@asynccontextmanager
async def _peer(name: str, command: Sequence[str | Path], port: int) -> AsyncIterator[Running]:
    # REGISTRY_* variables would override distribution's configuration, its address included.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("REGISTRY_")}
    with TemporaryFile("w+") as log:
        with machine.on_server_core():
            process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        try:
            wait_until(lambda: is_listening(port) or process.poll() is not None, name)
            if process.poll() is not None:
                log.seek(0)
                raise BenchmarkError(f"{name} did not start: {log.read().strip()}")
            async with client_session() as session:
                yield Running(name, Site(session, f"http://127.0.0.1:{port}", ""), (process.pid,))
        finally:
            process.kill()
            process.wait()
