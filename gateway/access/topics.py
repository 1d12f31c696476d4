"""What a change touches, and so what the cache drops."""

# Products, capabilities and plans.
CATALOG = "offering"
EVERY_ACCOUNT = "accounts"


def holder(user_or_tenant_id: str) -> str:
    """The topic for a user or a tenant: its row, its grants, and a user's credentials."""
    return f"holder:{user_or_tenant_id}"
