"""Manifest GET by tag: Tollport, deciding on every request, beside servers that check nothing."""

from collections.abc import Sequence
from contextlib import AsyncExitStack
from functools import partial

from benchmarks import comparison, machine, servers, transfers
from benchmarks.comparison import Contender, Figures
from benchmarks.report import Report, Target
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.servers import Running
from tests.support.site import Image

TIMES_DISTRIBUTION = 5

_PRODUCT, _TAG = "app", "1.0.0"
_PATH = f"/v2/{_PRODUCT}/manifests/{_TAG}"
_IMAGE = Image.of(b"base", b"libraries", b"application")
_ACCEPT = {"Accept": _IMAGE.media_type}


async def measure(options: Options) -> Report:
    server_core, load_core = machine.two_cores()
    async with AsyncExitStack() as stack:
        start = stack.enter_async_context
        with machine.pinned(server_core):
            contenders = [
                await _as_customer(await start(servers.tollport_on_sqlite())),
                await _as_customer(await start(servers.tollport_on_postgres())),
                await _as_anybody(await start(servers.distribution())),
                _anonymous(await start(servers.fixed_answer(_IMAGE.manifest, _IMAGE.media_type))),
            ]
        for contender in contenders:
            await _check_manifest(contender)
        with machine.pinned(load_core):
            return _report(await comparison.compare(contenders, options), options)


async def _as_customer(server: Running) -> Contender:
    await server.site.product(_PRODUCT, restricted=True)
    await transfers.push_image(server.site.admin, _PRODUCT, _TAG, _IMAGE)
    customer = await server.site.member(_PRODUCT)

    async def headers() -> dict[str, str]:
        bearer = await customer.with_token(f"repository:{_PRODUCT}:pull")
        return _ACCEPT | {"Authorization": bearer.authorization}

    return Contender(server, _PATH, headers)


async def _as_anybody(server: Running) -> Contender:
    await transfers.push_image(server.site.anonymous, _PRODUCT, _TAG, _IMAGE)
    return _anonymous(server)


def _anonymous(server: Running) -> Contender:
    async def headers() -> dict[str, str]:
        return _ACCEPT

    return Contender(server, _PATH, headers)


async def _check_manifest(contender: Contender) -> None:
    """wrk checks statuses only, and rates compare only if the bodies are the same."""
    answer = await contender.server.site.anonymous.get(_PATH, headers=await contender.headers())
    if answer.expect(200).body != _IMAGE.manifest:
        raise BenchmarkError(f"{contender.server.name} serves another manifest")


def _report(figures: Sequence[Figures], options: Options) -> Report:
    *tollports, distribution, fixed = figures
    caption = f"Manifest GET by tag, {comparison.method(figures, options)}"
    rows = [
        each.row()
        | {
            "Times distribution": f"{each.rate / distribution.rate:.1f}",
            "Of fixed answer": f"{each.rate / fixed.rate:.0%}",
        }
        for each in figures
    ]
    return Report(caption, rows, [_target(each, distribution) for each in tollports])


def _target(tollport: Figures, distribution: Figures) -> Target:
    ratio = tollport.rate / distribution.rate
    wanted = f"{tollport.name}: at least {TIMES_DISTRIBUTION} times distribution"
    return Target(wanted, f"{ratio:.2f} times", met=ratio >= TIMES_DISTRIBUTION)


SCENARIO = Scenario(
    "manifest",
    measure,
    budget_seconds=partial(comparison.budget_seconds, 4),
    programs=("wrk", "docker-registry", *servers.POSTGRES_PROGRAMS),
)
