"""Making, changing, rotating and deleting webhooks, over REST and in the console."""

import json
import re
from base64 import b64decode, b64encode
from datetime import UTC, datetime

import pytest
from standardwebhooks import Webhook, WebhookVerificationError

from gateway.outbound.webhooks.endpoints import MAX_WEBHOOKS
from gateway.outbound.webhooks.signing import signed_headers
from tests.support.receiver import ALLOW_LOOPBACK, Receiver, send_due
from tests.support.visitor import signed_in


def test_a_known_signature():
    secret, at = "whsec_" + b64encode(b"k" * 32).decode(), datetime.fromtimestamp(1700000000, UTC)

    headers = signed_headers("msg_1", b'{"a":1}', at, [secret])

    assert headers["webhook-signature"] == "v1,tDnYFrCIK4MQWDoOot4FXQ7/xKQ3Ta7J5hEfw60KmoA="


async def test_the_library_verifies_a_delivery_and_refuses_an_altered_one(hook, clock):
    clock.now = datetime.now(UTC)
    tenant = await hook.site.create("tenants", slug="ost", name='Østfold "AS"', notes="private")
    await send_due(hook.site)

    [got] = hook.received
    payload = Webhook(hook.secret).verify(got.body, got.headers)

    assert payload["type"] == "tenant.created"
    assert datetime.fromisoformat(payload["timestamp"]) == clock.now
    assert payload["data"] == {k: v for k, v in tenant.items() if k not in ("notes", "permissions")}
    assert (got.headers["content-type"], "." in got.id) == ("application/json", False)
    assert len(b64decode(hook.secret.removeprefix("whsec_"), validate=True)) == 32
    with pytest.raises(WebhookVerificationError):
        Webhook(hook.secret).verify(got.body.replace(b"ost", b"ust"), got.headers)


async def test_each_webhook_gets_the_events_it_takes_under_one_id(hook):
    async with Receiver().running() as other:
        await other.subscribe(hook.site, events=["order.created", "order.created"])
        await hook.site.order("acme")
        await send_due(hook.site)

        [ours] = [each for each in hook.received if each.json["type"] == "order.created"]
        assert [(each.id, each.body) for each in other.received] == [(ours.id, ours.body)]
        assert not ours.is_signed_with(other.secret)
        assert (await other.webhook())["events"] == ["order.created"]


async def test_after_a_rotation_both_secrets_sign_for_a_while(hook, clock):
    async def signers(*secrets):
        (await hook.site.admin.post(f"{hook.path}/test")).expect(202)
        await send_due(hook.site)
        return [hook.received[-1].is_signed_with(each) for each in secrets]

    async def rotate(body=None):
        return (await hook.site.admin.post(f"{hook.path}/rotate", body)).expect(200).json["secret"]

    first, second = hook.secret, await rotate()
    assert await signers(first, second) == [True, True]
    clock.advance(hours=24)
    assert await signers(first, second) == [False, True]
    assert (await hook.webhook())["old_secret_until"] is None
    assert await signers(second, await rotate({"overlap_hours": 0})) == [False, True]


async def test_a_secret_is_shown_once_and_recorded_nowhere(hook):
    site, pasted = hook.site, "whsec_ab+cd/efgh="
    rotated = (await site.admin.post(f"{hook.path}/rotate")).json["secret"]
    await site.change(f"webhooks/{hook.id}", description=f"see {pasted}")

    log = await site.audit()
    shown = json.dumps([log, await hook.webhook(), await site.admin.items("/v1/admin/webhooks")])

    assert {"webhook.created", "webhook.rotated"} <= {row["action"] for row in log}
    assert hook.secret[6:] not in shown
    assert rotated[6:] not in shown
    assert "efgh" not in json.dumps(log)


