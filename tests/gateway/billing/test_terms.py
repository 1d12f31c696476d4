"""What charges pay for, and what a subscription gives and leaves, as tables."""

from datetime import UTC, datetime, timedelta

import pytest

from gateway.access.definitions import Definitions, GrantSet, product_key
from gateway.access.model import Billing, GrantKind, Product, Products
from gateway.access.windows import Window
from gateway.billing.rules.facts import DROPPED, NEVER_PAID, Bought, Item, Line, PriceMapping
from gateway.billing.rules.money import paid_through
from gateway.billing.rules.terms import Terms, describe, kept_terms, standing, wanted_terms
from gateway.billing.survey import agrees

MEMBERSHIP, PRODUCT, PLAN = GrantKind.MEMBERSHIP, GrantKind.PRODUCT, GrantKind.PLAN
GOLD = {
    product_key("one"): {"versions": "<3", "channels": ["stable", "rc"]},
    product_key("two"): True,
    product_key("three"): False,
    "sso": True,
}
DEFINITIONS = Definitions(plans={"gold": GrantSet.of("set", GOLD)})
LIMITS = {"versions": ">=2", "channels": ("rc", "beta")}


def day(number):
    return datetime(2030, 1, 1, tzinfo=UTC) + timedelta(days=number)


def charge(amount, start, end, quantity=1):
    return Line("a", amount, quantity, int(day(start).timestamp()), int(day(end).timestamp()))


def item(price="a", status="active", ends_at=None, paid_through=None):
    return Item("cus", "sub", price, status, ends_at, False, paid_through)


def live(kind, target=None, expires_at=None, **limits):
    return Terms(kind, target, "sub", expires_at, **limits)


def kept(kind, target=None, **limits):
    return Terms(kind, target, "sub/a", None, day(30), **limits)


@pytest.mark.parametrize(
    ("charges", "days"),
    [
        pytest.param([charge(1, 0, 30)], 30, id="one cent"),
        pytest.param([charge(0, 0, 30)], None, id="a trial"),
        pytest.param([charge(9, 30, 60), charge(9, 0, 30)], 60, id="newest first"),
        pytest.param([charge(9, 0, 30), charge(-6, 10, 30)], 10, id="a credit"),
        pytest.param([charge(9, 0, 30), charge(-9, 0, 30)], None, id="a credit for all of it"),
        pytest.param([charge(9, 0, 30), charge(0, 10, 30)], 30, id="a free line"),
        pytest.param([charge(9, 0, 30), charge(-6, 40, 60)], 30, id="another period's"),
        pytest.param([charge(9, 0, 30, 3), charge(-2, 10, 30)], 30, id="one seat of three"),
        pytest.param(
            [charge(9, 0, 30), charge(-6, 10, 30), charge(12, 10, 30, 2)],
            30,
            id="credited and charged anew, as for more seats",
        ),
        pytest.param(
            [charge(9, 0, 30), charge(-6, 10, 30), charge(12, 10, 30, 2), charge(-6, 20, 30, 2)],
            20,
            id="and then credited again",
        ),
    ],
)
def test_until_when_charges_pay(charges, days):
    assert paid_through(charges) == (day(days) if days else NEVER_PAID)


@pytest.mark.parametrize(
    ("sold", "terms"),
    [
        ({}, {live(MEMBERSHIP, **LIMITS)}),
        ({"product_ids": ["one"]}, {live(MEMBERSHIP), live(PRODUCT, "one", **LIMITS)}),
        ({"plan": "gold"}, {live(MEMBERSHIP), live(PLAN, "gold", **LIMITS)}),
        ({"plan": "gold", "membership": False}, {live(PLAN, "gold", **LIMITS)}),
    ],
)
def test_a_prices_window_limits_the_membership_only_if_it_sells_nothing_else(sold, terms):
    assert (
        wanted_terms(Bought([item()]), {"a": PriceMapping(**sold, **LIMITS)}, DEFINITIONS) == terms
    )


