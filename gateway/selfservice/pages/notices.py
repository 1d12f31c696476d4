"""A user's choice of notices, and the page that a notice's last link leads to."""

from aiohttp import web

from gateway.access.windows import Channel
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Customer, ProductAccess, Public
from gateway.notices import following, unsubscribing
from gateway.notices.choices import ChoicesPatch, read_choices, set_choices
from gateway.notices.following import Following
from gateway.notices.recipients import is_in_charge
from gateway.notices.switches import read_switches
from gateway.notices.unsubscribing import Subscription
from gateway.pages.rendering import redirect, render
from gateway.pages.routing import Form, Pages
from gateway.runtime.policy import UPDATE
from gateway.web.forms import parse_form

routes = Pages("portal")
# Not a form of `Pages`: a mail provider sends it, with no cookie and no CSRF token.
one_click = Routes("portal")


@routes.get("/notices", Customer("notice_choices"))
async def notices_page(call: Call) -> web.Response:
    return await render(
        call,
        "gateway.selfservice/notices.html",
        switches=await read_switches(call),
        choices=await read_choices(call),
        is_in_charge=await is_in_charge(call.db, call.actor.id),
        products=call.allowed_products(),
        followed=await following.followed_channels(call),
        channels=list(Channel),
    )


@routes.form("/notices", Customer("notice_choices", UPDATE), on=notices_page)
async def choose_notices(call: Call, form: Form) -> web.Response:
    await set_choices(call, parse_form(ChoicesPatch, form))
    return redirect(call, "/notices", "Saved.")


@routes.form("/notices/follows/{slug}", ProductAccess(), on=notices_page)
async def follow(call: Call, form: Form) -> web.Response:
    wanted = parse_form(Following, form, channels=form.getall("channels", []))
    await following.follow(call, call.product, wanted)
    return redirect(call, "/notices", "Saved.")


@routes.get("/unsubscribe/{token}", Public())
async def unsubscribe_page(call: Call) -> web.Response:
    """Opening the link changes nothing, since mail scanners open them too."""
    subscription = unsubscribing.subscription_in(call, call.params["token"])
    return await _page(call, subscription, is_done=False)


@one_click.post("/unsubscribe/{token}", Public(), status=200)
async def unsubscribe(call: Call) -> web.Response:
    """Stop the notice that the link came with. It is also RFC 8058's one click."""
    subscription = await unsubscribing.unsubscribe(call, call.params["token"])
    return await _page(call, subscription, is_done=True)


async def _page(call: Call, subscription: Subscription, *, is_done: bool) -> web.Response:
    values = {"about": subscription.notice, "is_done": is_done, "here": call.request.path}
    return await render(call, "gateway.selfservice/unsubscribe.html", **values)
