"""What can be wrong with a sheet."""

from collections.abc import Sequence


class SheetError(Exception):
    """The file cannot be imported. `rows` has the number and the fault of each faulty row."""

    def __init__(self, message: str, rows: Sequence[tuple[int, str]] = ()) -> None:
        super().__init__(message)
        self.rows = list(rows)


class BadOption(SheetError):
    """An option is wrong, whatever the file holds."""


class UnknownColumns(SheetError):
    """Somebody must say what these columns hold. With no headings, which one names the customer."""

    def __init__(self, message: str, headings: Sequence[str]) -> None:
        super().__init__(message)
        self.headings = headings


class GivesNothing(Exception):
    """A row is not at fault, and yet is not imported. The message says why."""
