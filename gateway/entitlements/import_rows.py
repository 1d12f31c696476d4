"""What an import is given. `tollport import` checks its rows by these too, before it sends them."""

import unicodedata
from typing import Literal, Self

from pydantic import Field, model_validator

from gateway.access.model import GrantKind
from gateway.entitlements.window_fields import WindowFields
from gateway.names import Email, Instant, Line, Paragraphs, Slug
from gateway.web.models import Input

# Every other change waits while an import's rows are written.
MAX_ROWS = 2_000
MAX_GRANTS = 3 * MAX_ROWS
MAX_BYTES = 8 * 2**20
# A larger file is checked whole, and then written in batches of that size.
MAX_FILE_ROWS = 100_000
MAX_FILE_GRANTS = 5 * MAX_FILE_ROWS
MAX_FILE_BYTES = 64 * 2**20

WINDOW_FIELDS = {"updates_until", "versions", "channels"}


def company_key(name: str) -> str:
    """Names are the same if they differ only in case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


class ImportRow(WindowFields):
    row: int | None = Field(default=None, description="For errors. By default, its position.")
    email: Email | None = None
    role: Literal["member", "tenant_admin"] | None = None
    notes: Paragraphs = ""
    tenant: Slug | None = None
    tenant_name: Line | None = Field(default=None, description="With no `tenant`, it makes one.")
    stripe_customer_id: Line | None = None
    holder: Literal["user", "tenant"] | None = None
    membership: bool | None = None
    products: list[Slug] = Field(default=[])
    plan: Slug | None = None
    expires_at: Instant | None = None
    updates_until: Instant | None = None
    source_ref: Line | None = None
    seats: int | None = Field(default=None, ge=1, le=1_000_000, description="For an order.")
    order: bool = Field(default=False, description="Make an order that the tenant holds.")
    invite: bool = Field(default=False, description="Mail the user a link that sets a password.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        has_tenant = self.tenant or self.tenant_name or (self.order and self.stripe_customer_id)
        if not (self.email or has_tenant):
            raise ValueError("give an email, a tenant or both")
        if self.email is None and (self.role or self.notes or self.holder == "user"):
            raise ValueError("email: a role, notes or the holder 'user' needs one")
        if self.seats and not self.may_be_an_order:
            raise ValueError("seats: only an order has them, with its membership")
        if not self.targets and any(getattr(self, name) for name in WINDOW_FIELDS):
            raise ValueError("updates_until, versions and channels need products or a plan")
        return self

    @property
    def may_be_an_order(self) -> bool:
        """An order is held by the tenant, and always has a membership."""
        return self.order and self.holder != "user" and self.membership is not False

    @property
    def company(self) -> str | None:
        """The name from which the tenant's slug is to be made, if the row has no slug."""
        return None if self.tenant else self.tenant_name

    @property
    def targets(self) -> list[tuple[GrantKind, str]]:
        plans = [(GrantKind.PLAN, self.plan)] if self.plan else []
        return [*((GrantKind.PRODUCT, slug) for slug in self.products), *plans]


class Import(Input):
    rows: list[ImportRow] = Field(min_length=1, max_length=MAX_ROWS)
    dry_run: bool = Field(default=False, description="Check every row, and keep nothing.")

    @model_validator(mode="after")
    def _brief(self) -> Self:
        if sum(1 + len(row.targets) for row in self.rows) > MAX_GRANTS:
            raise ValueError(f"rows: one import takes {MAX_GRANTS} grants, memberships included")
        return self
