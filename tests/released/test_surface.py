"""Today's routes, commands, settings, errors and `gateway.api` keep all that each release had."""

import pytest

from tests.released import FOLDER, RELEASES
from tests.released.breaks import breaks
from tests.released.surface import surface
from tests.released.surface_file import as_text, from_text
from tests.support.commands import run


@pytest.fixture(scope="module")
def today():
    return surface()


@pytest.mark.parametrize("release", RELEASES)
def test_nothing_that_was_released_is_broken(today, release):
    released = from_text((FOLDER / release / "surface.txt").read_text())
    assert {each.split()[0] for each in released} >= {"api", "command", "error", "route", "setting"}

    broken = breaks(released, today)

    assert not broken, "\n".join([f"These changes break {release}:", *broken])


def test_the_file_keeps_every_fact(today):
    assert from_text(as_text(today, "some commit")) == today


async def test_commands_still_read_the_credential_from_its_variable(site):
    """No setting or option declares this variable, so the surface cannot list it."""
    await run(site, "product", "list", TOLLPORT_CREDENTIAL=site.admin.secret)
