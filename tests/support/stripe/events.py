"""Webhook events: make one about an object, sign it and send it."""

import hashlib
import hmac
import json
from datetime import UTC, datetime

from tests.support.stripe.checkout import Checkout
from tests.support.stripe.records import KINDS
from tests.support.stripe.shapes import shown

SECRET = "whsec_tollport"


class Events(Checkout):
    def event(self, about, kind=None, *, thin=False, **fields):
        """As things stand now. Sent later, it is a late event. `kind` never starts with `v1.`."""
        self.expire_sessions()
        sort = self.kind_of(about)
        subject = shown(self, sort, self.table(sort)[about])
        kind = kind or ("customer.deleted" if subject.get("deleted") else KINDS[sort].event)
        event = {"id": self.new_id("evt"), "livemode": False}
        if thin:
            related = {"id": about, "type": sort, "url": f"/v1/{KINDS[sort].path}/{about}"}
            created = f"{datetime.fromtimestamp(self.now(), UTC):%Y-%m-%dT%H:%M:%S}.000Z"
            event |= {"object": "v2.core.event", "type": f"v1.{kind}", "created": created}
            event["related_object"] = related
        else:
            event |= {"object": "event", "type": kind, "created": self.timestamp()}
            event["data"] = {"object": subject}
        return json.dumps(event | fields).encode()

    def signature(self, payload, secret=SECRET, age=0):
        at = self.timestamp() - age
        mac = hmac.new(secret.encode(), b"%d.%s" % (at, payload), hashlib.sha256)
        return f"t={at},v1={mac.hexdigest()}"

    async def send(self, site, payload, signature=None):
        headers = {"Stripe-Signature": self.signature(payload) if signature is None else signature}
        return await site.anonymous.post("/v1/webhooks/stripe", data=payload, headers=headers)

    async def tell(self, site, about, kind=None, **fields):
        """Send an event now. Returns the answer, which must be a 200."""
        return (await self.send(site, self.event(about, kind, **fields))).expect(200)
