"""Marks for tests."""

import pytest


def only_on(database):
    """For tests that would otherwise run on both databases."""
    return pytest.mark.parametrize("backend", [database], indirect=True)
