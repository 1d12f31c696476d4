"""The report, for a person."""

from collections import defaultdict
from collections.abc import Sequence

from admin.cli.terminal import plain, print_table
from admin.operator.preview.report import Loss, Lost, Report, Rereading, Standing

_ADVICE = """\
To prevent a loss, straight after the upgrade set the release's channel or date, give the product
a `naming`, or add a grant. Setting a channel to its present value beforehand does not keep it:
0.1.0 records no such change."""


def print_report(report: Report) -> None:
    if report.already_upgraded:
        print(
            f"The database is already upgraded (schema {report.found_schema}): nothing to preview."
        )
        return
    print(
        f"Tried the upgrade on a copy. The database is unchanged, at schema {report.found_schema}."
    )
    print()
    _print_rereadings(report.read_differently)
    print()
    _print_losses(report.losses)


def _print_rereadings(found: Sequence[Rereading]) -> None:
    if not found:
        print("No release or tag will be read differently.")
        return
    print("These will be read differently:\n")
    rows = [
        [each.product, each.name, _words(each, each.before), _words(each, each.after), each.parts]
        for each in found
    ]
    print_table(["Product", "Name", "Before", "After", "Applies to"], rows)


def _words(rereading: Rereading, standing: Standing) -> str:
    words = standing.in_words()
    return "; ".join(words[aspect] for aspect in rereading.differences)


def _print_losses(losses: Sequence[Loss]) -> None:
    """Tenants that lose the same things share a table."""
    if not losses:
        print("No tenant would lose anything.")
        return
    print(f"Tenants that would lose something: {len({loss.tenant for loss in losses})}")
    alike: defaultdict[tuple[str, tuple[Lost, ...]], list[str]] = defaultdict(list)
    for loss in losses:
        alike[loss.product, tuple(loss.lost)].append(loss.tenant)
    for (product, lost), tenants in alike.items():
        print(f"\n{plain(tenants)} would lose, of {plain(product)}:\n")
        rows = [[each.kind, each.name, "other bytes" if each.instead else "404"] for each in lost]
        print_table(["Kind", "Name", "Will give"], rows)
    print(f"\n{_ADVICE}")
