import pytest

from tests.support.browser import headless_chromium


@pytest.fixture
async def chromium():
    """The test fails if any page logged an error, a breach of the CSP among them."""
    async with headless_chromium() as browser:
        yield browser
    assert browser.errors == []
