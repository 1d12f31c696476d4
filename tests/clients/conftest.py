"""Real client programs against the real `tollport serve`, on SQLite and on PostgreSQL."""

import pytest

pytest.register_assert_rewrite("tests.clients.support")

from tests.clients.support.engines import private_dockerd  # noqa: E402
from tests.support.processes import served_site  # noqa: E402


@pytest.fixture
def home(tmp_path):
    """Where a client runs, and keeps its sign-ins."""
    folder = tmp_path / "home"
    folder.mkdir()
    return folder


@pytest.fixture
async def deferring(backend):
    """Like `served`, but a refusal comes from `/v2/` and not from the token endpoint."""
    async with served_site(backend | {"token_denial": "defer"}) as site:
        yield site


@pytest.fixture(scope="session")
def dockerd():
    """One engine for each xdist worker, so no two tests use it at once."""
    with private_dockerd() as address:
        yield address
