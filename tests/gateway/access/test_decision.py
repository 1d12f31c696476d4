"""The decision and the snapshot as plain functions, for the corners that a request seldom meets."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from gateway.access.decision import DESCRIBE, ON_SALE, grounds_of, is_allowed
from gateway.access.definitions import Capability, Definitions, GrantSet, product_key
from gateway.access.model import (
    Account,
    Action,
    Billing,
    CredentialLimits,
    Grant,
    GrantKind,
    GrantSource,
    Product,
    Role,
    Tenant,
)
from gateway.access.principal import Principal
from gateway.access.windows import Channel, Release, Window

NOW = datetime(2030, 1, 1, tzinfo=UTC)
PRO = Product("pro", "pro", "Pro", "", restricted=True, archived=False)
FREE = Product("free", "free", "Free", "", restricted=False, archived=False)
KEY = product_key(PRO.id)
RELEASES = [Release(f"{major}.0", (major, 0), Channel.STABLE, NOW) for major in (1, 2, 3)]
CAPABILITIES = [
    Capability("seats", "", default=3),
    Capability("limits.speed", "", default="slow"),
    Capability("region", "", default="eu"),
    Capability("reports", "", default=5, module="reports"),
]


def grant(kind, target=None, versions=None):
    window = Window.of(versions=versions)
    return Grant(f"{kind}-{target}", kind, target, GrantSource.ADMIN, None, window)


MEMBERSHIP, BOUGHT = grant(GrantKind.MEMBERSHIP), grant(GrantKind.PRODUCT, PRO.id)
ONLY_1 = grant(GrantKind.PRODUCT, PRO.id, "<2")


def caller(*grants, plans=(), role=Role.MEMBER, disabled=False, limits=None, **tenant):
    """Somebody with these grants, who also holds a plan for each grant set in `plans`."""
    sets = {f"plan{n}": GrantSet.of(f"set{n}", entries) for n, entries in enumerate(plans)}
    held = {}
    for each in (*grants, *(grant(GrantKind.PLAN, plan) for plan in sets)):
        held.setdefault((each.kind, each.target_id), []).append(each)
    own = None if role.is_staff else Tenant("ten", "acme", "Acme", **{"suspended": False} | tenant)
    account = Account("usr", "dev@example.com", role, disabled, own, held)
    definitions = Definitions(
        {each.id: each for each in CAPABILITIES}, sets, frozenset({"reports"})
    )
    return Principal.of(account, definitions, NOW, limits)


def member(*grants, **facts):
    return caller(MEMBERSHIP, *grants, **facts)


@pytest.mark.parametrize(
    ("principal", "product", "reason"),
    [
        (None, PRO, "unauthenticated"),
        (member(BOUGHT, disabled=True), PRO, "unauthenticated"),
        (caller(BOUGHT), PRO, "not_member"),
        (member(BOUGHT, suspended=True), FREE, "not_member"),
        (member(BOUGHT), replace(PRO, archived=True), "unknown_product"),
        (member(BOUGHT._replace(expires_at=NOW)), PRO, "not_entitled"),
        (member(BOUGHT, limits=CredentialLimits(frozenset({"free"}))), PRO, "out_of_scope"),
        (member(BOUGHT, limits=CredentialLimits(actions=frozenset())), PRO, "out_of_scope"),
        (member(billing=Billing.NO_SUBSCRIPTION), PRO, "no_active_subscription"),
        (member(billing=Billing.MAPPED, billing_ends_at=NOW), PRO, "no_active_subscription"),
        (member(billing=Billing.UNMAPPED), PRO, "unmapped_plan"),
        (caller(billing=Billing.UNMAPPED), PRO, "not_member"),
        # Paying would not help these two.
        (member(billing=Billing.NO_SUBSCRIPTION, suspended=True), PRO, "not_member"),
        (member(billing=Billing.NO_SUBSCRIPTION, overrides={KEY: False}), PRO, "not_entitled"),
    ],
)
def test_a_refusal_has_its_precise_reason_and_hides_the_product(principal, product, reason):
    decision = is_allowed(principal, product)

    assert (bool(decision), decision.allowed, decision.visible) == (False, False, False)
    assert decision.reason == reason


def test_a_restricted_product_is_described_only_to_those_who_may_pull_it():
    callers = (None, member(), member(BOUGHT, limits=CredentialLimits(frozenset({"pro"}))))

    assert [is_allowed(each, PRO, DESCRIBE).allowed for each in callers] == [False, False, True]
    assert is_allowed(None, FREE, DESCRIBE)


def test_a_window_does_not_turn_a_refused_push_into_a_yes():
    decision = is_allowed(member(ONLY_1), PRO, Action.PUSH)

    assert (decision.reason, decision.visible, decision.coverage) == ("out_of_scope", True, None)


def test_staff_are_members_without_a_grant_or_a_tenant():
    staff = caller(role=Role.SUPPORT)

    assert (staff.snapshot.member, staff.tenant_id) == (True, None)


def test_a_disabled_account_holds_nothing():
    assert not member(disabled=True).snapshot.holds("seats")


@pytest.mark.parametrize(
    ("principal", "names"),
    [
        (member(ONLY_1), "1.0"),
        (member(ONLY_1, BOUGHT), "1.0 2.0 3.0"),
        (member(ONLY_1, overrides={KEY: True}), "1.0 2.0 3.0"),
        (member(ONLY_1, plans=[{KEY: False}]), "1.0"),
        (member(ONLY_1, plans=[{KEY: {"versions": ">=3"}}]), "1.0 3.0"),
        (member(plans=[{KEY: {"versions": ">=3"}}]), "3.0"),
        (member(BOUGHT._replace(window=Window(NOW))), "1.0 2.0 3.0"),
        (member(BOUGHT._replace(window=Window(NOW - timedelta(seconds=1)))), ""),
        (caller(grant(GrantKind.MEMBERSHIP, versions=">=2"), BOUGHT), "2.0 3.0"),
        (caller(ONLY_1, role=Role.SUPPORT), "1.0"),
        (caller(ONLY_1, role=Role.ADMIN), "1.0 2.0 3.0"),
    ],
)
def test_which_releases_are_covered(principal, names):
    decisions = {each.name: is_allowed(principal, PRO, release=each) for each in RELEASES}

    assert [name for name, decision in decisions.items() if decision] == names.split()
    assert {each.reason for each in decisions.values()} <= {"allowed", "outside_window"}
    assert all(each.visible for each in decisions.values())


def test_a_yank_hides_a_release_from_customers_and_not_from_staff():
    product, yanked = replace(PRO, has_yanks=True), RELEASES[0]._replace(yanked=True)
    callers = (member(BOUGHT), caller(BOUGHT, role=Role.SUPPORT), caller(ONLY_1, role=Role.SUPPORT))

    allowed = [is_allowed(each, product, release=yanked).allowed for each in callers]

    assert allowed == [False, True, True]
    assert (ON_SALE.covers(RELEASES[0]), ON_SALE.covers(yanked)) == (True, False)
    assert not is_allowed(member(ONLY_1, BOUGHT), product).coverage.has_windows
    assert is_allowed(member(ONLY_1), product).coverage.has_windows


@pytest.mark.parametrize(
    ("settings", "override", "value"),
    [
        ([True], None, 3),
        ([False], None, None),
        ([False, 0], None, 0),
        ([9, 10, 2], None, 10),
        (["many", -1], None, -1),
        (["few", "many"], None, "many"),
        ([10], True, 10),
        ([False], True, 3),
        ([10], 1, 1),
    ],
)
def test_the_most_generous_plan_gives_the_value_and_a_plain_yes_keeps_it(settings, override, value):
    overrides = {} if override is None else {"seats": override}

    for order in (settings, settings[::-1]):
        snapshot = member(plans=[{"seats": each} for each in order], overrides=overrides).snapshot
        assert (snapshot.holds("seats"), snapshot.value("seats")) == (value is not None, value)


def test_a_value_names_the_plan_that_gave_it():
    step = member(plans=[{"seats": 5}, {"seats": 10}]).snapshot.steps("seats")[-1]

    assert (step.layer, step.value, step.grant.target_id) == ("plan", 10, "plan1")


def test_an_open_gate_keeps_the_value():
    assert member(modules=frozenset({"reports"})).snapshot.value("reports") == 5
    assert not member().snapshot.holds("reports")


@pytest.mark.parametrize(
    ("key", "is_limit"), [("seats", True), ("limits.speed", True), ("region", False)]
)
def test_a_tenant_cannot_turn_off_a_limit(key, is_limit):
    snapshot = member(toggled_off=frozenset({key})).snapshot

    assert (snapshot.holds(key), snapshot.can_toggle(key)) == (is_limit, not is_limit)


def test_only_an_allowed_caller_has_grounds():
    assert grounds_of(caller(MEMBERSHIP, BOUGHT), PRO) == ([MEMBERSHIP], [BOUGHT])
    assert grounds_of(caller(MEMBERSHIP, BOUGHT, overrides={KEY: False}), PRO) == ((), ())
    assert grounds_of(caller(MEMBERSHIP, suspended=True), FREE) == ((), ())
    [membership], [entitlement] = grounds_of(caller(role=Role.ADMIN), PRO)
    assert (membership.expires_at, entitlement.expires_at) == (None, None)
