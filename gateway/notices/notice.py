"""The notices that there are, and who may turn each on and off."""

from enum import StrEnum

from gateway.access.principal import Principal
from gateway.runtime.policy import Policy
from gateway.runtime.roles import admin, back_office, changed_by


class Notice(StrEnum):
    ACCESS_ENDING = "access_ending"
    CREDENTIAL_EXPIRING = "credential_expiring"
    NEW_RELEASE = "new_release"
    RELEASE_YANKED = "release_yanked"


def _gets_notices(actor: Principal) -> bool:
    """A customer. Choices reach across products, so the credential must too.

    The routes also need `manage`, which no tenant's service account has.
    """
    return not actor.role.is_staff and actor.limits.product_ids is None


POLICIES = (
    Policy(entity="notices", rows=back_office, actions=changed_by(admin)),
    Policy(entity="notice_choices", rows=_gets_notices, actions=changed_by(_gets_notices)),
)
