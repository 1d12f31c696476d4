from contextlib import AsyncExitStack

import pytest

from gateway.settings import Settings
from tests.support.local import local_site


@pytest.fixture
def database(postgres):
    """The name of a migrated database on the shared server."""
    name = postgres.create_database(postgres.template)
    yield name
    postgres.drop_database(name)


@pytest.fixture
async def replica(tmp_path, clock):
    """Starts a replica on a database's URL. All share one folder."""
    async with AsyncExitStack() as stack:

        async def replica(url, **settings):
            settings = Settings(data_dir=tmp_path, database_url=url, **settings)
            return await stack.enter_async_context(local_site(settings, clock))

        yield replica
