"""Keeping Stripe's refusals for staff, since whoever meets one is often a buyer or a job."""

from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager

import structlog
from sqlalchemy import delete, select

from gateway.billing.failures import StripeFailed, StripeRefused
from gateway.billing.tables import refusals
from gateway.runtime.context import Context
from gateway.web.errors import ApiError, Fault

log = structlog.get_logger()


def checkout_of(price: str) -> str:
    """The name of one attempt."""
    return f"Checkout of {price}"


@asynccontextmanager
async def noting_refusals(context: Context, attempt: str) -> AsyncIterator[None]:
    """Log any failure. A refusal also stays in the status report, until the attempt works."""
    try:
        yield
    except StripeFailed as error:
        log.warning("stripe.failed", attempt=attempt, cause=error.cause)
        if isinstance(error, StripeRefused):
            async with context.db.transaction() as tx:
                await tx.put(
                    refusals, {"attempt": attempt, "cause": error.cause, "at": context.now()}
                )
        raise
    if await context.db.first(select(refusals).filter_by(attempt=attempt)):
        async with context.db.transaction() as tx:
            await tx.execute(delete(refusals).filter_by(attempt=attempt))


@contextmanager
def explained(context: Context) -> Iterator[None]:
    """Tell the caller not to try again after a refusal. Only staff are told its cause."""
    try:
        yield
    except StripeRefused as error:
        vendor = context.instance.settings.brand_name
        detail = f"This is not possible at present. Contact {vendor}, who can see why."
        if context.actor.role.is_staff:
            detail = f"Stripe refused: {error.cause}"
        raise ApiError(Fault.STRIPE_REFUSED, detail) from None


@asynccontextmanager
async def answering_refusals(context: Context, attempt: str) -> AsyncIterator[None]:
    """Both note a refusal and explain it."""
    with explained(context):
        async with noting_refusals(context, attempt):
            yield
