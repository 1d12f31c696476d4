"""One page of a list."""

from tests.support.stripe.errors import missing


def page(rows, size, query=None, matches=None):
    """The cursor is found before `matches` is applied: its row may have stopped matching."""
    query = query or {}
    size = min(size, int(query.get("limit", 10)))
    if cursor := query.get("starting_after"):
        names = [row["id"] for row in rows]
        if cursor not in names:
            raise missing("object", cursor, "starting_after")
        rows = rows[names.index(cursor) + 1 :]
    rows = [row for row in rows if matches is None or matches(row)]
    return {"object": "list", "data": rows[:size], "has_more": len(rows) > size}
