import pytest

from tests.support.upstreams.mirror import LOOPBACK


@pytest.fixture
async def site(start, mailbox):
    """An instance with mail, and the open product `pro` at 1.0.0."""
    site = await start(**mailbox.settings, **LOOPBACK, mail_per_minute=600)
    site.mailbox = mailbox
    await site.stocked("pro")
    return site
