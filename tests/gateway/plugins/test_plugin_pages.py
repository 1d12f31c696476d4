"""A plugin's pages get the layout, the cookie, CSRF and the content security policy."""

import pytest
from aiohttp import web

from gateway.api import Capability, CapabilityAccess, Pages, Redirect, SignedIn, Staff
from tests.support.visitor import Visitor, signed_in

pages = Pages("vendor")


@pages.get("/sso", CapabilityAccess("sso"), menu="Single sign-on")
@pages.get("/admin/desk", Staff("users", "explain"), menu="Desk")
async def by_hand(call):
    return web.Response(text="<p>Written by hand", content_type="text/html")


@pages.post("/act", SignedIn(manage=True))
async def act(call):
    pass


@pytest.fixture
async def site(start_with):
    return await start_with(
        routes=[pages], capabilities=[Capability("sso", "")], on_deny=Redirect("/access")
    )


async def test_a_page_takes_the_cookie_alone_and_sends_a_stranger_to_sign_in(site):
    user, other = await site.member(), await site.member()
    await site.plan("gold", {"sso": True}, user)
    browser = await signed_in(site, user)

    page = (await browser.open("/sso")).expect(200)

    assert page.text == "Written by hand"
    policy = (await browser.open("/")).headers["Content-Security-Policy"]
    assert page.headers["Content-Security-Policy"] == policy
    for caller in (Visitor(site), Visitor(site, user.authorization)):
        assert (await caller.open("/sso")).path == "/sign-in?next=%2Fsso"
    assert (await (await signed_in(site, other)).open("/sso")).path == "/access"


async def test_whatever_is_not_a_get_needs_the_csrf_token(site):
    browser = await signed_in(site, await site.member())

    tokens = [{}, {"X-CSRF-Token": "0" * 64}, {"X-CSRF-Token": browser.csrf}]
    answers = [await browser.post("/act", headers=headers) for headers in tokens]

    assert [answer.status for answer in answers] == [403, 403, 201]


async def test_the_menu_links_to_a_page_for_those_who_pass_its_rule(site):
    user, other = await site.member(), await site.member()
    await site.plan("gold", {"sso": True}, user)

    async def links(who, path):
        page = (await (await signed_in(site, who)).open(path)).expect(200)
        return [href for href in ("/sso", "/admin/desk") if f'href="{href}"'.encode() in page.body]

    assert await links(user, "/") == ["/sso"]
    assert await links(other, "/") == []
    support, billing = await site.user("support"), await site.user("billing")
    assert await links(support, "/admin") == ["/admin/desk"]
    assert await links(support, "/") == await links(billing, "/admin") == []
    assert await site.audit(action="access.denied") == []


def test_the_menu_cannot_link_to_a_path_with_a_parameter():
    with pytest.raises(ValueError, match="parameter"):
        Pages("vendor").get("/notes/{id}", SignedIn(), menu="Note")
