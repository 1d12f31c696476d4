"""A 256 MiB blob and file from disk, beside nginx with `sendfile`."""

import time
from functools import partial
from statistics import median
from typing import NamedTuple

from benchmarks import machine, peers, servers, transfers
from benchmarks.report import Report, Target, megabytes
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Running
from benchmarks.turns import in_turns
from benchmarks.wrk import Request

_MEBIBYTES = 256
_AT_A_TIME = 8


class _Run(NamedTuple):
    gibibytes_a_second: float
    cpu_a_gibibyte: float


async def measure(options: Options) -> Report:
    blocks = list(transfers.generated(_MEBIBYTES))
    with servers.folder() as root:
        (root / "app.bin").write_bytes(b"".join(blocks))
        async with servers.on_both_databases() as both, peers.nginx(root) as nginx:
            asked = {"nginx": (nginx, Request("/app.bin"))}
            for server in both:
                customer = await transfers.buyer(server.site)
                for kind, publish in transfers.PUBLISHERS.items():
                    path, _ = await publish(server.site.admin, blocks)
                    asked[f"{server.name} {kind}"] = server, Request(path, customer.authorization)
            steps = {name: partial(_fetch, *each, options.seconds) for name, each in asked.items()}
            runs = await in_turns(steps, options)
            memory = {name: server.peak_memory() for name, (server, _) in asked.items()}
    medians = {name: _Run(*map(median, zip(*each, strict=True))) for name, each in runs.items()}
    rows = [
        {
            "Server": name,
            "GiB/s": f"{run.gibibytes_a_second:.2f}",
            "CPU/GiB": f"{run.cpu_a_gibibyte:.3f} s",
            "Peak memory": megabytes(memory[name]),
        }
        for name, run in medians.items()
    ]
    peer = medians.pop("nginx")
    speeds = {k: run.gibibytes_a_second / peer.gibibytes_a_second for k, run in medians.items()}
    costs = {k: run.cpu_a_gibibyte / peer.cpu_a_gibibyte for k, run in medians.items()}
    targets = [
        Target("256 MiB GET: 0.9 of nginx's throughput", speeds, "{:.2f}", least=0.9),
        Target("256 MiB GET: at most 1.5 times nginx's CPU", costs, "{:.2f}", most=1.5),
    ]
    return Report(rows, targets)


async def _fetch(server: Running, request: Request, seconds: int) -> _Run:
    """With curl, since wrk holds a whole body in memory if it is to check the status."""
    arguments = ["-qsS", "--noproxy", "*", "-w", "%{http_code} %{size_download}\n"]
    arguments += ["-H", f"Authorization: {request.authorization}"]
    arguments += ["-o", "/dev/null", server.site.url + request.path] * _AT_A_TIME
    began, cpu, gibibytes = time.perf_counter(), server.cpu_seconds(), 0.0
    while (elapsed := time.perf_counter() - began) < seconds:
        answers = (await machine.output_of("curl", *arguments)).splitlines()
        if answers != [f"200 {_MEBIBYTES * 2**20}"] * _AT_A_TIME:
            raise BenchmarkError(f"curl got these statuses and sizes: {answers}")
        gibibytes += _AT_A_TIME * _MEBIBYTES / 1024
    return _Run(gibibytes / elapsed, (server.cpu_seconds() - cpu) / gibibytes)


SCENARIO = Scenario("downloads", measure, ("curl", "nginx", *servers.POSTGRES_PROGRAMS))
