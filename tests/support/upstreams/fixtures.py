"""Fixtures for the tests of mirrors. A `conftest.py` imports them."""

import pytest

from tests.support.releases import Vendor
from tests.support.upstreams.forge import FakeForge
from tests.support.upstreams.mirror import LOOPBACK
from tests.support.upstreams.registry import FakeRegistry


@pytest.fixture
async def vendor(start, monkeypatch):
    """The vendor of `pro`, on an instance that may call loopback, and tries again at once."""
    monkeypatch.setattr("registry.mirror.calling.PAUSES_SECONDS", (0, 0))
    return await Vendor.of(await start(**LOOPBACK))


@pytest.fixture
async def registry():
    async with FakeRegistry().running() as fake:
        yield fake


@pytest.fixture(params=["github", "forgejo"])
async def forge(request):
    async with FakeForge(request.param).running() as fake:
        yield fake
