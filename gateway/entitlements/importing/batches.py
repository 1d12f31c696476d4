"""Importing a file of any size: all of it is checked, and then it is written a batch at a time.

The command does this over REST and the console in its own process, so it imports no server code.
"""

import asyncio
import json
from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from gateway.entitlements.import_rows import MAX_BYTES, MAX_GRANTS, MAX_ROWS, ImportRow
from gateway.entitlements.importing.outcomes import COUNTS, Imported, RowOutcome

Rows = Sequence[ImportRow]

_PERSON = {"row", "email", "role", "notes", "tenant", "tenant_name", "stripe_customer_id", "order"}
_ROOM_FOR_THE_REST = 100


def as_sent(row: ImportRow) -> dict[str, Any]:
    """A row as JSON, with only the fields that it sets."""
    return row.model_dump(mode="json", exclude_unset=True)


class _Load(NamedTuple):
    """How much of one request's limits some rows take."""

    rows: int = 0
    grants: int = 0
    size: int = _ROOM_FOR_THE_REST

    def plus(self, row: ImportRow) -> "_Load":
        size = len(json.dumps(as_sent(row))) + len(", ")
        return _Load(self.rows + 1, self.grants + 1 + len(row.targets), self.size + size)

    def with_all(self, rows: Rows) -> "_Load":
        load = self
        for row in rows:
            load = load.plus(row)
        return load

    @property
    def fits(self) -> bool:
        return self.rows <= MAX_ROWS and self.grants <= MAX_GRANTS and self.size <= MAX_BYTES


@dataclass
class FileImport:
    send: Callable[[Rows, bool], Awaitable[Imported]]
    """Imports one batch in one change, or makes a dry run of it."""
    check: Callable[[Rows], Awaitable[Imported]]
    """Makes a dry run of any number of rows."""
    on_progress: Callable[[int, int], None] = lambda written, total: None
    """Told how many batches have been written."""
    written: int = 0
    total: int = 0

    async def run(self, rows: Rows, *, dry_run: bool) -> Imported:
        if not rows:
            return Imported.nothing(dry_run=dry_run)
        if len(rows) <= MAX_ROWS and _Load().with_all(rows).fits:
            return await self.send(rows, dry_run)
        whole = await self.check(rows)
        if dry_run:
            return whole
        batches = await asyncio.to_thread(list, _batches(rows, whole.outcomes))
        self.total, counts = len(batches), dict.fromkeys(COUNTS, 0)
        for batch in batches:
            self.on_progress(self.written, self.total)
            done = await self.send(batch, False)
            counts = {name: counts[name] + getattr(done, name) for name in COUNTS}
            self.written += 1
        self.on_progress(self.written, self.total)
        return whole.model_copy(update={"dry_run": False, **counts})

    def explain(self, error: str) -> str:
        """The message of an error that stopped the import, with how far that had got."""
        if not self.total:
            return error
        cause = error.replace("Nothing was imported", "The next was not")
        progress = f"{self.written} of {self.total} batches were imported"
        return f"{progress}. {cause.removesuffix('.')}. Run the same import again to finish it."


def _batches(rows: Rows, outcomes: Sequence[RowOutcome]) -> Iterator[Rows]:
    """A tenant's rows stay together, so that a batch does as the check of the whole file did."""
    groups: defaultdict[int, list[ImportRow]] = defaultdict(list)
    for row, outcome in zip(rows, outcomes, strict=True):
        if outcome.group is not None:
            # A company's slug depends on the other names in the file.
            pinned = row.model_copy(update={"tenant": outcome.tenant}) if row.company else row
            groups[outcome.group].append(pinned)
    batch, load = list[ImportRow](), _Load()
    for part in (part for group in groups.values() for part in _parts(group)):
        load = load.with_all(part)
        if batch and not load.fits:
            yield batch
            batch, load = [], _Load().with_all(part)
        batch += part
    if batch:
        yield batch


def _parts(group: Rows) -> list[Rows]:
    """A tenant's rows as one part, or one by one if they are too many for a batch.

    In that case its people go first. Otherwise the seats that one batch gives would keep out the
    people of the next, and a row's membership would depend on which batch links the tenant.
    """
    if len(group) == 1 or _Load().with_all(group).fits:
        return [group]
    people = [
        ImportRow(**row.model_dump(include=_PERSON, exclude_unset=True), membership=False)
        for row in group
    ]
    sales_first = sorted(group, key=lambda row: not (row.targets or row.expires_at))
    return [[row] for row in (*people, *sales_first)]
