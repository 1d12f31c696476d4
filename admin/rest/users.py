"""Users. `{user}` is an id or an email address."""

from gateway.entitlements import people, removing
from gateway.entitlements.removing import Removal, RemovalOptions
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.identity import users
from gateway.identity.browser import mailed_links, sign_in_links
from gateway.identity.browser.mailed_links import MailedLink, MailRequest
from gateway.identity.browser.sign_in_links import Link, LinkRequest
from gateway.identity.user_changes import UserPatch
from gateway.identity.users import USERS, NewUser, UserQuery, UserView
from gateway.runtime.policy import CREATE, DELETE, UPDATE
from gateway.runtime.records import Listing, Records

routes = Routes("admin", "/v1/admin/users")


@routes.get("", Staff("users"))
async def list_users(call: Call, query: UserQuery) -> Listing[UserView]:
    """List or search the users, both staff and customers."""
    return await users.list_users(call, query)


@routes.post("", Staff("users", CREATE))
async def create_user(call: Call, body: NewUser) -> UserView:
    """Create a user. A customer's user needs a membership grant before anything is allowed."""
    return await users.create_user(call, body)


@routes.get("/{user}", Staff("users"))
async def read_user(call: Call) -> UserView:
    """Read a user, by email address or id."""
    return await Records(call, USERS).show(call.params["user"])


@routes.patch("/{user}", Staff("users", UPDATE))
async def update_user(call: Call, body: UserPatch) -> UserView:
    """Change, move or disable a user. A move or a promotion ends their credentials."""
    return await people.update_user(call, call.params["user"], body)


@routes.delete("/{user}", Staff("users", DELETE))
async def delete_user(call: Call, query: RemovalOptions) -> Removal | None:
    """Delete a user, with their credentials and grants. A dry run answers with those."""
    options = await call.options(query)
    return call.previewed(await removing.remove_user(call, call.params["user"], options))


@routes.post("/{user}/sign-in-link", Staff("users", "sign_in"))
async def link_user(call: Call, body: LinkRequest) -> Link:
    """Make a link with which the user sets a password, or signs in once."""
    return await sign_in_links.link_user(call, call.params["user"], body, call.base_url)


@routes.post("/{user}/sign-in-link/mail", Staff("users", "mail_link"), status=202)
async def mail_link(call: Call, query: MailRequest) -> MailedLink:
    """Mail a customer a sign-in link, without showing it. Support may do this."""
    return await mailed_links.mail_link(call, call.params["user"], await call.options(query))


@routes.delete("/{user}/sign-in", Staff("users", "sign_in"))
async def reset_sign_in(call: Call) -> None:
    """Forget the user's password, second factor, links and sessions. Credentials stay."""
    await sign_in_links.reset_sign_in(call, call.params["user"])
