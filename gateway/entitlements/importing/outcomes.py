"""What an import answers: its counts, and what each row gives."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from gateway.access.windows import Channel

COUNTS = ("tenants", "users", "grants", "orders", "linked", "invited")
_ROWS_NAMED = 10


@dataclass(slots=True)
class RowOutcome:
    """Who gets what from one row, and until when."""

    row: int
    email: str | None = None
    tenant: Annotated[str | None, Field(description="Null for a new user's own tenant.")] = None
    group: Annotated[int | None, Field(description="The first row about the same tenant.")] = None
    holder: Annotated[
        Literal["user", "tenant"] | None, Field(description="Null if the row gives nothing.")
    ] = None
    membership: bool = False
    products: Sequence[str] = ()
    plan: str | None = None
    expires_at: datetime | None = None
    updates_until: datetime | None = None
    versions: str | None = None
    channels: Sequence[Channel] | None = None
    seats: int | None = None
    note: Annotated[str | None, Field(description="Such as why it gives nothing.")] = None


class Imported(BaseModel):
    dry_run: bool
    rows: int
    tenants: int = Field(description="Created, as are `users`, `grants` and `orders`.")
    users: int
    grants: int
    orders: int = 0
    linked: int = Field(description="Stripe customers that were linked to a tenant.")
    invited: int = Field(default=0, description="Invitations that were queued.")
    left_revoked: list[int] = Field(
        description="Rows with a grant that has been revoked since, or an order that was ended."
    )
    warnings: list[str] = []
    outcomes: list[RowOutcome] = Field(default=[], description="One for each row, in order.")

    @classmethod
    def nothing(cls, *, dry_run: bool) -> "Imported":
        lists: dict[str, list[object]] = {"left_revoked": [], "warnings": [], "outcomes": []}
        return cls.model_validate(
            dict.fromkeys(["rows", *COUNTS], 0) | lists | {"dry_run": dry_run}
        )


def about_rows(remarks: Iterable[tuple[int, str]]) -> list[str]:
    """One sentence for each distinct remark, which names the rows that it is about."""
    rows: defaultdict[str, dict[int, None]] = defaultdict(dict)
    for number, remark in remarks:
        rows[remark][number] = None
    return [f"{rows_named(sorted(numbers))}: {remark}" for remark, numbers in rows.items()]


def rows_named(numbers: Sequence[int]) -> str:
    """Such as "Row 2", or "Rows 2, 3, 5 and 80 more"."""
    more = len(numbers) - _ROWS_NAMED
    listed = ", ".join(map(str, numbers[:_ROWS_NAMED])) + (f" and {more:,} more" * (more > 0))
    return f"Row {listed}" if len(numbers) == 1 else f"Rows {listed}"
