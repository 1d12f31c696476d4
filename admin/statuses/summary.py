"""Summing up the accounts of one tenant in a word and a few lines."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from admin.statuses.terms import MEMBERSHIP, Subscriptions, Target, Term, best_terms, terms_of
from gateway.access.definitions import Definitions
from gateway.access.model import Account, GrantKind, Products
from gateway.access.principal import Principal


class Status(StrEnum):
    ACTIVE = "active"
    TRIAL = "trial"
    PAYMENT_OVERDUE = "payment_overdue"
    UPDATES_ENDED = "updates_ended"
    LAPSED = "lapsed"
    SUSPENDED = "suspended"
    NO_ACCESS = "no_access"


class Held(NamedTuple):
    """Plans and products that are held on the same terms."""

    names: list[str]
    terms: tuple[Term, ...]
    by_users: bool
    """Whether it takes a user's own grant, so that colleagues may lack them."""


class Summary(NamedTuple):
    status: Status
    held: Sequence[Held] = ()
    lost: Sequence[str] = ()
    """For a lapsed tenant, the names of what ended last."""
    lost_at: datetime | None = None


class TenantFacts(NamedTuple):
    stand_in: Account
    users: Sequence[Account]
    """Enough of the users with grants of their own to show all that any of them has."""
    ended: Mapping[Target, datetime]
    """When the last grant of each thing expired or was revoked."""


class Summarizer:
    """Judges tenants at one instant. It reads nothing."""

    def __init__(
        self, products: Products, rules: Definitions, subscriptions: Subscriptions, now: datetime
    ) -> None:
        self._rules, self._subscriptions, self._now = rules, subscriptions, now
        on_sale = (each for each in products.by_id.values() if not each.archived)
        self._restricted = [each for each in on_sale if each.restricted]
        # In the order in which they are shown.
        self._names: dict[Target, str] = {
            **{(GrantKind.PLAN, id_): f"{name} plan" for id_, name in rules.plan_names.items()},
            **{(GrantKind.PRODUCT, each.id): each.name for each in self._restricted},
        }

    def summary(self, facts: TenantFacts) -> Summary:
        tenant = facts.stand_in.tenant
        if tenant and tenant.suspended:
            return Summary(Status.SUSPENDED)
        accounts = [facts.stand_in, *facts.users]
        principals = [Principal.of(each, self._rules, self._now) for each in accounts]
        own, anybodys = self._terms(principals[:1]), self._terms(principals)
        if not anybodys:
            if MEMBERSHIP not in facts.ended:
                return Summary(Status.NO_ACCESS)
            lost_at = facts.ended[MEMBERSHIP]
            with_it = {key: at for key, at in facts.ended.items() if at.date() == lost_at.date()}
            return Summary(Status.LAPSED, (), self._named(with_it) or ["Membership"], lost_at)
        targets = [target for target in self._names if target in anybodys]
        held = self._lines(targets or [MEMBERSHIP], own, anybodys)
        if not targets and (lost := self._lost(facts, principals)):
            return Summary(Status.LAPSED, held, self._named(lost), max(lost.values()))
        terms = [term for target in targets or [MEMBERSHIP] for term in anybodys[target]]
        return Summary(self._status(terms), held)

    def _terms(self, principals: Sequence[Principal]) -> dict[Target, list[Term]]:
        found: defaultdict[Target, list[Term]] = defaultdict(list)
        for principal in principals:
            for target, terms in terms_of(principal, self._restricted, self._subscriptions).items():
                found[target] += terms
        return dict(found)

    def _status(self, terms: Sequence[Term]) -> Status:
        current = [term for term in terms if term.updates_end > self._now]
        if not current:
            return Status.UPDATES_ENDED
        if any(term.is_overdue for term in current):
            return Status.PAYMENT_OVERDUE
        return Status.TRIAL if all(term.is_trial for term in current) else Status.ACTIVE

    def _lines(
        self,
        targets: Sequence[Target],
        own: Mapping[Target, list[Term]],
        anybodys: Mapping[Target, list[Term]],
    ) -> list[Held]:
        """What the tenant holds, and then what some users hold besides or on better terms."""
        names: defaultdict[tuple[bool, tuple[Term, ...]], list[str]] = defaultdict(list)
        for target in targets:
            name, best = self._names.get(target, "Membership"), best_terms(anybodys[target])
            tenants = best_terms(own[target]) if target in own else None
            if tenants:
                names[False, tenants].append(name)
            if best != tenants:
                names[True, best].append(name)
        lines = [Held(listed, terms, by_users) for (by_users, terms), listed in names.items()]
        return sorted(lines, key=lambda line: line.by_users)

    def _lost(self, facts: TenantFacts, principals: Sequence[Principal]) -> dict[Target, datetime]:
        """The plans and restricted products of which the last grant has ended."""
        return {
            target: at
            for target, at in facts.ended.items()
            if target in self._names and not any(p.snapshot.active(*target) for p in principals)
        }

    def _named(self, targets: Mapping[Target, datetime]) -> list[str]:
        return [name for target, name in self._names.items() if target in targets]
