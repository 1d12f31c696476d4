"""The job that removes old audit rows."""

from gateway.app import JOBS
from gateway.jobs import run_if_due
from gateway.runtime.context import system_context
from gateway.storage.database import BATCH_ROWS
from gateway.storage.tables import audit


async def prune(site):
    [job] = [job for job in site.app[JOBS] if job.name == "prune-audit"]
    assert await run_if_due(site.instance, job)


async def test_old_rows_go_and_their_going_is_recorded(start, clock):
    site = await start(audit_retention_days=30)
    context = await system_context(site.instance, "cli")
    async with context.db.transaction() as tx:
        await tx.insert(audit, *(context.audit_row("old") for _ in range(BATCH_ROWS)))
    old = await site.audit()
    clock.advance(seconds=1)
    await site.product("free")
    recent = [row for row in await site.audit() if row not in old]
    clock.advance(days=30)

    await prune(site)

    [record] = await site.audit(action="audit.pruned")
    assert record["detail"]["rows"] == len(old) > BATCH_ROWS
    assert await site.audit() == [record, *recent]


async def test_rows_are_kept_for_good_by_default(site, clock):
    await site.product("free")
    history = await site.audit()
    clock.advance(days=10_000)

    await prune(site)

    assert await site.audit() == history
