"""How long an account has each thing, by asking the decision and its snapshot."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from gateway.access.decision import grounds_of
from gateway.access.model import NEVER, Grant, GrantKind, GrantSource, Product, first_end
from gateway.access.principal import Principal
from gateway.access.windows import Window, widest

Target = tuple[GrantKind, str | None]
"""What a grant gives: its kind, and the id of its product or plan."""
MEMBERSHIP: Target = (GrantKind.MEMBERSHIP, None)


class Subscription(NamedTuple):
    """What Stripe last said of a live subscription. Its grants have no end of their own."""

    status: str
    renews_at: datetime | None


Subscriptions = Mapping[str, Subscription]
"""By the id of each grant that one gives."""


class Ground(NamedTuple):
    """One of the grounds on which something is held: a membership, alone or with an entitlement."""

    ends_at: datetime | None
    renews_at: datetime | None
    """When its own subscription renews, or else the membership's."""
    window: Window
    is_subscribed: bool
    """Whether a subscription includes the thing itself."""
    is_trial: bool
    is_overdue: bool

    @property
    def updates_end(self) -> datetime:
        """When it stops giving new releases."""
        return first_end([self.ends_at, self.window.updates_until]) or NEVER

    @property
    def lasting(self) -> tuple[datetime, bool]:
        """Ranks by the end. Of those with none, one that needs no renewal lasts longer."""
        return self.ends_at or NEVER, self.renews_at is None

    def includes(self, other: "Ground") -> bool:
        """Whether this gives all that the other does, for as long. No trial includes a sale."""
        return (
            self.lasting >= other.lasting
            and self.updates_end >= other.updates_end
            and self.window._replace(updates_until=None).includes(other.window)
            and (other.is_trial or not self.is_trial)
        )


def grounds_by_target(
    principal: Principal, restricted: Iterable[Product], subscriptions: Subscriptions
) -> dict[Target, list[Ground]]:
    """The grounds of a member's membership, plans and restricted products. Others have none."""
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
        target: [_ground(each, grant, subscriptions) for each in memberships for grant in grants]
        for target, grants in held.items()
        if grants
    }
    return found | {MEMBERSHIP: [_ground(each, each, subscriptions) for each in memberships]}


def _ground(membership: Grant, grant: Grant, subscriptions: Subscriptions) -> Ground:
    """What a grant gives with a membership. It lasts as long as both do."""
    needed = grant, membership
    window = membership.window.within(grant.window)
    ends_at = first_end(each.expires_at for each in needed)
    paid_by = [subscriptions[each.id] for each in needed if each.id in subscriptions]
    statuses = {each.status for each in paid_by}
    return Ground(
        ends_at=ends_at,
        renews_at=paid_by[0].renews_at if paid_by and not ends_at else None,
        window=window._replace(ranges=tuple(dict.fromkeys(window.ranges))),
        is_subscribed=grant.id in subscriptions and not ends_at,
        is_trial="trialing" in statuses or any(g.source is GrantSource.TRIAL for g in needed),
        is_overdue="past_due" in statuses,
    )


def best_grounds(grounds: Iterable[Ground], besides: Sequence[Ground] = ()) -> tuple[Ground, ...]:
    """Those that no other includes, nor any of `besides`. The longest updates come first."""
    ranked = sorted(dict.fromkeys(grounds), key=_rank, reverse=True)
    return tuple(widest(one for one in ranked if not any(each.includes(one) for each in besides)))


def _rank(ground: Ground) -> tuple[datetime, tuple[datetime, bool], bool, datetime]:
    """Of two that give the same, prefer the one that is subscribed to, and renews later."""
    return ground.updates_end, ground.lasting, ground.is_subscribed, ground.renews_at or NEVER
