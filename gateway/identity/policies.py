"""Who may read and change tenants, users, service accounts, invitations and credentials."""

from sqlalchemy import Text, exists, type_coerce

from gateway.access.model import NO_LIMITS, Action, Role
from gateway.access.principal import Principal
from gateway.runtime.policy import CREATE, DELETE, UPDATE, Policy, Record, Scope, Verdict, nobody
from gateway.runtime.roles import (
    admin,
    back_office,
    changed_by,
    fields,
    has_role,
    is_staff,
    staff,
    tenant_admin,
)
from gateway.storage.tables import credentials, invitations, products, tenants, users


def _tenant_rows(actor: Principal) -> Scope:
    return back_office(actor) if is_staff(actor) else tenants.c.id == actor.tenant_id


def _user_rows(actor: Principal) -> Scope:
    if is_staff(actor):
        return back_office(actor)
    return users.c.tenant_id == actor.tenant_id if tenant_admin(actor) else users.c.id == actor.id


def _manages_user(actor: Principal) -> Verdict:
    if not tenant_admin(actor):
        return admin(actor)
    # Asked before and after a change, so no staff role can be given and no ban by staff undone.
    return lambda user: (
        user["tenant_id"] == actor.tenant_id
        and not Role(user["role"]).is_staff
        and not user["disabled_by_staff"]
    )


def _service_account_rows(actor: Principal) -> Scope:
    if is_staff(actor):
        return back_office(actor)
    return tenant_admin(actor) and users.c.tenant_id == actor.tenant_id


def _credential_rows(actor: Principal) -> Scope:
    """The credentials that an actor reaches. One for some products reaches none that is wider."""
    if is_staff(actor):
        return staff(Role.SUPPORT)(actor)
    if actor.limits.product_ids is None:
        return _user_rows(actor)
    listed = type_coerce(credentials.c.product_ids, Text)
    names_another = exists().where(
        products.c.id.not_in(actor.limits.product_ids), listed.contains(products.c.id)
    )
    return (users.c.id == actor.id) & listed.is_not(None) & ~names_another


def _creates_credential(actor: Principal) -> Verdict:
    """Who may create a credential for whom.

    A tenant admin makes none for colleagues, since it would carry their personal grants.
    """
    if is_staff(actor) and (admin(actor) or actor.role is not Role.ADMIN):
        return admin(actor)

    def on(new: Record) -> bool:
        if new["user_id"] == actor.id:
            return True
        if is_staff(actor):
            # An admin's credential for some products lets customers pull, and speaks for nobody.
            return new["tenant_id"] is not None and Action.MANAGE not in new["actions"]
        return tenant_admin(actor) and new["service_name"] is not None

    return on


def _manages_credential(actor: Principal) -> Verdict:
    """Who may rename and delete credentials: an admin, and customers those that they can read."""
    return admin(actor) or not is_staff(actor)


def _opens_sessions(actor: Principal) -> bool:
    """Who may make a sign-in link: an admin whose credential has no limits.

    A session has no limits, so any other credential could use a link to escape its own.
    """
    return admin(actor) and actor.limits == NO_LIMITS


def _mails_links(actor: Principal) -> Verdict:
    """Who may have a sign-in link mailed, unseen: support and admins, and only to a customer."""
    return staff(Role.SUPPORT)(actor) and (lambda user: not Role(user["role"]).is_staff)


def _invitation_rows(actor: Principal) -> Scope:
    if tenant_admin(actor):
        return invitations.c.tenant_id == actor.tenant_id
    return staff(Role.SUPPORT)(actor)


def _invites(actor: Principal) -> Verdict:
    if not tenant_admin(actor):
        return admin(actor)
    return lambda invitation: not Role(invitation["role"]).is_staff


POLICIES = (
    Policy(
        entity="tenants",
        rows=_tenant_rows,
        see=fields("notes stripe_customer_id", is_staff),
        actions=changed_by(admin),
        write=fields("slug name suspended stripe_customer_id notes", admin),
    ),
    Policy(
        entity="users",
        rows=_user_rows,
        see=fields("notes", is_staff),
        actions={
            CREATE: admin,
            UPDATE: _manages_user,
            DELETE: _manages_user,
            "sign_in": _opens_sessions,
            "mail_link": _mails_links,
            "explain": has_role(Role.SUPPORT),
        },
        write=fields("email tenant notes", admin) | fields("role disabled", _manages_user),
    ),
    Policy(
        entity="service_accounts",
        rows=_service_account_rows,
        actions=changed_by(_manages_user),
        write=fields("name disabled", _manages_user),
    ),
    Policy(
        entity="invitations",
        rows=_invitation_rows,
        # Whoever holds the link becomes that address, so the inviter must never see it.
        actions={CREATE: _invites, UPDATE: nobody, DELETE: _invites, "link": _opens_sessions},
        write=fields("email role", _invites),
    ),
    Policy(
        entity="credentials",
        rows=_credential_rows,
        actions={
            CREATE: _creates_credential,
            UPDATE: _manages_credential,
            DELETE: _manages_credential,
        },
        write=fields("products actions expires_at", _creates_credential)
        | fields("name", lambda actor: has_role()(actor) or not is_staff(actor)),
    ),
)
