"""Whether plugins are migrated, and whether all that they name exists."""

from collections.abc import AsyncIterator, Sequence
from contextlib import aclosing
from functools import partial

from pydantic import SecretStr

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.app import INSTANCE, create_app, with_core
from gateway.mistakes.mistake import Mistake
from gateway.mistakes.search import mistakes_in_code
from gateway.mistakes.tables import table_mistakes
from gateway.mistakes.unknown_names import (
    Stored,
    rule_mistakes,
    stored_names,
)
from gateway.names import new_secret
from gateway.plugins import Plugin, migrations_of
from gateway.settings import Settings, StartupError, one_line
from gateway.storage.database import Database
from gateway.storage.migrate import known_schemas, schema_of
from gateway.storage.plugin_migrations import pending_steps
from gateway.storage.sqlite.driver import SQLite


async def check_plugins(settings: Settings) -> AsyncIterator[Finding]:
    plugins = with_core()
    try:
        await _try_start_up(settings)
    except StartupError as error:
        yield failure(str(error), "Correct the plugin: the server will not start with it.")
        return
    mistakes = mistakes_in_code(plugins)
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


async def _try_start_up(settings: Settings) -> None:
    """Build the application, as `serve` would. A throwaway key keeps it from writing one."""
    app = create_app(settings.model_copy(update={"secret_key": (SecretStr(new_secret()),)}))
    await app[INSTANCE].aclose()


async def _against_database(db: Database, plugins: Sequence[Plugin]) -> list[Mistake]:
    # Connecting would create the file.
    if isinstance(db.driver, SQLite) and not db.driver.path.exists():
        return list(rule_mistakes(plugins, Stored()))
    mistakes = list(rule_mistakes(plugins, await stored_names(db)))
    # The database's own check reports any other schema.
    if await db.run_sync(schema_of) == known_schemas()[-1]:
        pending = await db.run_sync(partial(pending_steps, migrations=migrations_of(plugins)))
        fix = "Back up, then run `tollport serve`, which names any that fails."
        mistakes += [
            Mistake(f"the plugin {name}: migrations that have not run: {len(steps)}", fix)
            for name, steps in pending.items()
        ] or await db.run_sync(table_mistakes)
    return mistakes
