"""A link does only what it was made for, and a new address starts afresh."""

import pyotp
import pytest

from tests.support.shop import owned
from tests.support.visitor import PASSWORD, Visitor, link_path, signed_in


@pytest.fixture
async def claimant(open_seller, stripe, mailbox):
    """A user whose address was given at a Payment Link, and who was mailed the path `claim`."""
    user = await open_seller.user()
    await stripe.tell(open_seller, stripe.subscribe_by_link(user.email, "price_one"))
    user.claim = await mailbox.path_sent_to(user.email)
    return user


async def stranger(site):
    """A signed-out browser that can send a form."""
    visitor = Visitor(site)
    await visitor.open("/sign-in")
    return visitor


async def is_signed_in(visitor):
    return (await visitor.open("/account")).path == "/account"


async def test_a_claim_link_neither_signs_in_nor_sets_a_password(claimant):
    visitor, path = await stranger(claimant.site), claimant.claim.replace("/claim/", "/welcome/")

    (await visitor.open(path)).expect(404)
    (await visitor.submit(path)).expect(404)
    (await visitor.submit(path, password=PASSWORD)).expect(404)

    assert not await is_signed_in(visitor)
    (await visitor.sign_in(claimant.email)).expect(422)
    # A service account is no colleague, so the claimant is still alone in the tenant.
    await claimant.site.machine(claimant.tenant)
    await (await signed_in(claimant.site, claimant)).submit(claimant.claim)
    assert await owned(claimant) == {"one"}


async def test_a_link_to_sign_in_or_to_set_a_password_claims_nothing(claimant):
    site = claimant.site
    browser = await signed_in(site, claimant)

    for purpose in ("sign-in", "password"):
        path = (await link_path(site, claimant.email, purpose)).replace("/welcome/", "/claim/")
        (await browser.open(path)).expect(404)
        (await browser.submit(path)).expect(404)

    tenant = await site.admin.get(f"/v1/admin/tenants/{claimant.tenant}")
    assert tenant.json["stripe_customer_id"] is None


async def test_a_password_link_signs_nobody_in_without_a_password(site):
    user = await site.member()
    visitor, path = await stranger(site), await link_path(site, user.email)

    assert "choose one" in (await visitor.submit(path)).expect(422).text
    (await visitor.submit(path, password="")).expect(422)

    assert not await is_signed_in(visitor)
    assert (await visitor.submit(path, password=PASSWORD)).path == "/"


@pytest.mark.parametrize("change", [{"email": "heir@example.com"}, {"role": "support"}])
async def test_a_new_address_or_a_step_up_to_staff_clears_every_way_in(site, change):
    user = await site.member()
    browser = await signed_in(site, user, PASSWORD)
    bystander = await signed_in(site, await site.member(), PASSWORD)
    links = [await link_path(site, user.email, purpose) for purpose in ("sign-in", "password")]
    bystanders_link = await link_path(site, bystander.email)

    changed = await site.change(f"users/{user.id}", **change)

    (await Visitor(site).sign_in(changed["email"])).expect(422)
    assert not await is_signed_in(browser)
    assert [(await Visitor(site).open(link)).status for link in links] == [404, 404]
    assert await is_signed_in(bystander)
    assert (await Visitor(site).sign_in(bystander.email)).path == "/"
    (await Visitor(site).open(bystanders_link)).expect(200)


async def test_a_demotion_or_the_same_address_leaves_the_password_and_the_sessions(site):
    for role, other_role in [("tenant_admin", "member"), ("admin", "billing")]:
        user = await site.member(role=role)
        browser = await signed_in(site, user, PASSWORD)

        await site.change(f"users/{user.id}", email=user.email.upper(), role=other_role)

        assert await is_signed_in(browser)
        (await Visitor(site).sign_in(user.email)).expect(200)


async def test_using_a_link_spends_all_of_that_users_links(site):
    user = await site.member()
    links = [await link_path(site, user.email, purpose) for purpose in ("sign-in", "password")]
    visitor = await stranger(site)

    assert (await visitor.submit(links[0])).path == "/"

    for link in links:
        refused = (await Visitor(site).open(link)).expect(404)
        assert [row["reason"] for row in await site.audit_of(refused)] == ["unauthenticated"]
    made = await site.audit(action="user.link_made", user=user.id)
    assert {row["after"]["purpose"] for row in made} == {"sign-in", "password"}


async def test_only_an_admin_resets_a_sign_in_which_also_ends_a_claim(claimant):
    site, path = claimant.site, f"users/{claimant.id}/sign-in"
    await signed_in(site, claimant, PASSWORD)
    limited = await site.user("admin", expires_at=site.clock.after(days=1))
    (await limited.delete(f"/v1/admin/{path}")).expect(403)

    await site.remove(path)

    (await Visitor(site).sign_in(claimant.email)).expect(422)
    (await (await signed_in(site, claimant)).open(claimant.claim)).expect(404)
    assert [row["user"] for row in await site.audit(action="user.sign_in_reset")] == [claimant.id]


async def test_a_link_is_mailed_only_if_that_is_asked_for_and_possible(start, mailbox):
    site, without_mail = await start(**mailbox.settings), await start()
    user = await site.member()
    path = f"users/{user.id}/sign-in-link"

    assert (await without_mail.create(path, mail=True))["mailed"] is False
    assert (await site.create(path))["mailed"] is False
    link = await site.create(path, mail=True)

    assert link["mailed"] is True
    assert link["url"].endswith(await mailbox.path_sent_to(user.email))


async def test_a_reset_lasts_an_hour_and_is_for_enabled_users_and_staff_with_a_password(
    start, mailbox
):
    site = await start(**mailbox.settings)
    disabled, new_staff = await site.member(), await site.user("support")
    await site.change(f"users/{disabled.id}", disabled=True)
    staff = await signed_in(site, await site.user("support"), PASSWORD)
    only_code, secret = await signed_in(site, await site.user("support")), pyotp.random_base32()
    code = pyotp.TOTP(secret).at(site.clock())
    (await only_code.submit("/account/totp", secret=secret, code=code)).expect(200)
    visitor = await stranger(site)

    for user in (disabled, new_staff, only_code, staff):
        await visitor.submit("/forgot", email=user.email)

    path = await mailbox.path_sent_to(staff.email)
    site.clock.advance(minutes=59, seconds=59)
    assert 'type="password"' in (await visitor.open(path)).expect(200).body.decode()
    site.clock.advance(seconds=1)
    (await visitor.open(path)).expect(404)


async def test_an_invited_colleague_signs_in_again_with_the_password_they_chose(start, mailbox):
    site = await start(**mailbox.settings)
    boss = await signed_in(site, await site.manager())
    await boss.submit("/team/invitations", email="new@example.com")
    path = await mailbox.path_sent_to("new@example.com")

    await (await stranger(site)).submit(path, password=PASSWORD)

    assert (await Visitor(site).sign_in("new@example.com")).path == "/"
