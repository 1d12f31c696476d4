"""Noting each statement that an instance sends to its database, and the functions that sent it."""

import re
from contextlib import contextmanager
from typing import NamedTuple

import greenlet
from sqlalchemy import event

from gateway.storage.postgres.connection import SCRIPT

_PACKAGES = ("gateway.", "registry.", "downloads.", "admin.")
_READS_ROWS = re.compile(r"^(SELECT|INSERT|DELETE|WITH)\b.*\bFROM\b|^UPDATE")
_STRING = r"'(?:[^']|'')*'"


class Statement(NamedTuple):
    sql: str
    values: tuple
    """Those that it had the first time."""
    stacks: set[tuple[str, ...]]
    """For each way in which it came to be sent, Tollport's functions, the innermost first."""


@contextmanager
def recorded_statements(db):
    """Yields a dictionary that gains each distinct statement that reads rows."""
    statements = {}

    def note(connection, cursor, sql, values, context, is_many):
        if sql == SCRIPT:
            parts = [(part, ()) for part in re.findall(rf"(?:{_STRING}|[^;'])+", values[0])]
        else:
            parts = [(sql, values[0] if isinstance(values, list) else values)]
        for text, first in parts:
            text = " ".join(text.split())
            if _READS_ROWS.search(text):
                shape = re.sub(_STRING, "?", text)
                statements.setdefault(shape, Statement(text, first, set())).stacks.add(_stack())

    engines = [db._reads.sync_engine, db._writes.sync_engine]
    for engine in engines:
        event.listen(engine, "before_cursor_execute", note)
    yield statements
    for engine in engines:
        event.remove(engine, "before_cursor_execute", note)


def _stack():
    # SQLAlchemy works in a greenlet. The coroutines that called it are on its parent's stack.
    frame, names = greenlet.getcurrent().parent.gr_frame, []
    while frame:
        if (module := frame.f_globals["__name__"]).startswith(_PACKAGES):
            names.append(f"{module}.{frame.f_code.co_qualname.partition('.<')[0]}")
        frame = frame.f_back
    return tuple(names)
