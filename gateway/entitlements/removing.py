"""Removing a person, a service account or a tenant. Whatever goes with one is audited."""

import itertools
from datetime import datetime, timedelta
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, Field
from sqlalchemy import select

from gateway.access.decision import DESCRIBE
from gateway.access.model import Action, GrantKind, has_ended
from gateway.entitlements.grants import GRANTS, TERMS, revoke_all, revoked_holders
from gateway.entitlements.orders.records import ORDERS
from gateway.entitlements.people import keep_an_admin
from gateway.entitlements.tenant_rules import remove_rules
from gateway.identity.credentials import CREDENTIALS, end_credentials
from gateway.identity.invitations import INVITATIONS
from gateway.identity.service_accounts import SERVICE_ACCOUNTS, add_service_account
from gateway.identity.tenants import TENANTS
from gateway.identity.user_changes import end_ways_in_made_by
from gateway.identity.users import USERS
from gateway.names import MAX_NAME_LENGTH, Line
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import DELETE, Record
from gateway.runtime.records import Entity, Records
from gateway.storage.database import Change
from gateway.storage.tables import credentials, grants, invitations, is_active, orders, users
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE

KEPT_FOR = timedelta(days=30)
IN_USE_FOR = timedelta(days=30)


def _listed(ids: object) -> object:
    return [each for each in ids.split(",") if each] if isinstance(ids, str) else ids


class RemovalOptions(DryRun):
    hand_over_grants: bool = Field(
        default=False, description="Give the person's active grants to the tenant."
    )
    keep_credentials: Annotated[list[Line], BeforeValidator(_listed)] = Field(
        default=[],
        max_length=MAX_PAGE,
        description="Ids, with commas between. Each goes on for 30 days at most, only to pull.",
    )


class LeaversCredential(BaseModel):
    id: str
    name: str
    last_used_at: datetime | None
    in_use: bool = Field(description="It is unexpired, and was used in the last 30 days.")
    can_be_kept: bool = Field(description="It is a customer's, is unexpired, and can pull.")
    kept_until: datetime | None = Field(description="Null if it ends with the removal.")


class LeaversGrant(BaseModel):
    id: str
    kind: GrantKind
    target: str | None = Field(description="Null for a product that the caller may not know of.")
    expires_at: datetime | None
    handed_over: bool


class Removal(BaseModel):
    """What removing a person takes away, and what stays."""

    credentials: list[LeaversCredential]
    grants: list[LeaversGrant] = Field(description="The person's own active grants.")
    invitations: list[str] = Field(description="The addresses whose invitations end.")
    warnings: list[str]
    dry_run: bool


async def remove_user(context: Context, name: str, options: RemovalOptions) -> Removal:
    return await _remove(context, USERS, name, options)


async def remove_service_account(context: Context, id_: str, asked: DryRun) -> Removal:
    return await _remove(context, SERVICE_ACCOUNTS, id_, RemovalOptions(dry_run=asked.dry_run))


async def remove_tenant(context: Context, slug: str) -> None:
    async with context.change() as change:
        editor = Editor(context, TENANTS, change)
        tenant = await editor.get(slug)
        inhabitant = select(users.c.service_name).filter_by(tenant_id=tenant["id"]).limit(1)
        if found := await change.first(inhabitant):
            what = "service accounts: delete" if found.service_name else "users: move or delete"
            raise ApiError(Fault.CONFLICT, f"The tenant has {what} them first.")
        sales = Editor(context, ORDERS, change)
        for order in await sales.all(
            orders.c.tenant_id == tenant["id"], orders.c.ended_at.is_(None)
        ):
            await sales.update(order, {"ended_at": context.now()}, (), action=DELETE, verb="ended")
        await revoke_all(context, change, grants.c.tenant_id == tenant["id"])
        pending = Editor(context, INVITATIONS, change)
        for invitation in await pending.all(invitations.c.tenant_id == tenant["id"]):
            await pending.delete(invitation)
        await remove_rules(context, change, tenant)
        await editor.delete(tenant)


async def _remove(
    context: Context, entity: Entity[Any], name: str, options: RemovalOptions
) -> Removal:
    await context.instance.flush_counters()
    async with context.change(dry_run=options.dry_run) as change:
        editor, system = Editor(context, entity, change), context.as_system()
        user = await editor.get(name)
        editor.require(DELETE, user)
        if user["tenant_id"] is None and (options.hand_over_grants or options.keep_credentials):
            raise ApiError(Fault.INVALID, "Staff have no tenant to keep grants or credentials.")
        own = grants.c.user_id == user["id"]
        held = await Records(system, GRANTS, change).all(own, is_active(context.now()))
        invited = select(invitations.c.email).filter_by(created_by=user["id"])
        removal = Removal(
            credentials=await _keep_credentials(system, change, user, options.keep_credentials),
            grants=[_shown(context, grant, options) for grant in held],
            invitations=sorted(await change.scalars(invited)),
            warnings=[],
            dry_run=options.dry_run,
        )
        if options.hand_over_grants:
            if await _would_undo_a_revoke(change, user, held):
                _refuse_unless_staff(context)
                removal.warnings.append(
                    "This gives back what was revoked from others in the tenant."
                )
            await _hand_over(system, change, user, held)
        elif held and options.keep_credentials:
            removal.warnings.append(
                "A kept credential has only what the tenant holds, and not this person's grants."
            )
        # One by one, since the database would delete them without a trace.
        await end_credentials(system, change, user["id"])
        await revoke_all(system, change, own)
        await end_ways_in_made_by(system, change, user["id"])
        await editor.delete(user)
        await keep_an_admin(context, change)
        return removal


