"""Small GETs: Tollport, deciding on every request, beside registries that check nothing."""

import os

from benchmarks import contenders, peers, servers, transfers
from benchmarks.comparison import Figures, compare, ratios
from benchmarks.contenders import IMAGE, PRODUCT, TAG, manifest_path
from benchmarks.population import numbered_images
from benchmarks.report import Report, Target
from benchmarks.scenario import Options, Scenario
from benchmarks.wrk import Request
from tests.support.site import digest

_BLOB = os.urandom(10_000)
_TAGS = 300
_PROGRAMS = ("wrk", "registry", "zot", *servers.POSTGRES_PROGRAMS)


async def measure_manifest(options: Options) -> Report:
    *tollports, _, zot = figures = await _compare(manifest_path(), IMAGE.manifest, options)
    target = Target("Manifest: 1.3 times zot", ratios(tollports, zot), "{:.2f}", 1.3)
    return Report([each.row() for each in figures], [target])


async def measure_among_tags(options: Options) -> Report:
    figures = await _compare(manifest_path(), IMAGE.manifest, options, other_tags=_TAGS - 1)
    return Report([each.row() for each in figures], [])


async def measure_blob(options: Options) -> Report:
    path = f"/v2/{PRODUCT}/blobs/{digest(_BLOB)}"
    *tollports, _, zot = figures = await _compare(path, _BLOB, options)
    target = Target("A 10 kB blob: zot's rate", ratios(tollports, zot), "{:.2f}", 1)
    return Report([each.row() for each in figures], [target])


async def _compare(path: str, body: bytes, options: Options, other_tags: int = 0) -> list[Figures]:
    """The figures of Tollport on each database, then of distribution and of zot."""
    async with (
        servers.on_both_databases() as both,
        peers.distribution() as distribution,
        peers.zot() as zot,
    ):
        everybody = [contenders.with_token(s, await transfers.buyer(s.site), path) for s in both]
        everybody += [contenders.repeating(peer, Request(path)) for peer in (distribution, zot)]
        for contender in everybody:
            publisher = contender.server.publisher
            await transfers.push_blob(publisher, PRODUCT, [_BLOB])
            for tag, image in {**numbered_images(other_tags), TAG: IMAGE}.items():
                await transfers.push_image(publisher, PRODUCT, tag, image)
            await contenders.check_body(contender, body)
        return await compare(everybody, options)


SCENARIOS = (
    Scenario("manifest", measure_manifest, _PROGRAMS),
    Scenario("tags", measure_among_tags, _PROGRAMS),
    Scenario("blob", measure_blob, _PROGRAMS),
)
