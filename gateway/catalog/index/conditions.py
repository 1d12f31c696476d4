"""A coverage as SQL, to find among many claims one that the decision will accept."""

import operator
import re
from collections.abc import Iterator
from typing import Any

from sqlalchemy import ColumnElement, FromClause, and_, false, literal_column, or_, select, true

from gateway.access.decision import Coverage
from gateway.access.windows import Channel, Window
from gateway.catalog.index.claims import CHANNEL_BITS, OWN_NUMBERING
from gateway.catalog.index.tables import ATTACHMENT, Kind, State, claims, content_links, paths
from gateway.catalog.ordering import keys_under, numbers_key
from gateway.storage.database import AnySelect

_CLAUSE = re.compile(r"([<>=!~]+)([\d.]*\d)(\.\*)?")
_COMPARISONS = {
    ">=": operator.ge,
    ">": operator.gt,
    "<=": operator.le,
    "<": operator.lt,
    "==": operator.eq,
    "!=": operator.ne,
}


def is_open(coverage: Coverage) -> ColumnElement[bool]:
    """Whether a row of `paths` serves the coverage."""
    member = content_links.alias()
    refused = select(member.c.child).where(
        member.c.parent == paths.c.bundle,
        member.c.role.not_in([ATTACHMENT, Kind.BUNDLE]),
        covered_source(member.c.child, coverage).is_(None),
    )
    return and_(
        or_(false(), *(_may_cover(window) for window in coverage.windows)),
        covered_source(paths.c.judge, coverage).is_not(None),
        or_(paths.c.bundle.is_(None), first_of(refused.correlate_except(member)).is_(None)),
    )


def covered_source(subject: ColumnElement[Any], coverage: Coverage) -> ColumnElement[Any]:
    """The source of one of a subject's claims that the coverage accepts, or else NULL."""
    its = claims.alias()
    covered = select(its.c.source).where(its.c.subject == subject, is_covered(its, coverage))
    return first_of(covered.correlate_except(its))


def first_of(query: AnySelect) -> ColumnElement[Any]:
    """A subquery that is run for each outer row, by its index.

    Given an EXISTS or a join instead, PostgreSQL may choose to read the whole table once.
    """
    return query.limit(literal_column("1")).scalar_subquery()


def is_covered(claim: FromClause, coverage: Coverage) -> ColumnElement[bool]:
    """`Coverage.covers`, for a row of `claims`."""
    states = [State.LIVE]
    states += [State.YANKED] if coverage.sees_yanked else []
    states += [State.DRAFT] if coverage.sees_drafts else []
    windows = (_covers(window, claim) for window in coverage.windows)
    return or_(*(claim.c.state == state for state in states)) & or_(false(), *windows)


def _covers(window: Window, claim: FromClause) -> ColumnElement[bool]:
    column, until = claim.c, window.updates_until
    conditions: list[ColumnElement[bool]] = [column.replaced_at.is_(None)]
    if until:
        conditions = [column.published_at <= until, conditions[0] | (column.replaced_at > until)]
    if window.channels is not None:
        conditions.append(
            or_(false(), *(column.channel == each for each in sorted(window.channels)))
        )
    if window.ranges:
        in_range = (_satisfies(column.numbers, *clause) for clause in _clauses(window))
        conditions.append((column.numbers == OWN_NUMBERING) | and_(*in_range))
    return and_(*conditions)


def _may_cover(window: Window) -> ColumnElement[bool]:
    """False where a path's outline shows that the window covers none of its judge's claims."""
    conditions: list[ColumnElement[bool]] = [true()]
    if window.updates_until:
        conditions.append(paths.c.earliest <= window.updates_until)
    if window.channels is not None:
        bits = sum(CHANNEL_BITS[Channel(each)] for each in window.channels)
        conditions.append(paths.c.channels.bitwise_and(bits) != 0)
    for comparison, numbers, is_prefix in _clauses(window):
        if comparison in ("<", "<=", "=="):
            past = keys_under(numbers)[1] if is_prefix else numbers_key(numbers)
            conditions.append(paths.c.lowest <= past)
        else:
            conditions.append(paths.c.lowest.is_not(None))
    return and_(*conditions)


def _clauses(window: Window) -> Iterator[tuple[str, list[int], bool]]:
    """Each comparison of its ranges, its numbers, and whether they end in `.*`."""
    for comparison, digits, star in _CLAUSE.findall(",".join(window.ranges)):
        numbers = [int(each) for each in digits.split(".")]
        if comparison == "~=":
            yield ">=", numbers, False
            yield "==", numbers[:-1], True
        else:
            yield comparison, numbers, bool(star)


def _satisfies(
    key: ColumnElement[Any], comparison: str, numbers: list[int], is_prefix: bool
) -> ColumnElement[bool]:
    if not is_prefix:
        compared: ColumnElement[bool] = _COMPARISONS[comparison](key, numbers_key(numbers))
        return compared
    lowest, past = keys_under(numbers)
    starts_so = (key >= lowest) & (key < past)
    return starts_so if comparison == "==" else ~starts_so
