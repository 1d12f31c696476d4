"""256 MiB from disk beside nginx's `sendfile`, and under TLS and from S3 beside distribution."""

import ssl
import time
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from aiohttp import ClientSession, TCPConnector

from benchmarks import machine, peers, servers, transfers
from benchmarks.report import Report, Target, megabytes
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Running
from benchmarks.turns import medians_in_turns
from benchmarks.wrk import Request
from tests.support.nginx import self_signed_certificate
from tests.support.s3 import S3Server

_MEBIBYTES = 256
_AT_A_TIME = 8
# Left to themselves, curl and the two servers would not settle on the same one.
_DOCKERS_CIPHER = "TLS_AES_128_GCM_SHA256"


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
            medians, rows = await _compare(asked, options)
    peer = medians.pop("nginx")
    speeds = {k: run.gibibytes_a_second / peer.gibibytes_a_second for k, run in medians.items()}
    costs = {k: run.cpu_a_gibibyte / peer.cpu_a_gibibyte for k, run in medians.items()}
    targets = [
        Target("256 MiB GET: 0.9 of nginx's throughput", speeds, "{:.2f}", least=0.9),
        Target("256 MiB GET: at most 1.5 times nginx's CPU", costs, "{:.2f}", most=1.5),
    ]
    return Report(rows, targets)


async def measure_copies(options: Options) -> Report:
    """The bytes have to pass through the server's own memory."""
    blocks = list(transfers.generated(_MEBIBYTES))
    with servers.folder() as home, S3Server("versitygw") as s3:
        certificate = self_signed_certificate(home)
        tls = {"tls_cert": certificate, "tls_key": certificate.with_suffix(".key")}
        trusting = TCPConnector(ssl=ssl.create_default_context(cafile=certificate))
        async with (
            ClientSession(connector=trusting) as session,
            servers.tollport("Tollport under TLS", **tls) as encrypting,
            peers.distribution(certificate=certificate) as encrypting_peer,
            servers.tollport("Tollport from S3", **s3.settings()) as streaming,
            peers.distribution(s3=s3) as streaming_peer,
        ):
            encrypting.site.session = encrypting_peer.site.session = session
            pairs = {
                "under TLS": (encrypting, encrypting_peer),
                "from S3": (streaming, streaming_peer),
            }
            asked = {}
            for way, (server, peer) in pairs.items():
                customer = await transfers.buyer(server.site)
                path, _ = await transfers.publish_blob(server.publisher, blocks)
                await transfers.publish_blob(peer.publisher, blocks)
                asked[f"Tollport {way}"] = server, Request(path, customer.authorization)
                asked[f"distribution {way}"] = peer, Request(path)
            flags = ("--cacert", str(certificate), "--tls13-ciphers", _DOCKERS_CIPHER)
            medians, rows = await _compare(asked, options, *flags)
    cpu = {name: run.cpu_a_gibibyte for name, run in medians.items()}
    costs = {way: cpu[f"Tollport {way}"] / cpu[f"distribution {way}"] for way in pairs}
    return Report(rows, [Target("CPU for a GiB: at most distribution's", costs, "{:.2f}", most=1)])


async def _compare(
    asked: Mapping[str, tuple[Running, Request]], options: Options, *flags: str
) -> tuple[dict[str, _Run], list[dict[str, str]]]:
    """The medians by name, and the same as a table."""
    steps = {name: partial(_fetch, *each, options.seconds, *flags) for name, each in asked.items()}
    medians = await medians_in_turns(steps, options)
    rows = [
        {
            "Server": name,
            "GiB/s": f"{run.gibibytes_a_second:.2f}",
            "CPU/GiB": f"{run.cpu_a_gibibyte:.3f} s",
            "Peak memory": megabytes(asked[name][0].peak_memory()),
        }
        for name, run in medians.items()
    ]
    return medians, rows


async def _fetch(server: Running, request: Request, seconds: int, *flags: str) -> _Run:
    """With curl, since wrk holds a whole body in memory if it is to check the status."""
    arguments = [
        "-qsS",
        "--http1.1",
        *flags,
        "--noproxy",
        "*",
        "-w",
        "%{http_code} %{size_download}\n",
    ]
    arguments += ["-H", f"Authorization: {request.authorization}"]
    arguments += ["-o", "/dev/null", server.site.url + request.path] * _AT_A_TIME
    began, cpu, gibibytes = time.perf_counter(), server.cpu_seconds(), 0.0
    while (elapsed := time.perf_counter() - began) < seconds:
        answers = (await machine.output_of("curl", *arguments)).splitlines()
        if answers != [f"200 {_MEBIBYTES * 2**20}"] * _AT_A_TIME:
            raise BenchmarkError(f"curl got these statuses and sizes: {answers}")
        gibibytes += _AT_A_TIME * _MEBIBYTES / 1024
    return _Run(gibibytes / elapsed, (server.cpu_seconds() - cpu) / gibibytes)


SCENARIOS = (
    Scenario("downloads", measure, ("curl", "nginx", *servers.POSTGRES_PROGRAMS)),
    Scenario("copies", measure_copies, ("curl", "openssl", "registry", "versitygw")),
)
