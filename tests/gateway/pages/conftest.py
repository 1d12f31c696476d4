import pytest

from tests.support.browser import headless_chromium


@pytest.fixture
async def chromium(start):
    """The test fails if any page logged an error, a breach of the CSP among them.

    Asking for `start` closes the browser before any site, which a page may yet ask for its icon.
    """
    async with headless_chromium() as browser:
        yield browser
    assert browser.errors == []
