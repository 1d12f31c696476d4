"""The server's CPU for whole pulls by 10,000 customers, beside registries with no auth."""

import asyncio
import json
import os
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from statistics import median

from benchmarks import peers, servers, transfers
from benchmarks.population import Population, drop_caches, secret_of, slug
from benchmarks.report import Report, Target, megabytes
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Running, Tollport
from benchmarks.turns import in_turns
from benchmarks.wrk import CONNECTIONS
from tests.support.site import OCI_IMAGE, OCI_INDEX, Image, basic, digest

_CROWD = Population(users=10_000)
_REPOSITORY, _TAG = slug(0), "2.0.0"
# Small layers, so that this weighs the requests. `downloads` weighs the bytes.
_IMAGE = Image.of(*(os.urandom(10_000) for _ in range(5)))
_INDEX = Image.index(_IMAGE)
_PARTS = {
    f"/v2/{_REPOSITORY}/manifests/{_TAG}": _INDEX.manifest,
    f"/v2/{_REPOSITORY}/manifests/{_IMAGE.digest}": _IMAGE.manifest,
    **{f"/v2/{_REPOSITORY}/blobs/{digest(blob)}": blob for blob in reversed(_IMAGE.blobs)},
}
_TOKEN_PATH = f"/auth/token?scope=repository%3A{_REPOSITORY}%3Apull&service=tollport"


async def measure(options: Options) -> Report:
    async with (
        servers.on_both_databases() as both,
        peers.distribution() as distribution,
        peers.zot() as zot,
    ):
        for server in both:
            await _CROWD.settle(server.db)
        for server in (*both, distribution, zot):
            await transfers.push_image(server.publisher, _REPOSITORY, _IMAGE.digest, _IMAGE)
            await transfers.push_image(server.publisher, _REPOSITORY, _TAG, _INDEX)
        runs = await in_turns({s.name: partial(_cpu_a_pull, s) for s in (*both, zot)}, options)
        rows = [_row(server, runs[server.name]) for server in (*both, zot)]
        # These have no target, and are slow, so each runs once.
        rows.append(_row(distribution, [await _cpu_a_pull(distribution)]))
        rows += [_row(s, [await _with_nothing_cached(s)], ", nothing cached") for s in both]
    shares = {server.name: median(runs[server.name]) / median(runs[zot.name]) for server in both}
    wanted = "A whole pull by 10,000 customers: at most zot's CPU"
    return Report(rows, [Target(wanted, shares, "{:.2f}", most=1)])


def _row(server: Running, costs: list[float], variant: str = "") -> dict[str, str]:
    return {
        "Server": server.name + variant,
        "CPU/pull": f"{median(costs) * 1e6:,.0f} µs",
        "Range": f"{min(costs) * 1e6:,.0f} to {max(costs) * 1e6:,.0f}",
        "Peak memory": megabytes(server.peak_memory()),
    }


async def _with_nothing_cached(server: Tollport) -> float:
    await drop_caches(server.db)
    return await _cpu_a_pull(server)


async def _cpu_a_pull(server: Running) -> float:
    async def take_turns(customers: Iterator[int]) -> None:
        for customer in customers:
            await _pull(server, customer)

    before, customers = server.cpu_seconds(), iter(range(_CROWD.users))
    await asyncio.gather(*(take_turns(customers) for _ in range(CONNECTIONS)))
    return (await server.cpu_once_idle() - before) / _CROWD.users


async def _pull(server: Running, customer: int) -> None:
    """On a new connection, and with a new token if the server asks for one."""
    with closing(await _Connection.to(server.site.host)) as connection:
        status, _ = await connection.get("/v2/")
        if status == 401:
            connection.authorization = basic(secret_of(customer))
            _, answer = await connection.get(_TOKEN_PATH)
            connection.authorization = f"Bearer {json.loads(answer).get('token')}"
        for path, content in _PARTS.items():
            status, body = await connection.get(path)
            if (status, body) != (200, content):
                raise BenchmarkError(f"GET {path} answered {status}: {body[:80]!r}")


class _Connection:
    """The least of an HTTP client. A full one would cost several times what the servers do."""

    def __init__(
        self, host: str, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self.authorization = ""
        self._headers = f"Host: {host}\r\nAccept: {OCI_INDEX}, {OCI_IMAGE}\r\n"
        self._reader, self._writer = reader, writer

    @classmethod
    async def to(cls, host: str) -> "_Connection":
        address, _, port = host.partition(":")
        return cls(host, *await asyncio.open_connection(address, int(port)))

    async def get(self, path: str) -> tuple[int, bytes]:
        proof = f"Authorization: {self.authorization}\r\n" if self.authorization else ""
        self._writer.write(f"GET {path} HTTP/1.1\r\n{self._headers}{proof}\r\n".encode())
        head = await self._reader.readuntil(b"\r\n\r\n")
        length = head.partition(b"Content-Length:")[2].partition(b"\r\n")[0]
        return int(head[9:12]), await self._reader.readexactly(int(length))

    def close(self) -> None:
        self._writer.close()


SCENARIO = Scenario("pulls", measure, ("registry", "zot", *servers.POSTGRES_PROGRAMS))
