"""Where the database differs from the tables that plugins declare."""

from collections.abc import Iterator

from sqlalchemy import Connection, Inspector, inspect

from gateway.mistakes.mistake import Mistake
from gateway.storage.columns import metadata
from gateway.storage.tables import products, tenants, users

_DELETED_BY_STAFF = {products.name, tenants.name, users.name}


def table_mistakes(connection: Connection) -> list[Mistake]:
    inspector = inspect(connection)
    return [*_not_migrated(inspector), *_blocking_deletions(inspector)]


def _not_migrated(inspector: Inspector) -> Iterator[Mistake]:
    fix = "Add a step that creates it to its plugin's `migrations`."
    present = {
        table: {column["name"] for column in columns}
        for (_, table), columns in inspector.get_multi_columns().items()
    }
    for table in metadata.tables.values():
        if table.name not in present:
            yield Mistake(f"the table {table.name} is declared, but does not exist", fix)
            continue
        for name in sorted({column.name for column in table.c} - present[table.name]):
            yield Mistake(f"the column {table.name}.{name} is declared, but does not exist", fix)


def _blocking_deletions(inspector: Inspector) -> Iterator[Mistake]:
    for (_, table), keys in inspector.get_multi_foreign_keys().items():
        for key in keys:
            target = key["referred_table"]
            is_blocking = target in _DELETED_BY_STAFF and not key.get("options", {}).get("ondelete")
            # A tenant's users are meant to block its deletion.
            if is_blocking and table != users.name:
                fact = (
                    f"rows of the table {table} stop the {target} that they name from being deleted"
                )
                yield Mistake(fact, "Give its foreign key an `ondelete`.", is_certain=False)
