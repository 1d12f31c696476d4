"""Deliveries arrive at least once, whatever becomes of the receiver or of the server."""

import asyncio
import socket
from collections import Counter
from datetime import datetime, timedelta
from email.utils import format_datetime

import pytest
from aiohttp import web
from standardwebhooks import Webhook

from admin.operator.doctor.webhooks import check_webhooks
from gateway.api import Listener, Plugin, TenantEvent
from gateway.outbound.webhooks import attempts
from gateway.plugins import installed_plugins
from tests.support.mail import text_of
from tests.support.processes import Server, served_site
from tests.support.receiver import ALLOW_LOOPBACK, Receiver, never_answer, run_job, send_due
from tests.support.upstreams.stand_in import answering
from tests.support.wire import eventually

HOUR = 3600
SCHEDULE = [5, 300, 1800, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, 24 * HOUR]


async def happen(site, slug="acme"):
    await site.create("tenants", slug=slug, name=slug)


async def fail_to_the_end(hook, clock, between=None):
    """Returns the seconds between the attempts at the oldest delivery."""
    waits = []
    await send_due(hook.site)
    while due_at := (await hook.deliveries())[-1]["due_at"]:
        waits.append((datetime.fromisoformat(due_at) - clock.now).total_seconds())
        clock.now = datetime.fromisoformat(due_at)
        if between:
            await between(len(waits))
        await send_due(hook.site)
    return waits


async def test_a_request_s_event_is_sent_without_waiting_for_the_job(hook):
    await happen(hook.site)

    await eventually(lambda: hook.received, "the delivery")


async def test_what_is_rolled_back_sends_nothing(start, receiver):
    def refuse(context, change, event):
        if event.items[0].slug == "doomed":
            raise RuntimeError("refused")

    plugin = Plugin(name="strict", listeners=[Listener(TenantEvent, refuse)])
    site = await start([*installed_plugins(), plugin], **ALLOW_LOOPBACK)
    await receiver.subscribe(site)

    await site.create("orders", tenant="acme", dry_run=True)
    answer = await site.admin.post("/v1/admin/tenants", {"slug": "doomed", "name": "Doomed"})

    assert answer.status >= 500
    assert await receiver.deliveries() == []


async def test_ten_attempts_by_the_schedule_and_then_the_webhook_is_disabled(hook, clock):
    hook.answer = 500
    await happen(hook.site)

    waits = await fail_to_the_end(hook, clock)

    assert all(0.9 * due <= wait <= due for wait, due in zip(waits, SCHEDULE, strict=True))
    assert waits != SCHEDULE
    assert len({(each.id, each.body) for each in hook.received}) == 1
    assert len({each.headers["webhook-timestamp"] for each in hook.received}) == 10
    assert await hook.types() == ["tenant.created"] * 10
    [failed] = await hook.deliveries(state="failed")
    assert (failed["attempts"], failed["status"]) == (10, 500)
    assert "nothing has reached it since 2030-01-01" in (await hook.webhook())["disabled_because"]
    assert len(await hook.site.audit(action="webhook.disabled")) == 1

    hook.answer = 200
    await happen(hook.site, "meanwhile")
    assert await hook.types() == []
    assert "Enable it" in (await hook.site.admin.post(f"{hook.path}/replay")).json["detail"]
    enabled = await hook.site.change(f"webhooks/{hook.id}", enabled=True)
    assert (enabled["disabled_because"], enabled["failing_since"]) == (None, None)
    assert [data["slug"] for _, data in await hook.take()] == ["meanwhile"]
    assert (await hook.site.admin.post(f"{hook.path}/replay")).json == {"replayed": 1}
    assert [data["slug"] for _, data in await hook.take()] == ["acme"]
    assert {each["state"] for each in await hook.deliveries()} == {"delivered"}


