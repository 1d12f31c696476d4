"""`--field`, with which a script reads one value without a JSON parser."""

import json

from admin.cli.api import Json
from admin.cli.exits import Exit, Failure
from admin.cli.terminal import print_lines


def values_of(field: str, document: Json | list[Json]) -> list[object]:
    """The values at a path such as `invitation.url`. A list gives one for each of its items."""
    values = _spread([document])
    for name in field.split("."):
        values = _spread([_value(name, each) for each in values])
    return values


def print_values(values: list[object]) -> None:
    """Each on its own line. Text has no quotes, and null is an empty line."""
    for value in values:
        if value is None or value == "":
            print()
        else:
            print_lines(value if isinstance(value, str) else json.dumps(value))


def _spread(values: list[object]) -> list[object]:
    return [item for each in values for item in (each if isinstance(each, list) else [each])]


def _value(name: str, record: object) -> object:
    if record is None:
        return None
    if not isinstance(record, dict) or name not in record:
        known = f" It has {', '.join(record)}." if isinstance(record, dict) else ""
        raise Failure(
            f"--field: the command ran, but its answer has no {name!r}.{known}", Exit.USAGE
        )
    return record[name]
