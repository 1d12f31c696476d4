"""All the checks together."""

from collections.abc import Sequence

from gateway.mistakes.malformed import malformed_declarations
from gateway.mistakes.mistake import Mistake
from gateway.mistakes.tables import table_mistakes
from gateway.mistakes.unknown_names import policy_mistakes, rule_mistakes, stored_names
from gateway.plugins import Plugin
from gateway.storage.database import Database


def mistakes_in_code(plugins: Sequence[Plugin]) -> list[Mistake]:
    """Those that can be found without a database."""
    return [*malformed_declarations(plugins), *policy_mistakes(plugins)]


async def find_mistakes(db: Database, plugins: Sequence[Plugin]) -> list[Mistake]:
    """Every kind of mistake, for a database that has been migrated."""
    return [
        *mistakes_in_code(plugins),
        *rule_mistakes(plugins, await stored_names(db)),
        *await db.run_sync(table_mistakes),
    ]
