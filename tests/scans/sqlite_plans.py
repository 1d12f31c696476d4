"""SQLite's plans. They follow from the schema and the fixed statistics, whatever the rows."""

import re

from tests.scans.blocks import blocks_of
from tests.scans.indexes import indexes_of
from tests.scans.judging import Read

_STEP = re.compile(r"(?:SCAN|SEARCH) (\w+)(?: USING (.*?)(?: \((.*)\))?)?(?: LEFT-JOIN)?$")
_SORT = re.compile(r"USE TEMP B-TREE FOR (ORDER BY|GROUP BY)")


class SQLitePlans:
    def __init__(self, connection):
        self._connection = connection
        self._indexes = indexes_of(connection)
        self._tables = {index.table for index in self._indexes.values()}

    def reads(self, sql, values):
        steps = self._connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {sql}", values).all()
        names = {name: table for each in blocks_of(sql) for name, table in each.tables.items()}
        sorted_parts = {step.parent for step in steps if _SORT.match(step.detail)}
        for step in steps:
            if found := _STEP.match(step.detail):
                name, way, terms = found.groups("")
                if (table := names.get(name, name)) in self._tables:
                    read = self._read(table, way, terms, sql)
                    yield read._replace(is_gathered=read.is_gathered or step.parent in sorted_parts)

    def _read(self, table, way, terms, sql):
        if "AUTOMATIC" in way or "ANY(" in terms:
            # It builds an index for this one query, or hops along all of one.
            return Read(table, is_gathered=True)
        if not way:
            return Read(table)
        equal = set(re.findall(r"(\w+)=\?", terms))
        # A plan shows IS NULL as it shows `=`, though any number of rows may have no value.
        nulls = {name for name in equal if _is_only_tested_for_null(f"{table}.{name}", sql)}
        bounded = set(re.findall(r"\w+", terms)) - equal - {"AND"} | nulls
        name = way.rpartition(" ")[2]
        if name in self._indexes:
            bounded |= self._indexes[name].condition
        keys = [each for each in self._indexes.values() if each.table == table and each.is_unique]
        is_unique = any(each.columns and equal - nulls >= set(each.columns) for each in keys)
        return Read(table, name, frozenset(equal - nulls), frozenset(bounded), is_unique)


def _is_only_tested_for_null(column, sql):
    return f"{column} IS NULL" in sql and not re.search(rf"{column} (=|IN) |= {column}\b", sql)
