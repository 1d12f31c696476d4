"""Between the terms that billing works out and the rows of `grants`."""

from typing import Any

from gateway.access.model import GrantKind, GrantSource
from gateway.billing.rules.terms import Terms
from gateway.storage.database import AnyRow


def terms_of(grant: AnyRow) -> Terms:
    terms = Terms(*(getattr(grant, name) for name in Terms._fields))
    return terms._replace(
        kind=GrantKind(grant.kind),
        channels=None if grant.channels is None else tuple(grant.channels),
    )


def columns_of(terms: Terms, tenant_id: str, source: GrantSource) -> dict[str, Any]:
    return {"tenant_id": tenant_id, "source": source, **terms._asdict()}
