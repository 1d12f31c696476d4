"""What a change touches, and so what the cache drops."""

# Products, capabilities and plans. A topic is stored, and replicas of an earlier release may still
# be reading it, so its text never changes.
CATALOG = "offering"
EVERY_ACCOUNT = "accounts"


def holder(user_or_tenant_id: str) -> str:
    """The topic for a user or a tenant: its row, its grants, and a user's credentials."""
    return f"holder:{user_or_tenant_id}"
