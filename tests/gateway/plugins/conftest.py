import pytest

from gateway.api import Plugin, metadata
from gateway.plugins import installed_plugins


@pytest.fixture(autouse=True)
def _forget_the_tests_tables():
    """The metadata is shared by the whole process, later tests included."""
    before = set(metadata.tables)
    yield
    for name in metadata.tables.keys() - before:
        metadata.remove(metadata.tables[name])


@pytest.fixture
def start_with(start):
    """Starts an instance that also has a plugin with these fields."""

    async def start_with(settings=None, **fields):
        plugins = [*installed_plugins(), Plugin(name="vendor", **fields)]
        return await start(plugins, **settings or {})

    return start_with
