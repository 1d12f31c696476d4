"""Whether the database answers and belongs with the store, and what in it needs attention."""

from collections.abc import AsyncIterator
from contextlib import aclosing

from sqlalchemy import func, select, text

from admin.operator.doctor.findings import Finding, failure, ok, warning
from admin.operator.doctor.upstreams import check_upstreams
from admin.operator.doctor.webhooks import check_webhooks
from gateway.access.model import Role
from gateway.billing.tables import customers
from gateway.settings import Settings, one_line
from gateway.storage.database import Database
from gateway.storage.drivers import LOST_PROTECTION_FIX, PLANNER_SETTINGS
from gateway.storage.migrate import known_schemas, schema_of
from gateway.storage.objects import StoreError
from gateway.storage.pairing import Pairing, Standing
from gateway.storage.sqlite.driver import SQLite
from gateway.storage.stores import store_for
from gateway.storage.tables import users

_BOOTSTRAP = "`tollport bootstrap --email ADDRESS`"
_UPGRADE = (
    "See what will change with `tollport preview-upgrade`. Back up, then run `tollport serve`."
)
_ADMINS = select(func.count()).select_from(users).filter_by(role=Role.ADMIN, disabled=False)
_FAILING_SYNCS = select(func.count()).select_from(customers).where(customers.c.failures > 0)
# A pooler lends sessions in which other clients may have run SET, so the present value can mislead.
_STARTING_VALUE = text("SELECT reset_val FROM pg_settings WHERE name = :name")


async def check_database(settings: Settings) -> AsyncIterator[Finding]:
    setting = "TOLLPORT_DATABASE_URL" if settings.database_url else "TOLLPORT_DATA_DIR"
    try:
        async with aclosing(Database(settings.database)) as db:
            for option in db.driver.lost_protections:
                yield warning(f"{option} is not enforced: the driver cannot", LOST_PROTECTION_FIX)
            async for finding in _examine(db, settings, setting):
                yield finding
    except Exception as error:
        fix = f"Check {setting}, and that the database is running and lets this user in."
        yield failure(f"cannot use it: {one_line(error)}", fix)


async def _examine(db: Database, settings: Settings, setting: str) -> AsyncIterator[Finding]:
    first_run = f"Check {setting}. For a new instance, run {_BOOTSTRAP}."
    # Connecting would create the file.
    if isinstance(db.driver, SQLite) and not db.driver.path.exists():
        yield failure(f"there is no {db.driver.path}", first_run)
        return
    schema = await db.run_sync(schema_of)
    known = known_schemas()
    if schema is None:
        yield failure("it has no schema", first_run)
    elif schema not in known:
        yield failure(f"schema {schema} is from a newer Tollport", "Upgrade Tollport.")
    elif schema != known[-1]:
        yield failure(f"schema {schema} is out of date", _UPGRADE)
    else:
        yield ok(f"it answers, and schema {schema} is current")
        # These are the paths of a pull and of a change, which a pooler may treat differently.
        await db.driver.read_revision()
        async with db.transaction():
            pass
        if db.driver.is_pooled():
            async for finding in _planner(db):
                yield finding
        async for finding in _contents(db, settings):
            yield finding
        yield await _pairing(db, settings)
        async for finding in check_upstreams(db):
            yield finding
        async for finding in check_webhooks(db):
            yield finding


async def _planner(db: Database) -> AsyncIterator[Finding]:
    for name, value in PLANNER_SETTINGS.items():
        if await db.scalar(_STARTING_VALUE.bindparams(name=name)) != value:
            alter = f"ALTER ROLE CURRENT_USER SET {name} = {value}"
            yield warning(
                f"behind a pooler Tollport cannot set {name}, and some lookups will be slow",
                f"Run `{alter}` there, and have the pooler reconnect.",
            )


async def _pairing(db: Database, settings: Settings) -> Finding:
    try:
        async with aclosing(store_for(settings)) as store:
            standing = await Pairing(db, store, settings).standing()
    except (StoreError, OSError):
        return warning("it was not compared with the store", "Run this again once that answers.")
    if not standing.fix:
        return ok(standing.fact)
    return (failure if standing is Standing.WRONG else warning)(standing.fact, standing.fix)


async def _contents(db: Database, settings: Settings) -> AsyncIterator[Finding]:
    if admins := await db.scalar(_ADMINS):
        yield ok(f"enabled admins: {admins}")
    else:
        yield failure("there is no enabled admin", f"Run {_BOOTSTRAP}.")
    if settings.stripe_key and (failing := await db.scalar(_FAILING_SYNCS)):
        yield warning(
            f"Stripe customers whose sync is failing: {failing}",
            "Read the causes on the console's Stripe page, then run `tollport stripe reconcile`.",
        )
