"""A user's choice of notices, and the products that they follow."""

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer, ProductAccess
from gateway.notices import choices, following
from gateway.notices.choices import Choices, ChoicesPatch
from gateway.notices.following import Followed, Following
from gateway.runtime.policy import UPDATE
from gateway.web.paging import Page, PageQuery

routes = Routes("tenant", "/v1")


@routes.get("/notices", Customer("notice_choices"))
async def read_notice_choices(call: Call) -> Choices:
    """Read which notices the caller wants by mail."""
    return await choices.read_choices(call)


@routes.patch("/notices", Customer("notice_choices", UPDATE))
async def set_notice_choices(call: Call, body: ChoicesPatch) -> Choices:
    """Choose which notices the caller gets by mail."""
    return await choices.set_choices(call, body)


@routes.get("/notices/follows", Customer("notice_choices"))
async def list_followed(call: Call, query: PageQuery) -> Page[Followed]:
    """List the products whose new releases the caller is mailed about."""
    return await following.list_followed(call, query)


@routes.put("/products/{slug}/follow", ProductAccess(manage=True))
async def follow_product(call: Call, body: Following) -> Followed:
    """Be mailed about new releases in these channels."""
    return await following.follow(call, call.product, body)


@routes.delete("/products/{slug}/follow", ProductAccess(manage=True))
async def unfollow_product(call: Call) -> None:
    """Stop the mails about a product's new releases."""
    await following.follow(call, call.product, Following(channels=[]))
