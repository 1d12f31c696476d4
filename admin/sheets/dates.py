"""Dates as people type them and spreadsheets save them. One that reads two ways is refused."""

import re
from calendar import month_name
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, tzinfo
from enum import StrEnum

_MOMENT = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?P<day>(?:\d{1,4}|[a-z]+)[-/., ]+(?:\d{1,2}|[a-z]+)[-/., ]+\d{1,4}|\d{8})\.?"
    r"(?:(?:t|,? )(?P<hour>\d\d?)(?P<rest>:\d\d(?::\d\d(?:\.\d+)?)?) ?(?P<half>[ap]m)?"
    r" ?(?P<zone>z|utc|gmt|[+-]\d\d(?::?\d\d)?)?)?",
    re.ASCII,
)
_MONTHS = [name.lower() for name in month_name]
_NO_DATE = "is not a date like 2030-01-31 or 2030-01-31T12:00:00Z"


class DateOrder(StrEnum):
    DMY = "dmy"
    MDY = "mdy"
    YMD = "ymd"


class AmbiguousDate(ValueError):
    """An order would settle it."""


@dataclass(frozen=True)
class Calendar:
    order: DateOrder | None = None
    zone: tzinfo = UTC
    """For what names no zone of its own."""

    def read(self, text: str, *, whole_day: time = time.max) -> datetime:
        """A day alone is taken at `whole_day`. Raises ValueError, worded to follow the text."""
        spelling = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", " ".join(text.lower().split()))
        match = _MOMENT.fullmatch(spelling)
        if match is None:
            raise ValueError(_NO_DATE)
        clock = _clock(match) if match["hour"] else whole_day
        return datetime.combine(self._day(match["day"]), clock, clock.tzinfo or self.zone)

    def _day(self, text: str) -> date:
        parts = [text[:4], text[4:6], text[6:]] if text.isdigit() else re.split("[-/., ]+", text)
        # A year in front, or a month's name beside a whole year, leaves nothing to settle.
        has_year = any(len(part) == 4 and part.isdigit() for part in parts)
        is_evident = has_year and (len(parts[0]) == 4 or not "".join(parts).isdigit())
        orders = list(DateOrder) if self.order is None or is_evident else [self.order]
        readings = {order: day for order in orders if (day := _reading(parts, order))}
        if len(set(readings.values())) > 1:
            choices = (f"{day} with --date-order {order}" for order, day in readings.items())
            raise AmbiguousDate(f"is ambiguous: it is {', or '.join(choices)}")
        if not readings:
            raise ValueError(
                _NO_DATE if len(orders) > 1 else f"is no date in the order {orders[0]}"
            )
        return next(iter(readings.values()))


def _reading(parts: list[str], order: DateOrder) -> date | None:
    year, month, day = (parts[order.value.index(letter)] for letter in "ymd")
    if len(year) not in (2, 4):
        return None
    named = [n for n, name in enumerate(_MONTHS) if len(month) > 2 and name.startswith(month)]
    try:
        century = 2000 if len(year) == 2 else 0
        return date(century + int(year), named[0] if named else int(month), int(day))
    except ValueError:
        return None


def _clock(match: re.Match[str]) -> time:
    hour, zone = int(match["hour"]), match["zone"] or ""
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "pm" else 0)
    try:
        return time.fromisoformat(f"{hour:02}{match['rest']}{'Z' if zone.isalpha() else zone}")
    except ValueError:
        raise ValueError("has no valid time of day") from None
