"""Grouping customers by what they may have, so that each group is asked about only once."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from gateway.access.accounts import all_accounts
from gateway.access.decision import EVERY_RELEASE, Coverage, is_allowed
from gateway.access.principal import Principal
from gateway.access.windows import UNLIMITED, Window
from gateway.runtime.context import Context
from gateway.storage.tables import users


class Customer(NamedTuple):
    tenant: str
    email: str


Groups = Mapping[Coverage, list[Customer]]


async def customers_by_product(context: Context) -> dict[str, Groups]:
    """For each product's id, the tenants' users who may pull it now, by their coverage."""
    found: dict[str, defaultdict[Coverage, list[Customer]]] = {
        product_id: defaultdict(list) for product_id in context.products.by_id
    }
    async for account in all_accounts(context.db, users.c.tenant_id.is_not(None)):
        principal = Principal.of(account, context.definitions, context.now())
        customer = Customer(account.tenant.slug if account.tenant else "", account.email)
        for product in context.products.by_id.values():
            if decision := is_allowed(principal, product):
                found[product.id][decision.coverage or EVERY_RELEASE].append(customer)
    return dict(found)


def merge_alike(groups: Groups, dates: Sequence[datetime]) -> Groups:
    """Join the groups whose updates end between the same two of these sorted dates.

    Most tenants' updates end at a moment of their own, but only a release's date tells them apart.
    """
    merged: defaultdict[Coverage, list[Customer]] = defaultdict(list)
    for coverage, customers in groups.items():
        windows = dict.fromkeys(_ending_at_a_date(each, dates) for each in coverage.windows)
        merged[coverage._replace(membership=UNLIMITED, entitlement=tuple(windows))] += customers
    return merged


def _ending_at_a_date(window: Window, dates: Sequence[datetime]) -> Window:
    """The window with its end moved back to the last date that it includes."""
    if window.updates_until and (included := bisect_right(dates, window.updates_until)):
        return window._replace(updates_until=dates[included - 1])
    return window
