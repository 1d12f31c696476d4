"""Finding the company behind an address or a website that no record has."""

import re
from typing import Any

from sqlalchemy import func, select

from admin.search.matching import Search
from gateway.identity.invitations import INVITATIONS
from gateway.identity.users import USERS
from gateway.runtime.records import Entity, Filter
from gateway.storage.folding import fold
from gateway.storage.index_reads import unindexed

_HOST = re.compile(
    r"(?:[^@\s/]+@|https?://)?(?:www\.)?(?P<host>[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:[/?#]\S*)?"
)
_MOST_LABELS = 4
_MOST_TENANTS = 3
"""A domain that more tenants share is no one company's."""
# In a small shop, too few tenants use these for a count to tell.
_WEBMAIL = re.compile(
    r"(aol|fastmail|gmail|gmx|googlemail|hotmail|icloud|live|outlook|proton|protonmail|qq|yahoo"
    r"|yandex)(\.com?)?\.[a-z]{2,3}"
)


async def tenants_at_domain(search: Search) -> tuple[str, set[str]] | None:
    """The domain in the text, or the nearest above it that has addresses, and its tenants' slugs.

    None if it has no addresses, or if it is not one company's.
    """
    for domain in _domains_in(search.text):
        if _WEBMAIL.fullmatch(domain):
            return None
        slugs = await _slugs(search, USERS, domain) | await _slugs(search, INVITATIONS, domain)
        if slugs:
            return (domain, slugs) if len(slugs) <= _MOST_TENANTS else None
    return None


def _domains_in(text: str) -> list[str]:
    """For `ann@eu.acme.example`, `eu.acme.example` and then `acme.example`."""
    match = _HOST.fullmatch(text.lower())
    labels = match["host"].split(".")[-_MOST_LABELS:] if match else []
    return [".".join(labels[start:]) for start in range(len(labels) - 1)]


async def _slugs(search: Search, entity: Entity[Any], domain: str) -> set[str]:
    """The tenants with an address at the domain, up to one more than a company may have."""
    rows = entity.table.alias().c
    is_there = rows.folded_email.endswith(f"@{fold(domain)}", autoescape=True)
    one_each = select(func.min(rows.id)).where(is_there, unindexed(rows.tenant_id.is_not(None)))
    chosen = Filter(entity.table.c.id.in_(one_each.group_by(rows.tenant_id)), ["email", "tenant"])
    found = await search._replace(most=_MOST_TENANTS + 1).where(entity, chosen)
    return {each["tenant"] for each in found}
