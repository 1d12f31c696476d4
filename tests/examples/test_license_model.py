"""A licence covers a release exactly when the decision does, now and later, in every verifier."""

import itertools
import json
import random
from datetime import UTC, datetime, timedelta

import pytest

from examples.licenses.python.verify import Build
from gateway.access.decision import is_allowed
from gateway.access.definitions import Capability, Definitions, GrantSet, product_key
from gateway.access.model import (
    Account,
    Grant,
    GrantKind,
    GrantSource,
    Product,
    Role,
    Tenant,
    by_target,
)
from gateway.access.principal import Principal
from gateway.access.windows import Channel, Release, Window, checked_range
from gateway.catalog.products import LicenseRules
from gateway.entitlements.licenses import verifying
from gateway.entitlements.licenses.drafting import draft
from gateway.entitlements.licenses.signing import SigningKey, new_key_pair
from tests.examples.verifiers import LANGUAGES, judge

START = datetime(2030, 1, 1, tzinfo=UTC)
CHANNELS = [Channel.STABLE, Channel.RC, Channel.BETA]
RANGES = [">=2", "<2", "==2.*", "!=2.1", "~=2.1", ">1.9,<=2.10"]
VERSIONS = ["1.9", "2", "2.0.0", "2.0.1", "2.1", "2.1.0.1", "2.1.5", "2.2", "2.10.0", "3.0", "10.0"]
FEATURES = {"sso": Capability("sso", ""), "nodes": Capability("nodes", "", default=3)}
PRO = product_key("prd_1")
PUBLIC, _PRIVATE = new_key_pair()
KEY = SigningKey("lk_1", _PRIVATE)
KEYS = {"keys": [{"kty": "OKP", "crv": "Ed25519", "kid": "lk_1", "x": PUBLIC}]}


def day(number):
    return START + timedelta(days=number)


def maybe(dice, value, chance=0.35):
    return value if dice.random() < chance else None


def some_limits(dice):
    channels = dice.sample(CHANNELS, dice.randint(1, 2))
    return {"versions": maybe(dice, dice.choice(RANGES)), "channels": maybe(dice, channels)}


def some_grant(dice, kind, target):
    window = Window.of(maybe(dice, day(dice.randint(-2, 2))), **some_limits(dice))
    ends = maybe(dice, day(dice.randint(0, 5)), 0.7)
    return Grant("", kind, target, GrantSource.ADMIN, ends, window)


def some_plan(dice):
    entries = {
        PRO: dice.choice([True, False, some_limits(dice)]),
        "sso": dice.random() < 0.6,
        "nodes": dice.randint(1, 50),
    }
    return GrantSet.of("", {key: each for key, each in entries.items() if dice.random() < 0.7})


def some_world(dice):
    targets = [(GrantKind.MEMBERSHIP, None)] * dice.randint(1, 3)
    targets += [(GrantKind.PRODUCT, "prd_1")] * dice.randint(0, 2)
    targets += [(GrantKind.PLAN, dice.choice("ab")) for _ in range(dice.randint(0, 3))]
    overrides = maybe(dice, {dice.choice([PRO, "sso"]): dice.random() < 0.7}, 0.2) or {}
    toggled_off = frozenset(maybe(dice, ["sso"], 0.1) or ())
    tenant = Tenant("ten_1", "acme", "Acme", False, overrides=overrides, toggled_off=toggled_off)
    held = by_target(some_grant(dice, *target) for target in targets)
    definitions = Definitions(FEATURES, {plan: some_plan(dice) for plan in "ab"})
    product = Product("prd_1", "pro", "Pro", "", restricted=dice.random() < 0.8, archived=False)
    return Account("usr_1", "", Role.MEMBER, tenant=tenant, grants=held), definitions, product


def numbers(version):
    return tuple(map(int, version.split(".")))


def cases_of(world, builds, days, grace=0):
    """Each case, with the capabilities that the server would give a grace earlier, or None."""
    account, definitions, product = world
    holder = Principal.of(account, definitions, START)
    if not is_allowed(holder, product):
        return
    text = KEY.sign(draft(holder, account.tenant, product, LicenseRules(grace_days=grace), {}))
    for number, build in itertools.product(days, builds):
        then = Principal.of(account, definitions, day(max(number - grace, 0)))
        release = Release("", numbers(build.version), build.channel, build.published)
        held = {
            key: then.snapshot.value(key) or True for key in FEATURES if then.snapshot.holds(key)
        }
        yield (
            (text, build, day(number)),
            held if is_allowed(then, product, release=release) else None,
        )


def random_cases():
    dice = random.Random(7)
    for _ in range(250):
        builds = [
            Build("pro", day(dice.randint(-3, 3)), dice.choice(VERSIONS), dice.choice(CHANNELS))
            for _ in range(4)
        ]
        days = [0, *dice.sample(range(1, 9), 3)]
        yield from cases_of(some_world(dice), builds, days, grace=dice.choice([0, 0, 2]))


def range_cases():
    """Every operator, against bounds that are shorter and longer than the versions."""
    bounds = ["2", "2.1", "2.1.0", "02.10", "2.1.0.1"]
    clauses = [sign + bound for sign in ("==", "!=", "<", "<=", ">", ">=") for bound in bounds]
    clauses += [f"{sign}{bound}.*" for sign in ("==", "!=") for bound in [*bounds, "2.0.0"]]
    clauses += [f"~={bound}" for bound in bounds[1:]]
    builds = [Build("pro", START, version, Channel.STABLE) for version in VERSIONS]
    tenant, product = Tenant("ten_1", "acme", "", False), Product("", "pro", "", "", False, False)
    for clause in clauses:
        grant = Grant.supposed(GrantKind.MEMBERSHIP, window=Window.of(None, checked_range(clause)))
        account = Account("usr_1", "", Role.MEMBER, tenant=tenant).with_grants(grant)
        yield from cases_of((account, Definitions(FEATURES), product), builds, [0])


def by_tollport(text, build, now):
    claims = verifying.genuine_claims(text, verifying.read_keys(json.dumps(KEYS)))
    known = verifying.Build(build.published, numbers(build.version), build.channel)
    return verifying.refusal(claims, now, build.product, known) or claims.capabilities_at(now)


@pytest.fixture(scope="module")
def expected():
    return [*random_cases(), *range_cases()]


@pytest.mark.parametrize("verifier", ["tollport", *LANGUAGES])
def test_a_verifier_agrees_with_the_decision(expected, verifier, tmp_path):
    cases = [case for case, _ in expected]
    if verifier == "tollport":
        answers = list(itertools.starmap(by_tollport, cases))
    else:
        answers = judge(verifier, tmp_path, KEYS, cases)

    for (case, held), answer in zip(expected, answers, strict=True):
        assert (None if isinstance(answer, str) else answer) == held, (case, answer)
    allowed = sum(held is not None for _, held in expected)
    assert min(allowed, len(expected) - allowed) > 1000
