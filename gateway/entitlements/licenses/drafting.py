"""From what an account holds to the claims of its licence. Plain values only."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from typing import NamedTuple

from gateway.access.decision import Grounds, grounds_of
from gateway.access.model import (
    Grant,
    Product,
    Tenant,
    by_target,
    first_end,
    has_ended,
    last_end,
    outlasts,
)
from gateway.access.principal import Principal
from gateway.access.snapshot import Snapshot
from gateway.access.windows import Window, widest
from gateway.catalog.products import LicenseRules
from gateway.entitlements.licenses.claims import (
    ISSUER,
    Claims,
    Features,
    LaterCapabilities,
    LicenseTerm,
)
from gateway.names import new_id

# A machine whose clock is behind would otherwise refuse a new licence.
BACKDATING = timedelta(hours=1)
# The least that a subscription's licence lasts, grace included. The decision lets a subscriber in
# while a payment is on its way, and a program that fetches its licence daily must not stop then.
BRIDGE = timedelta(days=2)
_DAY_SECONDS = 86_400

Ends = Mapping[str, datetime]
"""By a grant's id, when a licence takes it to end, if it has not expired before."""


class _Span(NamedTuple):
    """Some releases, held until some time."""

    end: datetime | None
    window: Window

    def within(self, other: "_Span") -> "_Span":
        return _Span(first_end([self.end, other.end]), self.window.within(other.window))

    def includes(self, other: "_Span") -> bool:
        return not outlasts(other.end, self.end) and self.window.includes(other.window)


def draft(
    principal: Principal, tenant: Tenant, product: Product, rules: LicenseRules, paid_until: Ends
) -> Claims:
    """The licence of an account that the decision allows the product.

    `paid_until` has the end of the period paid for each of its grants that a subscription gives.
    """
    now = principal.snapshot.now
    earliest = now.replace(microsecond=0) + BRIDGE - timedelta(days=rules.grace_days)
    ends = {grant_id: max(paid, earliest) for grant_id, paid in paid_until.items()}
    terms = _terms(grounds_of(principal, product), ends)
    access_ends = last_end(term.expires_at for term in terms)
    backdated = int((now - BACKDATING).timestamp())
    return Claims(
        iss=ISSUER,
        jti=new_id("lic"),
        aud=product.slug,
        sub=tenant.slug,
        tenant_id=tenant.id,
        tenant_name=tenant.name,
        iat=backdated,
        nbf=backdated,
        exp=_expiry(access_ends, rules, now),
        grace_days=rules.grace_days,
        terms=terms,
        capabilities=_features(principal.snapshot),
        later_capabilities=list(_later_features(principal, ends, access_ends)),
    )


def _end_of(grant: Grant, ends: Ends) -> datetime | None:
    return first_end([grant.expires_at, ends.get(grant.id)])


def _terms(grounds: Grounds, ends: Ends) -> list[LicenseTerm]:
    """Each entitlement, narrowed by each membership that adds something to it."""
    memberships = widest(_Span(_end_of(each, ends), each.window) for each in grounds.memberships)
    spans = []
    for grant in grounds.entitlements:
        entitlement = _Span(_end_of(grant, ends), grant.window)
        spans += widest(entitlement.within(membership) for membership in memberships)
    return list(dict.fromkeys(LicenseTerm.of(*span) for span in spans))


def _expiry(access_ends: datetime | None, rules: LicenseRules, now: datetime) -> int | None:
    """In seconds, since the grace could carry a far date past the last that Python has."""
    limits = []
    if access_ends is not None:
        limits.append(int(access_ends.timestamp()) + rules.grace_days * _DAY_SECONDS)
    if rules.max_days is not None:
        limits.append(int(now.timestamp()) + rules.max_days * _DAY_SECONDS)
    return min(limits, default=None)


def _features(snapshot: Snapshot) -> Features:
    """The capabilities that are held. No product is among the definitions, so none is named."""
    held = filter(snapshot.holds, sorted(snapshot.definitions.capabilities))
    return {key: True if (value := snapshot.value(key)) is None else value for key in held}


def _later_features(
    principal: Principal, ends: Ends, access_ends: datetime | None
) -> Iterator[LaterCapabilities]:
    """What is left after each end of a grant that changes the capabilities while access lasts."""
    account, snapshot, _ = principal
    active = [grant for target in account.grants for grant in snapshot.active(*target)]
    held = [grant._replace(expires_at=_end_of(grant, ends)) for grant in active]
    ending = replace(account, grants=by_target(held))
    before = _features(snapshot)
    for end in sorted({grant.expires_at for grant in held if grant.expires_at}):
        if has_ended(access_ends, end):
            return
        after = _features(Snapshot(ending, snapshot.definitions, end))
        if after != before:
            yield LaterCapabilities(after=end, capabilities=after)
        before = after
