"""Sessions and passwords: what begins one, what ends one, and what is recorded."""

from http.cookies import SimpleCookie

import pytest
from sqlalchemy import select

from gateway.identity.browser import throttle
from gateway.identity.browser.passwords import Passwords
from gateway.identity.browser.sessions import forget_expired
from gateway.runtime.context import system_context
from gateway.storage.tables import browser_sessions, sign_in_links
from tests.support.visitor import PASSWORD, Visitor, link_path, signed_in

NEW_PASSWORD = "a new password"


@pytest.fixture
async def user(site):
    """A signed-in browser whose user has a password."""
    return await signed_in(site, await site.member(), PASSWORD)


async def are_signed_in(*visitors):
    return [(await visitor.open("/account")).path == "/account" for visitor in visitors]


async def test_a_sign_in_is_recorded_and_so_is_a_failed_one(site, user):
    visitor = Visitor(site)
    visitor.headers = {"User-Agent": "Lynx/2"}

    failed = await visitor.sign_in(user.email, "not the password")
    await visitor.sign_in(user.email)

    [row] = await site.audit_of(failed)
    assert (row["reason"], row["detail"]) == ("unauthenticated", {"user": user.id})
    rows = await site.audit(action="user.signed_in", tenant=user.tenant)
    assert [(row["user"], row["tenant"]) for row in rows] == [(user.id, user.tenant)] * 2
    assert "Lynx/2 This one 127.0.0.1" in (await visitor.open("/account")).text


async def test_signing_out_ends_one_session_and_signing_out_the_others_all_but_one(site, user):
    second, third = await signed_in(site, user), await signed_in(site, user)
    bystander = await signed_in(site, await site.member())
    cookies = dict(third.cookies)

    await third.submit("/sign-out")
    third.cookies = cookies
    assert await are_signed_in(user, second, third) == [True, True, False]

    await user.submit("/account/sign-out-others")
    assert await are_signed_in(user, second, bystander) == [True, False, True]


async def test_a_new_password_ends_the_old_one_the_other_sessions_and_the_links(site, user):
    other = await signed_in(site, user)
    links = [await link_path(site, user.email, purpose) for purpose in ("sign-in", "password")]

    await user.submit("/account/password", current=PASSWORD, password=NEW_PASSWORD)

    assert await are_signed_in(user, other) == [True, False]
    assert [(await Visitor(site).open(link)).status for link in links] == [404, 404]
    (await Visitor(site).sign_in(user.email)).expect(422)
    assert [row["user"] for row in await site.audit(action="user.password_set")] == [user.id] * 2


async def test_a_password_that_is_reset_while_it_is_being_checked_signs_nobody_in(
    site, user, monkeypatch
):
    verify, link = Passwords.verify, await link_path(site, user.email)

    async def verify_and_reset(*arguments):
        is_right = await verify(*arguments)
        (await user.submit(link, password=NEW_PASSWORD)).expect(200)
        return is_right

    monkeypatch.setattr(Passwords, "verify", verify_and_reset)

    (await Visitor(site).sign_in(user.email)).expect(422)


async def test_the_current_password_cannot_be_guessed_at_from_a_session(site, user):
    async def change(current):
        return await user.submit("/account/password", current=current, password=NEW_PASSWORD)

    answers = [await change("a guess") for _ in range(10)] + [await change(PASSWORD)]

    assert [answer.status for answer in answers] == [422] * 10 + [429]
    for answer in answers[-2:]:
        assert [row["reason"] for row in await site.audit_of(answer)] == ["unauthenticated"]


async def test_attempts_count_by_account_and_by_address_until_one_is_right(start, monkeypatch):
    # Lower limits, since each attempt costs a hash.
    monkeypatch.setattr(throttle, "ATTEMPTS", 2)
    monkeypatch.setattr(throttle, "ATTEMPTS_AN_ADDRESS", 5)
    site = await start(trusted_proxies="127.0.0.1")
    user = await signed_in(site, await site.member(), PASSWORD)
    await user.submit("/sign-out")
    elsewhere = Visitor(site)
    elsewhere.headers = {"X-Forwarded-For": "198.51.100.7"}
    attempts = [
        (user.email, "a guess", 422),
        (user.email, PASSWORD, 200),
        (user.email, "a guess", 422),
        ("one@example.com", "a guess", 422),
        ("two@example.com", "a guess", 422),
        *[(user.email, PASSWORD, 200)] * 3,
        ("three@example.com", "a guess", 422),
        ("four@example.com", "a guess", 429),
    ]

    for email, password, status in attempts:
        (await Visitor(site).sign_in(email, password)).expect(status)

    # This browser is known, but only for its own account.
    (await user.sign_in("four@example.com")).expect(429)
    assert (await elsewhere.sign_in(user.email)).path == "/"
    # Known browsers do not share one address's limit either.
    for _ in range(throttle.ATTEMPTS_AN_ADDRESS + 1):
        assert (await user.sign_in(user.email)).path == "/"
    for _ in range(throttle.ATTEMPTS + 1):
        (await user.submit("/account/password", current=PASSWORD, password=PASSWORD)).expect(200)


async def test_a_disabled_user_cannot_sign_in_and_gets_no_session_back(site, user):
    link = await link_path(site, user.email, "sign-in")
    await site.change(f"users/{user.id}", disabled=True)

    (await Visitor(site).sign_in(user.email)).expect(422)
    (await Visitor(site).open(link)).expect(404)

    await site.change(f"users/{user.id}", disabled=False)
    assert await are_signed_in(user) == [False]
    assert (await Visitor(site).sign_in(user.email)).path == "/"


async def test_a_customers_session_lasts_14_days_and_only_what_has_ended_is_forgotten(site, user):
    async def left_after_the_job():
        await forget_expired(await system_context(site.instance, "job"))
        tables = (browser_sessions, sign_in_links)
        return [len(await site.instance.db.rows(select(table))) for table in tables]

    site.clock.advance(days=7)
    await link_path(site, user.email)

    site.clock.advance(days=7, seconds=-1)
    assert await left_after_the_job() == [1, 1]
    assert await are_signed_in(user) == [True]

    site.clock.advance(seconds=1)
    assert await are_signed_in(user) == [False]
    assert await left_after_the_job() == [0, 0]


async def test_over_plain_http_the_cookie_is_one_that_a_browser_keeps(site, user):
    visitor = Visitor(site)
    await visitor.open("/sign-in")
    form = {"csrf": visitor.csrf, "email": user.email, "password": PASSWORD}

    answer = await visitor.post("/sign-in", data=form)

    [header] = [each for each in answer.headers.getall("Set-Cookie") if "session" in each]
    cookie = SimpleCookie(header)["tollport_session"]
    assert (cookie["secure"], int(cookie["max-age"])) == ("", 14 * 86400)
