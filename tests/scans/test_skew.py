"""Plans for real rows in which one value is far more common than the others.

`test_scans.py` has PostgreSQL assume that a column's values are evenly spread.
"""

from sqlalchemy import String, func, insert, literal, select, text

from gateway.catalog.index.tables import holdings
from tests.scans.recording import recorded_statements
from tests.support.marks import only_on
from tests.support.site import Image
from tests.support.visitor import signed_in

_BUILDS = 5_000


async def add_builds(db):
    """Each has a tag of its own that is current, and was once `nightly`."""
    number = func.generate_series(1, _BUILDS).column_valued()
    async with db.transaction() as tx:
        nightly = (await tx.first(select(holdings).filter_by(name="nightly")))._mapping
        same = {each.name: literal(nightly[each.name], each.type) for each in holdings.c}
        for is_current in (True, False):
            own = f"{is_current}-" + number.cast(String)
            row = same | {"id": own, "digest": own, "key": own, "is_current": literal(is_current)}
            if is_current:
                row |= {"name": own, "place": own}
            await tx.execute(insert(holdings).from_select(list(row), select(*row.values())))
        await tx.execute(text("ANALYZE holdings"))


@only_on("postgres")
async def test_a_tag_that_has_moved_with_every_build_is_found_by_an_index(site):
    db, staff = site.instance.db, await signed_in(site, site.admin)
    await site.product("pro", restricted=True)
    await site.admin.push("pro", "nightly", Image.of(b"first"))
    customer = await site.member("pro")
    await add_builds(db)

    with recorded_statements(db) as statements:
        image = await site.admin.push("pro", "nightly", Image.of(b"next"))
        await customer.pull("pro", "nightly", image)
        (await staff.get("/admin/products/pro")).expect(200)

    by_name = [each for each in statements.values() if "holdings.name = " in each.sql]
    assert by_name
    async with db.transaction() as tx:
        for each in by_name:
            plan = await tx.connection.exec_driver_sql(f"EXPLAIN {each.sql}", each.values)
            assert "Seq Scan on holdings" not in "\n".join(plan.scalars()), each.stacks
