import pytest

from tests.upgrade import messy
from tests.upgrade.old_shop import OldShop


@pytest.fixture(params=["sqlite", "postgres"])
def backend(request, tmp_path):
    """The settings for a database that was never migrated."""
    if request.param == "sqlite":
        yield {"data_dir": tmp_path / "data"}
        return
    server = request.getfixturevalue("postgres")
    name = server.create_database()
    yield {"data_dir": tmp_path / "data", "database_url": server.url(name)}
    server.drop_database(name)


@pytest.fixture
async def shop(backend):
    """The messy history, stored in the backend as 0.1.0 left it."""
    shop = await messy.play(OldShop())
    await shop.write(backend)
    return shop
