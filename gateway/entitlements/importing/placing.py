"""Finding or making the tenant and the user of each row of an import."""

from typing import NamedTuple

from gateway.access.model import Role
from gateway.entitlements.import_rows import ImportRow
from gateway.entitlements.importing.companies import Companies
from gateway.entitlements.importing.facts import Facts
from gateway.entitlements.importing.outcomes import Imported
from gateway.entitlements.importing.tables import imported_people
from gateway.identity.seats import refuse_if_full
from gateway.identity.tenants import LINKS_FIELD, TENANTS, NewTenant, customer_taken, own_tenant
from gateway.identity.users import USERS
from gateway.names import hash_secret
from gateway.runtime.bulk_editor import BulkEditor
from gateway.runtime.context import Context
from gateway.runtime.events import TenantEvent
from gateway.runtime.policy import Record
from gateway.storage.tables import stripe_links
from gateway.web.errors import ApiError, Fault, quoted


class Place(NamedTuple):
    slug: str
    user: Record | None


class LeftOut(Exception):
    """The row is not at fault, and yet adds nothing. The message says why."""


class Placer:
    """Takes the rows in order, each with the facts as the earlier ones have left them."""

    def __init__(self, context: Context, facts: Facts, edits: BulkEditor, done: Imported) -> None:
        self.companies = Companies(facts.tenants, facts.users)
        self.tenants = dict(facts.tenants)
        self.unnamed: set[str] = set()
        """The slugs that were made up for new tenants. They differ from one run to the next."""
        self.promoted: list[str] = []
        """The Stripe customers that a tenant had as another one, and is now to use for Checkout."""
        self._context = context
        self._facts = facts
        self._edits = edits
        self._done = done
        self._users = dict(facts.users)
        self._customers = facts.other_customers | facts.checkout_customers
        self._seating = dict(facts.seating)

    def place(self, row: ImportRow) -> Place:
        slug = self.companies.slug_of(row.company) if row.company else row.tenant
        user = self._users.get(row.email or "")
        if user is not None:
            _require_agreement(row, slug, user)
            slug = user["tenant"]
        elif row.order:
            slug = slug or self._customers.get(row.stripe_customer_id or "")
            self._refuse_leaver(row, slug)
        if slug in self.tenants:
            tenant = self._linked(self.tenants[slug], row)
        else:
            tenant = self._add_tenant(slug, row)
        self.tenants[tenant["slug"]] = tenant
        if row.email and user is None:
            user = self._users[row.email] = self._add_user(row.email, row, tenant)
        return Place(tenant["slug"], user)

    def _refuse_leaver(self, row: ImportRow, slug: str | None) -> None:
        """Somebody whom an import added, and who is gone, is not added to that tenant again."""
        left = self._facts.left.get(row.email or "", [])
        if left and (slug is None or self.tenants.get(slug, {}).get("id") in left):
            raise LeftOut("this person was imported before, and has been removed or readdressed")

    def _add_tenant(self, slug: str | None, row: ImportRow) -> Record:
        customer = row.stripe_customer_id
        if customer and customer in self._customers:
            raise customer_taken(customer)
        if slug:
            new = NewTenant(slug=slug, name=row.tenant_name or slug)
        else:
            new = own_tenant(str(row.email or customer))
            self.unnamed.add(new.slug)
        values = new.model_dump() | {"stripe_customer_id": customer, "suspended": False}
        tenant = self._edits.create(TENANTS, values, ["slug", "name", "stripe_customer_id"])
        self._done.tenants += 1
        if customer:
            self._note_link(customer, tenant)
        return tenant

    def _linked(self, tenant: Record, row: ImportRow) -> Record:
        """The tenant, with the row's Stripe customer. Only an order's row adds a second."""
        customer, linked = row.stripe_customer_id, tenant["stripe_customer_id"]
        is_its_own = self._customers.get(customer or "") == tenant["slug"]
        if not customer or (linked and is_its_own):
            return tenant
        if linked and not row.order:
            raise _conflict(f"stripe_customer_id: the tenant is linked to {quoted(linked)}")
        if is_its_own:
            self.promoted.append(customer)
        elif customer in self._customers:
            raise customer_taken(customer)
        self._note_link(customer, tenant)
        if not linked:
            return self._edits.update(TENANTS, tenant, {"stripe_customer_id": customer})
        self._edits.insert(stripe_links, {"customer": customer, "tenant_id": tenant["id"]})
        after = {"customer": customer}
        self._edits.audit("stripe.customer.linked", **TENANTS.subject(tenant), after=after)
        self._edits.announce(
            TenantEvent.about("tenant.updated", [tenant], frozenset({LINKS_FIELD}))
        )
        return tenant

    def _note_link(self, customer: str, tenant: Record) -> None:
        self._customers[customer] = tenant["slug"]
        self._done.linked += 1

    def _add_user(self, email: str, row: ImportRow, tenant: Record) -> Record:
        """The seats of a tenant that the import itself makes are not counted."""
        if seating := self._seating.get(tenant["id"]):
            refuse_if_full(self._context, tenant["id"], seating.seats(apart_from=email))
            self._seating[tenant["id"]] = seating.with_person(email)
        values = {"email": email, "role": row.role or Role.MEMBER.value, "notes": row.notes}
        given = [*values, "tenant"]
        values |= {"tenant_id": tenant["id"]}
        enabled = {"disabled": False, "disabled_by_staff": False}
        user = self._edits.create(USERS, values | enabled, given, tenant=tenant["slug"])
        if row.order:
            person = {"email_hash": hash_secret(email), "tenant_id": tenant["id"]}
            self._edits.insert(imported_people, person)
        self._done.users += 1
        return user


def _require_agreement(row: ImportRow, slug: str | None, user: Record) -> None:
    email = quoted(user["email"])
    if Role(user["role"]).is_staff:
        # A shop's export has the vendor's own test purchases.
        if row.order:
            raise LeftOut("this address is staff's")
        raise _conflict(f"email: {email} is staff, and an import is for customers")
    for field, given in (("tenant", slug), ("role", row.role)):
        if given not in (None, user[field]):
            raise _conflict(f"{field}: {email} already has the {field} '{user[field]}'")


def _conflict(detail: str) -> ApiError:
    return ApiError(Fault.CONFLICT, detail)
