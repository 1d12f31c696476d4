"""Real client programs against Tollport, on SQLite and on PostgreSQL unless marked `only_on`.

Starting `tollport serve` costs more than most of these tests do, so only a few take `served`.
"""

import pytest

from tests.clients.support.engines import private_dockerd
from tests.clients.support.sites import threaded_site


@pytest.fixture
def home(tmp_path):
    """Where a client runs, and keeps its sign-ins."""
    folder = tmp_path / "home"
    folder.mkdir()
    return folder


@pytest.fixture
async def site(backend, clock):
    """Replaces the usual `site`, which could not answer while a test waits for a client."""
    async with threaded_site(backend, clock) as site:
        yield site


@pytest.fixture
async def deferring(backend, clock):
    """Like `site`, but a refusal comes from `/v2/` and not from the token endpoint."""
    async with threaded_site(backend | {"token_denial": "defer"}, clock) as site:
        yield site


@pytest.fixture(scope="session")
def dockerd():
    """One engine for each xdist worker, so no two tests use it at once."""
    with private_dockerd() as address:
        yield address
