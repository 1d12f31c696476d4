"""Progress bars and tables. Rich is imported late, or every worker of `serve` would carry it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress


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
    """On standard error, so that a script can read standard output."""
    from rich import console, markup, progress

    amount = progress.DownloadColumn() if in_bytes else progress.MofNCompleteColumn()
    columns = (*progress.Progress.get_default_columns(), amount)
    with progress.Progress(*columns, console=console.Console(stderr=True)) as shown:
        yield Bar(shown, markup.escape(label), total)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    from rich import box, console, table, text

    shown = table.Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        shown.add_column(heading, overflow="fold")
    for row in rows:
        # As Text, so that a name with brackets is not read as markup.
        shown.add_row(*(text.Text(_cell(value)) for value in row))
    terminal = console.Console()
    # In a pipe, a row stays on one line however long it is.
    (terminal if terminal.is_terminal else console.Console(width=10_000)).print(shown)


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(_cell, value))
    return "" if value is None else "".join(c if c.isprintable() else " " for c in str(value))