async def _keep_credentials(
    context: Context, change: Change, user: Record, kept_ids: list[str]
) -> list[LeaversCredential]:
    """List the leaver's credentials, and move the chosen ones to a new service account.

    The leaver knows those secrets, so each can only pull from now on, and ends soon.
    """
    editor, now = Editor(context, CREDENTIALS, change), context.now()
    theirs = {each["id"]: each for each in await editor.all(credentials.c.user_id == user["id"])}
    for id_ in kept_ids:
        if id_ not in theirs:
            raise _unkeepable(id_, "is not this person's")
        if not _can_be_kept(theirs[id_], now):
            raise _unkeepable(id_, "has expired, or cannot pull")
    ends = {
        id_: min(theirs[id_]["expires_at"] or now + KEPT_FOR, now + KEPT_FOR) for id_ in kept_ids
    }
    if ends:
        name = f"Kept from {user['email']}"[:MAX_NAME_LENGTH]
        keeper = await add_service_account(context, change, name, user["tenant_id"])
        for id_, end in ends.items():
            values = {"user_id": keeper["id"], "actions": [Action.PULL], "expires_at": end}
            await editor.update(theirs[id_], values, given=())
    return [
        LeaversCredential(
            id=id_,
            name=each["name"],
            last_used_at=each["last_used_at"],
            in_use=_is_in_use(each, now),
            can_be_kept=_can_be_kept(each, now),
            kept_until=ends.get(id_),
        )
        for id_, each in theirs.items()
    ]


def _can_be_kept(credential: Record, now: datetime) -> bool:
    is_a_colleagues = credential["tenant_id"] is not None and credential["service_name"] is None
    can_pull = Action.PULL in credential["actions"]
    return is_a_colleagues and can_pull and not has_ended(credential["expires_at"], now)


def _is_in_use(credential: Record, now: datetime) -> bool:
    used_at = credential["last_used_at"]
    is_recent = used_at is not None and used_at > now - IN_USE_FOR
    return is_recent and not has_ended(credential["expires_at"], now)


def _unkeepable(id_: str, cause: str) -> ApiError:
    return ApiError(Fault.INVALID, f"keep_credentials: {quoted(id_)} {cause}")


async def _would_undo_a_revoke(change: Change, user: Record, held: list[Record]) -> bool:
    """Whether one of these grants was taken from the tenant, or from one of the colleagues."""
    colleagues = (
        select(users.c.id).filter_by(tenant_id=user["tenant_id"]).where(users.c.id != user["id"])
    )
    # One at a time: PostgreSQL has no index for either of the two at once.
    others = (grants.c.tenant_id == user["tenant_id"], grants.c.user_id.in_(colleagues))
    for grant, holders in itertools.product(held, others):
        if await revoked_holders(change, grant["kind"], grant["target_id"], holders):
            return True
    return False


def _refuse_unless_staff(context: Context) -> None:
    if not context.actor.role.is_staff:
        vendor = context.instance.settings.brand_name
        detail = f"Only {vendor} can hand these grants to the team. Ask them to remove this person."
        raise ApiError(Fault.CONFLICT, detail)


async def _hand_over(context: Context, change: Change, user: Record, held: list[Record]) -> None:
    """Give the tenant each grant on the same terms, unless it has just such a one."""
    editor = Editor(context, GRANTS, change)
    for grant in held:
        terms = {name: grant[name] for name in (*TERMS, "order_id")}
        terms["tenant_id"] = user["tenant_id"]
        same = (grants.c[name] == value for name, value in terms.items())
        if not await editor.find(*same, grants.c.revoked_at.is_(None)):
            await editor.create(terms, given=())


def _shown(context: Context, grant: Record, options: RemovalOptions) -> LeaversGrant:
    # A colleague's own grant must not show that a hidden product exists.
    is_known = (
        context.actor.role.is_staff
        or grant["kind"] != GrantKind.PRODUCT
        or context.decide(grant["target"] or "", DESCRIBE)
    )
    return LeaversGrant(
        id=grant["id"],
        kind=grant["kind"],
        target=grant["target"] if is_known else None,
        expires_at=grant["expires_at"],
        handed_over=options.hand_over_grants,
    )
