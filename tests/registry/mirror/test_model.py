"""Over random histories, customers get what a small model of docs/mirroring.md says.

`MORE_HISTORIES=50` plays more of them.
"""

import os
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from random import Random

import pytest

from gateway.runtime.context import system_context
from registry.upkeep.garbage import collect_garbage
from tests.support.site import Image, digest
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import about, built
from tests.support.upstreams.stand_in import answering

LONG_AGO = datetime(2024, 1, 1, tzinfo=UTC)


@dataclass
class Release:
    version: str
    index: Image
    parts: list[Image]
    created: datetime | None
    is_history: bool
    is_upstream: bool = True
    is_broken: bool = False
    is_yanked: bool = False
    date: datetime | None = None
    """None until it is copied."""

    def is_given(self, window):
        if self.date is None or self.is_yanked:
            return False
        return (
            self.date <= datetime.fromisoformat(window.get("updates_until", "2100-01-01T00:00Z"))
            and not ("versions" in window and self.version >= "2")
            and not ("channels" in window and "rc" in self.version)
        )


class World:
    def __init__(self, random, vendor, registry):
        self.random, self.vendor, self.registry = random, vendor, registry
        self.releases, self.is_first_sync = [], True

    def publish(self):
        random, number = self.random, len(self.releases)
        version = f"{random.choice([1, 2])}.{number}.0{random.choice(['', '', '-rc1'])}"
        created = random.choice([None, *(LONG_AGO + timedelta(days=n) for n in (10, 100, 300))])
        platform = built(version, created and created.isoformat())
        index = Image.index(platform)
        parts = [platform, about(index, f"signature of {version}")]
        for part in parts:
            self.registry.push(part)
        self.registry.push(index, version, "latest")
        self.releases.append(Release(version, index, parts, created, self.is_first_sync))

    async def step(self):
        """Publish some, and break, delete or yank one."""
        for _ in range(self.random.randrange(1, 4)):
            self.publish()
        self.registry.mend()
        for release in self.releases:
            release.is_broken = self.random.random() < 0.25
            if release.is_broken:
                self.registry.fail(digest(release.version.encode()), answering(body=b"wrong" * 9))
        chosen = self.random.choice(self.releases[:-1] or self.releases)
        if chosen.date and self.random.random() < 0.5:
            chosen.is_yanked = bool(await self.vendor.yank(chosen.version))
        elif chosen is not self.releases[-1]:
            chosen.is_upstream = False
            self.registry.tags.pop(chosen.version, None)

    async def sync(self, mirror):
        await mirror.start()
        await mirror.ended()
        self.is_first_sync = False
        for each in self.releases:
            if each.date is None and each.is_upstream and not each.is_broken:
                each.date = (each.is_history and each.created) or self.vendor.site.clock()

    async def check(self, customer, window):
        given = {each.index.digest: each for each in self.releases if each.is_given(window)}
        assert set(await customer.tags()) - {"latest"} == {each.version for each in given.values()}
        for each in self.releases:
            served = [
                await customer.image(image) is not None for image in (each.index, *each.parts)
            ]
            served.append(await customer.has_blob(digest(each.version.encode())))
            assert served == [each.is_given(window)] * 4, each.version
        latest = await customer.image("latest")
        assert latest is None or latest in given
        if self.releases[-1].is_given(window):
            assert latest == self.releases[-1].index.digest


@pytest.mark.parametrize("seed", [2, *range(100, 100 + int(os.environ.get("MORE_HISTORIES", "0")))])
async def test_random_histories_agree_with_the_model(vendor, registry, seed):
    site, world = vendor.site, World(Random(seed), vendor, registry)
    windows = [
        {},
        {"updates_until": "2024-06-01T00:00:00Z"},
        {"updates_until": site.clock.after(days=3), "channels": ["stable"]},
        {"versions": "<2"},
    ]
    customers = [await vendor.customer(**window) for window in windows]
    mirror = await Mirror.of(site, registry, every_minutes=None)
    for _ in range(3):
        world.publish()

    for turn in range(4):
        await world.step()
        await world.sync(mirror)
        site.clock.advance(days=2)
        await collect_garbage(await system_context(site.instance, "job"))
        await world.check(customers[turn], windows[turn])

    for customer, window in zip(customers, windows, strict=True):
        await world.check(customer, window)
    assert {each.is_given(windows[0]) for each in world.releases} == {True, False}
