"""A stateful stand-in for Stripe on loopback, with paging and faults to inject.

A test acts through `FakeStripe`'s verbs, which are in `prices`, `subscriptions`, `invoices`,
`payments`, `checkout` and `events`. A verb returns the id of what it made, or else the id that it
was given. Tollport's requests are answered by `api`, and checked by `stripe_mock`.
"""

from tests.support.stripe.errors import KEY, error
from tests.support.stripe.events import SECRET
from tests.support.stripe.server import PAGE, FakeStripe

__all__ = ["KEY", "PAGE", "SECRET", "FakeStripe", "error"]
