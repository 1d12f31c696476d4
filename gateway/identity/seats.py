"""Seats: how many people a tenant may have. Each enabled user and invitation takes one."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import exists, func, select

from gateway.access.accounts import stand_ins
from gateway.access.definitions import SEAT_LIMIT
from gateway.access.model import Account, Grant, GrantKind, GrantSource, Reason
from gateway.access.snapshot import Snapshot
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.storage.database import AnySelect, Reader
from gateway.storage.tables import IS_PERSON, grants, invitations, is_active, tenants, users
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


class Seating(NamedTuple):
    """A tenant's seats, with the addresses that are invited."""

    limit: int | None
    people: int
    invited: tuple[str, ...]
    """An invitation to a colleague takes no seat, and is not among them."""

    def seats(self, *, apart_from: str = "") -> Seats:
        return Seats(self.limit, self.people, len(self.invited) - self.invited.count(apart_from))

    def with_person(self, email: str) -> "Seating":
        """As it is once this person has joined."""
        others = tuple(each for each in self.invited if each != email)
        return Seating(self.limit, self.people + 1, others)


async def seats_of(context: Context, db: Reader, tenant_id: str, *, apart_from: str = "") -> Seats:
    """A tenant's seats. An invitation to a colleague takes none, nor does one to `apart_from`."""
    return (await seating_of(context, db, [tenant_id]))[tenant_id].seats(apart_from=apart_from)


async def seating_of(context: Context, db: Reader, tenant_ids: Sequence[str]) -> dict[str, Seating]:
    """For one batch of tenants, by id."""
    enabled = select(users.c.tenant_id, func.count()).where(IS_PERSON, ~users.c.disabled)
    enabled = enabled.where(users.c.tenant_id.in_(tenant_ids)).group_by(users.c.tenant_id)
    people = {row[0]: row[1] for row in await db.rows(enabled)}
    is_a_colleague = exists().where(
        users.c.email == invitations.c.email, users.c.tenant_id == invitations.c.tenant_id
    )
    pending = select(invitations.c.tenant_id, invitations.c.email).where(
        invitations.c.tenant_id.in_(tenant_ids),
        invitations.c.expires_at > context.now(),
        ~is_a_colleague,
    )
    invited = await _grouped(db, pending)
    limits = await _limits(context, db, tenant_ids)
    return {
        id_: Seating(limits.get(id_), people.get(id_, 0), tuple(sorted(invited[id_])))
        for id_ in tenant_ids
    }


async def require_seat(
    context: Context, db: Reader, tenant_id: str, email: str, *, is_invited: bool = False
) -> None:
    """Refuse one more person unless a seat is free.

    Somebody who was invited competes only with the people who are in, so that if seats have
    dropped, the first to accept get those that are left.
    """
    seats = await seats_of(context, db, tenant_id, apart_from=email)
    refuse_if_full(context, tenant_id, seats._replace(invited=0) if is_invited else seats)


def refuse_if_full(context: Context, tenant_id: str, seats: Seats) -> None:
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


async def _limits(context: Context, db: Reader, tenant_ids: Sequence[str]) -> dict[str, int | None]:
    # A sale may be held by one person, and its seats are still the team's.
    theirs = select(users.c.tenant_id, grants.c.target_id).join_from(users, grants).distinct()
    theirs = theirs.where(grants.c.kind == GrantKind.PLAN, is_active(context.now()))
    plans_of_users = await _grouped(db, theirs.where(users.c.tenant_id.in_(tenant_ids)))
    sold = select(grants.c.tenant_id).where(grants.c.seats.is_not(None)).distinct()
    had_seats = set(await db.scalars(sold.where(grants.c.tenant_id.in_(tenant_ids))))
    limits = {}
    async for account in stand_ins(db, tenants.c.id.in_(tenant_ids)):
        id_ = account.tenant.id if account.tenant else ""
        limits[id_] = _limit(context, account, plans_of_users[id_], had_seats=id_ in had_seats)
    return limits


def _limit(
    context: Context, stand_in: Account, plans_of_users: list[str], *, had_seats: bool
) -> int | None:
    now, definitions, account = context.now(), context.definitions, stand_in.unbarred()
    own = Snapshot(account, definitions, now)
    plans = [] if _has_a_plan(account, own) else plans_of_users
    borrowed = (Grant.supposed(GrantKind.PLAN, plan_id) for plan_id in plans)
    steps = Snapshot(account.with_grants(_ANY_MEMBERSHIP, *borrowed), definitions, now).steps(
        SEAT_LIMIT
    )
    last = steps[-1]
    is_lapsed = all(
        each.source is GrantSource.FALLBACK for each in own.active(GrantKind.MEMBERSHIP)
    )
    if is_lapsed and last.layer != "override" and had_seats:
        # Or a team could grow without limit between the end of one order and the next.
        return 0
    if isinstance(last.value, int | float):
        return max(int(last.value), 0)
    is_denied = not last.granted and last.layer in ("plan", "override")
    return 0 if is_denied else None


def _has_a_plan(account: Account, snapshot: Snapshot) -> bool:
    return any(snapshot.active(GrantKind.PLAN, plan_id) for plan_id in account.plan_ids)


async def _grouped(db: Reader, pairs: AnySelect) -> defaultdict[str, list[str]]:
    found: defaultdict[str, list[str]] = defaultdict(list)
    for tenant_id, value in await db.rows(pairs):
        found[tenant_id].append(value)
    return found
