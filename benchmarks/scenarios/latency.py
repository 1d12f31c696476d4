"""Pushes with 2 ms added to each round trip to PostgreSQL, as a hosted database has."""

import itertools
import os
import time
from collections.abc import Awaitable, Callable
from contextlib import ExitStack
from functools import partial
from statistics import median
from typing import NamedTuple

from benchmarks import machine, servers
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import Options, Scenario
from benchmarks.transfers import PRODUCT
from benchmarks.turns import medians_in_turns
from tests.support.postgres import Postgres
from tests.support.relay import Relay
from tests.support.round_trips import add_latency, counting, push_in_a_patch, push_in_a_put
from tests.support.site import Caller, Image

_ADDED_SECONDS = 0.002
_TIMED_IN_A_RUN = 5
_LAYERS = {"Layer, in a PATCH": push_in_a_patch, "Layer, in a PUT": push_in_a_put}
_TAGS = {
    "Manifest, no tag": "",
    "Manifest, version tag": "1.{}.0",
    "Manifest, moving tag": "latest",
}

_Push = Callable[[], Awaitable[object]]


class _Run(NamedTuple):
    round_trips: float
    locked: float
    seconds: float


async def measure(options: Options) -> Report:
    with ExitStack() as stack:
        with machine.on_server_core():
            postgres = stack.enter_context(Postgres(durable=True))
        relay = stack.enter_context(Relay(postgres))
        name = postgres.create_database()
        async with servers.tollport("PostgreSQL", database_url=relay.url(name)) as server:
            await server.site.product(PRODUCT)
            add_latency(relay, _ADDED_SECONDS)
            admin, run = server.publisher, partial(_round, relay, postgres.url(name))
            steps = {work: partial(run, _layers(admin, push)) for work, push in _LAYERS.items()}
            steps |= {work: partial(run, _manifests(admin, tag)) for work, tag in _TAGS.items()}
            medians = await medians_in_turns(steps, options)
    rows = [
        {
            "Push": work,
            "Round trips": f"{run.round_trips:.0f}",
            "Under the lock": f"{run.locked:.0f}",
            "Time": milliseconds(run.seconds),
        }
        for work, run in medians.items()
    ]
    layers = {work: medians[work].round_trips for work in _LAYERS}
    manifests = {work: medians[work].locked for work in _TAGS}
    targets = [
        Target("A layer: at most 15 round trips", layers, "{:.0f}", most=15),
        Target("A manifest: at most 8 round trips under the lock", manifests, "{:.0f}", most=8),
    ]
    return Report(rows, targets)


async def _round(relay: Relay, direct_url: str, prepare: Callable[[], Awaitable[_Push]]) -> _Run:
    """Counting takes time, so other pushes are timed than the one that is counted."""
    times = []
    for _ in range(_TIMED_IN_A_RUN):
        push = await prepare()
        began = time.perf_counter()
        await push()
        times.append(time.perf_counter() - began)
    push = await prepare()
    async with counting(relay, direct_url) as trips:
        await push()
    return _Run(trips.total, trips.locked, median(times))


def _layers(
    admin: Caller, push: Callable[[Caller, str, bytes], Awaitable[None]]
) -> Callable[[], Awaitable[_Push]]:
    async def prepare() -> _Push:
        return partial(push, admin, PRODUCT, os.urandom(10_000))

    return prepare


def _manifests(admin: Caller, tag: str) -> Callable[[], Awaitable[_Push]]:
    numbers = itertools.count()

    async def put(reference: str, image: Image) -> None:
        (await admin.put_manifest(PRODUCT, reference, image)).expect(201)

    async def prepare() -> _Push:
        image = Image.of(os.urandom(10_000))
        for blob in image.blobs:
            await admin.push_blob(PRODUCT, blob)
        return partial(put, tag.format(next(numbers)) or image.digest, image)

    return prepare


SCENARIO = Scenario("latency", measure, servers.POSTGRES_PROGRAMS)
