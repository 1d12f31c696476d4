"""What an account loses at one instant, by asking the decision just before it and at it."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal

from gateway.access.decision import ON_SALE, Decision, is_allowed
from gateway.access.definitions import Definitions
from gateway.access.model import Account, Product, has_ended
from gateway.access.principal import Principal
from gateway.access.windows import Window

Loss = Literal["access", "updates"]

AN_INSTANT = timedelta(microseconds=1)


def losses(
    was: Account, now_is: Account, at: datetime, products: Iterable[Product], rules: Definitions
) -> dict[str, Loss]:
    """By product's id: whether the account loses the product, or keeps it and loses new releases.

    `was` lacks the grants that were given after the instant. In `now_is`, such a grant can make
    up for a loss, as can any other that takes over.
    """
    earlier = at - AN_INSTANT
    before, after = Principal.of(was, rules, earlier), Principal.of(now_is, rules, at)
    found: dict[str, Loss] = {}
    for product in products:
        if not (had := is_allowed(before, product)):
            continue
        if not (has := is_allowed(after, product)):
            found[product.id] = "access"
        elif not _includes_all(_open_windows(has, at), _open_windows(had, earlier)):
            found[product.id] = "updates"
    return found


def _open_windows(decision: Decision, now: datetime) -> list[Window]:
    """The versions and channels in which the holder still gets new releases."""
    return [
        window._replace(updates_until=None)
        for window in (decision.coverage or ON_SALE).windows
        if not has_ended(window.updates_until, now)
    ]


def _includes_all(wider: list[Window], narrower: list[Window]) -> bool:
    return all(any(window.includes(other) for window in wider) for other in narrower)
