"""A tenant's status as pages, REST and the command line all give it."""

from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum

from pydantic import BaseModel, Field

from admin.statuses.grounds import Ground
from gateway.clock import to_the_day

_MOST_GROUNDS = 3


class Status(StrEnum):
    ACTIVE = "active"
    TRIAL = "trial"
    PAYMENT_OVERDUE = "payment_overdue"
    UPDATES_ENDED = "updates_ended"
    LAPSED = "lapsed"
    SUSPENDED = "suspended"
    NO_ACCESS = "no_access"


class StatusLine(BaseModel):
    """Plans and products of which the same is true."""

    names: list[str]
    detail: str = Field(description="A few words for a person to read, such as when it ends.")


class Summary(BaseModel):
    """How a tenant stands."""

    status: Status
    holds: list[StatusLine] = Field(description="Its plans and products, or else its membership.")
    lacks: list[StatusLine] = Field(description="What is denied or turned off, or has lapsed.")


def held_line(names: list[str], grounds: Sequence[Ground], *, by_users: bool) -> StatusLine:
    """`by_users` is whether it takes a user's own grant, so that colleagues may lack them."""
    detail = "; also ".join(_in_words(each) for each in grounds[:_MOST_GROUNDS])
    if rest := grounds[_MOST_GROUNDS:]:
        detail += f"; and {len(rest)} more"
    return StatusLine(names=names, detail=f"{detail} · held by users" if by_users else detail)


def ended_line(names: list[str], at: datetime) -> StatusLine:
    return StatusLine(names=names, detail=f"ended {to_the_day(at)}")


def _in_words(ground: Ground) -> str:
    words, window = [_how_long(ground)], ground.window
    if window.updates_until:
        words.append(f"updates until {to_the_day(window.updates_until)}")
    if only := [*window.ranges, *sorted(window.channels or ())]:
        words.append(f"only {' '.join(only)}")
    return ", ".join(words)


def _how_long(ground: Ground) -> str:
    if ground.ends_at:
        return f"{'trial until' if ground.is_trial else 'until'} {to_the_day(ground.ends_at)}"
    if ground.renews_at is None:
        return "no end"
    day = to_the_day(ground.renews_at)
    renewal = f"trial, first billed {day}" if ground.is_trial else f"renews {day}"
    if ground.is_subscribed:
        return renewal
    return f"no end, membership {'on ' if ground.is_trial else ''}{renewal}"
