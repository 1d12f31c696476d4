"""What an account has at one instant: defaults, plans, grants, overrides, gates, toggles."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal, NamedTuple

from gateway.access.definitions import (
    SEAT_LIMIT,
    Capability,
    Definitions,
    Setting,
    Value,
    product_id_of,
)
from gateway.access.model import (
    Account,
    Billing,
    Grant,
    GrantKind,
    Reason,
    Tenant,
    has_ended,
    last_end,
)
from gateway.access.windows import EVERYTHING, UNLIMITED, Window, Windows

Layer = Literal["default", "plan", "grant", "override", "gate", "toggle"]

_NO_TENANT = Tenant("", "", "", suspended=False)
_A_PRODUCT = Capability("", "")


class Step(NamedTuple):
    """How a capability stands after one layer has spoken, and who spoke."""

    layer: Layer
    granted: bool
    value: Value | None = None
    grant: Grant | None = None


_NOT_BY_DEFAULT = Step("default", False)


class Snapshot:
    """The capabilities of one account at one instant, made once for each request.

    A capability is worked out when it is first asked for, so a pull costs the same however many
    products and features the account has.
    """

    __slots__ = ("_account", "_has_expired", "_steps", "_tenant", "definitions", "member", "now")

    def __init__(self, account: Account, definitions: Definitions, now: datetime) -> None:
        self.definitions = definitions
        self._account = account
        self._tenant = account.tenant or _NO_TENANT
        self.now = now
        self._steps: dict[str, list[Step]] = {}
        self._has_expired = has_ended(account.first_expiry, now)
        is_barred = account.disabled or self._tenant.suspended
        self.member = not is_barred and (
            bool(self.active(GrantKind.MEMBERSHIP)) or account.role.is_staff
        )

    def active(self, kind: GrantKind, target_id: str | None = None) -> Sequence[Grant]:
        """The account's unexpired grants of this kind and target."""
        held = self._account.grants.get((kind, target_id), ())
        if self._has_expired:
            return [grant for grant in held if not has_ended(grant.expires_at, self.now)]
        return held

    def holds(self, key: str) -> bool:
        steps = self.steps(key)
        return bool(steps) and steps[-1].granted

    def value(self, key: str) -> Value | None:
        return self.steps(key)[-1].value if self.holds(key) else None

    def membership_windows(self) -> Windows:
        if self.member and (not self._account.has_windows or self._account.role.is_staff):
            return UNLIMITED
        return _added_up([grant.window for grant in self.active(GrantKind.MEMBERSHIP)])

    def memberships(self) -> Sequence[Grant]:
        """The grants behind `membership_windows`. Staff have a supposed one."""
        if self._account.role.is_staff:
            return [Grant.supposed(GrantKind.MEMBERSHIP)]
        return self.active(GrantKind.MEMBERSHIP)

    def membership_end(self) -> datetime | None:
        """When the last active membership ends. None if one has no end, or there is none."""
        held = self.active(GrantKind.MEMBERSHIP)
        return last_end(grant.expires_at for grant in held) if held else None

    def sources(self, key: str) -> list[Grant]:
        """The active grants that give a product, each with the window in which it does.

        A plan's grant is narrowed by the window that the plan has for that product.
        """
        found = list(self.active(GrantKind.PRODUCT, product_id_of(key)))
        for grant, setting in self.plan_settings(key) if self._account.plan_ids else ():
            if setting:
                limits = self.definitions.plans[grant.target_id or ""].windows.get(key, EVERYTHING)
                found.append(grant._replace(window=grant.window.within(limits)))
        return found

    def windows(self, key: str) -> Windows:
        """The windows in which a held product's releases are covered. An override covers all."""
        last = self.steps(key)[-1]
        may_be_limited = self._account.has_windows or self._account.plan_ids
        if last.granted and (last.layer == "override" or not may_be_limited):
            return UNLIMITED
        return _added_up([grant.window for grant in self.sources(key)])

    def entitlements(self, key: str) -> list[Grant]:
        """The grants behind a held product's `windows`. An override is a supposed one."""
        if self.steps(key)[-1].layer == "override":
            return [Grant.supposed(GrantKind.PRODUCT, product_id_of(key))]
        return self.sources(key)

    def holds_plan(self, plan_id: str) -> bool:
        return self.member and bool(self.active(GrantKind.PLAN, plan_id))

    def why_lacking(self, key: str = "") -> Reason:
        """The reason to give for something that is not held."""
        tenant = self._tenant
        plain = Reason.NOT_ENTITLED if self.member else Reason.NOT_MEMBER
        # Where a plan, staff or the tenant itself took it away, paying would not help.
        if tenant.billing is None or tenant.suspended or len(self.steps(key)) > 1:
            return plain
        if tenant.billing is Billing.NO_SUBSCRIPTION or has_ended(tenant.billing_ends_at, self.now):
            return Reason.NO_ACTIVE_SUBSCRIPTION
        return Reason.UNMAPPED_PLAN if self.member and tenant.billing is Billing.UNMAPPED else plain

    def can_toggle(self, key: str) -> bool:
        """Whether the tenant may turn it off and on: it is held, toggles aside, and is no limit."""
        steps = [step for step in self.steps(key) if step.layer != "toggle"]
        return bool(steps) and steps[-1].granted and not _is_limit(key, steps[-1].value)

    def steps(self, key: str) -> list[Step]:
        """What each layer says of a capability, in order. The last step settles it.

        There are no steps for a non-member, or for an unregistered capability.
        """
        steps = self._steps.get(key)
        if steps is None:
            product_id = product_id_of(key)
            capability = _A_PRODUCT if product_id else self.definitions.capabilities.get(key)
            steps = []
            if self.member and capability:
                steps = self._given(key, capability, product_id)
                steps += self._taken(key, capability, steps[-1])
            self._steps[key] = steps
        return steps

    def plan_settings(self, key: str) -> list[tuple[Grant, Setting]]:
        """What each plan held says of a capability, if it says anything."""
        plans = self.definitions.plans
        return [
            (grant, plans[plan_id].settings[key])
            for plan_id in self._account.plan_ids
            if plan_id in plans and key in plans[plan_id].settings
            for grant in self.active(GrantKind.PLAN, plan_id)
        ]

    def _given(self, key: str, capability: Capability, product_id: str | None) -> list[Step]:
        """The steps that can give a capability: its default, plans, grants and an override."""
        step = _NOT_BY_DEFAULT if product_id else _step("default", capability.default, None)
        steps = [step]
        planned = self._planned(key, step) if self._account.plan_ids else []
        if planned:
            unlimited = [each for each in planned if _is_unlimited(key, capability, each)]
            steps.append(best := max(unlimited or planned, key=_generosity))
            step = best if best.granted else step
        if key == SEAT_LIMIT and (ordered := self._ordered_seats(planned)):
            steps.append(step := ordered)
        if product_id and (grants := self.active(GrantKind.PRODUCT, product_id)):
            steps.append(Step("grant", True, None, grants[0]))
        if key in self._tenant.overrides:
            steps.append(_step("override", self._tenant.overrides[key], step.value))
        return steps

    def _planned(self, key: str, default: Step) -> list[Step]:
        """What each plan held gives, if any names the capability. The others give its default."""
        said = self.plan_settings(key)
        steps = [_step("plan", setting, default.value, grant) for grant, setting in said]
        if said and default.granted:
            naming = {grant.target_id for grant, _ in said}
            steps += [
                Step("plan", True, default.value, grant)
                for plan_id in self._account.plan_ids
                if plan_id not in naming
                for grant in self.active(GrantKind.PLAN, plan_id)
            ]
        return steps

    def _ordered_seats(self, planned: list[Step]) -> Step | None:
        """The seats of all orders together, or a plan's number if that is larger."""
        sold = [grant for grant in self.active(GrantKind.MEMBERSHIP) if grant.seats]
        if not sold:
            return None
        total = Step("grant", True, sum(grant.seats or 0 for grant in sold), sold[0])
        return max([total, *planned], key=_generosity)

    def _taken(self, key: str, capability: Capability, step: Step) -> list[Step]:
        """The steps that can only take a capability away: its module's gate, and a toggle."""
        steps = []
        if step.granted and capability.module is not None:
            is_open = capability.module in self.definitions.modules & self._tenant.modules
            steps.append(step := Step("gate", is_open, step.value if is_open else None))
        if step.granted and key in self._tenant.toggled_off and not _is_limit(key, step.value):
            steps.append(Step("toggle", False))
        return steps


def _added_up(windows: list[Window]) -> Windows:
    return UNLIMITED if EVERYTHING in windows else tuple(windows)


def _step(
    layer: Layer, setting: Setting, earlier: Value | None, grant: Grant | None = None
) -> Step:
    """The step for one setting. `true` grants without a value, so the earlier value stays."""
    if isinstance(setting, bool):
        return Step(layer, setting, earlier if setting else None, grant)
    return Step(layer, True, setting, grant)


def _generosity(step: Step) -> tuple[int, float, str]:
    """Rank what plans say: a denial, then a plain yes, then text, then numbers by size."""
    if step.value is None:
        return int(step.granted), 0, ""
    return (2, 0, step.value) if isinstance(step.value, str) else (3, step.value, "")


def _is_unlimited(key: str, capability: Capability, step: Step) -> bool:
    """Whether a step leaves a limit with no number, as it is by default. That beats any number."""
    has_no_number = step.granted and step.value is None
    return has_no_number and capability.default is True and _is_limit(key, None)


def _is_limit(key: str, value: Value | None) -> bool:
    """Whether a capability is a limit, such as a number of seats.

    A tenant cannot turn one off, because software may read an absent limit as no limit.
    """
    return isinstance(value, int | float) or key.startswith("limits.")
