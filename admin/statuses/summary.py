"""Summing up the accounts of one tenant in a word and a few lines."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from admin.statuses.grounds import (
    MEMBERSHIP,
    Ground,
    Subscriptions,
    Target,
    best_grounds,
    grounds_by_target,
)
from admin.statuses.wording import Status, StatusLine, Summary, ended_line, held_line
from gateway.access.definitions import Definitions, product_key
from gateway.access.model import Account, GrantKind, Products
from gateway.access.principal import Principal

_TAKEN_BY = {"override": "denied by an override", "toggle": "turned off by the tenant"}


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
            return Summary(status=Status.SUSPENDED, holds=[], lacks=[])
        accounts = [facts.stand_in, *facts.users]
        principals = [Principal.of(each, self._rules, self._now) for each in accounts]
        own, anybodys = self._grounds(principals[:1]), self._grounds(principals)
        if not anybodys:
            return self._without_membership(facts)
        targets = [target for target in self._names if target in anybodys]
        holds = self._lines(targets or [MEMBERSHIP], own, anybodys)
        taken = self._taken(principals)
        if not (targets or taken) and (lost := self._lost(facts, principals)):
            ended = ended_line(self._named(lost), max(lost.values()))
            return Summary(status=Status.LAPSED, holds=holds, lacks=[ended])
        grounds = [each for target in targets or [MEMBERSHIP] for each in anybodys[target]]
        return Summary(status=self._status(grounds), holds=holds, lacks=taken)

    def _without_membership(self, facts: TenantFacts) -> Summary:
        if MEMBERSHIP not in facts.ended:
            return Summary(status=Status.NO_ACCESS, holds=[], lacks=[])
        lost_at = facts.ended[MEMBERSHIP]
        with_it = {key: at for key, at in facts.ended.items() if at.date() == lost_at.date()}
        ended = ended_line(self._named(with_it) or ["Membership"], lost_at)
        return Summary(status=Status.LAPSED, holds=[], lacks=[ended])

    def _grounds(self, principals: Sequence[Principal]) -> dict[Target, list[Ground]]:
        found: defaultdict[Target, list[Ground]] = defaultdict(list)
        for principal in principals:
            held = grounds_by_target(principal, self._restricted, self._subscriptions)
            for target, grounds in held.items():
                found[target] += grounds
        return dict(found)

    def _status(self, grounds: Sequence[Ground]) -> Status:
        current = [each for each in grounds if each.updates_end > self._now]
        if not current:
            return Status.UPDATES_ENDED
        if any(each.is_overdue for each in current):
            return Status.PAYMENT_OVERDUE
        return Status.TRIAL if all(each.is_trial for each in current) else Status.ACTIVE

    def _lines(
        self,
        targets: Sequence[Target],
        own: Mapping[Target, list[Ground]],
        anybodys: Mapping[Target, list[Ground]],
    ) -> list[StatusLine]:
        """What the tenant holds, and then what some users hold beyond that."""
        names: defaultdict[tuple[bool, tuple[Ground, ...]], list[str]] = defaultdict(list)
        for target in targets:
            name, tenants = self._names.get(target, "Membership"), best_grounds(own.get(target, ()))
            if tenants:
                names[False, tenants].append(name)
            if users := best_grounds(anybodys[target], besides=tenants):
                names[True, users].append(name)
        return [
            held_line(names[by_users, grounds], grounds, by_users=by_users)
            for by_users, grounds in sorted(names, key=lambda key: key[0])
        ]

    def _taken(self, principals: Sequence[Principal]) -> list[StatusLine]:
        """The restricted products that somebody is given, but an override or a toggle takes."""
        names: defaultdict[str, list[str]] = defaultdict(list)
        for product in self._restricted:
            for principal in principals:
                steps = principal.snapshot.steps(product_key(product.id))
                is_taken = any(step.granted for step in steps) and not steps[-1].granted
                if is_taken and steps[-1].layer in _TAKEN_BY:
                    names[_TAKEN_BY[steps[-1].layer]].append(product.name)
                    break
        return [StatusLine(names=listed, detail=why) for why, listed in names.items()]

    def _lost(self, facts: TenantFacts, principals: Sequence[Principal]) -> dict[Target, datetime]:
        """The plans and restricted products of which the last grant has ended."""
        return {
            target: at
            for target, at in facts.ended.items()
            if target in self._names and not any(p.snapshot.active(*target) for p in principals)
        }

    def _named(self, targets: Mapping[Target, datetime]) -> list[str]:
        return [name for target, name in self._names.items() if target in targets]
