"""Working out what an import's rows add, or what is wrong with them. It runs no query."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel, Field

from gateway.access.model import GrantKind, GrantSource, Role
from gateway.entitlements.grants import GRANTS
from gateway.entitlements.import_rows import WINDOW_FIELDS, ImportRow
from gateway.entitlements.importing.facts import Facts
from gateway.identity.seats import refuse_if_full
from gateway.identity.tenants import TENANTS, NewTenant, customer_taken, own_tenant
from gateway.identity.users import USERS
from gateway.runtime.bulk_editor import BulkEditor
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.pacing import paced
from gateway.web.errors import ApiError, Fault, quoted


class Imported(BaseModel):
    dry_run: bool
    rows: int
    tenants: int = Field(description="Created, as are `users` and `grants`.")
    users: int
    grants: int
    linked: int = Field(description="Tenants that were linked to a Stripe customer.")
    left_revoked: list[int] = Field(description="Rows with a grant that has been revoked since.")


class Checker:
    """Takes the rows in order, each with the facts as the earlier ones have left them."""

    def __init__(self, context: Context, facts: Facts, *, dry_run: bool) -> None:
        self.edits = BulkEditor(context)
        self.done = Imported(
            dry_run=dry_run, rows=0, tenants=0, users=0, grants=0, linked=0, left_revoked=[]
        )
        self.promoted: list[str] = []
        """The Stripe customers that a tenant had as another one, and is now to use for Checkout."""
        self._context = context
        self._facts = facts
        self._faults: list[tuple[int, str]] = []
        self._users = dict(facts.users)
        self._tenants = dict(facts.tenants)
        self._customers = facts.other_customers | facts.checkout_customers
        self._names = {id_: name for (_, name), id_ in facts.targets.items()}
        self._seating = dict(facts.seating)
        self._added: defaultdict[str, list[Record]] = defaultdict(list)

    async def check(self, rows: Sequence[ImportRow]) -> None:
        """Fill in `edits` and `done`, or raise an error that lists every faulty row."""
        self.done.rows = len(rows)
        # Holders first, so that a row's grants do not depend on which row links its tenant.
        placed = []
        async for position, row in paced(enumerate(rows, 1)):
            with self._blaming(number := row.row or position):
                placed.append((number, row, *self._place(row)))
        async for number, row, slug, user in paced(placed):
            with self._blaming(number):
                self._grant(number, row, self._tenants[slug], user)
        if self._faults:
            faults = [{"row": row, "detail": detail} for row, detail in sorted(self._faults)]
            detail = f"Nothing was imported. Rows with errors: {len(faults)}."
            raise ApiError(Fault.INVALID, detail, meta={"rows": faults})

    @contextmanager
    def _blaming(self, number: int) -> Iterator[None]:
        """Note an error against this row and go on, so that every faulty row is reported."""
        try:
            yield
        except ApiError as error:
            self._faults.append((number, error.detail))

    def _place(self, row: ImportRow) -> tuple[str, Record | None]:
        """Find or create the row's tenant and user. Returns the tenant's slug, and the user."""
        user = self._users.get(row.email or "")
        if user is not None:
            _require_agreement(row, user)
        slug = user["tenant"] if user else row.tenant
        tenant = (
            self._linked(self._tenants[slug], row)
            if slug in self._tenants
            else self._add_tenant(row)
        )
        self._tenants[tenant["slug"]] = tenant
        if row.email and user is None:
            user = self._users[row.email] = self._add_user(row.email, row, tenant)
        return tenant["slug"], user

    def _add_tenant(self, row: ImportRow) -> Record:
        if row.tenant:
            new = NewTenant(slug=row.tenant, name=row.tenant_name or row.tenant)
        else:
            new = own_tenant(str(row.email))
        customer = row.stripe_customer_id
        if customer and customer in self._customers:
            raise customer_taken(customer)
        values = new.model_dump() | {"stripe_customer_id": customer, "suspended": False}
        tenant = self.edits.create(TENANTS, values, ["slug", "name", "stripe_customer_id"])
        self.done.tenants += 1
        if customer:
            self._customers[customer] = tenant["id"]
            self.done.linked += 1
        return tenant

    def _linked(self, tenant: Record, row: ImportRow) -> Record:
        """The tenant, with the row's Stripe customer if it had none."""
        customer, linked = row.stripe_customer_id, tenant["stripe_customer_id"]
        if not customer or customer == linked:
            return tenant
        is_its_own = self._customers.get(customer) == tenant["id"]
        if linked:
            if not is_its_own:
                raise _conflict(f"stripe_customer_id: the tenant is linked to {quoted(linked)}")
            return tenant
        if is_its_own:
            self.promoted.append(customer)
        elif customer in self._customers:
            raise customer_taken(customer)
        self._customers[customer] = tenant["id"]
        self.done.linked += 1
        return self.edits.update(TENANTS, tenant, {"stripe_customer_id": customer})

    def _add_user(self, email: str, row: ImportRow, tenant: Record) -> Record:
        """The seats of a tenant that the import itself makes are not counted."""
        if seating := self._seating.get(tenant["id"]):
            refuse_if_full(self._context, tenant["id"], seating.seats(apart_from=email))
            self._seating[tenant["id"]] = seating.with_person(email)
        values = {"email": email, "role": row.role or Role.MEMBER.value, "notes": row.notes}
        given = [*values, "tenant"]
        values |= {"tenant_id": tenant["id"]}
        enabled = {"disabled": False, "disabled_by_staff": False}
        user = self.edits.create(USERS, values | enabled, given, tenant=tenant["slug"])
        self.done.users += 1
        return user

    def _grant(self, number: int, row: ImportRow, tenant: Record, user: Record | None) -> None:
        user = None if row.holder == "tenant" else user
        holder = (user or tenant)["id"]
        stored, added = self._facts.held.get(holder, []), self._added[holder]
        for terms in self._terms(row, tenant):
            same = [grant for grant in (*stored, *added) if terms.items() <= grant.items()]
            if not same:
                added.append(self._add_grant(terms, tenant, user))
            elif all(each["revoked_at"] for each in same) and number not in self.done.left_revoked:
                self.done.left_revoked.append(number)

    def _add_grant(self, terms: Record, tenant: Record, user: Record | None) -> Record:
        holder, holder_id = ("user", user["id"]) if user else ("tenant", tenant["id"])
        self.done.grants += 1
        return self.edits.create(
            GRANTS,
            {**terms, f"{holder}_id": holder_id, "expired": False},
            terms.keys() - {"target_id"} | {"target", holder},
            order=None,
            tenant=None if user else tenant["slug"],
            target=self._names.get(terms.get("target_id", "")),
            user_role=user and user["role"],
            home_id=tenant["id"],
            home=tenant["slug"],
        )

    def _terms(self, row: ImportRow, tenant: Record) -> list[dict[str, Any]]:
        shared = row.model_dump(include={"expires_at", "source_ref"})
        shared["source"] = GrantSource.ADMIN.value
        limited = shared | row.model_dump(include=WINDOW_FIELDS)
        wanted = [
            limited | {"kind": kind.value, "target_id": self._target_id(kind, name)}
            for kind, name in row.targets
        ]
        by_default = bool(wanted) or not self._is_member_by_a_sale(tenant)
        if by_default if row.membership is None else row.membership:
            wanted.append(shared | {"kind": GrantKind.MEMBERSHIP.value})
        return wanted

    def _is_member_by_a_sale(self, tenant: Record) -> bool:
        """Whether Stripe or an order gives the membership, which another one would outlive."""
        return tenant["stripe_customer_id"] is not None or tenant["id"] in self._facts.with_orders

    def _target_id(self, kind: GrantKind, name: str) -> str:
        if (kind, name) not in self._facts.targets:
            column = "plan" if kind is GrantKind.PLAN else "products"
            raise ApiError(Fault.INVALID, f"{column}: there is no {kind} {quoted(name)}")
        return self._facts.targets[kind, name]


def _require_agreement(row: ImportRow, user: Record) -> None:
    email = quoted(user["email"])
    if Role(user["role"]).is_staff:
        raise _conflict(f"email: {email} is staff, and an import is for customers")
    for field in ("tenant", "role"):
        if getattr(row, field) not in (None, user[field]):
            raise _conflict(f"{field}: {email} already has the {field} '{user[field]}'")


def _conflict(detail: str) -> ApiError:
    return ApiError(Fault.CONFLICT, detail)
