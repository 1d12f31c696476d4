"""`python -m benchmarks [names...]`: run scenarios and print their figures as Markdown."""

import argparse
import asyncio
import signal
import sys
from collections.abc import Callable, Sequence

from benchmarks import machine
from benchmarks.report import Target, table
from benchmarks.scenario import BenchmarkError, Options, Scenario
from benchmarks.scenarios import SCENARIOS
from gateway.logs import configure_logging

MISSED, FAILED, INTERRUPTED = 1, 2, 130


def main() -> int:
    scenarios, options = _parse_arguments()
    # Scenarios call some of the server's code here, and its log must stay out of the tables.
    configure_logging("warning")
    try:
        programs = [name for scenario in scenarios for name in scenario.programs]
        machine.require(programs)
        print(machine.describe(programs), flush=True)
        met = asyncio.run(_run_all(scenarios, options))
    except BenchmarkError as error:
        print(f"benchmarks: {error}", file=sys.stderr)
        return FAILED
    except (KeyboardInterrupt, asyncio.CancelledError):
        return INTERRUPTED
    return 0 if met else MISSED


async def _run_all(scenarios: Sequence[Scenario], options: Options) -> bool:
    # Unwinding stops the servers and removes their data, which dying at once would not.
    task = asyncio.current_task()
    assert task is not None
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, task.cancel)
    targets: list[Target] = []
    for scenario in scenarios:
        with machine.on_client_core():
            report = await scenario.run(options)
        print(f"\n### {scenario.name}\n\n{table(report.rows)}", flush=True)
        targets += report.targets
    if targets:
        print(f"\n### Targets\n\n{table([target.row() for target in targets])}")
    return all(target.met for target in targets)


def _parse_arguments() -> tuple[list[Scenario], Options]:
    known = {scenario.name: scenario for scenario in SCENARIOS}
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Measure Tollport on loopback and print the figures as Markdown.",
        epilog=f"Exit status: {MISSED} if a target is missed, {FAILED} if a run fails.",
    )
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(known)} (default: all)")
    for flag, default, most, meaning in [
        # A run must end before the 15-minute token that it began with.
        ("--seconds", Options.seconds, 120, "length of one run"),
        ("--runs", Options.runs, 100, "runs against each server"),
        ("--mebibytes", Options.mebibytes, 50 * 1024, "size of the memory scenario's blob"),
        ("--builds", Options.builds, 100_000, "length of the longer history"),
    ]:
        text = f"{meaning} (default: {default})"
        parser.add_argument(flag, type=_up_to(most), default=default, metavar="N", help=text)
    given = parser.parse_args()
    for name in given.names:
        if name not in known:
            parser.error(f"no scenario is named {name!r}: choose from {', '.join(known)}")
    options = Options(
        seconds=given.seconds, runs=given.runs, mebibytes=given.mebibytes, builds=given.builds
    )
    return [known[name] for name in given.names or known], options


def _up_to(most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and 1 <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"must be a whole number from 1 to {most}")
        return int(text)

    return parse


if __name__ == "__main__":
    sys.exit(main())
