"""Whether Stripe can be asked, and believed."""

from collections.abc import AsyncIterator
from contextlib import aclosing

from admin.operator.doctor.findings import Finding, failure, ok
from gateway.billing.failures import StripeFailed
from gateway.settings import Settings


async def check_stripe(settings: Settings) -> AsyncIterator[Finding]:
    if not settings.stripe_key:
        return
    # Imported only where Stripe is configured.
    from gateway.billing.client import Stripe

    try:
        async with aclosing(Stripe(settings)) as stripe:
            await stripe.ping()
    except StripeFailed as error:
        yield failure(
            f"cannot list subscriptions: {error.cause}",
            "Check TOLLPORT_STRIPE_API_KEY, its permissions, and that Stripe can be reached.",
        )
    else:
        yield ok("the key can read subscriptions")
    if not settings.stripe_webhook_secret:
        yield failure(
            "no webhook is accepted, so purchases and cancellations wait for the daily reconcile",
            "Set TOLLPORT_STRIPE_WEBHOOK_SECRET to the signing secret of the endpoint.",
        )
