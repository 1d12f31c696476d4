"""A customer with an update window, a range and a channel, among 5,000 releases."""

from datetime import timedelta

from benchmarks import contenders, servers
from benchmarks.comparison import Contender, compare, ratios
from benchmarks.population import (
    EPOCH,
    Population,
    add_tags,
    numbered_images,
    record_releases,
    slug,
)
from benchmarks.report import Report, Target
from benchmarks.scenario import Options, Scenario
from benchmarks.servers import Tollport
from tests.support.site import Image

_RELEASES = 5_000
_LAST_PAID_FOR = _RELEASES // 2
_PRODUCT = slug(0)
_LIMITS = {
    "updates_until": (EPOCH + timedelta(hours=_LAST_PAID_FOR)).isoformat(),
    "versions": ">=2,<40",
    "channels": ["stable"],
}


async def measure(options: Options) -> Report:
    images = numbered_images(_RELEASES)
    newest, paid_for = (list(images.values())[index] for index in (-1, _LAST_PAID_FOR))
    async with servers.on_both_databases() as both:
        for server in both:
            await Population(users=0).settle(server.db)
            await add_tags(server.db, [0], images, moving="latest")
            await record_releases(server)
        unlimited = [await _customer(server, "unlimited", newest) for server in both]
        limited = [await _customer(server, "limited", paid_for, **_LIMITS) for server in both]
        figures = await compare([*unlimited, *limited], options)
    shares = ratios(figures[2:], figures[:2])
    target = Target("A limited customer: 80% of an unlimited one", shares, "{:.1%}", 0.8)
    return Report([each.row() for each in figures], [target])


async def _customer(server: Tollport, variant: str, latest: Image, **limits: object) -> Contender:
    customer = await server.site.member()
    await server.site.grant(customer, _PRODUCT, **limits)
    path = contenders.manifest_path(_PRODUCT, "latest")
    contender = contenders.with_token(server, customer, path, variant=variant)
    await contenders.check_body(contender, latest.manifest)
    return contender


SCENARIO = Scenario("windows", measure, ("wrk", *servers.POSTGRES_PROGRAMS))
