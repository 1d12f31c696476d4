"""Buckets that keep what is deleted, so that garbage collection frees no space.

Tollport only says so. It never deletes an old version, since that may be somebody's backup.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from gateway.storage.objects import ObjectStore

KEEPS_DELETED = "the bucket keeps old versions, so `tollport gc` frees no space"
KEEPS_DELETED_FIX = (
    "Give the bucket a lifecycle rule with NoncurrentVersionExpiration: see docs/storage.md. "
    "If it has one, allow the key s3:GetLifecycleConfiguration."
)


async def gc_notice(store: ObjectStore) -> str | None:
    """What to tell the operator if collecting frees no space. It raises no `StoreError`.

    Call it after collecting, and with the same store, which may have learnt this by deleting.
    """
    if await store.keeps_deleted():
        return f"{KEEPS_DELETED.capitalize()}. {KEEPS_DELETED_FIX}"
    return None


def expires_old_versions(rules: Iterable[Mapping[str, Any]], prefix: str) -> bool:
    """Whether one of S3's lifecycle rules removes every deleted object under the prefix."""
    return any(_expires(rule) and _covers(rule, prefix) for rule in rules)


def _expires(rule: Mapping[str, Any]) -> bool:
    expiry = rule.get("NoncurrentVersionExpiration")
    if rule.get("Status") != "Enabled" or not expiry:
        return False
    # An object has one version, so a rule that spares the newest few spares them all.
    return not expiry.get("NewerNoncurrentVersions")


def _covers(rule: Mapping[str, Any], prefix: str) -> bool:
    chosen = rule.get("Filter", {})
    # The prefix has three possible places. Any other condition, a tag or a size, leaves some out.
    conditions = {"Prefix": rule.get("Prefix", ""), **chosen.get("And", chosen)}
    return prefix.startswith(conditions.pop("Prefix")) and not any(conditions.values())
