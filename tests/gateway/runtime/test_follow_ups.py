"""What a change cannot do at once is done before its answer, or else by a job."""

import pytest
from sqlalchemy import select

from gateway.app import JOBS
from gateway.billing import remapping
from gateway.entitlements import deleted_products
from gateway.jobs import run_if_due
from gateway.runtime.follow_ups import LEFT_TO_THE_REQUEST
from gateway.storage.pacing import Pace
from gateway.storage.tables import follow_ups
from tests.support.locks import after, crowd, die, work_under_the_lock
from tests.support.shop import buyer, map_price, owned


@pytest.fixture
async def subscribers(seller, monkeypatch):
    """Three, who count as many."""
    for module in ("ledger", "remapping"):
        monkeypatch.setattr(f"gateway.billing.{module}.SETTLED_AT_ONCE", 1)
    people = [await buyer(seller) for _ in range(3)]
    for user in people:
        user.subscription = seller.stripe.subscribe(user.customer, "price_one")
        await seller.stripe.tell(seller, user.subscription)
    return people


async def run_job(site, follow_up):
    site.clock.now += LEFT_TO_THE_REQUEST
    [job] = [job for job in site.app[JOBS] if job.name == follow_up.name]
    assert await run_if_due(site.instance, job)
    assert not await site.instance.db.rows(select(follow_ups))


async def test_a_mapping_binds_for_many_buyers_before_its_answer(seller, subscribers):
    with work_under_the_lock() as work:
        await map_price(seller, "price_one", products=["two"])

    assert [await owned(user) for user in subscribers] == [{"two"}] * 3
    assert len(work.statements) > 2 * len(subscribers)
    await seller.remove("stripe/prices/price_one")
    assert [await owned(user) for user in subscribers] == [set()] * 3


async def test_a_job_settles_the_buyers_that_a_failure_left(seller, subscribers):
    with after(Pace, "give_way", die, calls=[len(subscribers) + 2]):
        (await seller.admin.delete("/v1/admin/stripe/prices/price_one")).expect(503)
    assert sum([len(await owned(user)) for user in subscribers]) == 2

    await run_job(seller, remapping.SETTLING_BUYERS)

    assert [await owned(user) for user in subscribers] == [set()] * 3


@pytest.mark.parametrize("ends_meanwhile", [False, True])
async def test_a_subscription_that_has_ended_leaves_what_the_old_mapping_gave(
    seller, subscribers, ends_meanwhile
):
    stripe, leaver = seller.stripe, subscribers[0]
    await map_price(seller, "price_one", products=["one"], fallback=True)
    stripe.invoice(leaver.subscription, stripe.timestamp() + 86_400)
    await stripe.tell(seller, stripe.update(leaver.subscription, cancel_at=stripe.timestamp() + 60))

    async def wait():
        seller.clock.advance(minutes=2)

    if not ends_meanwhile:
        await wait()
    with after(remapping, "_settle_buyers", wait):
        await map_price(seller, "price_one", products=["two"], fallback=True)

    kept = await seller.admin.items("/v1/admin/grants", source="fallback", kind="product")
    assert [each["target"] for each in kept] == ["one"]


async def test_a_deleted_products_many_grants_are_revoked_in_steps(site, monkeypatch):
    monkeypatch.setattr(deleted_products, "MOST_AT_ONCE", 2)
    for slug in ("one", "two"):
        await site.product(slug)
    await crowd(site, 3, products=["one", "two"])

    async def active():
        return len(await site.admin.items("/v1/admin/grants", kind="product", active="true"))

    await site.remove("products/one")
    assert await active() == 3
    with after(Pace, "give_way", die):
        (await site.admin.delete("/v1/admin/products/two")).expect(503)
    assert await active() == 3
    await run_job(site, deleted_products.REVOKING_THE_REST)
    assert await active() == 0
