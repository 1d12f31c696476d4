"""How talking to Stripe goes wrong. Apart from the client, which is imported only when needed."""

from gateway.web.errors import ApiError, Fault


class StripeFailed(ApiError):
    """Unless it is one of the kinds below, an outage: asking again later may work."""

    def __init__(self, cause: str) -> None:
        super().__init__(Fault.STRIPE_FAILED)
        self.cause = cause


class StripeRefused(StripeFailed):
    """Stripe will answer the same until somebody changes something."""


class NotPermitted(StripeRefused):
    """The key lacks a permission."""


class Missing(StripeRefused):
    """Stripe has never heard of it, so the id is mistyped or the key is another account's."""
