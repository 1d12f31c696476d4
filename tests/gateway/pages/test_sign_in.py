"""Passwords, links, second factors, cookies and forms."""

import re

import pyotp
import pytest
from argon2 import PasswordHasher
from sqlalchemy import select

from gateway.storage.tables import logins
from tests.support.passwords import HASHER
from tests.support.shop import owned, stripe_status
from tests.support.site import Caller, basic
from tests.support.visitor import PASSWORD, Visitor, link_path, signed_in

FILE = "/v1/products/free/downloads/1.0.0/app.zip"


@pytest.fixture
async def user(site):
    user = await site.member()
    await signed_in(site, user, PASSWORD)
    return user


async def test_a_password_is_stored_at_full_cost(start, monkeypatch):
    monkeypatch.setattr(HASHER, PasswordHasher)
    site = await start()

    await signed_in(site, await site.member(), PASSWORD)

    stored = await site.instance.db.scalar(select(logins.c.password_hash))
    assert stored.startswith("$argon2id$v=19$m=19456,t=2,p=1$")


async def test_a_signed_out_browser_signs_in_and_comes_back_to_its_download(site, user):
    await site.stocked("free")

    answer = await Visitor(site).sign_in(f" {user.email.upper()}", start=FILE)

    assert (answer.path, answer.body) == (FILE, b"free zip")


@pytest.mark.parametrize(
    "onward", ["//evil.example", "/%5Cevil.example", "https://evil.example", "/%09/evil.example"]
)
async def test_it_is_never_sent_to_another_site(site, user, onward):
    assert (await Visitor(site).sign_in(user.email, start=f"/sign-in?next={onward}")).path == "/"


async def test_a_cookie_and_a_password_do_nothing_on_the_registry_or_rest(site, user):
    visitor = Visitor(site)
    await visitor.sign_in(user.email)

    for caller in (
        visitor,
        Caller(site, basic(PASSWORD, user.email)),
        Caller(site, basic(visitor.cookies["tollport_session"])),
    ):
        for path in ("/v2/", "/auth/token", "/v1/session"):
            (await caller.get(path)).expect(401)
    assert (await Visitor(site, user.authorization).open("/")).path.startswith("/sign-in")


async def test_the_cookie_is_guarded_and_the_page_has_a_strict_policy(start):
    site = await start(public_url="https://get.example.com")
    visitor, path = Visitor(site), await link_path(site, "admin@example.com", "sign-in")
    page = await visitor.open(path)

    answer = await visitor.post(path, data={"csrf": visitor.csrf})

    cookie = next(each for each in answer.headers.getall("Set-Cookie") if "session" in each)
    assert cookie.startswith("__Host-")
    assert {"HttpOnly", "SameSite=Lax", "Secure"} <= set(cookie.split("; "))
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]


async def test_a_form_needs_its_own_sessions_token(site, user):
    visitor, other = await signed_in(site, user), await signed_in(site, site.admin)

    for token in ("", other.csrf, "é"):
        (await visitor.post("/credentials", data={"csrf": token, "name": "forged"})).expect(403)
    (await Visitor(site).post("/sign-in", data={"email": user.email, "password": PASSWORD})).expect(
        403
    )
    (await other.put("/admin/products/x/releases/1/files/a", data=b"x")).expect(404, 403)
    assert len(await site.admin.items("/v1/admin/credentials", user=user.id)) == 1


async def test_no_answer_tells_whether_an_address_is_known(site, user):
    without_password = await site.user()
    visitor = Visitor(site)

    answers = [
        await visitor.sign_in(email, "not the password")
        for email in (user.email, without_password.email, "x@example.com")
    ]

    assert len({(answer.status, answer.text) for answer in answers}) == 1
    assert len(await site.audit(action="access.denied", surface="sign-in")) == 3


async def test_guessing_is_throttled_and_locks_nobody_out(start):
    site = await start(trusted_proxies="127.0.0.1")
    user = await site.member()
    own_browser = await signed_in(site, user, PASSWORD)
    await own_browser.submit("/sign-out")
    guesser, elsewhere = Visitor(site), Visitor(site)
    elsewhere.headers = {"X-Forwarded-For": "198.51.100.7"}

    statuses = [(await guesser.sign_in(user.email, f"guess {n}")).status for n in range(10)]

    assert (statuses, (await guesser.sign_in(user.email)).status) == ([422] * 10, 429)
    assert [(await each.sign_in(user.email)).path for each in (own_browser, elsewhere)] == [
        "/",
        "/",
    ]
    site.clock.advance(minutes=15)
    assert (await guesser.sign_in(user.email)).path == "/"


async def test_a_known_browser_stays_known_while_the_keys_rotate(start):
    old, new = "o" * 40, "n" * 40
    before = await start(secret_key=old)
    user = await before.member()
    browser = await signed_in(before, user, PASSWORD)
    await browser.submit("/sign-out")
    browser.site = during = await start(secret_key=f"{new},{old}")
    guesser = Visitor(during)
    for number in range(10):
        await guesser.sign_in(user.email, f"guess {number}")

    (await guesser.sign_in(user.email)).expect(429)
    assert (await browser.sign_in(user.email)).path == "/"

    await browser.submit("/sign-out")
    browser.site = await start(secret_key=new)
    assert (await browser.sign_in(user.email)).path == "/"


