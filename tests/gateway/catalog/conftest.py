import pytest

from tests.support.releases import Vendor


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)
