"""Finding text whatever its case, accents or Unicode form, alike on SQLite and PostgreSQL.

SQLite knows the case of ASCII only, and PostgreSQL's depends on its locale. So Python folds the
text, and a searched column has a folded copy beside it, which is written with it.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Any

from sqlalchemy import Column, ColumnElement, Label, Table, false, literal
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from gateway.storage.columns import Key

ALREADY_FOLDED = {"is_folded": True}
"""The `info` of a column that needs no copy, since it holds only lower-case ASCII."""

_PREFIX = "folded_"
# Accents, the optional vowels of Hebrew and Arabic, and characters that have no width. The marks
# of other scripts stay, since there they make another letter.
_IGNORED = re.compile(
    r"[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u065f\u0670"
    r"\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]"
)
# What Unicode does not take apart, and the punctuation that word processors put in.
_PLAINER = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "\N{LATIN SMALL LETTER DOTLESS I}": "i"}
    | {"æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("\u2018\u2019\u02bc", "'")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2010\u2012\u2013\u2014\u2212", "-")
)


def fold(text: str) -> str:
    """The one form of all the ways to type a text: `Østfold  Straße` gives `ostfold strasse`.

    Stored copies rest on this, so a change to it needs a migration that folds them again.
    """
    if not text.isascii():
        apart = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
        text = unicodedata.normalize("NFC", _IGNORED.sub("", apart).translate(_PLAINER))
    return " ".join(text.lower().split())


def folded_copy(name: str) -> Column[str]:
    """Declare the folded copy of the column of this name."""
    return Column(_PREFIX + name, Key, info=ALREADY_FOLDED)


def with_folded_copies(table: Table, values: Mapping[str, Any]) -> Mapping[str, Any]:
    """The values of an insert or an update, and the folded copy of each that has one.

    A copy that is among the values stays, as when a whole database is copied.
    """
    copies = {
        _PREFIX + name: values[name] and fold(values[name])
        for name in _copied_columns(table)
        if name in values and values.get(_PREFIX + name) is None
    }
    return {**values, **copies} if copies else values


@cache
def _copied_columns(table: Table) -> list[str]:
    return [each.name for each in table.c if _copy_of(each) is not None]


def _copy_of(column: Column[Any]) -> Column[str] | None:
    copy = column.table.c.get(_PREFIX + column.name)
    return copy if copy is not None and copy.info == ALREADY_FOLDED else None


def folded_form(column: ColumnElement[Any]) -> ColumnElement[str] | None:
    """The column that has this one's text folded, if there is one."""
    source = column.element if isinstance(column, Label) else column
    if not isinstance(source, Column):
        return None
    return source if source.info == ALREADY_FOLDED else _copy_of(source)


def has_text(column: ColumnElement[Any], text: str) -> ColumnElement[bool]:
    """The condition that a column holds the text. `%` and `_` in it are plain characters.

    In a column with no folded form, such as a plugin's, only the case of each letter is ignored.
    """
    folded = folded_form(column)
    if folded is not None:
        return folded.contains(fold(text), autoescape=True) if fold(text) else false()
    spellings = [_cases_of(character) for character in text]
    glob = "".join(f"[{each}]" if each[1:] or each in "*?[" else each for each in spellings)
    regex = "".join(f"[{each}]" if each[1:] else re.escape(each) for each in spellings)
    return _Matches(column, literal(f"*{glob}*"), literal(regex))


def _cases_of(character: str) -> str:
    """The character, and each other that differs from it only in case."""
    cases = {character, character.lower(), character.upper(), character.upper().lower()}
    return "".join(sorted(each for each in cases if len(each) == 1))


class _Matches(FunctionElement[bool]):
    """A column, and one pattern twice: as a glob and as a regular expression."""

    inherit_cache = True


@compiles(_Matches)
def _matches_as_sql(condition: _Matches, compiler: SQLCompiler, **options: Any) -> str:
    column, glob, regex = condition.clauses
    is_postgres = compiler.dialect.name == "postgresql"
    operator, pattern = ("~", regex) if is_postgres else ("GLOB", glob)
    return f" {operator} ".join(compiler.process(each, **options) for each in (column, pattern))
