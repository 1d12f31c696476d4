"""Adoption: how many tenants fetched each line of versions, such as 2.x, as time went by."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field
from sqlalchemy import Integer, Label, case, func, literal_column, select

from gateway.access.model import Products
from gateway.catalog.names import Naming
from gateway.catalog.usage.filters import namings, numbers_of
from gateway.catalog.usage.selection import IS_OF_A_PRODUCT, Selection
from gateway.catalog.usage.sums import Sums, read_by_month, read_in_turn, sums_of
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect
from gateway.storage.index_reads import has_row, one_of, unordered
from gateway.storage.tables import tenants, usage

MOST_LINES = 6
_NUMBERS_IN_A_VERSION = 3
_MOST_DAYS, _MOST_WEEKS = 45, 30
# A longer chart begins with its first fetch.
_LONGEST_WITH_EMPTY_START = timedelta(days=731)

Step = Literal["day", "week", "month"]


class Span(BaseModel):
    since: date
    until: date


class Point(Sums):
    tenants: int = Field(description="One that fetched from two lines counts in both.")


class VersionLine(BaseModel):
    product: str | None = Field(description="Null for the line that holds all the rest.")
    versions: str | None = Field(description="Such as `2.x`, `2.3.x` or `2.3.1`.")
    points: list[Point] = Field(description="One for each span.")


class Adoption(BaseModel):
    step: Step
    spans: list[Span] = Field(description="A week begins on Monday. All are cut to the period.")
    lines: list[VersionLine] = Field(description="The six most fetched, and then all the rest.")


class _Line(NamedTuple):
    """The versions of a product that begin with these numbers."""

    product: str
    numbers: tuple[int, ...]

    @property
    def versions(self) -> str:
        is_whole = len(self.numbers) == _NUMBERS_IN_A_VERSION
        return ".".join(map(str, self.numbers)) + ("" if is_whole else ".x")


async def report_adoption(context: Context, chosen: Selection) -> Adoption:
    known, fetched = context.products, list[AnyRow]()
    async for rows in read_by_month(context, chosen, _by_version):
        fetched += (row for row in rows if row.product_id in known.by_id)
    if not fetched:
        return Adoption(step="day", spans=[], lines=[])
    first, last = chosen.period(today := context.now().date())
    if (last := min(last, today)) - first > _LONGEST_WITH_EMPTY_START:
        first = min(row.first_day for row in fetched)
    step, spans = _spans(first, last)
    drawn = await asyncio.to_thread(_lines, fetched, await namings(context.db), known)

    number = _line_number(drawn, known)
    points = [await _points(context, chosen._replace(**dict(span)), number) for span in spans]

    def points_of(index: int) -> list[Point]:
        nothing = Point(tenants=0, pulls=0, downloads=0, bytes=0)
        return [each.get(index, nothing) for each in points]

    lines = [
        VersionLine(product=line.product, versions=line.versions, points=points_of(index))
        for index, line in enumerate(drawn)
    ]
    lines.append(VersionLine(product=None, versions=None, points=points_of(len(drawn))))
    used = [line for line in lines if any(point.tenants for point in line.points)]
    return Adoption(step=step, spans=spans, lines=used)


def _by_version(chosen: Selection) -> AnySelect:
    """Each version that was fetched, in how many rows, and on which day first."""
    product_id = unordered(usage.c.product_id)
    counts = (func.count(), func.min(usage.c.day).label("first_day"))
    query = select(product_id, usage.c.version, *counts).where(*chosen.conditions())
    return query.group_by(product_id, usage.c.version)


def _line_number(drawn: Mapping[_Line, list[str]], known: Products) -> Label[int]:
    """The place among the lines of a row's version. All the rest come after the last line."""
    rest = literal_column(str(len(drawn)), Integer)
    whens = [
        (
            (usage.c.product_id == known.by_slug[line.product].id) & one_of(usage.c.version, names),
            literal_column(str(index), Integer),
        )
        for index, (line, names) in enumerate(drawn.items())
    ]
    return (case(*whens, else_=rest) if whens else rest).label("line")


async def _points(context: Context, chosen: Selection, number: Label[int]) -> dict[int, Point]:
    """What was fetched on the chosen days, by the number of its line."""
    rows = select(number, unordered(usage.c.tenant_id), *usage.c[tuple(Sums.model_fields)])
    read = rows.where(*chosen.conditions(), IS_OF_A_PRODUCT).subquery()
    keys = (read.c.line, read.c.tenant_id)
    each = select(*keys, *sums_of(read)).group_by(*keys).subquery()
    is_there = has_row(tenants.c.id, tenants.c.id == each.c.tenant_id)
    query = select(each.c.line, func.count().label("tenants"), *sums_of(each)).where(is_there)
    found = await read_in_turn(context, chosen, query.group_by(each.c.line))
    return {row.line: Point(**row._asdict()) for row in found}


def _lines(
    fetched: Sequence[AnyRow], known: Mapping[str, Naming], products: Products
) -> dict[_Line, list[str]]:
    """The lines to draw, each with its versions' names, by product and the highest first.

    They have as few numbers as tell some versions of one product apart. The highest is always
    among them, since a new release begins with few fetches.
    """
    read = [
        (products.by_id[id_].slug, (*numbers, 0, 0), name, count)
        for id_, name, count, _ in fetched
        if (numbers := numbers_of(name, known.get(id_, Naming())))
    ]
    slugs = {slug for slug, *_ in read}
    for length in range(1, _NUMBERS_IN_A_VERSION + 1):
        names: defaultdict[_Line, list[str]] = defaultdict(list)
        counts = Counter[_Line]()
        for slug, numbers, name, count in read:
            line = _Line(slug, numbers[:length])
            names[line].append(name)
            counts[line] += count
        if len(names) > 1:
            break
    highest = max(names) if len(slugs) == 1 else None
    ranked = sorted(names, key=lambda line: (line == highest, counts[line], line), reverse=True)
    by_height = sorted(ranked[:MOST_LINES], key=lambda line: line.numbers, reverse=True)
    return {line: names[line] for line in sorted(by_height, key=lambda line: line.product)}


def _spans(first: date, last: date) -> tuple[Step, list[Span]]:
    """The period in steps that are few enough to draw."""
    days = [first + timedelta(days=later) for later in range((last - first).days + 1)]
    step: Step
    if len(days) <= _MOST_DAYS:
        step, starts = "day", days
    elif len(days) <= 7 * _MOST_WEEKS:
        step, starts = "week", [first, *(day for day in days[1:] if day.weekday() == 0)]
    else:
        step, starts = "month", [first, *(day for day in days[1:] if day.day == 1)]
    ends = [*(each - timedelta(days=1) for each in starts[1:]), last]
    return step, [Span(since=a, until=b) for a, b in zip(starts, ends, strict=True)]
