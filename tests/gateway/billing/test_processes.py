"""Billing with real processes: a real client, two replicas under a flood, and a kill."""

import asyncio
import random
from datetime import UTC, datetime, timedelta

import aiohttp
import pytest

from gateway.billing.sync import sync_due
from gateway.runtime.context import system_context
from gateway.settings import Settings
from tests.clients.support.client import Client
from tests.support.local import Clock, local_site
from tests.support.processes import Server, served_site
from tests.support.shop import PRODUCTS, buyer, open_shop, owned
from tests.support.site import Caller, Image, Site
from tests.support.stripe import FakeStripe


@pytest.fixture
async def stripe():
    """On the real clock, as the servers are."""
    async with FakeStripe().running() as fake:
        yield fake


async def test_subscribe_pull_swap_and_cancel(backend, stripe, tmp_path):
    async with served_site(backend | stripe.settings) as site:
        await open_shop(site, stripe)
        await site.admin.push("one", "1.0", Image.artifact({"app.txt": b"paid for"}))
        user = await buyer(site)
        subscription = stripe.subscribe(user.customer, "price_one")
        await stripe.tell(site, subscription)

        oras = Client("oras", tmp_path)
        oras(
            "pull",
            "--plain-http",
            "-u",
            "any",
            "-p",
            user.secret,
            "-o",
            tmp_path,
            f"{site.host}/one:1.0",
        )
        assert (tmp_path / "app.txt").read_bytes() == b"paid for"

        token = await user.with_token("repository:one:pull", "repository:two:pull")
        await stripe.tell(site, stripe.update(subscription, prices=["price_two"]))
        assert [(await token.get(f"/v2/{slug}/tags/list")).status for slug in ("one", "two")] == [
            404,
            200,
        ]

        await site.create("grants", user=user.id, kind="membership")
        await site.grant(user, "three")
        await stripe.tell(site, stripe.update(subscription, status="canceled"))
        assert await owned(user) == {"three"}


async def test_a_kill_in_mid_sync_loses_nothing(backend, stripe):
    """Nobody sends the event again: the record of it is enough."""
    settings = backend | stripe.settings
    async with served_site(settings) as site:
        await open_shop(site, stripe)
        user = await buyer(site)
        stripe.fault = lambda request: site.server.process.kill()

        with pytest.raises(aiohttp.ClientError):
            await stripe.tell(site, stripe.subscribe(user.customer, "price_one"))

        stripe.fault = None
    clock = Clock()
    clock.now = datetime.now(UTC) + timedelta(minutes=1)
    async with local_site(Settings(**settings), clock) as restarted:
        user.site = restarted
        assert await owned(user) == set()
        await sync_due(await system_context(restarted.instance, "job"))
        assert await owned(user) == {"one"}


async def test_a_thousand_events_for_a_hundred_customers_on_two_replicas(
    postgres, stripe, tmp_path
):
    database = postgres.url(postgres.create_database(postgres.template))
    settings = {"data_dir": tmp_path, "database_url": database, **stripe.settings}
    chance = random.Random(5)
    async with served_site(settings) as site:
        await open_shop(site, stripe)
        image = await site.stocked("free")
        puller = await site.member()
        subscriptions = {}
        for number in range(100):
            customer = stripe.customer()
            await site.create("tenants", slug=f"t{number}", name="T", stripe_customer_id=customer)
            subscriptions[f"t{number}"] = stripe.subscribe(
                customer, "price_one", status="incomplete"
            )

        async def flood(replica, slugs):
            for slug in slugs:
                state = {
                    "prices": [f"price_{chance.choice(PRODUCTS)}"],
                    "status": chance.choice(["active", "active", "unpaid"]),
                }
                await stripe.tell(replica, stripe.update(subscriptions[slug], **state))

        with Server(settings) as second:
            replicas = [site, Site(site.session, second.url, "")]
            # Ten senders go through the customers together, so that their events collide.
            sending = asyncio.gather(*(flood(replicas[n % 2], subscriptions) for n in range(10)))
            pulls = 0
            while not sending.done():
                await Caller(replicas[pulls % 2], puller.authorization).pull("free", "1.0.0", image)
                pulls += 1
                await asyncio.sleep(0.1)
            await sending

        held = await site.admin.items(
            "/v1/admin/grants", source="stripe", kind="product", active="true", limit=1000
        )
    states = {slug: stripe.subscriptions[each] for slug, each in subscriptions.items()}
    expected = [
        (slug, state["prices"][0]) for slug, state in states.items() if state["status"] == "active"
    ]
    assert sorted((grant["tenant"], f"price_{grant['target']}") for grant in held) == sorted(
        expected
    )
    assert pulls > 2
