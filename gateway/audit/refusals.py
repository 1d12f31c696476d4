"""Which rows of the audit log count, wherever recent refusals are listed."""

from datetime import timedelta

from sqlalchemy import Text, func, type_coerce

from gateway.access.model import Reason
from gateway.runtime.denial_log import DENIED
from gateway.storage.index_reads import Condition
from gateway.storage.tables import audit

RECENTLY = timedelta(days=30)


def _has_flag(name: str) -> Condition:
    """Whether a key of this name is true anywhere in a row's detail.

    The detail is matched as text. What a caller typed cannot match, since its quotes are escaped.
    """
    return func.coalesce(type_coerce(audit.c.detail, Text), "").contains(f'"{name}": true')


IS_ROUTINE = _has_flag("routine")
"""A client caused it unasked: it looked for a signature, say, or needed a new token."""
IS_OF_A_YANK = _has_flag("yanked")
"""It was for a release that no customer can have."""
IS_STAFF_ONLY = _has_flag("staff_only")
"""Its mere presence would tell the tenant something that is hidden."""

SALES_REASONS = (
    Reason.NOT_MEMBER,
    Reason.NOT_ENTITLED,
    Reason.NO_ACTIVE_SUBSCRIPTION,
    Reason.OUTSIDE_WINDOW,
)
A_SALE_WOULD_CURE = (audit.c.action == DENIED, ~IS_ROUTINE, ~IS_OF_A_YANK)
"""What else must hold of a row with one of the `SALES_REASONS`."""