async def test_only_an_admin_reads_the_address_in_the_audit_log(hook):
    support = await hook.site.member(role="support")

    assert hook.url in json.dumps(await hook.site.audit())
    assert hook.url not in json.dumps(await support.items("/v1/admin/audit"))


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"url": "example.com/hook"}, "url: must be an http"),
        ({"url": "ftp://localhost/hook"}, "url: must be an http"),
        ({"url": "https://me:secret@localhost/"}, "no user name or password"),
        ({"url": "http://localhost/a b"}, "url: must be an http"),
        ({"url": "http://localhost/a\r\nX: 1"}, "url: must be an http"),
        ({"url": "http://localhost:99999/"}, "url: must be an http"),
        ({"url": "http://127.0.0.1/"}, "TOLLPORT_OUTBOUND_ALLOW"),
        ({"url": "http://[::ffff:127.0.0.1]/"}, "TOLLPORT_OUTBOUND_ALLOW"),
        ({"url": "http://localhost/", "events": ["grant.made"]}, "'grant.created'"),
        ({"url": "http://localhost/", "events": []}, "events:"),
        ({"url": "http://localhost/", "secret": "mine"}, "secret: unknown field"),
    ],
)
async def test_what_cannot_work_is_refused_by_name(site, body, cause):
    answer = await site.admin.post("/v1/admin/webhooks", body)

    assert cause in answer.expect(422).json["detail"]
    assert await site.admin.items("/v1/admin/webhooks") == []


async def test_an_address_is_checked_when_it_changes_and_as_it_is_connected_to(site, receiver):
    by_name = receiver.url.replace("127.0.0.1", "localhost")
    path = f"/v1/admin/webhooks/{(await site.create('webhooks', url=by_name))['id']}"
    (await site.admin.patch(path, {"url": receiver.url})).expect(422)
    await site.create("tenants", slug="acme", name="Acme")
    await send_due(site)

    [delivery] = await site.admin.items(f"{path}/deliveries")

    assert "TOLLPORT_OUTBOUND_ALLOW" in delivery["error"]
    assert receiver.received == []


async def test_there_is_a_limit_on_webhooks(hook):
    for _ in range(MAX_WEBHOOKS - 1):
        await hook.site.create("webhooks", url=hook.url)

    answer = await hook.site.admin.post("/v1/admin/webhooks", {"url": hook.url})

    assert f"can be {MAX_WEBHOOKS}" in answer.expect(409).json["detail"]


async def test_a_deleted_webhook_is_sent_nothing_more(hook, clock):
    hook.answer = 500
    await hook.site.create("tenants", slug="acme", name="Acme")
    assert await hook.types() == ["tenant.created"]

    await hook.site.remove(f"webhooks/{hook.id}")
    clock.advance(hours=1)

    assert await hook.types() == []
    for step in ("test", "rotate", "replay", "deliveries/dlv_1/replay"):
        (await hook.site.admin.post(f"{hook.path}/{step}")).expect(404)
    (await hook.site.admin.get(f"{hook.path}/deliveries")).expect(404)


async def test_the_console_makes_tests_replays_and_rotates(start, receiver):
    site = await start(**ALLOW_LOOPBACK)
    admin = await signed_in(site, site.admin)
    await admin.open("/admin/webhooks")
    fields = [("url", receiver.url), ("events", "tenant.created"), ("description", "<b>CRM</b>")]

    made = await admin.submit("/admin/webhooks", fields)
    [receiver.secret], receiver.site = re.findall(r"whsec_\S+", made.text), site
    [page] = re.findall(r"/admin/webhooks/whk_\w+", made.body.decode())
    receiver.answer = 500
    await admin.submit(f"{page}/test")
    await site.create("tenants", slug="acme", name="<script>Ø")
    assert await receiver.types() == ["webhook.test", "tenant.created"]

    shown = await admin.open(page)
    assert "Attempt 1: it answered 500" in shown.text
    assert '"name": "<script>Ø"' in shown.text
    assert not re.search("<b>CRM|<script>Ø|whsec_", shown.body.decode())
    assert "The webhook to 127.0.0.1 is failing" in (await admin.open("/admin")).text

    receiver.answer = 200
    await admin.submit(re.search(rf"{page}/deliveries/\w+/replay", shown.body.decode())[0])
    assert await receiver.types() == ["tenant.created"]
    assert "again: 1" in (await admin.submit(f"{page}/replay")).text
    assert await receiver.types() == ["webhook.test"]

    [receiver.secret] = re.findall(r"whsec_\S+", (await admin.submit(f"{page}/rotate")).text)
    assert "It is disabled" in (await admin.submit(page, enabled="false")).text
    assert (await site.admin.get(f"/v1{page}")).json["events"] == ["tenant.created"]
    await admin.submit(page, url=receiver.url, enabled="true")
    await site.product("pro")
    await site.restrict("pro")
    assert await receiver.types() == ["product.restricted"]
    assert "No webhooks yet" in (await admin.submit(f"{page}/delete")).text
