"""What a change touches, and so what the cache drops."""

# Products, capabilities and plans. A topic is stored, and replicas of an earlier release may still
# be reading it, so its text never changes.
CATALOG = "offering"
EVERY_ACCOUNT = "accounts"
_HOLDER = "holder:"


def holder(user_or_tenant_id: str) -> str:
    """The topic for a user or a tenant: its row, its grants, and a user's credentials."""
    return _HOLDER + user_or_tenant_id


def holders_among(touched: set[str]) -> set[str]:
    """The ids of the users and tenants that these topics are for."""
    return {topic.removeprefix(_HOLDER) for topic in touched if topic.startswith(_HOLDER)}
