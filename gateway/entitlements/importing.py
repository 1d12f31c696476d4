"""Bringing in existing customers and their grants, all in one change.

An import only adds. It never moves or promotes a user, and never gives back what was revoked.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel, Field

from gateway.access.model import GrantKind, GrantSource, Role
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.grants import GRANTS, IS_LOOSE
from gateway.entitlements.import_rows import WINDOW_FIELDS, Import, ImportRow
from gateway.entitlements.plans import PLANS
from gateway.identity.seats import require_seat
from gateway.identity.tenants import (
    TENANTS,
    NewTenant,
    add_tenant,
    make_checkout_customer,
    own_tenant,
)
from gateway.identity.users import USERS, NewUser, add_user
from gateway.runtime.context import Context, RollBack
from gateway.runtime.editor import Editor
from gateway.runtime.events import SummaryEvent
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import Change
from gateway.storage.tables import grants, orders, stripe_links
from gateway.web.errors import ApiError, Fault, quoted


class Imported(BaseModel):
    dry_run: bool
    rows: int
    tenants: int = Field(description="Created, as are `users` and `grants`.")
    users: int
    grants: int
    linked: int = Field(description="Tenants that were linked to a Stripe customer.")
    left_revoked: list[int] = Field(description="Rows with a grant that has been revoked since.")


async def import_customers(context: Context, asked: Import) -> Imported:
    rows = [(row.row or position, row) for position, row in enumerate(asked.rows, 1)]
    done = Imported(
        dry_run=asked.dry_run,
        rows=len(rows),
        tenants=0,
        users=0,
        grants=0,
        linked=0,
        left_revoked=[],
    )
    async with context.change(dry_run=asked.dry_run) as change:
        await _Importer(context, change, done).run(rows)
        if not (done.tenants or done.users or done.grants or done.linked):
            raise RollBack
        event = SummaryEvent("customers.imported", [done.model_dump()])
        await context.record(change, event, after=done)
    return done


class _Importer:
    def __init__(self, context: Context, change: Change, done: Imported) -> None:
        self._context = context
        self._change = change
        self._done = done
        self._faults: list[tuple[int, str]] = []
        self._tenants: dict[str, Record] = {}
        self._new_tenants: set[str] = set()
        self._targets: dict[tuple[GrantKind, str], str] = {}
        self._held: dict[str, list[Record]] = {}

    async def run(self, rows: list[tuple[int, ImportRow]]) -> None:
        # Holders first, so that a row's grants do not depend on which row links its tenant.
        placed = []
        for number, row in rows:
            with self._blaming(number):
                placed.append((number, row, *await self._place(row)))
        for number, row, slug, user in placed:
            with self._blaming(number):
                await self._grant(number, row, self._tenants[slug], user)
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

    async def _place(self, row: ImportRow) -> tuple[str, Record | None]:
        """Find or create the row's tenant and user. Returns the tenant's slug, and the user."""
        users = Records(self._context, USERS, self._change)
        user = await users.lookup(row.email) if row.email else None
        if user is not None:
            _require_agreement(row, user)
        slug = await self._tenant(row, user["tenant"] if user else row.tenant)
        if row.email and user is None:
            if slug not in self._new_tenants:
                await require_seat(
                    self._context, self._change, self._tenants[slug]["id"], row.email
                )
            role = Role(row.role or Role.MEMBER)
            new = NewUser(email=row.email, tenant=slug, role=role, notes=row.notes)
            user = await add_user(self._context, self._change, new)
            self._held[user["id"]] = []
            self._done.users += 1
        return slug, user

    async def _tenant(self, row: ImportRow, slug: str | None) -> str:
        editor = Editor(self._context, TENANTS, self._change)
        tenant = (self._tenants.get(slug) or await editor.lookup(slug)) if slug else None
        customer = row.stripe_customer_id
        if tenant is None:
            new = (
                NewTenant(slug=slug, name=row.tenant_name or slug)
                if slug
                else own_tenant(str(row.email))
            )
            new = new.model_copy(update={"stripe_customer_id": customer})
            tenant = await add_tenant(self._context, self._change, new)
            self._held[tenant["id"]] = []
            self._new_tenants.add(tenant["slug"])
            self._done.tenants += 1
            self._done.linked += customer is not None
        elif customer and (linked := tenant["stripe_customer_id"]) not in (None, customer):
            own = stripe_links.select().filter_by(customer=customer, tenant_id=tenant["id"])
            if not await self._change.first(own):
                raise _conflict(f"stripe_customer_id: the tenant is linked to {quoted(linked)}")
        elif customer and tenant["stripe_customer_id"] is None:
            await make_checkout_customer(self._context, self._change, tenant, customer)
            tenant = await editor.update(tenant, {"stripe_customer_id": customer})
            self._done.linked += 1
        self._tenants[tenant["slug"]] = tenant
        return str(tenant["slug"])

    async def _grant(
        self, number: int, row: ImportRow, tenant: Record, user: Record | None
    ) -> None:
        editor = Editor(self._context, GRANTS, self._change)
        column, holder = (
            ("user_id", user["id"])
            if user and row.holder != "tenant"
            else ("tenant_id", tenant["id"])
        )
        if holder not in self._held:
            self._held[holder] = await editor.all(grants.c[column] == holder, IS_LOOSE)
        held = self._held[holder]
        for terms in await self._terms(row, tenant):
            same = [grant for grant in held if terms.items() <= grant.items()]
            if not same:
                given = terms.keys() - {"target_id"} | {"target", column.removesuffix("_id")}
                held.append(await editor.create({column: holder, **terms}, given))
                self._done.grants += 1
            elif all(each["revoked_at"] for each in same) and number not in self._done.left_revoked:
                self._done.left_revoked.append(number)

    async def _terms(self, row: ImportRow, tenant: Record) -> list[dict[str, Any]]:
        shared = row.model_dump(include={"expires_at", "source_ref"})
        shared["source"] = GrantSource.ADMIN
        limited = shared | row.model_dump(include=WINDOW_FIELDS)
        wanted = [
            limited | {"kind": kind, "target_id": await self._target_id(kind, name)}
            for kind, name in row.targets
        ]
        by_default = bool(wanted) or not await self._is_member_by_a_sale(tenant)
        if by_default if row.membership is None else row.membership:
            wanted.append(shared | {"kind": GrantKind.MEMBERSHIP})
        return wanted

    async def _is_member_by_a_sale(self, tenant: Record) -> bool:
        """Whether Stripe or an order gives the membership, which another one would outlive."""
        if tenant["stripe_customer_id"] is not None:
            return True
        sold = orders.select().filter_by(tenant_id=tenant["id"]).limit(1)
        return tenant["slug"] not in self._new_tenants and bool(await self._change.first(sold))

    async def _target_id(self, kind: GrantKind, name: str) -> str:
        if (kind, name) not in self._targets:
            context, change = self._context, self._change
            if kind is GrantKind.PLAN:
                target = await Records(context, PLANS, change).referred("plan", name)
            else:
                target = await Records(context, PRODUCTS, change).referred("products", name)
            self._targets[kind, name] = target["id"]
        return self._targets[kind, name]


def _require_agreement(row: ImportRow, user: Record) -> None:
    email = quoted(user["email"])
    if Role(user["role"]).is_staff:
        raise _conflict(f"email: {email} is staff, and an import is for customers")
    for field in ("tenant", "role"):
        if getattr(row, field) not in (None, user[field]):
            raise _conflict(f"{field}: {email} already has the {field} '{user[field]}'")


def _conflict(detail: str) -> ApiError:
    return ApiError(Fault.CONFLICT, detail)
