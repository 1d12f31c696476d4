"""256 MiB as one blob, and as an image of four layers that skopeo copies in."""

import os
import time
from collections.abc import Awaitable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import machine, peers, servers, transfers
from benchmarks.report import Report, Target, milliseconds
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.transfers import PRODUCT
from benchmarks.turns import in_turns
from tests.support.site import Caller, Image, digest

_MEBIBYTES = 256
_LAYERS = 4
_STEPS = ("256 MiB push", "skopeo copy in")


async def measure(options: Options) -> Report:
    async with servers.on_both_databases() as both, peers.distribution() as reference:
        for server in both:
            await server.site.product(PRODUCT)
        steps = {each.name: partial(_round, each.publisher) for each in (reference, *both)}
        runs = await in_turns(steps, options)
    medians = {
        name: {step: median(run[step] for run in each) for step in _STEPS}
        for name, each in runs.items()
    }
    rows = [
        {"Server": name} | {step: milliseconds(seconds) for step, seconds in each.items()}
        for name, each in medians.items()
    ]
    peer = medians.pop(reference.name)
    targets = [
        Target(
            f"{step}: at most distribution's time",
            {name: each[step] / peer[step] for name, each in medians.items()},
            "{:.2f}",
            most=1,
        )
        for step in _STEPS
    ]
    return Report(rows, targets)


async def _round(vendor: Caller) -> dict[str, float]:
    """With new bytes each time, so that no server has them already."""
    blocks = list(transfers.generated(_MEBIBYTES))
    layers = (b"".join(transfers.generated(_MEBIBYTES // _LAYERS)) for _ in range(_LAYERS))
    image = Image.of(*layers)
    remote = f"docker://{vendor.site.host}/{PRODUCT}:latest"
    with servers.folder() as folder:
        _write(image, folder / "in")
        seconds = [
            await _timed(transfers.push_blob(vendor, PRODUCT, blocks, digest(b"".join(blocks)))),
            await _timed(_copy(f"dir:{folder}/in", remote, vendor)),
        ]
    stored = await vendor.get(
        f"/v2/{PRODUCT}/manifests/latest", headers={"Accept": image.media_type}
    )
    if stored.body != image.manifest:
        raise BenchmarkError("the server has another image than skopeo pushed")
    return dict(zip(_STEPS, seconds, strict=True))


async def _timed(step: Awaitable[object]) -> float:
    # Or this step's fsync would also wait for what the last one left unwritten.
    os.sync()
    began = time.perf_counter()
    await step
    return time.perf_counter() - began


async def _copy(source: str, destination: str, caller: Caller) -> None:
    login = f"creds=anybody:{caller.secret}" if caller.authorization else "no-creds"
    options = ["--dest-tls-verify=false", f"--dest-{login}", "--preserve-digests"]
    await machine.output_of("skopeo", "--insecure-policy", "copy", *options, source, destination)


def _write(image: Image, folder: Path) -> None:
    folder.mkdir()
    (folder / "manifest.json").write_bytes(image.manifest)
    for blob in image.blobs:
        (folder / digest(blob).partition(":")[2]).write_bytes(blob)


SCENARIO = Scenario("pushes", measure, ("skopeo", "registry", *servers.POSTGRES_PROGRAMS))
