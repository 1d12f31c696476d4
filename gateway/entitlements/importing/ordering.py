"""The order of a row: finding the one that was made before, or making it with its grants."""

from collections import defaultdict
from itertools import count
from typing import Any, NamedTuple

from pydantic_core import to_jsonable_python

from gateway.access.model import GrantKind
from gateway.entitlements.import_rows import ImportRow
from gateway.entitlements.importing.facts import Facts
from gateway.entitlements.importing.outcomes import Imported
from gateway.entitlements.orders.records import ORDER_TERMS, ORDERS, grants_of
from gateway.names import MAX_NAME_LENGTH, new_id
from gateway.runtime.bulk_editor import BulkEditor
from gateway.runtime.events import GrantEvent
from gateway.runtime.policy import Record
from gateway.storage.tables import grants

# Leaves room for the number that tells the orders of one reference apart.
_STEM_LENGTH = MAX_NAME_LENGTH - len(" (100000)")


class Earlier(NamedTuple):
    """A stored order that a row is about."""

    order: Record
    has_other_terms: bool


class Seller:
    def __init__(self, facts: Facts, edits: BulkEditor, done: Imported) -> None:
        self._facts = facts
        self._edits = edits
        self._done = done
        self._made: set[tuple[str, str | None, str]] = set()
        """The tenant, the row's reference and the terms of each new order."""
        self._references: defaultdict[str, set[str]] = defaultdict(set)

    def earlier(self, row: ImportRow, tenant: Record) -> Earlier | None:
        """The tenant's order that was sold on the row's terms, whatever has become of it since.

        If the row has a reference the order must too, and then the same products are enough.
        """
        stored = self._facts.orders.get(tenant["id"], [])
        stored = [each for each in stored if not each["stripe_id"] and _is_named(each, row)]
        if not stored:
            return None
        sold_as = to_jsonable_python(self._terms(row))
        for order in stored:
            if order["sold_as"] == sold_as:
                return Earlier(order, has_other_terms=False)
        for order in stored if row.source_ref else ():
            if all(order["sold_as"][name] == sold_as[name] for name in ("product_ids", "plan")):
                return Earlier(order, has_other_terms=True)
        return None

    def was_revoked(self, row: ImportRow, tenant: Record, user: Record | None) -> bool:
        """Whether the row was imported as single grants before, and one has been revoked since."""
        wanted = {None, *(self._facts.target_id(*each) for each in row.targets)}
        newest = {
            grant["target_id"]: grant
            for holder in filter(None, (tenant, user))
            for grant in self._facts.held.get(holder["id"], [])
            if grant["target_id"] in wanted and grant["expires_at"] == row.expires_at
        }
        return any(grant["revoked_at"] for grant in newest.values())

    def sell(self, row: ImportRow, tenant: Record) -> None:
        """Make the order, unless an earlier row has, as when colleagues repeat one purchase."""
        terms = self._terms(row)
        sale = (tenant["id"], row.source_ref, repr(terms))
        if sale in self._made:
            return
        self._made.add(sale)
        values = {"tenant_id": tenant["id"], "reference": self._reference(row, tenant), **terms}
        values["sold_as"] = to_jsonable_python(terms)
        given = [*ORDER_TERMS, "tenant", "products", "reference"]
        order = self._edits.create(ORDERS, values, given, tenant=tenant["slug"])
        self._done.orders += 1
        self._done.grants += 1 + len(set(row.targets))
        if not self._done.dry_run:
            self._add_grants(order)

    def _add_grants(self, order: Record) -> None:
        """The order's own audit row stands for these."""
        shared = {"user_id": None, "created_at": order["created_at"], "expired": False}
        rows = [{"id": new_id("grt"), **shared, **each} for each in grants_of(order)]
        for each in rows:
            self._edits.insert(grants, each)
        self._edits.announce(GrantEvent.about("grant.created", rows))

    def _terms(self, row: ImportRow) -> dict[str, Any]:
        ids = {self._facts.target_id(GrantKind.PRODUCT, slug) for slug in row.products}
        if row.plan:
            self._facts.target_id(GrantKind.PLAN, row.plan)
        terms = row.model_dump(include=ORDER_TERMS)
        return terms | {"product_ids": sorted(ids), "trial": False}

    def _reference(self, row: ImportRow, tenant: Record) -> str | None:
        """The row's reference. A second line of one invoice gets "INV-7 (2)", since it is taken."""
        if row.source_ref is None:
            return None
        taken = self._references[tenant["id"]]
        if not taken:
            taken.update(each["reference"] for each in self._facts.orders.get(tenant["id"], []))
        reference, numbers = row.source_ref, count(2)
        while reference in taken:
            reference = f"{row.source_ref[:_STEM_LENGTH]} ({next(numbers)})"
        taken.add(reference)
        return reference


def _is_named(order: Record, row: ImportRow) -> bool:
    """Whether the order has the row's reference. A row with none can be about any order."""
    if row.source_ref is None or row.source_ref == order["reference"]:
        return True
    stem, _, number = (order["reference"] or "").removesuffix(")").rpartition(" (")
    return stem == row.source_ref[:_STEM_LENGTH] and number.isdigit()
