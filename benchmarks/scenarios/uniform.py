"""A product that is hidden from the caller against one that does not exist, one at a time."""

import itertools
import random
import time
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from socket import MSG_PEEK
from statistics import median

from benchmarks import servers
from benchmarks.population import Population, asking, drop_caches, slug
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.turns import in_turns

_PAIRS = 500
# Each user holds only the product of the same number.
_SHOP = Population(users=2 * _PAIRS, products=2 * _PAIRS)
_CASES = ("hidden", "missing")


async def measure(options: Options) -> Report:
    async with servers.on_both_databases(**servers.NO_DENIAL_LIMIT) as both:
        steps = {}
        for server in both:
            await _SHOP.settle(server.db)
            steps[f"{server.name} warm"] = partial(_ask, server, is_cold=False)
            steps[f"{server.name} cold"] = partial(_ask, server, is_cold=True)
        runs = await in_turns(steps, options)
    medians = {
        name: [median(seconds for run in each for seconds in run[case]) for case in _CASES]
        for name, each in runs.items()
    }
    rows = [
        {"Server": name, "Hidden": milliseconds(hidden), "Missing": milliseconds(missing)}
        for name, (hidden, missing) in medians.items()
    ]
    gaps = {name: abs(hidden / missing - 1) for name, (hidden, missing) in medians.items()}
    return Report(rows, [Target("Hidden against missing: within 5%", gaps, "{:.1%}", most=0.05)])


async def _ask(server: Tollport, *, is_cold: bool) -> dict[str, list[float]]:
    """Cold: the caches are dropped, and then no user and no name comes twice."""
    if is_cold:
        await drop_caches(server.db)
    cases = random.Random(0).sample(_CASES * _PAIRS, 2 * _PAIRS)
    users: Iterator[int] = itertools.count() if is_cold else itertools.repeat(0)
    seconds: dict[str, list[float]] = {case: [] for case in _CASES}
    # A client that does little, since its own time would make any gap look smaller.
    with closing(HTTPConnection(server.site.host, timeout=30)) as connection:
        for case, user in zip(cases, users, strict=False):
            hidden = slug((user + 1) % _SHOP.products)
            name = hidden if case == "hidden" else hidden.replace("held", "none")
            path, authorization = asking(server, user, name)
            began = time.perf_counter()
            connection.request("GET", path, headers={"Authorization": authorization})
            connection.sock.recv(1, MSG_PEEK)
            seconds[case].append(time.perf_counter() - began)
            with connection.getresponse() as answer:
                if answer.status != 404 or b"NAME_UNKNOWN" not in answer.read():
                    raise BenchmarkError(f"a {case} product answered {answer.status}")
    return seconds


SCENARIO = Scenario("uniform", measure, servers.POSTGRES_PROGRAMS)
