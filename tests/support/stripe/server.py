"""The fake's HTTP server."""

import asyncio
import json
import time
import traceback
from contextlib import asynccontextmanager

from aiohttp import web

from tests.support.stripe import api
from tests.support.stripe.early import load_early
from tests.support.stripe.errors import KEY, Refused, Unsupported, error
from tests.support.stripe.events import SECRET, Events
from tests.support.stripe.records import DAY
from tests.support.stripe.stripe_mock import shared_mock

# Less than is asked for, so that a few objects already take several pages.
PAGE = 2


class FakeStripe(Events):
    def __init__(self, now=time.time):
        super().__init__(now)
        self.page_size = PAGE
        self.requests = []
        self.denied = set()
        """Permissions that the key lacks, such as "Invoices"."""
        self.fault = None
        """Called with each request once its answer is ready. It may wait, or return another."""
        self._replays = {}
        self._checks = set()
        self._own_failures = []

    def load(self, dumped):
        if "last_number" in dumped:
            super().load(dumped)
        else:
            load_early(self, dumped)

    @asynccontextmanager
    async def running(self):
        """On leaving, fails if a request broke Stripe's specification or was beyond the fake."""
        self._mock = shared_mock()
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
            complaints = await asyncio.to_thread(lambda: [each.result() for each in self._checks])
            if failures := [*filter(None, complaints), *dict.fromkeys(self._own_failures)]:
                raise AssertionError("\n".join(failures))

    async def _handle(self, request):
        body, content_type = await request.read(), request.headers.get("Content-Type", "")
        self._checks.add(self._mock.check(request.method, request.raw_path, content_type, body))
        parameters = await request.post() or request.query
        self.requests.append((request.method, request.path, dict(parameters)))
        answer = self._answer(request, list(parameters.items()))
        instead = self.fault(request) if self.fault else None
        instead = await instead if asyncio.iscoroutine(instead) else instead
        return answer if instead is None else instead

    def _answer(self, request, parameters):
        if request.headers.get("Authorization") != f"Bearer {KEY}":
            return error(401)
        try:
            return web.json_response(text=self._once(request, parameters))
        except Refused as refusal:
            return refusal.answer
        except Unsupported as gap:
            self._own_failures.append(f"the fake lacks {gap}: {request.method} {request.path_qs}")
        except Exception:
            # Tollport would take a bare 500 for an outage, and the test might pass.
            self._own_failures.append(traceback.format_exc())
        return error(500)

    def _once(self, request, parameters):
        """For a day, a POST with a known Idempotency-Key gets the first answer again."""
        key = request.headers.get("Idempotency-Key") if request.method == "POST" else None
        asked = request.path, sorted(parameters)
        first, text, until = self._replays.get(key, (None, None, 0))
        if self.now() < until:
            if asked != first:
                raise Refused("The key was used for another request.", type="idempotency_error")
            return text
        text = json.dumps(api.answer(self, request.method, request.path, parameters))
        if key:
            self._replays[key] = asked, text, self.now() + DAY
        return text
