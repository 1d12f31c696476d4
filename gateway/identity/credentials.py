"""Credentials: random secrets, shown once and stored as a hash."""

from collections.abc import Iterable
from datetime import datetime

from pydantic import Field
from sqlalchemy import func, or_, select

from gateway.access import topics
from gateway.access.decision import DESCRIBE
from gateway.access.definitions import CREDENTIAL_LIMIT, PRODUCT_PREFIX
from gateway.access.model import Action, CredentialLimits, Role
from gateway.identity.accounts import entity_of
from gateway.identity.deleted_credentials import remember_deleted
from gateway.identity.tables import deleted_credentials
from gateway.names import Instant, Line, hash_secret, new_secret
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.editor import Editor
from gateway.runtime.events import CredentialEvent
from gateway.runtime.naming_users import user_named
from gateway.runtime.policy import Record
from gateway.runtime.records import Entity, Filter, Listing, Records, View
from gateway.storage.database import Change
from gateway.storage.tables import credentials, tenants, users
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input, Patch, omitted
from gateway.web.paging import MAX_PAGE, PageQuery


class CredentialView(View):
    id: str
    user: str = Field(description="The id of the person or the service account.")
    name: str
    products: list[str] | None = Field(description="Null is all that the user may have.")
    actions: list[Action]
    expires_at: datetime | None
    last_used_at: datetime | None = Field(description="To the minute.")
    created_at: datetime


class IssuedCredential(CredentialView):
    secret: str = Field(description="Shown this once.")


class NewCredential(Input):
    name: Line
    products: list[Line] | None = Field(default=None, max_length=MAX_PAGE)
    actions: list[Action] | None = Field(
        default=None,
        min_length=1,
        fail_fast=True,
        description="By default `pull` for a customer, and all that the role allows for staff.",
    )
    expires_at: Instant | None = None


class CredentialPatch(Patch):
    """Limits never change: make another credential, and delete this one."""

    name: Line = omitted()


class CredentialQuery(PageQuery):
    user: Line | None = Field(default=None, description="An id or an email address.")
    tenant: Line | None = None


def _derive(context: Context, credential: Record) -> Record:
    ids, known = credential["product_ids"], context.products.by_id
    slugs = None if ids is None else sorted(known[id_].slug for id_ in ids if id_ in known)
    if slugs and not context.actor.role.is_staff:
        # A colleague's credential, or one that staff made, may name what this caller cannot have.
        slugs = [slug for slug in slugs if context.decide(slug, DESCRIBE)]
    return {"user": credential["user_id"], "products": slugs}


CREDENTIALS = Entity(
    name="credentials",
    noun="credential",
    id_prefix="crd",
    table=credentials,
    query=select(
        credentials, users.c.tenant_id, users.c.service_name, tenants.c.slug.label("tenant")
    ).select_from(credentials.join(users).outerjoin(tenants)),
    view=CredentialView,
    event=CredentialEvent,
    derive=_derive,
    subject=lambda row: {name: row[name] for name in ("user_id", "tenant_id", "tenant")},
    topics=lambda row: [topics.holder(row["user_id"])],
)


async def list_credentials(context: Context, query: CredentialQuery) -> Listing[CredentialView]:
    filters = CREDENTIALS.equal(tenant=query.tenant)
    if query.user is not None:
        filters.append(Filter(user_named(context, query.user), ["user"]))
    return await Records(context, CREDENTIALS).page(query, filters)


async def credentials_of(context: Context, user: str, page: PageQuery) -> Listing[CredentialView]:
    """The credentials of a person or a service account."""
    owner = await Records(context, entity_of(user)).get(user)
    return await Records(context, CREDENTIALS).page(page, CREDENTIALS.equal(user_id=owner["id"]))


async def credential_names(context: Context, ids: Iterable[str | None]) -> dict[str, str]:
    """Names by id, with those of deleted credentials, for an actor who may read them all."""
    wanted, names = set(filter(None, ids)), dict[str, str]()
    if wanted and context.rights(CREDENTIALS.name).scope is True:
        for table in (credentials, deleted_credentials):
            query = select(table.c.id, table.c.name).where(table.c.id.in_(wanted))
            names |= {row.id: row.name for row in await context.db.rows(query)}
    return names