def test_live_items_add_up_and_an_unmapped_price_gives_a_membership():
    mappings = {price: PriceMapping([price], membership=False) for price in "ab"}
    items = [item("a"), item("b", "canceled"), item("unmapped", ends_at=day(9))]

    assert wanted_terms(Bought(items), mappings, DEFINITIONS) == {
        live(PRODUCT, "a"),
        live(MEMBERSHIP, expires_at=day(9)),
    }


def test_only_an_item_with_a_scheduled_end_gives_its_fallback_in_advance():
    mappings = {"a": PriceMapping(fallback=True)}
    renewing = item(paid_through=day(30))
    ending = item(paid_through=day(30), ends_at=day(40))

    assert wanted_terms(Bought([renewing]), mappings, DEFINITIONS) == {live(MEMBERSHIP)}
    assert wanted_terms(Bought([ending]), mappings, DEFINITIONS) == {
        live(MEMBERSHIP, expires_at=day(40)),
        kept(MEMBERSHIP),
    }


def test_a_fallback_has_a_membership_and_is_within_the_price_and_the_plan():
    mapping = PriceMapping(["four"], "gold", membership=False, fallback=True, **LIMITS)

    assert kept_terms(item(paid_through=day(30)), {"a": mapping}, DEFINITIONS) == {
        kept(MEMBERSHIP),
        kept(PRODUCT, "one", versions=">=2,<3", channels=("rc",)),
        kept(PRODUCT, "two", **LIMITS),
        kept(PRODUCT, "four", **LIMITS),
    }


@pytest.mark.parametrize(
    ("mappings", "until"),
    [
        ({}, day(30)),
        ({"a": PriceMapping(["one"])}, day(30)),
        ({"a": PriceMapping(["one"], fallback=True)}, None),
        ({"a": PriceMapping(["one"], fallback=True)}, NEVER_PAID),
    ],
)
def test_nothing_is_kept_unless_the_price_has_a_fallback_and_was_paid(mappings, until):
    assert kept_terms(item(paid_through=until), mappings, DEFINITIONS) == set()


def test_terms_give_their_window_and_name_every_limit():
    products = Products([Product("prd_1", "pro", "Pro", "", restricted=True, archived=False)])
    fallback = kept(PRODUCT, "prd_1", **LIMITS)

    assert fallback.window == Window(day(30), (">=2",), frozenset({"rc", "beta"}))
    assert [
        describe(terms, products)
        for terms in (fallback, live(PLAN, "gold", day(1)), live(MEMBERSHIP))
    ] == [
        "product pro >=2 rc beta with updates until 2030-01-31T00:00:00+00:00",
        "plan gold until 2030-01-02T00:00:00+00:00",
        "membership",
    ]


@pytest.mark.parametrize(
    ("items", "expected"),
    [
        ([item(status="canceled", ends_at=day(1))], (Billing.NO_SUBSCRIPTION, None)),
        ([item(), item("unmapped", "canceled")], (Billing.MAPPED, None)),
        ([item(), item(ends_at=day(1))], (Billing.MAPPED, None)),
        ([item(ends_at=day(2)), item(ends_at=day(1))], (Billing.MAPPED, day(2))),
        ([item(ends_at=day(1)), item("unmapped", ends_at=day(2))], (Billing.UNMAPPED, day(2))),
    ],
)
def test_how_a_tenant_stands_and_until_when(items, expected):
    assert standing(Bought(items), {"a": PriceMapping()}) == expected


def test_a_listing_must_match_what_is_stored_except_for_what_has_ended():
    read = item(paid_through=day(30))

    assert agrees([read, item("b", DROPPED), item("c", "canceled")], [item()])
    assert not agrees([read], [item(status="canceled")])
    assert not agrees([read], [item()._replace(quantity=2)])
    assert not agrees([read], [])
    assert not agrees([], [item()])
    assert not agrees([item()], [item()]), "its payments were never read"
