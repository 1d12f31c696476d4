"""PostgreSQL's plans, for tables that it is told are as large as `sizes.py` says."""

import re

from sqlalchemy import inspect

from tests.scans.indexes import indexes_of
from tests.scans.judging import Read
from tests.scans.sizes import FEW_IN_RANGE, is_large, is_narrow

_LARGE, _SMALL = 1_000_000, 20
_VALUES_OF_A_BROAD_COLUMN = 5
# What PostgreSQL adds to the cost of a custom plan for making it, here for a join of three tables.
_PLANNING_COST = 10
_GATHERING = ("Sort", "Hash", "Aggregate", "Bitmap Heap Scan", "SetOp")
_ANY_VALUE = {"BOOLEAN": "'0'", "DATE": "now()", "TIMESTAMP": "now()"}
_NO_MORE_STATISTICS = ", ".join(["0"] * 15)


class PostgresPlans:
    """It replaces all rows and statistics, so the connection's transaction must be rolled back."""

    def __init__(self, connection):
        self._run = connection.exec_driver_sql
        self._indexes = indexes_of(connection)
        self._tables = {index.table for index in self._indexes.values()}
        self._pretend(inspect(connection).get_multi_columns())

    def reads(self, sql, values):
        """Those of the plan for these values, and of the generic plan if that would take over."""
        [(custom,)] = self._run(f"EXPLAIN (FORMAT JSON) {sql}", values)
        plans = [custom[0]["Plan"]]
        if values:
            self._run(f"PREPARE generic AS {sql}")
            nulls = ", ".join(["NULL"] * len(values))
            [(generic,)] = self._run(f"EXPLAIN (FORMAT JSON) EXECUTE generic({nulls})")
            self._run("DEALLOCATE generic")
            if generic[0]["Plan"]["Total Cost"] < plans[0]["Total Cost"] + _PLANNING_COST:
                plans.append(generic[0]["Plan"])
        return {read for plan in plans for read in self._reads_under(plan, is_gathered=False)}

    def _reads_under(self, node, *, is_gathered):
        kind = node["Node Type"]
        if kind == "Limit" or node.get("Parent Relationship") in ("InitPlan", "SubPlan"):
            is_gathered = False
        if kind == "Seq Scan" and node["Relation Name"] in self._tables:
            yield Read(node["Relation Name"], is_gathered=is_gathered)
        elif node.get("Index Name") in self._indexes:
            yield self._along_index(node)._replace(is_gathered=is_gathered)
        for child in node.get("Plans", ()):
            yield from self._reads_under(child, is_gathered=is_gathered or kind in _GATHERING)

    def _along_index(self, node):
        """Conditions on later columns do not shorten the read unless the earlier ones are fixed."""
        index = self._indexes[node["Index Name"]]
        terms = node.get("Index Cond", "").replace('"', "")
        equal, bounded = set(), set(index.condition)
        for column in index.columns:
            if f"({column} = " in terms:
                equal.add(column)
            elif f"({column} IS NULL" in terms:
                bounded.add(column)
            else:
                for row, single in re.findall(rf"ROW\(({column}, .*?)\)|\(({column}) [<>]", terms):
                    bounded.update((row or single).split(", "))
                break
        is_unique = index.is_unique and equal == set(index.columns)
        return Read(
            index.table, node["Index Name"], frozenset(equal), frozenset(bounded), is_unique
        )

    def _pretend(self, columns):
        """Leave one page in each table, and claim that it holds all the rows.

        The planner scales by a table's real size, so the plans then depend on no earlier write.
        """
        tables = {table: each for (_, table), each in columns.items()}
        steps = [
            "SET LOCAL session_replication_role = replica",
            f"TRUNCATE {', '.join(tables)}",
            "ALTER TABLE grants DROP CONSTRAINT ck_grants_one_holder",
        ]
        for table, own in tables.items():
            rows = _LARGE if is_large(table) else _SMALL
            values = ", ".join(_ANY_VALUE.get(str(each["type"]), "'0'") for each in own)
            steps += [
                f"INSERT INTO {table} VALUES ({values})",
                f"UPDATE pg_class SET reltuples = {rows}, relpages = 1 WHERE relname = '{table}'",
                f"DELETE FROM pg_statistic WHERE starelid = '{table}'::regclass",
                *(_statistics(table, each) for each in own),
            ]
        self._run(f"DO $$ BEGIN {'; '.join(steps)}; END $$")
        self._run("SET LOCAL plan_cache_mode = force_generic_plan")


def _statistics(table, column):
    name = column["name"]
    is_rare = f"{table}.{name}" in FEW_IN_RANGE
    nulls = 0.5 if column["nullable"] and not is_rare else 0
    # A negative number of distinct values is a share of the rows.
    distinct = -0.5 if is_rare or is_narrow(table, name) else _VALUES_OF_A_BROAD_COLUMN
    return (
        f"INSERT INTO pg_statistic SELECT attrelid, attnum, false, {nulls}, 32, {distinct}, "
        f"{_NO_MORE_STATISTICS} FROM pg_attribute "
        f"WHERE attrelid = '{table}'::regclass AND attname = '{name}'"
    )