def limits_of(credential: Record) -> CredentialLimits:
    ids, actions = credential["product_ids"], frozenset(map(Action, credential["actions"]))
    return CredentialLimits(
        None if ids is None else frozenset(ids), actions, credential["expires_at"]
    )


async def create_credential(context: Context, user: str, new: NewCredential) -> IssuedCredential:
    """Create a credential for a person or a service account.

    Self-service is what `limits.credentials` limits. Staff can always issue one more.
    """
    async with context.change() as change:
        owner = await Records(context, entity_of(user), change).get(user)
        if not context.actor.role.is_staff:
            unexpired = or_(
                credentials.c.expires_at.is_(None), credentials.c.expires_at > context.now()
            )
            held = select(func.count()).where(credentials.c.user_id == owner["id"], unexpired)
            context.capabilities.require_room(
                CREDENTIAL_LIMIT, await change.scalar(held), "credentials"
            )
        return await add_credential(context, change, owner, new)


async def add_credential(
    context: Context, change: Change, owner: Record, new: NewCredential
) -> IssuedCredential:
    limits = CredentialLimits(
        _product_ids(context, new.products),
        _actions(owner, new.actions),
        new.expires_at,
    )
    if wider := context.actor.limits.exceeded_by(limits):
        raise forbidden(f"{wider}: a credential cannot create a wider or longer-lived one.")
    secret = new_secret()
    values = {
        "user_id": owner["id"],
        "name": new.name,
        "secret_hash": hash_secret(secret),
        "product_ids": None if limits.product_ids is None else sorted(limits.product_ids),
        "actions": [action for action in Action if action in limits.actions],
        "expires_at": limits.expires_at,
    }
    editor = Editor(context, CREDENTIALS, change)
    made = await editor.create(values, new.model_fields_set)
    return editor.present_as(IssuedCredential, made, secret=secret)


async def rename_credential(context: Context, id_: str, patch: CredentialPatch) -> CredentialView:
    async with context.change() as change:
        editor = Editor(context, CREDENTIALS, change)
        return editor.present(await editor.update(await editor.get(id_), patch.changes()))


async def delete_credential(context: Context, id_: str) -> None:
    async with context.change() as change:
        await end_credential(context, change, await Records(context, CREDENTIALS, change).get(id_))


async def end_credentials(context: Context, change: Change, user_id: str) -> None:
    """Delete all of one owner's credentials, each with its audit row."""
    for each in await Records(context, CREDENTIALS, change).all(credentials.c.user_id == user_id):
        await end_credential(context, change, each)


async def end_credential(context: Context, change: Change, credential: Record) -> None:
    """Delete a credential, and remember whose it was."""
    await Editor(context, CREDENTIALS, change).delete(credential)
    await remember_deleted(context, change, credential)


def _actions(owner: Record, asked: list[Action] | None) -> frozenset[Action]:
    role = Role(owner["role"])
    if asked is None:
        return role.actions if role.is_staff else frozenset({Action.PULL})
    if owner["service_name"] and not role.is_staff and set(asked) != {Action.PULL}:
        raise ApiError(Fault.INVALID, "actions: a tenant's service account can only pull")
    if beyond := sorted(set(asked) - role.actions):
        raise ApiError(Fault.INVALID, f"actions: the role {role} cannot {' or '.join(beyond)}")
    return frozenset(asked)


def _product_ids(context: Context, slugs: list[str] | None) -> frozenset[str] | None:
    """The ids of the products that a new credential is limited to. None stands for all."""
    if slugs is None:
        return None
    actor, known = context.actor, context.products.by_slug
    for slug in slugs:
        if not actor.role.is_staff:
            context.capabilities.require(PRODUCT_PREFIX + slug)
        elif slug not in known or not actor.limits.covers(known[slug].id):
            raise ApiError(Fault.INVALID, f"products: there is no product {quoted(slug)}")
    return frozenset(known[slug].id for slug in slugs)
