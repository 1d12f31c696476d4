"""Copying what the upgrade and the decision read into a new SQLite file, at the same schema."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from sqlalchemy import URL, Connection, NullPool, Table, create_engine, inspect, select, tuple_

from admin.operator.preview.source import Unusable
from downloads.tables import files
from gateway.catalog.tables import releases
from gateway.settings import StartupError
from gateway.storage import tables as core
from gateway.storage.database import BATCH_ROWS, AnyRow, AnySelect
from gateway.storage.migrate import known_schemas, run_migrations, schema_of
from registry.content.tables import manifest_parts, manifests, repositories, tag_history, tags

OLD_SCHEMAS = ("0001", "0002", "0003")
"""Those under which releases are judged as 0.1.0 judged them."""

_COPIED = (
    *(core.products, core.tenants, core.users, core.grants, core.tenant_rules),
    *(core.capabilities, core.plans, core.grant_sets, core.audit),
    *(repositories, manifests, manifest_parts, tags, tag_history, releases, files),
)
_ACTIONS_READ = ("release.updated", "manifest.pushed")
# Few, since a manifest may be 4 MiB.
_MANIFESTS_AT_ONCE = 50


def copy_if_old(path: Path, source: Connection) -> str:
    """Return the source's schema. If that is an old one, copy the source to the path."""
    schema = schema_of(source)
    if schema is None:
        raise Unusable("the database is empty")
    if schema not in known_schemas():
        raise StartupError(f"the database is from a newer Tollport (schema {schema})")
    if source.scalar(select(core.users.c.id).limit(1)) is None:
        raise Unusable("the database has no users")
    if schema in OLD_SCHEMAS:
        engine = create_engine(URL.create("sqlite", database=str(path)), poolclass=NullPool)
        with engine.begin() as target:
            run_migrations(target, schema)
            for table in _COPIED:
                _copy_table(table, source, target)
    return schema


def _copy_table(table: Table, source: Connection, target: Connection) -> None:
    """Copy the columns that the table has at the target's schema."""
    names = [column["name"] for column in inspect(target).get_columns(table.name)]
    query = select(*(table.c[name] for name in names))
    if table is core.audit:
        query = query.where(table.c.action.in_(_ACTIONS_READ))
    for rows in _batches(source, table, query):
        target.execute(table.insert(), [row._asdict() for row in rows])


def _batches(source: Connection, table: Table, query: AnySelect) -> Iterator[Sequence[AnyRow]]:
    key = list(table.primary_key)
    size = _MANIFESTS_AT_ONCE if table is manifests else BATCH_ROWS
    page = first_page = query.order_by(*key).limit(size)
    while rows := source.execute(page).all():
        yield rows
        last = tuple(getattr(rows[-1], column.name) for column in key)
        page = first_page.where(tuple_(*key) > last)