@pytest.mark.parametrize("failures", [5, 9])
async def test_one_event_that_always_fails_disables_nothing(hook, clock, failures):
    async def choke_on_acme(request):
        return web.Response(status=500 if b"acme" in await request.read() else 200)

    async def another(number):
        if number == failures:
            await happen(hook.site, "other")

    hook.answer = choke_on_acme
    await happen(hook.site)
    await fail_to_the_end(hook, clock, another)

    assert [each["state"] for each in await hook.deliveries()] == ["delivered", "failed"]
    assert (await hook.webhook())["enabled"]


async def test_gone_disables_the_webhook_at_once(hook, clock):
    hook.answer = 410
    await happen(hook.site)
    assert await hook.types() == ["tenant.created"]
    clock.advance(hours=1)

    assert await hook.types() == []
    assert (await hook.webhook())["disabled_because"] == "it answered 410 Gone"


async def test_an_answer_from_the_old_address_says_nothing_of_the_new(hook):
    async def gone_once_moved(request):
        await hook.site.change(f"webhooks/{hook.id}", url=f"{hook.url}/new")
        return web.Response(status=410)

    hook.answer = gone_once_moved
    await happen(hook.site)
    await send_due(hook.site)

    webhook = await hook.webhook()
    assert (webhook["enabled"], webhook["failing_since"]) == (True, None)


async def test_a_replay_during_an_attempt_is_not_lost(hook):
    async def replay_meanwhile(request):
        hook.answer = 200
        [delivery] = await hook.deliveries()
        (await hook.site.admin.post(f"{hook.path}/deliveries/{delivery['id']}/replay")).expect(202)
        return web.Response(status=500)

    hook.answer = replay_meanwhile
    await happen(hook.site)

    assert await hook.types() == ["tenant.created"] * 2


async def test_a_delivery_is_replayed_only_through_its_own_webhook(hook):
    await happen(hook.site)
    [delivery], other = await hook.deliveries(), await hook.site.create("webhooks", url=hook.url)

    path = f"/v1/admin/webhooks/{other['id']}/deliveries"
    (await hook.site.admin.post(f"{path}/{delivery['id']}/replay")).expect(404)
    assert await hook.site.admin.items(path) == []


@pytest.mark.parametrize("status", [301, 307])
async def test_a_redirect_is_a_failure_and_is_not_followed(hook, status):
    hook.answer = answering(status, headers={"Location": "/elsewhere"}, text="an internal page")
    await happen(hook.site)

    assert await hook.types() == ["tenant.created"]
    [delivery] = await hook.deliveries(state="pending")
    assert "redirect is not followed" in delivery["error"]
    assert "internal page" not in str(delivery)


@pytest.mark.parametrize(
    ("status", "header", "seconds"),
    [
        (503, "120", 120),
        (429, "date", 600),
        (429, "9" * 12, 24 * HOUR),
        (429, "9" * 5000, 5),
        (502, "soon", 5),
    ],
    ids=["seconds", "date", "too long", "absurd", "nonsense"],
)
async def test_a_slower_pace_holds_for_the_whole_endpoint(hook, clock, status, header, seconds):
    if header == "date":
        header = format_datetime(clock.now + timedelta(seconds=seconds), usegmt=True)
    hook.answer = answering(status, headers={"Retry-After": header})
    await happen(hook.site)
    assert len(await hook.take()) == 1

    hook.answer = 200
    await happen(hook.site, "second")
    clock.advance(seconds=seconds - 1)
    assert await hook.take() == []
    clock.advance(seconds=1)
    assert len(await hook.take()) == 2


async def test_a_test_does_not_wait_out_a_pause(hook):
    hook.answer = answering(429, headers={"Retry-After": "600"})
    await happen(hook.site)
    await hook.take()

    (await hook.site.admin.post(f"{hook.path}/test")).expect(202)

    assert await hook.types() == ["webhook.test"]


async def test_no_answer_in_time_and_no_connection_are_failures(hook, monkeypatch):
    monkeypatch.setattr(attempts, "ANSWER_SECONDS", 0.05)
    hook.answer = never_answer
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{closed.getsockname()[1]}"
        other = await hook.site.create("webhooks", url=url)
        await happen(hook.site)
        await send_due(hook.site)

    [refused] = await hook.site.admin.items(f"/v1/admin/webhooks/{other['id']}/deliveries")
    assert "connection refused" in refused["error"]
    assert "did not answer in time" in (await hook.deliveries())[0]["error"]


