"""Finding and naming somebody who may be a person or a service account."""

from collections.abc import Iterable
from typing import Any

from gateway.identity.service_accounts import SERVICE_ACCOUNTS
from gateway.identity.users import USERS
from gateway.prefixes import is_service_account
from gateway.runtime.context import Context
from gateway.runtime.records import Entity, Records
from gateway.storage.tables import users


def entity_of(name: str) -> Entity[Any]:
    """The entity in which to look for an id or an email address."""
    return SERVICE_ACCOUNTS if is_service_account(name) else USERS


async def labels_of(context: Context, ids: Iterable[str | None]) -> dict[str, str]:
    """People's addresses and service accounts' names by id, as far as the actor may see them."""
    named, labels = users.c.id.in_(set(filter(None, ids))), {}
    shown: list[tuple[Entity[Any], str]] = [(USERS, "email"), (SERVICE_ACCOUNTS, "name")]
    for entity, field in shown:
        records = Records(context, entity)
        for record in await records.all(named):
            if records.rights.sees(field, record):
                labels[record["id"]] = record[field]
    return labels
