"""Users: what each holds, why each was refused, and how each signs in."""

from urllib.parse import quote

from aiohttp import web

from admin.console.granting import grant_from, grant_values
from gateway.access.accounts import account_of_user
from gateway.access.model import Role
from gateway.entitlements import grants, people
from gateway.entitlements.refusals.recent import refusals_of_user
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.identity import credentials, invitations, users
from gateway.identity.accounts import entity_of
from gateway.identity.browser import mailed_links, sign_in_links
from gateway.identity.browser.mailed_links import MailRequest
from gateway.identity.browser.sign_in_links import Link, LinkRequest
from gateway.identity.credentials import NewCredential
from gateway.identity.invitations import INVITATIONS
from gateway.identity.user_changes import UserPatch
from gateway.identity.users import USERS, NewUser, UserQuery
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages, query_of, sent_again
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Records
from gateway.selfservice.pages.credentials import show_issued
from gateway.selfservice.pages.removal import submit_removal
from gateway.web.errors import ApiError, Fault
from gateway.web.forms import parse_form
from gateway.web.paging import PageQuery

routes = Pages("console", "/admin/users")
invited = Pages("console", "/admin/invitations")


@routes.get("", Staff("users"))
async def users_page(call: Call) -> web.Response:
    query = query_of(call, UserQuery, limit=50)
    asked = INVITATIONS.equal(tenant=query.tenant) + INVITATIONS.containing(query.q, "email")
    return await render(
        call,
        "admin.console/users.html",
        users=await users.list_users(call, query),
        invitations=await Records(call, INVITATIONS).page(PageQuery(), asked),
        roles=list(Role),
    )


@routes.form("", Staff("users", CREATE), on=users_page)
async def create_user(call: Call, form: Form) -> web.Response:
    new = parse_form(NewUser, form)
    if not form.get("role"):
        new = parse_form(NewUser, form, role=await users.role_for_newcomer(call, new.tenant))
    user = await users.create_user(call, new)
    outcome = "No mail went out, so make a sign-in link below."
    if "true" in form.getall("mail", []):
        link = await sign_in_links.link_user(call, user.id, LinkRequest(mail=True), call.base_url)
        outcome = "A link to set a password is on its way." if link.mailed else outcome
    return redirect(call, f"/admin/users/{user.id}", f"The user is created. {outcome}")


@invited.form("/{id}/link", Staff("invitations", "link"), on=users_page)
async def link_invitation(call: Call, form: Form) -> web.Response:
    invitation = await Records(call, INVITATIONS).get(call.params["id"])
    link = await invitations.link_for(call, invitation["id"], call.base_url)
    return await _show_link(call, link, invitation["email"], back="/admin/users")


@routes.get("/{user}", Staff("users"))
async def user_page(call: Call) -> web.Response:
    """The page of a person or of a service account."""
    name = call.params["user"]
    user = await Records(call, entity_of(name)).show(name)
    holder = await account_of_user(call.db, user.id)
    if holder is None:
        raise ApiError(Fault.NOT_FOUND)
    return await render(
        call,
        "admin.console/service_account.html" if holder.service_name else "admin.console/user.html",
        user=user,
        grants=await grants.list_entitlements(call, user.id, query_of(call, PageQuery)),
        credentials=await credentials.credentials_of(call, user.id, PageQuery()),
        refusals=await refusals_of_user(call, user.id),
        roles=list(Role),
        **await grant_values(call, holder),
    )


@routes.form("/{user}", Staff("users", UPDATE), on=user_page)
async def update_user(call: Call, form: Form) -> web.Response:
    """Save what the form changed. For a new address, first ask whose it is."""
    user = await Records(call, USERS).get(call.params["user"])
    if not form.get("tenant"):
        form.popall("tenant", None)
    sent = parse_form(UserPatch, form).changes()
    changes = {name: value for name, value in sent.items() if user.get(name) != value}
    if "email" in changes and "end_credentials" not in sent:
        values = {"old": user, "new": sent["email"], "again": sent_again(form)}
        return await render(call, "admin.console/new_address.html", **values)
    await people.update_user(call, user["id"], UserPatch(**changes))
    return redirect(call, f"/admin/users/{user['id']}", "Saved.")


@routes.form("/{user}/standing", Staff("users", UPDATE), on=user_page)
async def change_standing(call: Call, form: Form) -> web.Response:
    """Move, promote, disable or enable a user, exactly as the form says."""
    if not form.get("tenant"):
        form.popall("tenant", None)
    form.popall("email", None)
    await people.update_user(call, call.params["user"], parse_form(UserPatch, form))
    return _back(call, "Saved.")


@routes.form("/{user}/delete", Staff("users", DELETE), on=user_page)
async def remove_user(call: Call, form: Form) -> web.Response:
    return await submit_removal(call, form, back="/admin/users")


@routes.form("/{user}/grants", Staff("grants", CREATE), on=user_page)
async def grant(call: Call, form: Form) -> web.Response:
    return _back(call, await grant_from(call, form, user=call.params["user"]))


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


@routes.form("/{user}/link/mail", Staff("users", "mail_link"), on=user_page)
async def mail_link(call: Call, form: Form) -> web.Response:
    await mailed_links.mail_link(call, call.params["user"], parse_form(MailRequest, form))
    return _back(call, "The link is on its way to the user.")


@routes.form("/{user}/reset-sign-in", Staff("users", "sign_in"), on=user_page)
async def reset_sign_in(call: Call, form: Form) -> web.Response:
    await sign_in_links.reset_sign_in(call, call.params["user"])
    return _back(call, "The user is signed out, and needs a link to sign in again.")


async def _show_link(call: Call, link: Link, email: str, *, back: str) -> web.Response:
    return await render(call, "admin.console/link.html", link=link, email=email, back=back)


def _page_of(call: Call) -> str:
    return f"/admin/users/{quote(call.params['user'], safe='')}"


def _back(call: Call, notice: str) -> web.Response:
    return redirect(call, _page_of(call), notice)
