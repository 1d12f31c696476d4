"""Codes from an authenticator app: enrolling, guessing and turning them off."""

from datetime import timedelta

import pyotp
import pytest

from tests.support.visitor import PASSWORD, Visitor, signed_in

SECRET = "TOLLPORT" * 4
WRONG = "000000"


def code(site, steps=0):
    """What the app shows now, or that many half minutes from now."""
    return pyotp.TOTP(SECRET).at(site.clock() + timedelta(seconds=30 * steps))


async def enrolled(site):
    """A signed-in browser whose user has a password and a second factor, and no spent code."""
    browser = await signed_in(site, await site.member(), PASSWORD)
    (await browser.submit("/account/totp", secret=SECRET, code=code(site))).expect(200)
    site.clock.advance(minutes=5)
    return browser


async def at_the_code_page(site, user):
    visitor = Visitor(site)
    assert (await visitor.sign_in(user.email)).path == "/sign-in/code"
    return visitor


async def enter(visitor, typed):
    return await visitor.submit("/sign-in/code", code=typed)


@pytest.fixture
async def user(site):
    return await enrolled(site)


async def test_ten_wrong_codes_stop_that_account_in_every_browser_for_a_while(site, user):
    bystander = await enrolled(site)
    guesser = await at_the_code_page(site, user)

    assert [(await enter(guesser, WRONG)).status for _ in range(10)] == [422] * 10

    for visitor in (guesser, await at_the_code_page(site, user)):
        refused = (await enter(visitor, code(site))).expect(429)
        assert [row["reason"] for row in await site.audit_of(refused)] == ["unauthenticated"]
    assert (await enter(await at_the_code_page(site, bystander), code(site))).path == "/"
    site.clock.advance(minutes=14, seconds=59)
    (await enter(guesser, code(site))).expect(429)
    site.clock.advance(seconds=1)
    assert (await enter(guesser, code(site))).path == "/"


async def test_a_right_code_clears_the_count_of_wrong_ones(site, user):
    visitor = await at_the_code_page(site, user)
    for _ in range(9):
        await enter(visitor, WRONG)
    assert (await enter(visitor, code(site))).path == "/"

    (await enter(await at_the_code_page(site, user), WRONG)).expect(422)


async def test_a_code_may_be_one_step_early_or_late_and_passes_only_its_own_browser(site, user):
    waiting = await at_the_code_page(site, user)
    for steps in (-2, 2):
        refused = (await enter(waiting, code(site, steps))).expect(422)
        assert [row["reason"] for row in await site.audit_of(refused)] == ["unauthenticated"]

    for steps in (-1, 0, 1):
        spaced = " ".join(code(site, steps))
        assert (await enter(await at_the_code_page(site, user), spaced)).path == "/"

    assert (await waiting.open("/account")).path.startswith("/sign-in")
    (await enter(waiting, code(site))).expect(422)


async def test_enrolling_signs_out_other_browsers_and_turning_off_takes_a_code(site):
    bystander, user = await enrolled(site), await site.member()
    browser, other = await signed_in(site, user), await signed_in(site, user)

    answer = await browser.submit("/account/totp", secret=SECRET, code=code(site))

    assert "It is on" in answer.text
    assert (await other.open("/sign-in/code")).path == "/sign-in"
    site.clock.advance(seconds=30)
    assert "It is on" in (await browser.submit("/account/totp/off", code=WRONG)).expect(422).text
    assert "It is off" in (await browser.submit("/account/totp/off", code=code(site))).text
    await browser.submit("/account/password", password=PASSWORD)
    assert (await Visitor(site).sign_in(user.email)).path == "/"
    await at_the_code_page(site, bystander)
    for action in ("user.totp_enrolled", "user.totp_removed"):
        assert [row["user"] for row in await site.audit(action=action, user=user.id)] == [user.id]


async def test_requiring_it_of_staff_asks_nothing_of_customers(start):
    site = await start(require_staff_totp=True)

    browser = await signed_in(site, await site.member())

    assert (await browser.open("/account")).path == "/account"
