"""Whether plugins are migrated, and whether all that they name exists."""

from collections.abc import AsyncIterator, Sequence
from contextlib import aclosing
from functools import partial

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.app import with_core
from gateway.plugin_mistakes import (
    Mistake,
    Stored,
    missing_tables,
    policy_mistakes,
    rule_mistakes,
    stored_names,
)
from gateway.plugins import Plugin, migrations_of
from gateway.settings import Settings, StartupError, one_line
from gateway.storage.database import Database
from gateway.storage.drivers import SQLite
from gateway.storage.migrate import known_schemas, schema_of
from gateway.storage.plugin_migrations import pending_steps


async def check_plugins(settings: Settings) -> AsyncIterator[Finding]:
    plugins = with_core()
    mistakes = list(policy_mistakes(plugins))
    try:
        async with aclosing(Database(settings.database)) as db:
            mistakes += await _against_database(db, plugins)
    except StartupError as error:
        mistakes.append(Mistake(str(error), "Correct or upgrade the plugin."))
    except Exception as error:
        fact = f"their rules and tables were not checked: {one_line(error)}"
        mistakes.append(
            Mistake(fact, "Run this again once the database answers.", is_certain=False)
        )
    for mistake in mistakes:
        report = failure if mistake.is_certain else warning
        yield report(mistake.fact, mistake.fix)
    if not mistakes:
        yield ok(f"installed: {', '.join(plugin.name for plugin in plugins)}")


async def _against_database(db: Database, plugins: Sequence[Plugin]) -> list[Mistake]:
    # Connecting would create the file.
    if isinstance(db.driver, SQLite) and not db.driver.path.exists():
        return list(rule_mistakes(plugins, Stored()))
    mistakes = list(rule_mistakes(plugins, await stored_names(db)))
    # The database's own check reports any other schema.
    if await db.run_sync(schema_of) == known_schemas()[-1]:
        pending = await db.run_sync(partial(pending_steps, migrations=migrations_of(plugins)))
        fix = "Back up, then run `tollport serve`."
        mistakes += [
            Mistake(f"the plugin {name}: migrations that have not run: {len(steps)}", fix)
            for name, steps in pending.items()
        ] or await missing_tables(db)
    return mistakes
