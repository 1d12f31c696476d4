"""Seats: how many people a tenant may have. Each enabled user and invitation takes one."""

from typing import NamedTuple

from sqlalchemy import func, select

from gateway.access.accounts import account_of_tenant
from gateway.access.definitions import SEAT_LIMIT
from gateway.access.model import Account, Grant, GrantKind, GrantSource, Reason
from gateway.access.snapshot import Snapshot
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.storage.database import Reader
from gateway.storage.tables import IS_PERSON, grants, invitations, is_active, users
from gateway.web.errors import ApiError, Fault

# A tenant's limit holds even while it has no membership, or only its users have.
_ANY_MEMBERSHIP = Grant.supposed(GrantKind.MEMBERSHIP)


class Seats(NamedTuple):
    limit: int | None
    """None for no limit."""
    people: int
    invited: int

    @property
    def taken(self) -> int:
        return self.people + self.invited

    @property
    def are_full(self) -> bool:
        return self.limit is not None and self.taken >= self.limit


async def seats_of(context: Context, db: Reader, tenant_id: str, *, apart_from: str = "") -> Seats:
    """A tenant's seats. An invitation to a colleague takes none, nor does one to `apart_from`."""
    colleagues = select(users.c.email).filter_by(tenant_id=tenant_id)
    people = select(func.count()).where(
        users.c.tenant_id == tenant_id, IS_PERSON, ~users.c.disabled
    )
    invited = select(func.count()).where(
        invitations.c.tenant_id == tenant_id,
        invitations.c.expires_at > context.now(),
        invitations.c.email != apart_from,
        invitations.c.email.not_in(colleagues),
    )
    [counts] = await db.rows(select(people.scalar_subquery(), invited.scalar_subquery()))
    return Seats(await _limit(context, db, tenant_id), *counts)


async def require_seat(
    context: Context, db: Reader, tenant_id: str, email: str, *, is_invited: bool = False
) -> None:
    """Refuse one more person unless a seat is free.

    Somebody who was invited competes only with the people who are in, so that if seats have
    dropped, the first to accept get those that are left.
    """
    seats = await seats_of(context, db, tenant_id, apart_from=email)
    if is_invited:
        seats = seats._replace(invited=0)
    if not seats.are_full:
        return
    is_staff = context.principal is not None and context.actor.role.is_staff
    advice = "order more" if is_staff else f"ask {context.instance.settings.brand_name} for more"
    detail = (
        f"No seat is free: the team has {seats.limit}, and {seats.taken} are taken. "
        f"Remove or disable somebody, withdraw an invitation, or {advice}."
    )
    if seats.limit == 0:
        detail = f"The team has no seats at present: renew, or {advice}."
    meta = {"capabilityId": SEAT_LIMIT, "tenantId": tenant_id, "userId": context.actor_id}
    answer = ApiError(Fault.CAPABILITY_DENIED, detail, meta=meta)
    if is_staff:
        raise answer
    raise Denied(Reason.NOT_ENTITLED, answer, detail={"capability": SEAT_LIMIT})


async def _limit(context: Context, db: Reader, tenant_id: str) -> int | None:
    account = await account_of_tenant(db, tenant_id)
    if account is None:
        return None
    now, definitions = context.now(), context.definitions
    account = account.unbarred()
    own = Snapshot(account, definitions, now)
    borrowed = [] if _has_a_plan(account, own) else await _plans_of_users(context, db, tenant_id)
    steps = Snapshot(account.with_grants(_ANY_MEMBERSHIP, *borrowed), definitions, now).steps(
        SEAT_LIMIT
    )
    last = steps[-1]
    is_lapsed = all(
        each.source is GrantSource.FALLBACK for each in own.active(GrantKind.MEMBERSHIP)
    )
    if is_lapsed and last.layer != "override" and await _had_seats(db, tenant_id):
        # Or a team could grow without limit between the end of one order and the next.
        return 0
    if isinstance(last.value, int | float):
        return max(int(last.value), 0)
    is_denied = not last.granted and last.layer in ("plan", "override")
    return 0 if is_denied else None


def _has_a_plan(account: Account, snapshot: Snapshot) -> bool:
    return any(snapshot.active(GrantKind.PLAN, plan_id) for plan_id in account.plan_ids)


async def _plans_of_users(context: Context, db: Reader, tenant_id: str) -> list[Grant]:
    """A sale may be held by one person, and its seats are still the team's."""
    query = select(grants.c.target_id).join(users).where(users.c.tenant_id == tenant_id)
    held = query.where(grants.c.kind == GrantKind.PLAN, is_active(context.now())).distinct()
    return [Grant.supposed(GrantKind.PLAN, plan_id) for plan_id in await db.scalars(held)]


async def _had_seats(db: Reader, tenant_id: str) -> bool:
    sold = select(grants.c.id).where(grants.c.tenant_id == tenant_id, grants.c.seats.is_not(None))
    return await db.first(sold.limit(1)) is not None
