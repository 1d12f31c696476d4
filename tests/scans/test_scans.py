"""No query on a request's or a job's path scans a large table, on either database.

A walk uses every route and every job. The database plans each statement that this causes, and the
plan is judged by `sizes.py`. When this fails, add an index or mend the query. If only a few rows
can match, say so in `sizes.py`. If the work is linear by nature, say why in `allowed.py`.
"""

from sqlalchemy import text

from tests.scans.allowed import KEYS_WITHOUT_INDEX, LINEAR
from tests.scans.indexes import keys_without_index
from tests.scans.planning import scans_among
from tests.scans.recording import recorded_statements
from tests.scans.sizes import is_large
from tests.scans.walk import walk
from tests.support.routes import mounted
from tests.support.visitor import signed_in

# These read no table, and the last takes seconds to make.
_NOT_WALKED = {("GET", "/static/{file}"), ("GET", "/openapi.json")}


async def test_no_request_or_job_scans_a_large_table(start, stripe, mailbox):
    site = await start(
        **stripe.settings,
        **mailbox.settings,
        stripe_sign_up=True,
        audit_retention_days=30,
        modules="enterprise",
        outbound_allow="127.0.0.1",
    )
    with recorded_statements(site.instance.db) as statements:
        used = await walk(site, stripe, mailbox)
    scans = await scans_among(site.instance.db, statements)

    routes = {(method, each.path) for method, each in mounted(site) if method == each.method != "*"}
    assert routes - used == _NOT_WALKED, "the walk needs a step for each of these routes"
    unexcused = {str(scan) for scan in scans if not any(each.covers(scan) for each in LINEAR)}
    assert not unexcused, "\n\n".join(["These are scans:", *sorted(unexcused)])
    database = type(site.instance.db.driver).__name__
    needless = [
        (each.under, table)
        for each in LINEAR
        if each.only_on in (None, database)
        for table in each.tables.split()
        if not any(each.covers(scan) and scan.read.table == table for scan in scans)
    ]
    assert not needless, f"These are allowed to scan, and no longer do: {needless}"


async def test_a_delete_finds_what_refers_to_its_row_by_an_index(site):
    found = await site.instance.db.run_sync(keys_without_index)

    assert {key for key in found if is_large(key[0])} == KEYS_WITHOUT_INDEX


async def test_the_loss_of_an_index_is_noticed(site):
    db, staff = site.instance.db, await signed_in(site, site.admin)
    await site.stocked("pro")
    needs = {
        # Without the index, nothing is left but the whole table.
        "/v1/admin/audit?request_id=a": "ix_audit_request_id",
        # The page is read in order along the primary key, with a filter.
        "/v1/admin/grants?kind=plan": "ix_grants_kind_id",
        # Another index serves, but only by the repository.
        "/admin/products/pro": "ix_tags_repository_id_updated_at",
    }
    with recorded_statements(db) as statements:
        for path in needs:
            (await staff.get(path)).expect(200)
    assert await scans_among(db, statements) == []

    async with db.transaction() as tx:
        for index in needs.values():
            await tx.execute(text(f"DROP INDEX {index}"))

    scanned = {scan.read.table for scan in await scans_among(db, statements)}
    assert scanned == {"audit", "grants", "tags"}
