"""How long an account has each thing, by asking the decision and its snapshot."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from gateway.access.decision import grounds_of
from gateway.access.model import NEVER, Grant, GrantKind, GrantSource, Product, first_end
from gateway.access.principal import Principal

Target = tuple[GrantKind, str | None]
"""What a grant gives: its kind, and the id of its product or plan."""
MEMBERSHIP: Target = (GrantKind.MEMBERSHIP, None)


class Subscription(NamedTuple):
    """What Stripe last said of a live subscription. Its grants have no end of their own."""

    status: str
    renews_at: datetime | None


Subscriptions = Mapping[str, Subscription]
"""By the id of each grant that one gives."""


class Term(NamedTuple):
    """One way in which something is held."""

    ends_at: datetime | None
    updates_until: datetime | None
    renews_at: datetime | None
    limits: tuple[str, ...]
    """The ranges of versions and the channels of its window."""
    is_trial: bool
    is_overdue: bool

    @property
    def updates_end(self) -> datetime:
        """When it stops giving new releases."""
        return first_end([self.ends_at, self.updates_until]) or NEVER


def terms_of(
    principal: Principal, restricted: Iterable[Product], subscriptions: Subscriptions
) -> dict[Target, list[Term]]:
    """The terms of a member's membership, plans and restricted products. Others have none."""
    snapshot = principal.snapshot
    if not snapshot.member:
        return {}
    memberships = snapshot.memberships()
    held: dict[Target, Sequence[Grant]] = {}
    for plan_id in principal.account.plan_ids:
        held[GrantKind.PLAN, plan_id] = snapshot.active(GrantKind.PLAN, plan_id)
    for product in restricted:
        held[GrantKind.PRODUCT, product.id] = grounds_of(principal, product).entitlements
    found = {
        target: [_term([each, grant], subscriptions) for each in memberships for grant in grants]
        for target, grants in held.items()
        if grants
    }
    return found | {MEMBERSHIP: [_term([each], subscriptions) for each in memberships]}


def _term(needed: Sequence[Grant], subscriptions: Subscriptions) -> Term:
    """What a membership gives, alone or with an entitlement. It lasts as long as both do."""
    window = needed[0].window.within(needed[-1].window)
    ends_at = first_end(grant.expires_at for grant in needed)
    paid_by = [subscriptions[grant.id] for grant in needed if grant.id in subscriptions]
    statuses = {each.status for each in paid_by}
    return Term(
        ends_at=ends_at,
        updates_until=window.updates_until,
        renews_at=None if ends_at else first_end(each.renews_at for each in paid_by),
        limits=(*dict.fromkeys(window.ranges), *sorted(window.channels or ())),
        is_trial="trialing" in statuses or any(g.source is GrantSource.TRIAL for g in needed),
        is_overdue="past_due" in statuses,
    )


def best_terms(terms: Sequence[Term]) -> tuple[Term, ...]:
    """The term that gives new releases for longest, and then any other that outlasts it."""
    newest = max(terms, key=lambda term: (term.updates_end, _lasting(term)))
    longest = max(terms, key=lambda term: (_lasting(term), term.updates_end))
    outlasts = (longest.ends_at or NEVER) > (newest.ends_at or NEVER)
    return (newest, longest) if outlasts else (newest,)


def _lasting(term: Term) -> tuple[datetime, bool, int, datetime]:
    """Rank by the end. Of equals, prefer the paid one, the wider one, and one that is for good."""
    return term.ends_at or NEVER, not term.is_trial, -len(term.limits), term.renews_at or NEVER
