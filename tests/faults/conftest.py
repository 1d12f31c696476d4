"""The seed of a run."""

import os
import random

import pytest


@pytest.fixture
def seed():
    return int(os.environ.get("FAULTS_SEED", "1"))


@pytest.fixture
def chance(seed):
    return random.Random(seed)
