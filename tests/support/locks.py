"""Counting what is done under the lock, and acting between the steps of a large task."""

from collections import Counter
from contextlib import contextmanager

import pytest

from gateway.storage.database import Change


class Work:
    """By change: its statements, and the rows that it read or wrote."""

    def __init__(self):
        self.statements, self.rows = Counter(), Counter()

    @property
    def most_statements(self):
        return max(self.statements.values(), default=0)

    @property
    def most_rows(self):
        return max(self.rows.values(), default=0)


@contextmanager
def work_under_the_lock():
    work = Work()
    rows, execute = Change.rows, Change.execute

    async def counted_rows(change, *arguments):
        found = await rows(change, *arguments)
        work.statements[change] += 1
        work.rows[change] += len(found)
        return found

    async def counted_execute(change, *arguments):
        written = await execute(change, *arguments)
        work.statements[change] += 1
        work.rows[change] += max(written, 0)
        return written

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Change, "rows", counted_rows)
        patch.setattr(Change, "execute", counted_execute)
        yield work


@contextmanager
def after(owner, method, action, *, calls=(1,)):
    """Await `action` after those calls of a method. It would hang if they held the lock."""
    original, made, acting = getattr(owner, method), [], []

    async def followed(*arguments, **options):
        result = await original(*arguments, **options)
        if not acting:
            made.append(result)
            if len(made) in calls:
                acting.append(True)
                await action()
                acting.clear()
        return result

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, method, followed)
        yield
    assert len(made) >= min(calls), f"{method} was called only {len(made)} times"


async def die():
    raise RuntimeError("the task goes no further")


async def crowd(site, count, start=0, **columns):
    """Import members, each in a tenant of its own unless one is named."""
    rows = [{"email": f"crowd{n}@example.com", **columns} for n in range(start, start + count)]
    return await site.create("import", rows=rows)
