"""Working out the endings of some tenants, at the instants when their grants end."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple, TypeVar, get_args

from sqlalchemy import select

from gateway.access.accounts import all_accounts, stand_ins
from gateway.access.model import (
    Account,
    Grant,
    GrantKind,
    GrantSource,
    Tenant,
    by_target,
    first_end,
)
from gateway.access.windows import Window
from gateway.entitlements.endings.rule import Loss, losses
from gateway.runtime.context import Context
from gateway.runtime.events import Ending
from gateway.storage.database import AnyRow, Reader
from gateway.storage.index_reads import has_row
from gateway.storage.pacing import in_turns
from gateway.storage.tables import IS_GIVEN, grants, tenants, users

Thing = TypeVar("Thing", str, tuple[str, str])

_HOLDS_OWN_GRANTS = has_row(grants.c.id, grants.c.user_id == users.c.id)


class Deadline(NamedTuple):
    """An instant at which a grant of a tenant, or of one of its users, stops giving something."""

    at: datetime
    tenant_id: str


class Holders(NamedTuple):
    """Some tenants' accounts, with what has become of their grants since an instant."""

    accounts: Mapping[str, list[Account]]
    given_at: Mapping[str, datetime]
    suspended: Collection[str]

    def unsuspended(self) -> Iterator[tuple[Tenant, list[Account]]]:
        for accounts in self.accounts.values():
            if (tenant := accounts[0].tenant) and tenant.id not in self.suspended:
                yield tenant, accounts


async def holders_since(db: Reader, tenant_ids: Collection[str], since: datetime) -> Holders:
    """The accounts of these tenants, with the grants that were revoked since an instant."""
    lately = await _changed_since(db, tenant_ids, since)
    barred = select(tenants.c.id).where(tenants.c.id.in_(tenant_ids), tenants.c.suspended)
    given_at = {row.id: row.created_at for row in lately}
    return Holders(await _accounts(db, tenant_ids, lately), given_at, set(await db.scalars(barred)))


async def endings_at(context: Context, tenant_id: str, at: datetime) -> list[Ending]:
    """What a tenant loses at an instant, and what any of its users loses besides, as things are."""
    return await endings_of(context, [Deadline(at, tenant_id)])


async def endings_of(context: Context, batch: Sequence[Deadline]) -> list[Ending]:
    """The endings at one or more deadlines, in their order."""
    tenant_ids = {each.tenant_id for each in batch}
    accounts, given_at, _ = await holders_since(context.db, tenant_ids, min(batch).at)
    products, found = context.products.by_id.values(), list[Ending]()

    def lost_by(account: Account, at: datetime) -> Iterable[tuple[str, Loss]]:
        was = as_of(account, at, given_at)
        return losses(was, account, at, products, context.definitions).items()

    async for at, tenant_id in in_turns(batch):
        for user_id, kind, ids in losses_by_holder(accounts[tenant_id], at, lost_by):
            found.append(Ending(tenant_id, at, kind, tuple(ids), user_id=user_id or None))
    return found


def losses_by_holder(
    accounts: Iterable[Account],
    at: datetime,
    lost_by: Callable[[Account, datetime], Iterable[tuple[Thing, Loss]]],
) -> Iterator[tuple[str, Loss, list[Thing]]]:
    """What a tenant loses at an instant, and then what each of its users loses besides.

    The first of the accounts is the tenant's stand-in. Each answer has a user's id, which is empty
    for the tenant, one kind of loss, and the things that are lost in that way, sorted.
    """
    shared: set[tuple[Thing, Loss]] = set()
    for account in accounts:
        lost = set(lost_by(account, at)) - shared
        if not account.id:
            shared = lost
        for kind in get_args(Loss):
            if things := sorted(thing for thing, how in lost if how == kind):
                yield account.id, kind, things


async def _changed_since(db: Reader, tenant_ids: Collection[str], since: datetime) -> list[AnyRow]:
    """The grants of these tenants and their users that have been given or revoked since then."""
    people = select(users.c.id).where(users.c.tenant_id.in_(tenant_ids))
    query = select(grants).where(
        IS_GIVEN, (grants.c.revoked_at >= since) | (grants.c.created_at > since)
    )
    return [
        *await db.rows(query.where(grants.c.tenant_id.in_(tenant_ids))),
        *await db.rows(query.where(grants.c.user_id.in_(people))),
    ]


async def _accounts(
    db: Reader, tenant_ids: Collection[str], lately: Iterable[AnyRow]
) -> defaultdict[str, list[Account]]:
    """By tenant: its stand-in member, and then each user who holds grants of their own.

    Each has its lately revoked grants too, as if they had expired at that instant. A suspension
    is set aside: it can be lifted, and what has ended meanwhile would then never have been told.
    """
    revoked: defaultdict[str, list[Grant]] = defaultdict(list)
    for row in (row for row in lately if row.revoked_at):
        end = first_end([row.revoked_at, row.expires_at])
        window = Window.of(row.updates_until, row.versions, row.channels)
        terms = GrantKind(row.kind), row.target_id, GrantSource(row.source), end, window
        revoked[row.user_id or row.tenant_id].append(Grant(row.id, *terms))
    theirs = users.c.tenant_id.in_(tenant_ids) & _HOLDS_OWN_GRANTS & ~users.c.disabled
    accounts = [each async for each in stand_ins(db, tenants.c.id.in_(tenant_ids))]
    accounts += [each async for each in all_accounts(db, theirs)]
    found: defaultdict[str, list[Account]] = defaultdict(list)
    for account in accounts:
        if tenant := account.tenant:
            ended = [*revoked[account.id], *revoked[tenant.id]]
            found[tenant.id].append(account.unbarred().with_grants(*ended))
    return found


def as_of(account: Account, at: datetime, given_at: Mapping[str, datetime]) -> Account:
    """The account without the grants that it was given later."""
    earlier = (grant for grant in account.all_grants if given_at.get(grant.id, at) <= at)
    return replace(account, grants=by_target(earlier))
