"""Progress bars and tables. Rich is imported late, or every worker of `serve` would carry it."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

# Rich takes about a millisecond a row.
_MOST_ROWS_FITTED = 1000


class Bar:
    def __init__(self, progress: "Progress", label: str, total: int | None) -> None:
        self._progress = progress
        self._task = progress.add_task(label, total=total)

    def advance(self, amount: int) -> None:
        self._progress.advance(self._task, amount)

    def reach(self, done: int, total: int) -> None:
        self._progress.update(self._task, completed=done, total=total)


@contextmanager
def progress_bar(label: str, total: int | None, *, in_bytes: bool = False) -> Iterator[Bar]:
    """On standard error, so that a script can read standard output; and only on a terminal."""
    from rich import console, markup, progress

    amount = progress.DownloadColumn() if in_bytes else progress.MofNCompleteColumn()
    columns = (*progress.Progress.get_default_columns(), amount)
    terminal = console.Console(stderr=True, emoji=False)
    with progress.Progress(*columns, console=terminal, disable=not terminal.is_terminal) as shown:
        yield Bar(shown, markup.escape(plain(label)), total)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Fitted to a terminal. In a pipe, a row stays on one line however long it is."""
    cells = [[plain(value) for value in row] for row in rows]
    if sys.stdout.isatty() and len(cells) <= _MOST_ROWS_FITTED:
        _print_fitted(headings, cells)
    else:
        _print_aligned([headings, *cells])


def print_fields(fields: Mapping[str, object]) -> None:
    _print_aligned([[f"{name}:", plain(value)] for name, value in fields.items()])


def print_lines(text: str) -> None:
    """Text that may have several lines."""
    for line in text.splitlines():
        print(plain(line.expandtabs()))


def print_note(text: str) -> None:
    """One line for the person, which a script that reads standard output does not see."""
    print(plain(text), file=sys.stderr)


def plain(value: object) -> str:
    """On one line, and with nothing that a terminal would obey."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(plain, value))
    return "" if value is None else "".join(c if c.isprintable() else " " for c in str(value))


def _print_fitted(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    from rich import box, console, table, text

    shown = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        shown.add_column(heading, overflow="fold")
    for row in rows:
        # As Text, so that a name with brackets is not read as markup.
        shown.add_row(*map(text.Text, row))
    console.Console().print(shown)


def _print_aligned(rows: Sequence[Sequence[str]]) -> None:
    from rich.cells import cell_len, set_cell_size

    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(set_cell_size, row, widths)).rstrip())
