"""What an import is given. `tollport import` checks its rows by these too, before it sends them."""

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

WINDOW_FIELDS = {"updates_until", "versions", "channels"}


class ImportRow(WindowFields):
    row: int | None = Field(default=None, description="For errors. By default, its position.")
    email: Email | None = None
    role: Literal["member", "tenant_admin"] | None = None
    notes: Paragraphs = ""
    tenant: Slug | None = None
    tenant_name: Line | None = None
    stripe_customer_id: Line | None = None
    holder: Literal["user", "tenant"] | None = None
    membership: bool | None = None
    products: list[Slug] = Field(default=[])
    plan: Slug | None = None
    expires_at: Instant | None = None
    updates_until: Instant | None = None
    source_ref: Line | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.email is None and self.tenant is None:
            raise ValueError("give an email, a tenant or both")
        if self.email is None and (self.role or self.notes or self.holder == "user"):
            raise ValueError("email: a role, notes or the holder 'user' needs one")
        if self.tenant is None and self.tenant_name is not None:
            raise ValueError("tenant: a tenant_name needs a slug")
        if not self.targets and any(getattr(self, name) for name in WINDOW_FIELDS):
            raise ValueError("updates_until, versions and channels need products or a plan")
        return self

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
