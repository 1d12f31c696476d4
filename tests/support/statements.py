"""Compiling each SQL statement once for the process, where SQLAlchemy would once for each engine.

Every test has engines of its own. What they share is the SQL for a statement's shape: each
execution brings its own values, and no row or connection is kept.
"""

from functools import partial

from sqlalchemy.ext.asyncio import create_async_engine
from sqlalchemy.util import LRUCache


class _CompiledStatements:
    """SQLAlchemy's keys begin with the engine's own dialect. Here any of its kind will do."""

    def __init__(self):
        self._compiled = LRUCache(10_000)

    def get(self, key):
        return self._compiled.get(self._shared(key))

    def __setitem__(self, key, compiled):
        self._compiled[self._shared(key)] = compiled

    @staticmethod
    def _shared(key):
        dialect, *statement = key
        return type(dialect), dialect.server_version_info, *statement


def compile_once(patch):
    """Applies to the engines that Tollport makes while the `MonkeyPatch` lasts."""
    options = {"compiled_cache": _CompiledStatements()}
    create = partial(create_async_engine, execution_options=options)
    patch.setattr("gateway.storage.sqlite.driver.create_async_engine", create)
    patch.setattr("gateway.storage.postgres.driver.create_async_engine", create)
