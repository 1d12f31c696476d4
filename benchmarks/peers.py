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
from tests.support.s3 import S3Server
from tests.support.site import Site

_NGINX = """
access_log off;
sendfile on;
server {{ listen 127.0.0.1:{port}; root {root}; }}
"""


@asynccontextmanager
async def distribution(
    *, certificate: Path | None = None, s3: S3Server | None = None
) -> AsyncIterator[Running]:
    """No auth, descriptors cached, no log of requests. From S3 it streams, as Tollport does."""
    port = free_port()
    with folder() as home:
        store = _s3_driver(s3) if s3 else {"filesystem": {"rootdirectory": str(home / "data")}}
        http = {"addr": f"127.0.0.1:{port}"}
        if certificate:
            key = certificate.with_suffix(".key")
            http["tls"] = {"certificate": str(certificate), "key": str(key)}
        configuration = {
            "version": "0.1",
            "log": {"level": "error", "accesslog": {"disabled": True}},
            "storage": {**store, "cache": {"blobdescriptor": "inmemory"}},
            "http": http,
        }
        (home / "config.yml").write_text(json.dumps(configuration))
        command = [program("registry"), "serve", home / "config.yml"]
        async with _peer("distribution", command, port, "https" if certificate else "http") as peer:
            yield peer


def _s3_driver(s3: S3Server) -> dict[str, object]:
    driver = {
        "regionendpoint": s3.environment["AWS_ENDPOINT_URL"],
        "accesskey": s3.environment["AWS_ACCESS_KEY_ID"],
        "secretkey": s3.environment["AWS_SECRET_ACCESS_KEY"],
        "region": s3.environment["AWS_DEFAULT_REGION"],
        "bucket": s3.create_bucket(),
        "forcepathstyle": True,
        "secure": False,
    }
    return {"s3": driver, "redirect": {"disable": True}}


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
async def _peer(
    name: str, command: Sequence[str | Path], port: int, scheme: str = "http"
) -> AsyncIterator[Running]:
    # Nothing is inherited: REGISTRY_* and AWS_* variables would override the configuration.
    environment = {
        "PATH": os.environ["PATH"],
        "OTEL_TRACES_EXPORTER": "none",
        "AWS_EC2_METADATA_DISABLED": "true",
    }
    with TemporaryFile("w+") as log:
        with machine.on_server_core():
            process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        try:
            wait_until(lambda: is_listening(port) or process.poll() is not None, name)
            if process.poll() is not None:
                log.seek(0)
                raise BenchmarkError(f"{name} did not start: {log.read().strip()}")
            async with client_session() as session:
                site = Site(session, f"{scheme}://127.0.0.1:{port}", "")
                yield Running(name, site, (process.pid,))
        finally:
            process.kill()
            process.wait()
