"""How talking to Stripe goes wrong. Apart from the client, which is imported only when needed."""

from gateway.web.errors import ApiError, Fault


class StripeFailed(ApiError):
    def __init__(self, cause: str) -> None:
        super().__init__(Fault.STRIPE_FAILED)
        self.cause = cause


class CustomerMissing(StripeFailed):
    """Stripe has never heard of it, so the id is mistyped or the key is another account's."""
