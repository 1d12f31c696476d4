"""Whether Stripe can be asked, and believed."""

from collections.abc import AsyncIterator
from contextlib import aclosing

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.billing.failures import StripeFailed, StripeRefused
from gateway.settings import Settings


async def check_stripe(settings: Settings) -> AsyncIterator[Finding]:
    if not settings.stripe_key:
        return
    # Imported only where Stripe is configured.
    from gateway.billing.remote.client import Stripe

    try:
        async with aclosing(Stripe(settings)) as stripe:
            lacking = await stripe.lacking()
    except StripeRefused as error:
        yield failure(f"it refuses the key: {error.cause}", "Check TOLLPORT_STRIPE_API_KEY.")
    except StripeFailed as error:
        yield failure(f"it cannot be asked: {error.cause}", "Check that Stripe can be reached.")
    else:
        for each in lacking:
            yield (failure if each.is_vital else warning)(
                f"the key may not read {each.name}, so {each.without}",
                f"Give the key read access to {each.name}, then run `tollport stripe reconcile`.",
            )
        if not lacking:
            yield ok("the key can read all that is needed")
    if not settings.stripe_webhook_secret:
        yield failure(
            "no webhook is accepted, so purchases and cancellations wait for the daily reconcile",
            "Set TOLLPORT_STRIPE_WEBHOOK_SECRET to the signing secret of the endpoint.",
        )
