"""What a client's refusal leaves in the audit log."""

from typing import NamedTuple


class Denial(NamedTuple):
    user: str | None
    product: str | None
    surface: str
    reason: str


async def denials(site, agent):
    """Every denial, oldest first. All must have come from the program that `agent` names."""
    rows = await site.audit(action="access.denied")
    assert [row for row in rows if agent not in row["user_agent"]] == []
    return [Denial(*(row[field] for field in Denial._fields)) for row in reversed(rows)]
