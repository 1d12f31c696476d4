"""What a plan does not tell: the conditions and the limit of each SELECT in a statement.

This reads only the SQL that SQLAlchemy writes, in which every column has its table's name.
"""

import re
from typing import NamedTuple

_STOPS_EARLY = re.compile(r" LIMIT |^SELECT (min|max)\([\w.]+\)( AS \w+)? FROM ")
_WHERE = re.compile(r" WHERE .*?(?= GROUP BY | ORDER BY | LIMIT | RETURNING |$)")
_SOURCES = re.compile(r"(?:FROM|JOIN|UPDATE|,) (\w+)\b(?![.(])(?: AS (\w+))?")


class Block(NamedTuple):
    """One SELECT, UPDATE or DELETE."""

    tables: dict[str, str]
    """By the name or alias that the block has for each."""
    where: str
    """With the subqueries in it, and with tables' names for their aliases."""
    is_limited: bool

    def filtered(self, ignored=()):
        """The columns of its own tables that its conditions name, each as `table.column`.

        Conditions that match one of the `ignored` patterns do not count.
        """
        where = self.where
        for condition in ignored:
            where = re.sub(condition, "", where)
        named = re.findall(r"(\w+)\.(\w+)", where)
        return {f"{table}.{column}" for table, column in named if table in self.tables.values()}


def blocks_of(sql):
    blocks, opened, sql = [], [0], sql.replace('"', "")
    own = sql
    for match in re.finditer(r"[()]|$", sql):
        if match[0] == "(":
            opened.append(match.end())
            continue
        start, end = opened.pop(), match.start()
        if start == 0 or sql.startswith(("SELECT ", "WITH ", "UPDATE ", "DELETE "), start):
            in_exists = sql[:start].endswith("EXISTS (")
            for part in re.finditer(r"(?:(?! UNION ).)+", own[start:end]):
                whole = sql[start + part.start() : start + part.end()]
                blocks.append(_block(part[0], whole, in_exists))
            # Blanked out, so that the block around this one does not take its words for its own.
            own = own[:start] + "~" * (end - start) + own[end:]
    return blocks


def _block(own, whole, in_exists):
    tables = {alias or table: table for table, alias in _SOURCES.findall(own)}
    found = _WHERE.search(own)
    where = whole[found.start() : found.end()] if found else ""
    where = re.sub(r"(\w+)\.", lambda match: f"{tables.get(match[1], match[1])}.", where)
    return Block(tables, where, in_exists or bool(_STOPS_EARLY.search(own)))
