"""A server and a model of the manual agree on what each secret can do as people come and go.

`MORE_HISTORIES=200` plays more histories; add `--timeout=0`. A failure ends with its steps, which
can be cut down and given to `play`.
"""

import os
from random import Random

from tests.gateway.entitlements.lives.actions import Actions
from tests.gateway.entitlements.lives.outcomes import OUTCOMES
from tests.gateway.entitlements.lives.steps import Steps
from tests.gateway.entitlements.lives.world import World

SEEDS = 1458, 1502, 2205, 2806, 4414
"""Chosen to meet every outcome between them. Choose again when the steps change."""
MORE_SEEDS = range(int(os.environ.get("MORE_HISTORIES", "0")))
LENGTH = 36


async def play(world, steps):
    try:
        for step in steps:
            await world.take(*step)
    except Exception as failure:
        failure.add_note(f"The steps: {world.steps}")
        raise
    await world.actions.clear()


async def test_random_lives_agree_with_the_model(start):
    site, reached = await start(denials_per_minute=10**6), set()
    await Actions(site).stock()

    for seed in (*SEEDS, *MORE_SEEDS):
        world = World(site)
        await play(world, Steps(Random(seed), world.model).history(LENGTH))
        reached |= world.model.reached

    assert OUTCOMES - reached == set()
