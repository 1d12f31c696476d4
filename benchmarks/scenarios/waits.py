"""The longest wait of a revoke and of a 404, while something large goes on."""

import asyncio
import sys
import time
from collections.abc import Awaitable, Callable
from datetime import timedelta
from functools import partial
from typing import NamedTuple

from sqlalchemy import select

from benchmarks import servers
from benchmarks.population import Population, slug
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Tollport
from benchmarks.traffic import add_audit_rows
from benchmarks.upkeep import run_gc, store_history
from downloads.tables import files
from gateway.clock import system_clock
from gateway.entitlements.import_rows import MAX_ROWS
from gateway.storage.tables import audit, job_runs
from tests.support.site import Caller

_MEMBERS, _BUILDS, _AUDIT_DAYS = 100_000, 500, 100
_PAUSE_SECONDS = 0.05
_JOBS = ("expire-replaced-files", "prune-audit")

Work = Callable[[Tollport], Awaitable[None]]


class _Waits(NamedTuple):
    work: float
    revoke: float
    denial: float


async def measure(options: Options) -> Report:
    settings = {"audit_retention_days": 1, **servers.NO_DENIAL_LIMIT}
    measured: dict[str, dict[str, _Waits]] = {name: {} for name in _WORK}
    async with servers.on_both_databases(**settings) as both:
        for server in both:
            await _schedule(server, ["gc", *_JOBS], timedelta(days=1))
        for server in both:
            await _fill(server)
            customer = await server.site.member()
            for name, work in _WORK.items():
                print(f"{server.name}: {name}", file=sys.stderr)
                measured[name][server.name] = await _waits_behind(work, server, customer)
    rows = [
        {"Behind": name, "Database": database, "Which takes": f"{waits.work:.1f} s"}
        | {"A revoke": milliseconds(waits.revoke), "A 404": milliseconds(waits.denial)}
        for name, each in measured.items()
        for database, waits in each.items()
    ]
    longest = {
        server.name: max(max(each[server.name][1:]) for each in measured.values())
        for server in both
    }
    wanted = "The longest wait of a revoke or a 404 behind large work: at most 1 s"
    return Report(rows, [Target(wanted, longest, "{:.2f} s", most=1)])


async def _fill(server: Tollport) -> None:
    await Population(users=_MEMBERS, products=2, products_each=0).settle(server.db)
    await store_history(server, _BUILDS, outdated=True)
    await add_audit_rows(server.db, _AUDIT_DAYS, _MEMBERS)
    await server.site.product("open")


async def _waits_behind(work: Work, server: Tollport, customer: Caller) -> _Waits:
    """The grant before each revoke counts as one too, since it may be what meets the lock."""
    site = server.site

    async def revoke() -> float:
        began = time.perf_counter()
        grant = await site.grant(customer, slug(1))
        granted = time.perf_counter()
        await site.revoke(grant)
        return max(granted - began, time.perf_counter() - granted)

    async def deny() -> float:
        began = time.perf_counter()
        (await customer.get(f"/v2/{slug(0)}/manifests/latest")).expect(404)
        return time.perf_counter() - began

    async def longest(ask: Callable[[], Awaitable[float]]) -> float:
        wait = 0.0
        while not running.done():
            wait = max(wait, await ask())
            await asyncio.sleep(_PAUSE_SECONDS)
        return wait

    began, running = time.perf_counter(), asyncio.ensure_future(work(server))
    _, revokes, denials = await asyncio.gather(running, longest(revoke), longest(deny))
    return _Waits(time.perf_counter() - began, revokes, denials)


async def _import(server: Tollport, *, dry_run: bool) -> None:
    """The most that one import takes: a new tenant, a user and three grants in each row."""
    rows = [
        {"email": f"new{n}@example.com", "tenant": f"new-{n}", "products": [slug(0), slug(1)]}
        for n in range(MAX_ROWS)
    ]
    done = await server.site.create("import", rows=rows, dry_run=dry_run)
    if done["grants"] != 3 * MAX_ROWS:
        raise BenchmarkError(f"the import did only this: {done}")


async def _restrict(server: Tollport) -> None:
    if (kept := (await server.site.restrict("open"))["backfilled"]) < _MEMBERS:
        raise BenchmarkError(f"restricting kept {kept} of {_MEMBERS} members")


async def _gc(server: Tollport, *, of: str, **settings: object) -> None:
    printed = " ".join((await run_gc(server, **settings)).split())
    if f"{of} 0" in printed:
        raise BenchmarkError(f"gc found no {of}: {printed}")


async def _run_jobs(server: Tollport) -> None:
    """The figure for the work includes the wait for the server's next look at its jobs."""
    await _schedule(server, list(_JOBS), timedelta(0))
    old = select(audit.c.id).where(audit.c.at < system_clock() - timedelta(days=2))
    for left in (select(files).where(files.c.superseded != ""), old):
        while await server.db.first(left.limit(1)):
            await asyncio.sleep(0.5)


async def _schedule(server: Tollport, jobs: list[str], after: timedelta) -> None:
    async with server.db.transaction() as tx:
        for name in jobs:
            await tx.put(job_runs, {"name": name, "due_at": system_clock() + after})


_WORK: dict[str, Work] = {
    "An import's dry run": partial(_import, dry_run=True),
    "An import": partial(_import, dry_run=False),
    "Restricting": _restrict,
    "Retention of files and audit rows": _run_jobs,
    "`tollport gc`, expiring images": partial(_gc, of="expired manifests"),
    "`tollport gc`, removing blobs": partial(_gc, of="unused blobs", gc_grace_seconds=0),
}

SCENARIO = Scenario("waits", measure, servers.POSTGRES_PROGRAMS)
