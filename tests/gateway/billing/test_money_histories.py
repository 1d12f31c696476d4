"""Whatever is bought and paid back, and whatever happens to the events, the model is met."""

import os
from datetime import datetime

import pytest

from tests.gateway.billing.histories.delivery import Delivery
from tests.gateway.billing.histories.ledger import PRICES
from tests.gateway.billing.histories.model import FOREVER, MEMBERSHIP, Right, stands, summary
from tests.gateway.billing.histories.steps import STEPS
from tests.gateway.billing.histories.world import TENANTS, World
from tests.support.local import Clock
from tests.support.shop import map_price, owned
from tests.support.stripe import FakeStripe

# Chosen so that every kind of step matters. A change to the steps may need others.
SEEDS = (131, 293)
CHECKPOINTS = 4
STEPS_BETWEEN = 15
# For a longer search, MONEY_HISTORIES=200 plays that many seeds in place of the usual ones.
PLAYED = range(int(os.environ.get("MONEY_HISTORIES", "0"))) or SEEDS


@pytest.mark.parametrize("seed", PLAYED)
async def test_access_follows_the_money(start, stripe, clock, seed):
    site = await start(**stripe.settings)
    stripe.page_size = 20
    world, delivery = World(seed, stripe, clock), Delivery(seed, site, stripe)
    for product in sorted({slug for mapping in PRICES.values() for slug in mapping["products"]}):
        await site.product(product, restricted=True)
    for price, mapping in PRICES.items():
        await map_price(site, price, **mapping)
    users = [await site.user() for _ in TENANTS]

    for _ in range(CHECKPOINTS):
        lossy = delivery.chance.random() < 0.7
        for _ in range(STEPS_BETWEEN):
            world.take_step()
            print(world.log[-1])
            while world.links:
                tenant, customer = world.links.pop(0)
                path = f"/v1/admin/stripe/tenants/{users[tenant].tenant}/customers/{customer}"
                (await site.admin.put(path)).expect(200)
            delivery.queue(world.events, lossy=lossy)
            world.events.clear()
            await delivery.send_some()
        await delivery.finish()
        print("checkpoint, with events lost" if lossy else "checkpoint, with every event sent")
        if not lossy:
            assert [await held(site, user) for user in users] == world.expected()
        await check_reconcile(site, stripe, users, world.expected())


async def check_reconcile(site, stripe, users, expected):
    before = await records(site)
    wrong = {u.tenant for u, due in zip(users, expected, strict=True) if await held(site, u) != due}
    dry = await site.create("stripe/reconcile", dry_run=True)
    assert await records(site) == before

    real = await site.create("stripe/reconcile")
    assert (real["failed"], real["held"]) == ([], False)
    assert [await held(site, user) for user in users] == expected
    assert drifted(dry) == drifted(real) >= wrong

    stripe.requests.clear()
    again = await site.create("stripe/reconcile")
    assert (again["drift"], again["repaired"], again["failed"]) == ([], 0, [])
    assert [request for request in stripe.requests if is_about_one_buyer(*request)] == []


def drifted(report):
    return {entry["tenant"] for entry in report["drift"]}


def is_about_one_buyer(_method, path, query):
    return "customer" in query or "/cus_" in path or "/cs_" in path


async def records(site):
    return [await site.admin.items(f"/v1/admin/{name}") for name in ("grants", "orders")]


async def held(site, user):
    """What the tenant's grants add up to, which its user's session must agree with."""
    grants = await site.admin.items("/v1/admin/grants", tenant=user.tenant, active="true")
    rights = [
        Right(each["target"] or MEMBERSHIP, date(each["expires_at"]), date(each["updates_until"]))
        for each in grants
    ]
    session = await user.session()
    found = summary(rights, session["values"].get("limits.users"))
    assert session["member"] == (MEMBERSHIP in found)
    if session["member"]:
        assert await owned(user) == found.keys() - {MEMBERSHIP}
    return found


def date(text):
    return datetime.fromisoformat(text) if text else FOREVER


def test_every_kind_of_step_matters_in_the_usual_seeds():
    assert set().union(*map(steps_that_matter, SEEDS)) == {step.__name__ for step in STEPS}


def steps_that_matter(seed):
    """Those that change what a tenant holds, or whose payment decides that at a checkpoint.

    The second is for steps that should change nothing yet, such as a partial refund or a renewal.
    """
    clock = Clock()
    world = World(seed, FakeStripe(lambda: clock().timestamp()), clock)
    found, about_payments = set(), []
    for _ in range(CHECKPOINTS):
        for _ in range(STEPS_BETWEEN):
            before, then = world.expected(), clock()
            name, payment = world.take_step()
            # A renewal moves the clock too, and gets no credit for what expires meanwhile.
            waited = payment and (clock() - then).total_seconds() > 1
            if world.expected() != before and not waited:
                found.add(name)
            elif payment:
                about_payments.append((name, payment))
        found |= {name for name, payment in about_payments if decides(world, payment)}
    return found


def decides(world, payment):
    """Whether a tenant would hold something else if the payment were judged the other way."""
    actual, facts = world.expected(), dict(vars(payment))
    counts = stands(payment) and not (payment.free and payment.periods)
    vars(payment).update(paid=not counts, free=False, refunded=False, credited=False, disputes={})
    otherwise = world.expected()
    vars(payment).update(facts)
    return otherwise != actual
