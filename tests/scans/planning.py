"""Having a database plan the statements that were recorded, and finding the scans among them."""

from tests.scans.judging import scans_in
from tests.scans.postgres_plans import PostgresPlans
from tests.scans.sqlite_plans import SQLitePlans

_PLANS = {"sqlite": SQLitePlans, "postgresql": PostgresPlans}


async def scans_among(db, statements):
    def find(connection):
        with connection.begin_nested() as pretence:
            plans = _PLANS[connection.dialect.name](connection)
            reads = [(each, plans.reads(each.sql, each.values)) for each in statements.values()]
            scans = [scan for statement, each in reads for scan in scans_in(statement, each)]
            pretence.rollback()
        return scans

    async with db.transaction(leased=False) as tx:
        return await tx.connection.run_sync(find)
