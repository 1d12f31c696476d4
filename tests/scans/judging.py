"""Telling whether a step of a plan reads more rows as its table grows."""

from typing import NamedTuple

from tests.scans.blocks import blocks_of
from tests.scans.sizes import FEW_IN_RANGE, MOST_ROWS_PASS, is_large, is_narrow

# Each of their statements has a limit, but they go on until the table ends.
_READ_EVERY_PAGE = {"gateway.storage.pacing.in_pages", "gateway.access.accounts.all_accounts"}
_GO_BETWEENS = ("gateway.storage.database.", "gateway.runtime.records.", "gateway.runtime.editor.")


class Read(NamedTuple):
    """How a plan reads one table."""

    table: str
    index: str = ""
    equal: frozenset[str] = frozenset()
    """The index's first columns, for which the search has values."""
    bounded: frozenset[str] = frozenset()
    """The columns after those, for which it has a range, and those in the index's own condition."""
    is_unique: bool = False
    is_gathered: bool = False
    """Whether all rows are read before the first is given, as for a sort."""


class Scan(NamedTuple):
    stack: tuple[str, ...]
    read: Read
    filtered: set[str]
    """The columns that are checked row by row."""
    sql: str

    def __str__(self):
        table, index, equal, *_ = self.read
        how = f"along {index} by {sorted(equal)}" if index else "with no index"
        callers = [name for name in self.stack if not name.startswith(_GO_BETWEENS)]
        what = f"{table}, {how}, filtering {sorted(self.filtered)}"
        return "\n  ".join([what, " < ".join(callers[:4]), self.sql])


def scans_in(statement, reads):
    """The reads that are neither of a few rows, nor stopped after a few by a limit."""
    for read in reads:
        if not is_large(read.table) or _is_of_few_rows(read):
            continue
        indexed = {f"{read.table}.{column}" for column in read.equal | read.bounded}
        blocks = [each for each in blocks_of(statement.sql) if read.table in each.tables.values()]
        left = [(each, each.filtered(MOST_ROWS_PASS) - indexed) for each in blocks]
        is_one_page = not read.is_gathered and any(
            each.is_limited and not rest for each, rest in left
        )
        filtered = {column for _, rest in left for column in rest}
        for stack in statement.stacks:
            if not is_one_page or not _READ_EVERY_PAGE.isdisjoint(stack):
                yield Scan(stack, read, filtered, statement.sql)


def _is_of_few_rows(read):
    return (
        read.is_unique
        or any(is_narrow(read.table, column) for column in read.equal)
        or any(f"{read.table}.{column}" in FEW_IN_RANGE for column in read.bounded)
    )
