"""Running plugins' migrations. The database remembers how many of each plugin's have run."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from sqlalchemy import Connection, delete, insert, select

from gateway.settings import StartupError, one_line
from gateway.storage.columns import metadata
from gateway.storage.tables import plugin_schemas

if TYPE_CHECKING:
    from alembic.operations import Operations

Migration = Callable[["Operations"], object]
"""One change of a plugin's tables, made through Alembic's `op`."""

Migrations = Mapping[str, Sequence[Migration]]
"""Each plugin's steps, by the plugin's name."""


def pending_steps(connection: Connection, migrations: Migrations) -> dict[str, range]:
    """The positions of the steps that have not run, for each plugin that has any."""
    applied = {row.plugin: row.steps for row in connection.execute(select(plugin_schemas))}
    pending = {}
    for plugin, steps in migrations.items():
        done = applied.get(plugin, 0)
        if done > len(steps):
            raise StartupError(
                f"the database is from a newer version of the plugin {plugin}: "
                f"{done} of its migrations have run, and this version has {len(steps)}"
            )
        if done < len(steps):
            pending[plugin] = range(done, len(steps))
    return pending


def migrate_plugins(connection: Connection, migrations: Migrations) -> None:
    for plugin, positions in pending_steps(connection, migrations).items():
        for position in positions:
            try:
                _run(connection, migrations[plugin][position])
            except Exception as error:
                raise StartupError(
                    f"migration {position + 1} of the plugin {plugin} failed, "
                    f"and nothing was changed: {one_line(error)}"
                ) from error
        connection.execute(delete(plugin_schemas).filter_by(plugin=plugin))
        connection.execute(insert(plugin_schemas).values(plugin=plugin, steps=positions.stop))


def _run(connection: Connection, step: Migration) -> None:
    # Imported only when there is work for it: it costs time and memory on every start.
    from alembic.migration import MigrationContext
    from alembic.operations import Operations

    if inspect.iscoroutinefunction(step):
        raise TypeError("a migration is a plain function, not an async one")
    # With the metadata, constraints get the same names as those of a declared table.
    context = MigrationContext.configure(connection, opts={"target_metadata": metadata})
    with Operations.context(context) as op:
        step(op)
