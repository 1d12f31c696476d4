"""Keep what you paid for: the perpetual grants that an ended subscription leaves behind.

A paid period is settled once: no later mapping adds to it or takes from it, and no sync undoes a
revoke. Only money that goes back shrinks it, and money that returns restores it.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import select, update

from gateway.access.model import GrantKind, GrantSource, has_ended
from gateway.billing.rows import columns_of, terms_of
from gateway.billing.rules.facts import NEVER_PAID, Item, Mappings
from gateway.billing.rules.terms import Terms, described, kept_terms
from gateway.billing.tables import fallbacks, items
from gateway.entitlements.bulk_grants import insert_grants, revoke_grants
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, Change, Reader, batched
from gateway.storage.tables import grants, tenants

_GIVEN = (
    select(grants, tenants.c.slug, *fallbacks.c)
    .select_from(grants.join(tenants).outerjoin(fallbacks))
    .where(grants.c.source == GrantSource.FALLBACK)
)

UNCONFIRMED = (
    _GIVEN.add_columns(items.c.customer, items.c.paid_through)
    .join(items, items.c.subscription + "/" + items.c.price == grants.c.source_ref)
    .where(fallbacks.c.grant_id.is_(None), grants.c.revoked_at.is_(None))
    .where(items.c.paid_through < grants.c.updates_until)
    .where(items.c.billed_through >= grants.c.updates_until)
)
"""Grants from before fallbacks followed the money, whose money has gone back."""


class Move(NamedTuple):
    """A fallback grant that its money no longer agrees with."""

    grant: AnyRow
    until: datetime

    @property
    def before(self) -> Terms | None:
        return None if self.grant.is_withdrawn else terms_of(self.grant)

    @property
    def after(self) -> Terms | None:
        terms = terms_of(self.grant)._replace(updates_until=self.until)
        return None if self.until == NEVER_PAID else terms


class Fallbacks:
    """The fallbacks that some items have given, whoever holds them now.

    So linking a customer to a second tenant earns nothing more, and a refund reaches the first.
    """

    def __init__(self, context: Context, given: Iterable[AnyRow]) -> None:
        self._context = context
        self._given: defaultdict[str, list[AnyRow]] = defaultdict(list)
        for grant in given:
            self._given[grant.source_ref].append(grant)

    @classmethod
    async def of(cls, context: Context, db: Reader, among: Iterable[Item]) -> "Fallbacks":
        given: list[AnyRow] = []
        for batch in batched([item.reference for item in among if item.paid_through]):
            given += await db.rows(_GIVEN.where(grants.c.source_ref.in_(batch)))
        return cls(context, given)

    def earned(self, among: Iterable[Item], mappings: Mappings) -> set[Terms]:
        """What items that have ended leave, for periods that are not settled yet."""
        found: set[Terms] = set()
        for item in among:
            settled = (g.earned_until or g.updates_until for g in self._given[item.reference])
            is_over = not item.is_live or has_ended(item.ends_at, self._context.now())
            if is_over and (item.paid_through or NEVER_PAID) > max(settled, default=NEVER_PAID):
                found |= kept_terms(item, mappings, self._context.definitions)
        return found

    def moves(self, among: Iterable[Item]) -> list[Move]:
        moves = (
            Move(grant, min(grant.earned_until, item.paid_through or NEVER_PAID))
            for item in among
            for grant in self._given[item.reference]
            if self._follows(grant, item)
        )
        return [move for move in moves if move.before != move.after]

    def _follows(self, grant: AnyRow, item: Item) -> bool:
        """Whether the item's money decides about a grant."""
        is_revoked_by_staff = grant.revoked_at and not grant.is_withdrawn
        if grant.grant_id is None or grant.is_spared or is_revoked_by_staff:
            return False
        if grant.kind == GrantKind.PRODUCT and grant.target_id not in self._context.products.by_id:
            return False
        # It may have been earned by invoices that went with a customer before they were stored.
        return bool((item.billed_through or NEVER_PAID) >= grant.earned_until)


async def grant_fallbacks(
    context: Context, change: Change, tenant: AnyRow, earned: Collection[Terms]
) -> None:
    new = [columns_of(terms, tenant.id, GrantSource.FALLBACK) for terms in earned]
    ids = await insert_grants(context, change, new)
    for id_, terms in zip(ids, earned, strict=True):
        await follow_the_money(change, id_, terms.updates_until)
    after = {"grants": described(earned, context.products)}
    await context.audit(
        change, "stripe.fallback.granted", tenant_id=tenant.id, tenant=tenant.slug, after=after
    )


async def follow_the_money(
    change: Change, grant_id: str, earned_until: datetime | None, *, is_spared: bool = False
) -> None:
    row = {"earned_until": earned_until, "is_withdrawn": False, "is_spared": is_spared}
    await change.insert(fallbacks, {"grant_id": grant_id, **row})


async def adjust_fallbacks(context: Context, change: Change, among: Collection[Item]) -> None:
    """Make the fallbacks that these items have given agree with their money, whoever holds them."""
    given = await Fallbacks.of(context, change, among)
    await move_fallbacks(context, change, given.moves(among))


async def move_fallbacks(context: Context, change: Change, moves: Collection[Move]) -> None:
    for move in moves:
        grant, id_ = move.grant, move.grant.id
        await revoke_grants(context, change, grants.c.id == grant.id)
        if move.after:
            new = columns_of(move.after, grant.tenant_id, GrantSource.FALLBACK)
            [id_] = await insert_grants(context, change, [new])
        state = {"grant_id": id_, "is_withdrawn": move.after is None}
        await change.execute(update(fallbacks).filter_by(grant_id=grant.id).values(state))
    for tenant_id, slug in sorted({(move.grant.tenant_id, move.grant.slug) for move in moves}):
        own = [move for move in moves if move.grant.tenant_id == tenant_id]
        await context.audit(
            change,
            "stripe.fallback.updated",
            tenant_id=tenant_id,
            tenant=slug,
            before={"grants": described((move.before for move in own), context.products)},
            after={"grants": described((move.after for move in own), context.products)},
        )
