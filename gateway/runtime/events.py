"""The events that changes announce, and what each says about the things that changed.

An event holds ids and little else, so that a change of 100,000 rows can afford one. A listener
reads whatever more it needs through the change. Plugins rely on every name in this file.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, ClassVar, Generic, Literal, Self, TypeVar

Name = TypeVar("Name", bound=str, covariant=True)
Item = TypeVar("Item", covariant=True)


@dataclass(frozen=True)
class Event(Generic[Name, Item]):
    """Something that happened in one change, and every item that it happened to."""

    name: Name
    items: Sequence[Item]


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedRecord:
    id: str
    fields: frozenset[str] = frozenset()
    """The fields that an edit gave a new value, by their names in REST."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedSlug(ChangedRecord):
    """A product or a tenant."""

    slug: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedPerson(ChangedRecord):
    """A user, a service account or an invitation."""

    tenant_id: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedOrder(ChangedRecord):
    tenant_id: str
    reference: str | None


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedCredential(ChangedRecord):
    user_id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedGrant(ChangedRecord):
    user_id: str | None
    tenant_id: str | None
    kind: str
    target_id: str | None
    source: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangedRelease(ChangedRecord):
    product_id: str
    version: str


@dataclass(frozen=True, slots=True)
class ChangedTenantRule:
    tenant_id: str
    key: str
    """The id of the capability or the module."""


@dataclass(frozen=True, slots=True)
class ChangedFile:
    product_id: str
    version: str
    name: str


@dataclass(frozen=True, slots=True)
class ChangedContent:
    """A manifest or a blob."""

    product_id: str
    repository: str
    digest: str


@dataclass(frozen=True, slots=True)
class ChangedTag:
    product_id: str
    repository: str
    name: str
    digest: str | None
    """The manifest that it now points to."""


@dataclass(frozen=True, slots=True)
class Ending:
    """The moment at which a tenant loses some products, or their new releases."""

    tenant_id: str
    at: datetime
    kind: Literal["access", "updates"]
    product_ids: tuple[str, ...]
    days: int = 0
    """Which warning this is: 30 or 7 days before. Zero once it has happened."""
    user_id: str | None = None
    """Set where one user loses more than the tenant. Colleagues may not know of those products."""


@dataclass(frozen=True, slots=True, order=True)
class Fetch:
    """A customer's request for a release."""

    tenant_id: str
    product_id: str
    version: str
    """Empty where no release can be named."""


class RecordEvent(Event[Name, Item]):
    """An event about rows of an entity. A plugin's entities announce this class itself."""

    item_type: ClassVar[type[ChangedRecord]] = ChangedRecord

    @classmethod
    def about(
        cls, name: str, rows: Iterable[Mapping[str, Any]], fields: frozenset[str] = frozenset()
    ) -> Self:
        """The event for these rows, whose columns are named as the item's attributes are."""
        columns = cls.item_type.__dataclass_fields__.keys() - {"fields"}
        items = [
            cls.item_type(fields=fields, **{column: row.get(column) for column in columns})  # type: ignore[arg-type]
            for row in rows
        ]
        return cls(name, items)  # type: ignore[arg-type]


class ProductEvent(
    RecordEvent[
        Literal[
            "product.created",
            "product.updated",
            "product.restricted",
            "product.opened",
            "product.deleted",
        ],
        ChangedSlug,
    ]
):
    item_type = ChangedSlug


class ReleaseEvent(
    RecordEvent[
        Literal[
            "release.created",
            "release.updated",
            "release.published",
            "release.yanked",
            "release.restored",
            "release.deleted",
        ],
        ChangedRelease,
    ]
):
    item_type = ChangedRelease


class UpstreamEvent(
    RecordEvent[
        Literal[
            "upstream.created", "upstream.updated", "upstream.deleted", "upstream.sync_requested"
        ],
        ChangedRecord,
    ]
):
    """About where a product is mirrored from. What a sync copies is announced as a push is."""


class WebhookEvent(
    RecordEvent[
        Literal[
            "webhook.created",
            "webhook.updated",
            "webhook.rotated",
            "webhook.tested",
            "webhook.replayed",
            "webhook.disabled",
            "webhook.deleted",
        ],
        ChangedRecord,
    ]
):
    """Only Tollport's own disabling of one is `webhook.disabled`. Staff's is an update."""


class TenantEvent(
    RecordEvent[Literal["tenant.created", "tenant.updated", "tenant.deleted"], ChangedSlug]
):
    item_type = ChangedSlug


