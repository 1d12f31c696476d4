"""The indexes that a database really has."""

import re
from typing import NamedTuple

from sqlalchemy import inspect


class Index(NamedTuple):
    table: str
    columns: list[str]
    is_unique: bool
    condition: frozenset[str] = frozenset()
    """For one that holds only some rows, the words in its WHERE."""


def indexes_of(connection):
    """By name, with those of primary keys and of unique constraints."""
    schema, found = inspect(connection), {}
    for (_, table), key in schema.get_multi_pk_constraint().items():
        found[f"pk_{table}"] = Index(table, key["constrained_columns"], True)
    for (_, table), constraints in schema.get_multi_unique_constraints().items():
        found |= {each["name"]: Index(table, each["column_names"], True) for each in constraints}
    for (_, table), indexes in schema.get_multi_indexes().items():
        for each in indexes:
            where = each.get("dialect_options", {}).get(f"{connection.dialect.name}_where", "")
            words = frozenset(re.findall(r"\b[a-z_]+\b", str(where)))
            found[each["name"]] = Index(table, each["column_names"], bool(each["unique"]), words)
    return found


def keys_without_index(connection):
    """The foreign keys for which deleting a row means reading the whole table that refers to it."""
    indexes = [each for each in indexes_of(connection).values() if not each.condition]
    return {
        (table, *key["constrained_columns"])
        for (_, table), keys in inspect(connection).get_multi_foreign_keys().items()
        for key in keys
        if not any(_starts_with(each, table, key["constrained_columns"]) for each in indexes)
    }


def _starts_with(index, table, columns):
    return index.table == table and set(index.columns[: len(columns)]) == set(columns)
