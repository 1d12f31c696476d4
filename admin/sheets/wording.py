"""An import's outcome in words, for a terminal and for a page."""

from datetime import datetime, time

from gateway.clock import to_the_minute
from gateway.entitlements.importing.outcomes import Imported, RowOutcome

HEADINGS = ("Row", "Who", "Tenant", "Gets", "Until", "Held by", "Note")


def summary(done: Imported) -> str:
    create, link, invite = ("Created", "Linked", "Invited")
    if done.dry_run:
        create, link, invite = ("Would create", "Would link", "Would invite")
    made = [_counted(done.tenants, "tenant"), _counted(done.users, "user")]
    made += [_counted(done.orders, "order")] if done.orders else []
    text = f"Read {_counted(done.rows, 'row')}. "
    text += f"{create} {', '.join(made)} and {_counted(done.grants, 'grant')}."
    if done.linked:
        text += f" {link} {_counted(done.linked, 'tenant')} to Stripe."
    if done.invited:
        text += f" {invite} {_counted(done.invited, 'user')} by mail."
    if left_out := sum(each.group is None for each in done.outcomes):
        text += f" Left out {_counted(left_out, 'row')}."
    if done.left_revoked:
        text += f" Rows whose revoked grants stay so: {', '.join(map(str, done.left_revoked))}."
    return text


def described(outcome: RowOutcome) -> list[str]:
    """What goes under each of `HEADINGS`."""
    tenant = outcome.tenant or ("(their own)" if outcome.group is not None else "")
    until = ""
    if outcome.holder:
        until = _moment(outcome.expires_at) if outcome.expires_at else "no end"
    who = [str(outcome.row), outcome.email or "", tenant]
    return [*who, _gets(outcome), until, outcome.holder or "", outcome.note or ""]


def _gets(outcome: RowOutcome) -> str:
    if outcome.holder is None:
        return "nothing" if outcome.group is None else "no grant"
    sold = [*outcome.products, *([f"plan {outcome.plan}"] if outcome.plan else [])]
    limits = [
        outcome.updates_until and f"releases until {_moment(outcome.updates_until)}",
        outcome.versions,
        "/".join(outcome.channels or ()),
        outcome.seats and _counted(outcome.seats, "seat"),
    ]
    text = ", ".join([*sold, *(["membership"] if outcome.membership else [])])
    shown = "; ".join(each for each in limits if isinstance(each, str) and each)
    return f"{text} ({shown})" if shown else text


def _moment(moment: datetime) -> str:
    """A day's end as that day. All are in UTC."""
    return f"{moment:%Y-%m-%d}" if moment.time() == time.max else to_the_minute(moment)


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
