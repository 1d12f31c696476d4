"""One seeded history of faults on two replicas, judged by a ledger outside them.

The seed fixes the faults, their victims and their lengths. It cannot fix how requests interleave.
"""

import os
import time

import pytest

from gateway.storage.marker import MARKER_KEY
from tests.faults import victims
from tests.faults.cluster import Cluster
from tests.faults.history import KINDS, History, plan
from tests.faults.workload import Workload
from tests.support.site import Site

COUNT = int(os.environ.get("FAULTS_COUNT", "6"))
COLLECTED = """
    SELECT coalesce(sum((after::json ->> 'blobs')::int), 0) FROM audit
    WHERE action = 'garbage.collected'
"""


@pytest.mark.timeout(300 + 10 * COUNT)
async def test_the_promises_hold_through_a_history_of_faults(tmp_path, seed, monkeypatch):
    async with Cluster.open(tmp_path) as cluster:
        for name, value in cluster.s3.environment.items():
            monkeypatch.setenv(name, value)
        began, first = time.monotonic(), cluster.replicas[0]
        site = Site(first.session, first.url, cluster.admin_secret)
        workload = await Workload.open(site, seed, list(cluster.replicas))
        history = History(cluster, workload, seed)

        try:
            async with workload.running(pause=0.04):
                for number, kind in enumerate(plan(COUNT, seed), 1):
                    print(f"{time.monotonic() - began:6.1f} s  {number} {kind}", flush=True)
                    await history.suffer(kind)

            site.url = first.url
            print(f"Blobs collected meanwhile: {cluster.primary.sql(COLLECTED, cluster.database)}")
            strays = await collect_everything(cluster)
            await workload.check()
            assert not strays - history.dropped_facts
        finally:
            print(report(history, seed, time.monotonic() - began))


async def collect_everything(cluster):
    """Returns the objects in the bucket that are then no blob's."""
    await victims.collect(cluster.place)
    bucket, _, prefix = cluster.place["storage_url"].removeprefix("s3://").partition("/")
    pages = cluster.s3.client.get_paginator("list_objects_v2").paginate(Bucket=bucket)
    stored = {key.removeprefix(f"{prefix}/") for key in pages.search("Contents[].Key")}
    blobs = cluster.primary.sql("SELECT key FROM blobs", cluster.database).split()
    return {f"object:{key}" for key in stored - {*blobs, MARKER_KEY}}


def report(history, seed, seconds):
    failovers = sum(count for kind, count in history.faults.items() if kind.startswith("failover"))
    lines = [f"\nSeed {seed}: {history.faults.total()} faults, {failovers} of them failovers,"]
    lines[0] += f" in {seconds:.0f} s"
    for kind, count in sorted(history.faults.items()):
        recovery = f"serving again within {history.slowest_recovery[kind]:.1f} s"
        lines.append(f"{count:8} {kind.replace('_', ' ')}: {recovery}")
    tables = {
        "Requests": history.ledger.outcomes,
        "Acknowledged, and dropped by a failover": history.ledger.dropped(),
    }
    for title, counts in tables.items():
        lines.append(f"{title}: {counts.total()}")
        lines += [f"{count:8} {name}" for name, count in sorted(counts.items())]
    lines.append(f"Failovers after which the store had to be adopted: {history.adoptions}")
    return "\n".join(lines)


def test_a_long_history_has_every_fault_and_twenty_failovers(seed):
    kinds = plan(500, seed)

    assert set(kinds) == set(KINDS)
    assert sum(kind.startswith("failover") for kind in kinds) >= 20
    assert kinds == plan(500, seed) != plan(500, seed + 1)
