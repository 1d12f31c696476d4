"""A tenant's status, as the cells of a table."""

from admin.cli.api import Json

STATUS_COLUMNS = ("status", "holds", "lacks")


def with_status(item: Json) -> Json:
    """The item, with a cell for each part of its `summary` if it has one."""
    summary = item.get("summary")
    if not summary:
        return item
    cells = {name: _in_words(summary[name]) for name in ("holds", "lacks")}
    return item | cells | {"status": summary["status"].replace("_", " ")}


def _in_words(lines: list[Json]) -> str:
    words = "; ".join(f"{', '.join(line['names'])} ({line['detail']})" for line in lines)
    return words.replace("\N{NO-BREAK SPACE}", " ")
