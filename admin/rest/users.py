"""Users. `{user}` is an id or an email address."""

from gateway.access.call import Call
from gateway.access.holders import USERS, UserView
from gateway.access.policy import CREATE, DELETE, UPDATE
from gateway.access.records import Listing, Records
from gateway.access.routes import Routes
from gateway.access.rules import Staff
from gateway.identity import users
from gateway.identity.users import NewUser, UserPatch, UserQuery

routes = Routes("admin", "/v1/admin/users")


@routes.get("", Staff("users"))
async def list_users(call: Call, query: UserQuery) -> Listing[UserView]:
    return await users.list_users(call, query)


@routes.post("", Staff("users", CREATE))
async def create_user(call: Call, body: NewUser) -> UserView:
    """Create a user. A customer's user needs a membership grant before anything is allowed."""
    return await users.create_user(call, body)


@routes.get("/{user}", Staff("users"))
async def read_user(call: Call) -> UserView:
    return await Records(call, USERS).show(call.params["user"])


@routes.patch("/{user}", Staff("users", UPDATE))
async def update_user(call: Call, body: UserPatch) -> UserView:
    """Change, move or disable a user."""
    return await users.update_user(call, call.params["user"], body)


@routes.delete("/{user}", Staff("users", DELETE))
async def delete_user(call: Call) -> None:
    """Delete a user, with the user's credentials and grants."""
    await users.delete_user(call, call.params["user"])
