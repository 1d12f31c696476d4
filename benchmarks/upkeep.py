"""A history of builds for `gc` and retention to work on, and running `gc` beside a server."""

import asyncio

from sqlalchemy import delete, select, update

from benchmarks import machine
from benchmarks.builds import store_builds
from benchmarks.population import EPOCH, home_of, insert, record_releases
from benchmarks.scenario import BenchmarkError
from benchmarks.servers import Tollport
from downloads.tables import files
from gateway.storage.tables import blobs, products
from registry.content.tables import manifest_parts, manifests, repository_blobs, tags
from tests.support.processes import tollport


async def store_history(server: Tollport, builds: int, *, outdated: bool = False) -> None:
    """Builds with a row for each of their blobs, under a retention rule.

    If `outdated`, nightly builds have lost their tags, and each file has replaced other bytes.
    """
    db = server.db
    await store_builds(db, builds)
    named = await db.scalars(select(manifest_parts.c.digest).except_(select(manifests.c.digest)))
    stored = {"size": 1, "damaged": False, "kept_at": EPOCH}
    await insert(db, blobs, ({"digest": d, "sha256": d[7:], "key": d[7:]} | stored for d in named))
    linked = home_of(0) | {"linked_at": EPOCH}
    await insert(db, repository_blobs, (linked | {"digest": digest} for digest in named))
    async with db.transaction() as tx:
        await tx.execute(update(products).values(untagged_retention_days=1))
        if outdated:
            await tx.execute(delete(tags).where(tags.c.name.regexp_match(r"nightly\.|^sha256-")))
            uploaded = await tx.rows(select(files))
            earlier = {"superseded": "earlier", "digest": named[0], "created_at": EPOCH}
            await tx.insert(files, *(row._asdict() | earlier for row in uploaded))
    await record_releases(server)


async def run_gc(server: Tollport, **settings: object) -> str:
    """Run `tollport gc` in a process of its own, and return what it prints."""
    with machine.on_server_core():
        done = await asyncio.to_thread(tollport, server.site.settings | settings, "gc")
    if done.returncode:
        raise BenchmarkError(f"gc failed: {done.stderr}")
    return str(done.stdout)
