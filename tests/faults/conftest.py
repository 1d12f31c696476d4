"""The size and the seed of a run. `make faults` sets the environment for a long one."""

import os
import random

import pytest


@pytest.fixture
def seed():
    return int(os.environ.get("FAULTS_SEED", "1"))


@pytest.fixture
def chance(seed):
    return random.Random(seed)


@pytest.fixture
def kills():
    """For each of the two databases: half of the whole run's."""
    return int(os.environ.get("FAULTS_KILLS", "20")) // 2


@pytest.fixture
def soak_seconds():
    return float(os.environ.get("FAULTS_SOAK_SECONDS", "4"))
