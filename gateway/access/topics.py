"""What a change touches, and so what the cache drops."""

# Products, capabilities and plans.
OFFERING = "offering"
EVERY_ACCOUNT = "accounts"


def holder(user_or_tenant_id: str) -> str:
    """A user or a tenant: its row, its grants, and a user's credentials."""
    return f"holder:{user_or_tenant_id}"
