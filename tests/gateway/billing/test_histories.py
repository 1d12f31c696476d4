"""Whatever happens to the events, the grants end as the model says."""

import asyncio
import random

from hypothesis import strategies as st

from tests.support.histories import for_each_history
from tests.support.shop import PRODUCTS, buyer, owned
from tests.support.stripe import error

STATUSES = ["active", "active", "trialing", "past_due", "incomplete", "unpaid", "canceled", "novel"]
prices = st.sets(st.sampled_from([*PRODUCTS, "unmapped"]), min_size=1).map(sorted)
# Which subscription, its new state, and how many times its event arrives.
steps = st.tuples(st.integers(0, 5), prices, st.sampled_from(STATUSES), st.integers(0, 2))


def model(subscriptions):
    paying = [
        names for names, status in subscriptions if status in ("active", "trialing", "past_due")
    ]
    return bool(paying), {name for names in paying for name in names if name != "unmapped"}


async def test_shuffled_doubled_dropped_and_concurrent_events(seller, stripe):
    async def play(number, history):
        chance = random.Random(repr(history))
        stripe.subscriptions.clear()
        users = [await buyer(seller) for _ in range(2)]
        ids = [
            stripe.subscribe(users[n % 2].customer, "price_one", status="incomplete")
            for n in range(6)
        ]
        states, waiting, sent = {}, [], []
        stripe.fault = lambda request: (
            error(chance.choice([429, 500])) if chance.random() < 0.1 else None
        )
        for index, names, status, copies in history:
            states[index] = (names, status)
            stripe.update(ids[index], prices=[f"price_{name}" for name in names], status=status)
            waiting += [stripe.event(ids[index])] * copies
            chance.shuffle(waiting)
            while waiting and chance.random() < 0.5:
                sent.append(asyncio.create_task(stripe.send(seller, waiting.pop())))
            await asyncio.sleep(chance.random() / 50)
        for answer in await asyncio.gather(
            *sent, *(stripe.send(seller, event) for event in waiting)
        ):
            answer.expect(200, 503)

        stripe.fault = None
        assert (await seller.create("stripe/reconcile"))["failed"] == []

        for position, user in enumerate(users):
            expected = model(state for index, state in states.items() if index % 2 == position)
            assert ((await user.session())["member"], await owned(user)) == expected
            await seller.change(f"tenants/{user.tenant}", stripe_customer_id=None)

    await for_each_history(steps, play, examples=8, length=12)
