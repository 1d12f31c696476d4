"""Layers of 10 kB, as Docker pushes them, from one client and from 16 at once."""

import asyncio
import os
import time
from functools import partial
from typing import NamedTuple

from benchmarks import peers, servers, transfers
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import Options, Scenario
from benchmarks.servers import Running
from benchmarks.transfers import PRODUCT
from benchmarks.turns import medians_in_turns
from tests.support.site import digest

_PUSHERS = 16
_LAYER_BYTES = 10_000


class _Run(NamedTuple):
    alone: float
    together: float
    """Each in layers a second."""
    cpu_seconds: float
    """For a layer, among many."""


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as both, peers.distribution() as reference:
        for server in both:
            await server.site.product(PRODUCT)
        steps = {each.name: partial(_round, each, options) for each in (reference, *both)}
        medians = await medians_in_turns(steps, options)
    rows = [
        {
            "Server": name,
            "Layers/s, one pusher": f"{run.alone:,.0f}",
            f"Layers/s, {_PUSHERS} pushers": f"{run.together:,.0f}",
            "CPU/layer": milliseconds(run.cpu_seconds),
        }
        for name, run in medians.items()
    ]
    peer = medians.pop(reference.name)
    shares = {name: run.together / peer.together for name, run in medians.items()}
    wanted = f"Small layers from {_PUSHERS} pushers: at least distribution's rate"
    return Report(rows, [Target(wanted, shares, "{:.2f}", least=1)])


async def _round(server: Running, options: Options) -> _Run:
    alone, _ = await _push_for(server, 1, options.seconds / 5)
    return _Run(alone, *await _push_for(server, _PUSHERS, options.seconds / 2))


async def _push_for(server: Running, pushers: int, seconds: float) -> tuple[float, float]:
    """Returns the layers a second, and the server's CPU seconds for each."""

    async def keep_pushing() -> int:
        pushed = 0
        while time.perf_counter() < began + seconds:
            layer = os.urandom(_LAYER_BYTES)
            (await server.publisher.head(f"/v2/{PRODUCT}/blobs/{digest(layer)}")).expect(404)
            await transfers.push_blob(server.publisher, PRODUCT, [layer], digest(layer))
            pushed += 1
        return pushed

    # Or this server's first fsync would also wait for what the last one left unwritten.
    os.sync()
    used, began = server.cpu_seconds(), time.perf_counter()
    layers = sum(await asyncio.gather(*(keep_pushing() for _ in range(pushers))))
    return layers / (time.perf_counter() - began), (server.cpu_seconds() - used) / layers


SCENARIO = Scenario("pushers", measure, ("registry", *servers.POSTGRES_PROGRAMS))