async def test_dead_endpoints_hold_up_neither_another_nor_a_request(start, receiver):
    site = await start(**ALLOW_LOOPBACK)
    async with Receiver().running() as dead:
        dead.answer = never_answer
        for _ in range(15):
            await dead.subscribe(site)
        slugs = [f"p{number}" for number in range(12)]
        for slug in slugs:
            await site.product(slug)
        await site.order("acme", products=slugs)
        await eventually(lambda: len(dead.received) == 15 * 8, "the dead endpoints' share")

        await receiver.subscribe(site)
        await happen(site, "next")

        await eventually(lambda: receiver.received, "the live endpoint's delivery")
        assert len(dead.received) == 15 * 8


async def test_replicas_share_the_work_and_send_each_once(hook, start):
    replica = await start(**ALLOW_LOOPBACK)
    await hook.site.change(f"webhooks/{hook.id}", enabled=False)
    for number in range(40):
        await happen(replica, f"t{number}")
    await replica.change(f"webhooks/{hook.id}", enabled=True)

    await asyncio.gather(send_due(hook.site), send_due(replica))

    assert list(Counter(each.id for each in hook.received).values()) == [1] * 40


async def test_another_replica_takes_over_from_one_that_stopped_in_an_attempt(hook, start, clock):
    hook.answer = never_answer
    await happen(hook.site)
    await eventually(lambda: hook.received, "the first attempt")
    hook.site, hook.answer = await start(**ALLOW_LOOPBACK), 200

    assert len(await hook.take()) == 1
    clock.advance(seconds=20)
    assert await hook.types() == ["tenant.created"]


async def test_a_server_killed_between_the_commit_and_the_send_loses_nothing(backend, receiver):
    async def ask_for_a_pause(request):
        return web.Response(status=503, headers={"Retry-After": "3"})

    async def is_paused():
        return (await receiver.webhook())["paused_until"]

    async with served_site(backend | ALLOW_LOOPBACK) as site:
        await receiver.subscribe(site)
        receiver.answer = ask_for_a_pause
        await site.admin.post(f"{receiver.path}/test")
        await eventually(is_paused, "the pause that keeps the next event from being sent")
        await happen(site)
        site.server.process.kill()
        site.server.process.wait()
    assert len(receiver.received) == 1
    receiver.received, receiver.answer = [], 200

    def has_come():
        verify = Webhook(receiver.secret).verify
        return "tenant.created" in [verify(e.body, e.headers)["type"] for e in receiver.received]

    with Server(backend | ALLOW_LOOPBACK):
        await asyncio.sleep(4)
        await eventually(has_come, "the delivery after the restart")


async def test_deliveries_are_forgotten_after_thirty_days(hook, clock):
    await happen(hook.site, "old")
    clock.advance(days=2)
    await happen(hook.site, "recent")
    clock.advance(days=29)

    await run_job(hook.site, "forget-old-deliveries")

    assert [each["payload"]["data"]["slug"] for each in await hook.deliveries()] == ["recent"]


async def test_admins_are_told_of_a_disabled_webhook_by_mail_and_by_the_doctor(
    start, receiver, mailbox
):
    site = await start(**ALLOW_LOOPBACK, **mailbox.settings)
    await site.user("support")
    await receiver.subscribe(site)
    receiver.answer = 410

    await happen(site)
    await eventually(lambda: mailbox.messages, "the mail")

    [(_, mail)] = mailbox.messages
    assert mail["To"] == "admin@example.com"
    assert "because it answered 410 Gone" in text_of(mail)
    assert f"/admin/webhooks/{receiver.id}" in text_of(mail)
    [finding] = [each async for each in check_webhooks(site.instance.db)]
    assert "127.0.0.1 is disabled" in str(finding)
