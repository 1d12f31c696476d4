"""A large blob and a large file go in and out, and the worker's memory must not follow."""

from collections.abc import Awaitable, Callable, Iterable
from dataclasses import dataclass

from benchmarks import servers, transfers, usage
from benchmarks.report import Report, Target, megabytes
from benchmarks.scenario import Options, Scenario
from tests.support.site import Caller

LIMIT_BYTES = 150_000_000

_PRODUCT = "app"
_SLOWEST_MEBIBYTES_A_SECOND = 10

# Sends the blocks, and returns the path that serves them and their digest.
Publish = Callable[[Caller, Iterable[bytes]], Awaitable[tuple[str, str]]]


@dataclass(frozen=True)
class Peaks:
    content: str
    before: int
    after_push: int
    after_pull: int

    def row(self) -> dict[str, str]:
        return {
            "Content": self.content,
            "Before": megabytes(self.before),
            "After the push": megabytes(self.after_push),
            "After the pull": megabytes(self.after_pull),
        }

    def target(self) -> Target:
        # The kernel's counters are approximate, so a later reading can be slightly lower.
        peak = max(self.before, self.after_push, self.after_pull)
        wanted = f"{self.content}: under {megabytes(LIMIT_BYTES)}"
        return Target(wanted, megabytes(peak), met=peak < LIMIT_BYTES)


async def measure(options: Options) -> Report:
    peaks = [
        await _round_trip("Blob", _publish_blob, options.mebibytes),
        await _round_trip("Release file", _publish_file, options.mebibytes),
    ]
    caption = (
        "Peak resident memory (VmHWM) of one worker, on SQLite and a folder, while "
        f"{options.mebibytes:,} MiB is pushed and then pulled with its digest verified."
    )
    return Report(caption, [each.row() for each in peaks], [each.target() for each in peaks])


async def _round_trip(content: str, publish: Publish, mebibytes: int) -> Peaks:
    # A new worker each time, because the peak covers the whole life of a process.
    async with servers.tollport_on_sqlite() as server:
        await server.site.product(_PRODUCT, restricted=True)
        customer = await server.site.member(_PRODUCT)
        before = usage.peak_memory(server.pid)
        path, digest = await publish(server.site.admin, transfers.generated(mebibytes))
        after_push = usage.peak_memory(server.pid)
        await transfers.pull(customer, path, digest)
        return Peaks(content, before, after_push, usage.peak_memory(server.pid))


async def _publish_blob(admin: Caller, blocks: Iterable[bytes]) -> tuple[str, str]:
    digest = await transfers.push_blob(admin, _PRODUCT, blocks)
    return f"/v2/{_PRODUCT}/blobs/{digest}", digest


async def _publish_file(admin: Caller, blocks: Iterable[bytes]) -> tuple[str, str]:
    path = f"/v1/admin/products/{_PRODUCT}/releases/1.0.0/files/app.bin"
    digest = await transfers.upload_file(admin, path, blocks)
    return f"/v1/products/{_PRODUCT}/downloads/1.0.0/app.bin", digest


def _budget_seconds(options: Options) -> float:
    """Two kinds of content, each moved both ways."""
    return 4 * options.mebibytes / _SLOWEST_MEBIBYTES_A_SECOND


SCENARIO = Scenario("memory", measure, _budget_seconds)
