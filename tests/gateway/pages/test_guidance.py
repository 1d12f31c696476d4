"""The pages say what to do next, and name things as people know them."""

import pytest

from tests.support.visitor import signed_in


@pytest.fixture
async def admin(site):
    return await signed_in(site, site.admin)


async def test_a_tenant_without_a_membership_is_led_to_an_order(site, admin):
    user = await site.user()
    for path in (f"/admin/users/{user.id}", f"/admin/tenants/{user.tenant}"):
        assert "no active membership" in (await admin.open(path)).text
    granted = await admin.submit(f"{path}/orders")

    assert "no active membership" not in granted.text
    form = await admin.open(f"/admin/users?tenant={user.tenant}&new=1")
    assert f'type="text" name="tenant" value="{user.tenant}"' in form.body.decode()


async def test_the_overview_lists_the_grants_that_end_first_and_the_last_refusals(site, admin):
    await site.product("pro", restricted=True)
    user = await site.member()
    for slug in ("pro", "pro", "misspelt"):
        await user.get(f"/v2/{slug}/tags/list")
    for days in range(10, 0, -1):
        await site.order(f"day-{days + 1}", expires_at=site.clock.after(days=days))

    text = (await admin.open("/admin")).text

    assert "Denials 3" in text
    assert f"Reason {user.tenant} pro not entitled Ending soon" in text
    assert text.endswith(" ".join(f"day-{day} Membership {day} Jan 2030" for day in range(2, 10)))


async def test_a_review_shows_a_changed_value_before_and_after(site, admin):
    first = await site.plan("gold", {"limits.credentials": 5})
    await site.save("gold", {"limits.credentials": 7})
    edit = {"shown": "limits.credentials", "has": "limits.credentials", "dry_run": "true"}

    edited = await admin.submit(
        "/admin/plans/gold/grant-sets", edit | {"value:limits.credentials": "9"}
    )
    restored = await admin.submit("/admin/plans/gold/roll-back", id=first["id"], dry_run="true")

    assert "Changed limits.credentials 7 → 9" in edited.text
    assert "Changed limits.credentials 7 → 5" in restored.text


async def test_a_search_that_finds_nothing_says_so(admin):
    assert "Nothing matches “zed”" in (await admin.open("/admin/tenants?q=zed")).text
    assert "no tenants yet" in (await admin.open("/admin/tenants")).text


async def test_a_customer_sees_names_and_which_of_their_releases_is_latest(site):
    await site.stocked("pro", restricted=True)
    await site.change("products/pro", name="Analytics")
    for version in ("1.1.0", "1.0.1", "2.0.0"):
        await site.admin.upload("pro", version, "app.zip", version.encode())
    user = await site.member()
    await site.grant(user, "pro", versions="<2")
    await site.plan("t3", {}, user)
    await site.change("plans/t3", name="Gold")
    visitor = await signed_in(site, user)

    assert "1.1.0 Latest" in (await visitor.open("/products/pro")).text
    access = (await visitor.open("/access")).text
    assert "Analytics Active" in access
    assert "Gold plan Active" in access