async def test_a_link_works_once_and_expires_and_a_reset_signs_out_the_rest(site, user):
    earlier, visitor = await signed_in(site, user), Visitor(site)
    path = await link_path(site, user.email)
    await visitor.open(path)

    assert "at least 10" in (await visitor.submit(path, password="short")).expect(422).text
    (await visitor.submit(path)).expect(422)
    assert (await visitor.submit(path, password="another password")).path == "/"

    (await Visitor(site).open(path)).expect(404)
    assert (await earlier.open("/")).path.startswith("/sign-in")
    late = await link_path(site, user.email)
    site.clock.advance(days=7)
    (await Visitor(site).open(late)).expect(404)


async def test_a_session_ends_when_it_is_revoked_or_old(site, user):
    endings = [
        lambda visitor: visitor.submit("/sign-out"),
        lambda _: site.remove(f"users/{user.id}/sign-in"),
        lambda _: site.change(f"users/{user.id}", disabled=True),
    ]
    for end in endings:
        visitor = await signed_in(site, user)
        cookies = dict(visitor.cookies)
        await end(visitor)
        visitor.cookies = cookies
        assert (await visitor.open("/")).path.startswith("/sign-in")

    staff = await signed_in(site, site.admin)
    site.clock.advance(hours=12)
    assert (await staff.open("/admin")).path.startswith("/sign-in")


async def test_only_an_admins_unlimited_credential_makes_a_link(site, user):
    for caller in (
        await site.user("support"),
        await site.user("admin", expires_at=site.clock.after(days=1)),
    ):
        (await caller.post(f"/v1/admin/users/{user.id}/sign-in-link", {})).expect(403)


async def test_staff_can_be_required_to_enrol_and_a_code_works_once(start, clock):
    site = await start(require_staff_totp=True)
    staff = await site.user("support")
    visitor = await signed_in(site, staff, PASSWORD)
    assert (await visitor.open("/admin")).path.startswith("/sign-in")
    secret = re.search(r"\b[A-Z2-7]{32}\b", (await visitor.open("/sign-in/code")).text)[0]
    totp = pyotp.TOTP(secret)

    assert (
        secret
        in (await visitor.submit("/sign-in/code", secret=secret, code="000000")).expect(422).text
    )
    assert (
        await visitor.submit("/sign-in/code", secret=secret, code=totp.at(clock()))
    ).path == "/admin"

    thief = Visitor(site)
    assert (await thief.sign_in(staff.email)).path == "/sign-in/code"
    own = pyotp.random_base32()
    (await thief.submit("/sign-in/code", secret=own, code=pyotp.TOTP(own).at(clock()))).expect(422)
    (await thief.submit("/sign-in/code", code=totp.at(clock()))).expect(422)
    clock.advance(seconds=30)
    assert (await thief.submit("/sign-in/code", code=totp.at(clock()))).path == "/admin"
    (await thief.submit("/account/totp/off", code="0")).expect(403)


async def test_changing_a_password_takes_the_current_one(site, user):
    visitor = await signed_in(site, user)

    (await visitor.submit("/account/password", current="wrong", password="a new password")).expect(
        422
    )
    await visitor.submit("/account/password", current=PASSWORD, password="a new password")

    assert (await Visitor(site).sign_in(user.email, "a new password")).path == "/"


async def test_resets_and_invitations_go_by_mail(start, mailbox):
    site = await start(**mailbox.settings)
    boss, visitor = await site.manager(), Visitor(site)
    await visitor.open("/forgot")

    answers = [
        await visitor.submit("/forgot", email=email)
        for email in ("x@example.com", "admin@example.com", boss.email)
    ]

    assert len({answer.text for answer in answers}) == 1
    assert (
        await visitor.submit(await mailbox.path_sent_to(boss.email), password=PASSWORD)
    ).path == "/"
    await visitor.submit("/team/invitations", email="new@example.com")
    invited, path = Visitor(site), await mailbox.path_sent_to("new@example.com")
    await invited.open(path)
    assert "new@example.com" in (await invited.submit(path, password=PASSWORD)).text


async def buy_by_link(site, stripe, email):
    checkout = stripe.subscribe_by_link(email, "price_one", client_reference_id="acme")
    for _ in range(2):
        await stripe.tell(site, checkout, "checkout.session.completed")


async def test_a_payment_link_makes_a_new_tenant_and_never_joins_one(
    start, stripe, mailbox, seller
):
    site = await start(**stripe.settings, **mailbox.settings, stripe_sign_up=True)
    await buy_by_link(site, stripe, "New@example.com")
    buyer, path = Visitor(site), await mailbox.path_sent_to("new@example.com")
    await buyer.open(path)
    assert "One" in (await buyer.submit(path, password=PASSWORD)).text

    known, stranger = await site.user(), await site.user()
    await buy_by_link(site, stripe, known.email)
    claim = await mailbox.path_sent_to(known.email)

    assert (await owned(known), len((await stripe_status(site))["unlinked_customers"])) == (
        set(),
        1,
    )
    (await (await signed_in(site, stranger)).submit(claim)).expect(404)
    assert (await Visitor(site).open(claim)).path.startswith("/sign-in")
    await (await signed_in(site, known)).submit(claim)
    assert (await owned(known), mailbox.messages) == ({"one"}, [])
