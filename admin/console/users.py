"""Users: what each holds, why each was refused, and how each signs in."""

from urllib.parse import quote

from aiohttp import web

from admin.console.granting import grant_choices, grant_from
from gateway.access.model import Role
from gateway.audit.reading import AUDIT, AuditView
from gateway.entitlements import grants
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import credentials, invitations, users
from gateway.identity.browser import sign_in_links
from gateway.identity.browser.sign_in_links import Link, LinkRequest
from gateway.identity.credentials import NewCredential
from gateway.identity.invitations import INVITATIONS
from gateway.identity.users import USERS, NewUser, UserPatch, UserQuery
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.runtime.denial_log import DENIED
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Filter, Listing, Records
from gateway.selfservice.pages.credentials import show_issued
from gateway.storage.tables import audit
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin/users")
invited = Pages("console", "/admin/invitations")


@routes.get("", Staff("users"))
async def users_page(call: Call) -> web.Response:
    return await render(
        call,
        "admin.console/users.html",
        users=await users.list_users(call, query_of(call, UserQuery, limit=50)),
        invitations=await Records(call, INVITATIONS).page(PageQuery()),
        roles=list(Role),
    )


@routes.form("", Staff("users", CREATE), on=users_page)
async def create_user(call: Call, form: Form) -> web.Response:
    user = await users.create_user(call, parse_form(NewUser, form))
    return redirect(call, f"/admin/users/{user.id}", "The user is created.")


@invited.form("/{id}/link", Staff("invitations", "link"), on=users_page)
async def link_invitation(call: Call, form: Form) -> web.Response:
    invitation = await Records(call, INVITATIONS).get(call.params["id"])
    link = await invitations.link_for(call, invitation["id"], call.base_url)
    return await _show_link(call, link, invitation["email"], back="/admin/users")


@routes.get("/{user}", Staff("users"))
async def user_page(call: Call) -> web.Response:
    user = await Records(call, USERS).show(call.params["user"])
    return await render(
        call,
        "admin.console/user.html",
        user=user,
        grants=await grants.list_entitlements(call, user.id, query_of(call, PageQuery)),
        credentials=await credentials.credentials_of(call, user.id, PageQuery()),
        refusals=await _refusals_of(call, user.id),
        roles=list(Role),
        **await grant_choices(call, user.role),
    )


@routes.form("/{user}", Staff("users", UPDATE), on=user_page)
async def update_user(call: Call, form: Form) -> web.Response:
    if not form.get("tenant"):
        form.popall("tenant", None)
    await users.update_user(call, call.params["user"], parse_form(UserPatch, form))
    return _back(call, "Saved.")


@routes.form("/{user}/grants", Staff("grants", CREATE), on=user_page)
async def grant(call: Call, form: Form) -> web.Response:
    await grant_from(call, form, user=call.params["user"])
    return _back(call, "Granted.")


@routes.form("/{user}/grants/{id}/revoke", Staff("grants", DELETE), on=user_page)
async def revoke(call: Call, form: Form) -> web.Response:
    await grants.revoke_grant(call, call.params["id"])
    return _back(call, "Revoked.")


@routes.form("/{user}/credentials", Staff("credentials", CREATE), on=user_page)
async def create_credential(call: Call, form: Form) -> web.Response:
    issued = await credentials.create_credential(
        call, call.params["user"], parse_form(NewCredential, form)
    )
    return await show_issued(call, issued, back=_page_of(call))


@routes.form("/{user}/credentials/{id}/delete", Staff("credentials", DELETE), on=user_page)
async def delete_credential(call: Call, form: Form) -> web.Response:
    await credentials.delete_credential(call, call.params["id"])
    return _back(call, "The credential is deleted.")


@routes.form("/{user}/link", Staff("users", "sign_in"), on=user_page)
async def link_user(call: Call, form: Form) -> web.Response:
    user = await Records(call, USERS).get(call.params["user"])
    link = await sign_in_links.link_user(
        call, user["id"], parse_form(LinkRequest, form), call.base_url
    )
    return await _show_link(call, link, user["email"], back=_page_of(call))


@routes.form("/{user}/reset-sign-in", Staff("users", "sign_in"), on=user_page)
async def reset_sign_in(call: Call, form: Form) -> web.Response:
    await sign_in_links.reset_sign_in(call, call.params["user"])
    return _back(call, "The user is signed out, and needs a link to sign in again.")


async def _refusals_of(call: Call, user_id: str) -> Listing[AuditView]:
    """The log's own filter also matches the actor, which keeps SQLite off the user's index."""
    theirs = Filter((audit.c.user_id == user_id) & (audit.c.action == DENIED), ["user", "action"])
    return await Records(call, AUDIT).page(PageQuery(limit=5), [theirs])


async def _show_link(call: Call, link: Link, email: str, *, back: str) -> web.Response:
    return await render(call, "admin.console/link.html", link=link, email=email, back=back)


def _page_of(call: Call) -> str:
    return f"/admin/users/{quote(call.params['user'], safe='')}"


def _back(call: Call, notice: str) -> web.Response:
    return redirect(call, _page_of(call), notice)