class UserEvent(
    RecordEvent[Literal["user.created", "user.updated", "user.deleted"], ChangedPerson]
):
    item_type = ChangedPerson


class ServiceAccountEvent(
    RecordEvent[
        Literal["service_account.created", "service_account.updated", "service_account.deleted"],
        ChangedPerson,
    ]
):
    item_type = ChangedPerson


class InvitationEvent(
    RecordEvent[
        Literal[
            "invitation.created", "invitation.linked", "invitation.accepted", "invitation.deleted"
        ],
        ChangedPerson,
    ]
):
    item_type = ChangedPerson


class CredentialEvent(
    RecordEvent[
        Literal["credential.created", "credential.updated", "credential.deleted"], ChangedCredential
    ]
):
    item_type = ChangedCredential


class GrantEvent(
    RecordEvent[Literal["grant.created", "grant.revoked", "grant.expired"], ChangedGrant]
):
    item_type = ChangedGrant


class OrderEvent(
    RecordEvent[Literal["order.created", "order.renewed", "order.ended"], ChangedOrder]
):
    item_type = ChangedOrder


class AccessEvent(Event[Literal["access.ending", "access.ended"], Ending]):
    """A tenant's access or updates are about to end, or have ended. Each is announced once."""


class NoticeEvent(Event[Literal["notices.switched", "notices.chosen"], str]):
    """The vendor switched the notices that it names, or the users that it names made a choice."""


class FetchEvent(Event[Literal["tenant.first_pull", "release.wanted"], Fetch]):
    """A tenant fetched something for the first time, or asked for more than its updates cover.

    The second is announced once a day at most, for each tenant and product.
    """


class LicenseKeyEvent(
    RecordEvent[Literal["license_key.created", "license_key.updated"], ChangedRecord]
):
    """About the keys that sign licences. A rotation is an update of the field `signs`."""


class CapabilityEvent(
    RecordEvent[
        Literal["capability.created", "capability.updated", "capability.deleted"], ChangedRecord
    ]
):
    """About the capabilities that admins add."""


class PlanEvent(
    RecordEvent[Literal["plan.created", "plan.updated", "plan.deleted"], ChangedRecord]
):
    """Saving or rolling back a grant set is an update of the field `grant_set`."""


class PriceEvent(
    RecordEvent[
        Literal["price_mapping.created", "price_mapping.updated", "price_mapping.deleted"],
        ChangedRecord,
    ]
):
    """About what a Stripe price gives."""


TenantRuleChange = Literal["override.updated", "module.updated", "toggle.updated"]


class TenantRuleEvent(Event[TenantRuleChange, ChangedTenantRule]):
    """An override, a module or a toggle was set or removed."""


SignInChange = Literal[
    "user.signed_in",
    "user.signed_out",
    "user.link_made",
    "user.link_ended",
    "user.password_set",
    "user.totp_enrolled",
    "user.totp_removed",
    "user.sign_in_reset",
]


class SignInEvent(Event[SignInChange, str]):
    """About how users sign in with a browser. Each item is a user's id."""


FileChange = Literal["file.published", "file.replaced", "file.deleted", "file.expired"]


class FileEvent(Event[FileChange, ChangedFile]):
    """About a release's files, uploaded or pushed. Only bytes that were replaced expire."""


class TagEvent(Event[Literal["tag.pushed", "tag.deleted"], ChangedTag]):
    """A tag is pushed even if it pointed to that manifest already."""


class ManifestEvent(
    Event[Literal["manifest.pushed", "manifest.deleted", "manifest.expired"], ChangedContent]
):
    """A manifest expires under its product's retention rule."""


class BlobEvent(Event[Literal["blob.pushed", "blob.deleted", "blob.expired"], ChangedContent]):
    """A blob entered or left a repository. A mount counts as a push."""


class SummaryEvent(
    Event[
        Literal[
            "customers.imported",
            "stripe.reconciled",
            "stripe.confirmed",
            "stripe.dismissed",
            "garbage.collected",
            "storage.adopted",
            "audit.pruned",
        ],
        Mapping[str, Any],
    ]
):
    """A task on many things ended. The one item holds their counts."""


def is_import(events: Iterable[object]) -> bool:
    """Whether a change with these events brings in customers who bought elsewhere."""
    return any(
        isinstance(event, SummaryEvent) and event.name == "customers.imported" for event in events
    )
