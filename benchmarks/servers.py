"""Tollport and its peers, each on loopback, with data that is removed when it stops."""

import json
import os
import subprocess
import sys
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from benchmarks.scenario import BenchmarkError
from tests.support.local import client_session
from tests.support.postgres import Postgres
from tests.support.processes import served_site
from tests.support.programs import free_port, is_listening, program, wait_until
from tests.support.site import Site

POSTGRES_PROGRAMS = ("initdb", "pg_ctl", "psql")


@dataclass(frozen=True)
class Running:
    name: str
    site: Site
    pid: int
    database_pid: int | None = None

    @property
    def pids(self) -> list[int]:
        return [pid for pid in (self.pid, self.database_pid) if pid is not None]


@asynccontextmanager
async def tollport_on_sqlite() -> AsyncIterator[Running]:
    """With one worker, the default, the process that was started is the worker."""
    with _folder() as folder:
        async with served_site({"data_dir": folder}) as site:
            yield Running("Tollport, SQLite", site, site.server.process.pid)


@asynccontextmanager
async def tollport_on_postgres() -> AsyncIterator[Running]:
    with _folder() as folder, Postgres(durable=True) as postgres:
        postmaster = int((postgres.folder / "data/postmaster.pid").read_text().split()[0])
        settings = {"data_dir": folder, "database_url": postgres.url(postgres.create_database())}
        async with served_site(settings) as site:
            yield Running("Tollport, PostgreSQL", site, site.server.process.pid, postmaster)


@asynccontextmanager
async def distribution() -> AsyncIterator[Running]:
    """The reference registry at its fastest: no auth, descriptors cached, no log of requests."""
    port = free_port()
    with _folder() as folder:
        configuration = {
            "version": "0.1",
            "log": {"level": "error", "accesslog": {"disabled": True}},
            "storage": {
                "filesystem": {"rootdirectory": str(folder / "data")},
                "cache": {"blobdescriptor": "inmemory"},
            },
            "http": {"addr": f"127.0.0.1:{port}"},
        }
        path = folder / "config.yml"
        path.write_text(json.dumps(configuration))
        command = [program("docker-registry"), "serve", str(path)]
        async with _peer("distribution", command, port) as running:
            yield running


@asynccontextmanager
async def fixed_answer(body: bytes, media_type: str) -> AsyncIterator[Running]:
    port = free_port()
    script = Path(__file__).with_name("fixed_answer.py")
    # -P keeps this package's modules from shadowing a library's.
    command = [sys.executable, "-P", str(script), str(port), media_type, body.decode()]
    async with _peer("aiohttp, fixed answer", command, port) as running:
        yield running


@asynccontextmanager
async def _peer(name: str, command: Sequence[str], port: int) -> AsyncIterator[Running]:
    # REGISTRY_* variables would override distribution's configuration, its address included.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("REGISTRY_")}
    with (
        TemporaryFile("w+") as log,
        subprocess.Popen(command, env=environment, stdout=log, stderr=log) as process,
    ):
        try:
            wait_until(lambda: is_listening(port) or process.poll() is not None, name)
            if process.poll() is not None:
                log.seek(0)
                raise BenchmarkError(f"{name} did not start: {log.read().strip()}")
            async with client_session() as session:
                yield Running(name, Site(session, f"http://127.0.0.1:{port}", ""), process.pid)
        finally:
            process.kill()


@contextmanager
def _folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="tollport-benchmark-") as name:
        yield Path(name)
