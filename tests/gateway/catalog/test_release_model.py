"""A server and a model of the manual agree on what customers get, over random histories.

`MORE_HISTORIES=200` plays more of them; add `--timeout=0`. A failure ends with its steps, which
can be cut down and given to `replay`.
"""

import os
from contextlib import asynccontextmanager
from itertools import cycle
from random import Random

import pytest

from tests.gateway.catalog.model.outcomes import OUTCOMES
from tests.gateway.catalog.model.scenes import WEIGHTS, history
from tests.gateway.catalog.model.terms import CUSTOMERS
from tests.gateway.catalog.model.world import World

SEEDS = 3, 12, 23, 273
"""Chosen to meet every scene and outcome between them. Choose again when the scenes change."""
MORE_SEEDS = range(1000, 1000 + int(os.environ.get("MORE_HISTORIES", "0")))
SCENES = 12
STEPS = {
    *("push", "sign", "upload", "draft", "publish", "yank", "restore", "retain"),
    *("delete_tag", "delete_manifest", "delete_file", "delete_release"),
}


@pytest.fixture
async def site(start):
    return await start(denials_per_minute=10**6)


@asynccontextmanager
async def new_world(site, slug):
    """Checks every customer on the way out."""
    world = World(site, slug)
    await world.vendor.open()
    try:
        yield world
        for customer in world.ledger.joined:
            await world.check(customer)
    except Exception as failure:
        failure.add_note(f"The steps of {slug}: {world.steps}")
        raise
    await site.remove(f"products/{slug}")


async def replay(site, steps):
    async with new_world(site, "replayed") as world:
        for step in steps:
            await world.take(*step)


async def test_random_histories_agree_with_the_model(site):
    seen = set()

    for seed in (*SEEDS, *MORE_SEEDS):
        turns = cycle(CUSTOMERS)
        async with new_world(site, f"seed{seed}") as world:
            for scene, steps in history(Random(seed), world.ledger, SCENES):
                for step in steps:
                    await world.take(*step)
                await world.check(next(each for each in turns if each in world.ledger.joined))
                seen.add(scene)
        seen |= world.seen

    assert {*WEIGHTS, *STEPS, *OUTCOMES} - seen == set()


async def test_a_wrapper_is_explained_by_the_member_that_is_refused(site):
    steps = [
        ("join", "stable"),
        ("push", "main", "1.9.0-rc1", "a"),
        ("push", "main", "2.0.0", "b"),
        ("push", "main", "bundle", ("a", "b")),
    ]

    await replay(site, steps)
