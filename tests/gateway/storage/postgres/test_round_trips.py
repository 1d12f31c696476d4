"""What a push costs in round trips, which is most of its time on a hosted database."""

from contextlib import ExitStack

import pytest

from tests.support.pooler import Pooler
from tests.support.relay import Relay
from tests.support.round_trips import counting, push_in_a_patch, push_in_a_put
from tests.support.site import Image

# The fewest of these count. A connection prepares each statement once, and a job may come between.
TRIES = 6


@pytest.fixture(params=["direct", "pooled"])
def relay(request, postgres):
    with ExitStack() as stack:
        server = stack.enter_context(Pooler(postgres)) if request.param == "pooled" else postgres
        yield stack.enter_context(Relay(server))


@pytest.fixture
async def site(relay, database, replica):
    site = await replica(relay.url(database))
    await site.stocked("app")
    return site


async def test_a_layer(site, relay, postgres, database):
    async def fewest(push):
        counts = []
        for number in range(TRIES):
            async with counting(relay, postgres.url(database)) as trips:
                await push(site.admin, "app", f"{push.__name__} {number}".encode())
            counts.append(trips.total)
        return min(counts)

    assert await fewest(push_in_a_patch) == 15
    assert await fewest(push_in_a_put) == 12


async def test_a_manifest_under_the_lock(site, relay, postgres, database):
    async def fewest(tag):
        counts = []
        for number in range(TRIES):
            image = Image.of(f"{tag} {number}".encode())
            for blob in image.blobs:
                await site.admin.push_blob("app", blob)
            async with counting(relay, postgres.url(database)) as trips:
                reference = tag.format(number) or image.digest
                (await site.admin.put_manifest("app", reference, image)).expect(201)
            counts.append(trips.locked)
        return min(counts)

    assert await fewest("") == 4
    assert await fewest("2.{}.0") == 7
    assert await fewest("latest") == 5
