"""A small stateful stand-in for Stripe on loopback, with paging and faults to inject."""

import asyncio
import hashlib
import hmac
import itertools
import json
import time
from contextlib import asynccontextmanager

from aiohttp import web

KEY, SECRET = "sk_test_tollport", "whsec_tollport"
# Less than is asked for, so that a few subscriptions already take several pages.
PAGE = 2


class FakeStripe:
    def __init__(self, now=time.time):
        self.now = now
        self.customers, self.subscriptions, self.invoices, self.sessions = {}, {}, {}, {}
        self.requests = []
        self.fault = None
        """Called with each request once its answer is ready. It may wait, or return another."""
        self._numbers = itertools.count(1)

    def new_id(self, prefix):
        return f"{prefix}_{next(self._numbers):05}"

    def customer(self, **fields):
        customer = self.new_id("cus")
        self.customers[customer] = {"id": customer, "object": "customer", **fields}
        return customer

    def subscribe(self, customer, *prices, status="active", **fields):
        subscription = self.new_id("sub")
        self.subscriptions[subscription] = {"id": subscription, "customer": customer}
        return self.update(subscription, prices=prices, status=status, period_end=None, **fields)

    def update(self, subscription, **fields):
        self.subscriptions[subscription].update(fields)
        return subscription

    def invoice(self, subscription, until, *, amount=900, status="paid", **more):
        lines = [
            {
                "id": self.new_id("il"),
                "amount": amount,
                "period": {"start": int(self.now()), "end": int(until)},
                **more,
                "pricing": {"price_details": {"price": price}},
            }
            for price in self.subscriptions[subscription]["prices"]
        ]
        invoice = self.new_id("in")
        self.invoices[invoice] = {
            "id": invoice,
            "subscription": subscription,
            "status": status,
            "lines": page(lines, {}),
        }

    def event(self, about, kind="customer.subscription.updated", **fields):
        """As things stand now. Sent later, it is a late event."""
        subject = (
            self._subscription(self.subscriptions[about]) if about in self.subscriptions else None
        )
        subject = subject or self.sessions.get(about) or self.customers[about]
        event = {"id": self.new_id("evt"), "object": "event", "type": kind, "livemode": False}
        return json.dumps(event | {"data": {"object": subject}} | fields).encode()

    def signature(self, payload, secret=SECRET, age=0):
        at = int(self.now()) - age
        mac = hmac.new(secret.encode(), b"%d.%s" % (at, payload), hashlib.sha256)
        return f"t={at},v1={mac.hexdigest()}"

    async def send(self, site, payload, signature=None):
        headers = {"Stripe-Signature": self.signature(payload) if signature is None else signature}
        return await site.anonymous.post("/v1/webhooks/stripe", data=payload, headers=headers)

    async def tell(self, site, about, *kind):
        (await self.send(site, self.event(about, *kind))).expect(200)

    @asynccontextmanager
    async def running(self):
        runner = web.ServerRunner(web.Server(self._handle, access_log=None), shutdown_timeout=0.1)
        await runner.setup()
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{runner.addresses[0][1]}"
        self.settings = {
            "stripe_api_key": KEY,
            "stripe_webhook_secret": f"whsec_older,{SECRET}",
            "stripe_api_base": self.url,
            "stripe_requests_per_second": 1000,
        }
        try:
            yield self
        finally:
            await runner.cleanup()

    async def _handle(self, request):
        assert request.headers["Authorization"] == f"Bearer {KEY}"
        form = dict(await request.post())
        self.requests.append((request.method, request.path, form or dict(request.query)))
        body = self._answer(request.method, request.path.split("/")[2:], request.query, form)
        answer = error(404) if body is None else web.json_response(body)
        instead = self.fault(request) if self.fault else None
        instead = await instead if asyncio.iscoroutine(instead) else instead
        return answer if instead is None else instead

    def _answer(self, method, path, query, form):
        match method, path:
            case "GET", ["customers", customer]:
                return self.customers.get(customer)
            case "POST", ["customers"]:
                return self.customers[self.customer(**form)]
            case "GET", ["subscriptions"]:
                return page([self._subscription(each) for each in self._matching(query)], query)
            case "GET", ["subscription_items"]:
                return page(self._items(self.subscriptions[query["subscription"]]), query)
            case "GET", ["invoices"]:
                wanted = (query["subscription"], query["status"])
                return page(
                    [
                        i
                        for i in self.invoices.values()
                        if (i["subscription"], i["status"]) == wanted
                    ],
                    query,
                )
            case "GET", ["checkout", "sessions", session]:
                return self.sessions.get(session)
            case "POST", [kind, "sessions"]:
                return {"id": self.new_id("cs"), "url": f"{self.url}/{kind}/{form['customer']}"}
        return None

    def _matching(self, query):
        return [
            each
            for each in reversed(self.subscriptions.values())
            if query.get("customer") in (None, each["customer"])
            and query.get("price") in (None, *each["prices"])
            and (query.get("status") == "all" or each["status"] != "canceled")
        ]

    def _subscription(self, state):
        public = {
            name: value for name, value in state.items() if name not in ("prices", "period_end")
        }
        return public | {"object": "subscription", "items": page(self._items(state), {})}

    def _items(self, state):
        end = state["period_end"] or int(self.now()) + 30 * 86400
        return [
            {"id": f"si_{state['id']}_{price}", "price": {"id": price}, "current_period_end": end}
            for price in state["prices"]
        ]


def page(rows, query):
    ids = [row["id"] for row in rows]
    start = ids.index(query["starting_after"]) + 1 if query.get("starting_after") in ids else 0
    return {
        "object": "list",
        "data": rows[start : start + PAGE],
        "has_more": len(rows) > start + PAGE,
    }


def error(status):
    kind = "api_error" if status >= 500 else "invalid_request_error"
    return web.json_response({"error": {"type": kind, "message": f"No, {KEY}"}}, status=status)
