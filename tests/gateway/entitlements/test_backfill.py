"""A backfill does not widen a limited grant, outlast a trial or undo a revoke."""

import pytest


@pytest.fixture
async def site(site):
    await site.two_majors("pro")
    return site


async def versions(*callers):
    return [
        [each for each in "12" if await caller.gets("pro", f"{each}.0.0")] for caller in callers
    ]


@pytest.mark.parametrize("holder", ["user", "tenant"])
async def test_the_three_cases_are_listed_and_nobody_else_is_cut_off(site, holder):
    fortnight = site.clock.after(days=14)
    people = {
        name: await site.member()
        for name in ("plain", "limited", "plan", "tries", "revoked", "renewed")
    }
    await site.grant(people["limited"], "pro", versions="<2")
    await site.plan("old", {"product.pro": {"versions": "<2"}}, people["plan"])
    await site.grant(people["tries"], "pro", source="trial", expires_at=fortnight)
    await site.revoke(await site.grant(people["revoked"], "pro"))
    order = await site.order(people["renewed"].tenant, products=["pro"], expires_at=fortnight)
    await site.create(f"orders/{order['id']}/renew", months=1)
    await site.order("trial", trial=True, expires_at=fortnight)
    people["trial"] = await site.machine("trial")
    people["colleague"] = await site.user(tenant=people["revoked"].tenant)

    preview = await site.restrict("pro", holder=holder, dry_run=True)
    done = await site.restrict("pro", holder=holder)

    names = {user.id: name for name, user in people.items()}
    assert {names[each["user"]]: each["case"] for each in preview["exceptions"]} == {
        "limited": "limited",
        "plan": "limited",
        "tries": "trial",
        "trial": "trial",
        "revoked": "revoked",
    }
    assert done == preview | {"restricted": True, "dry_run": False}
    assert (done["backfilled"], done["exception_count"]) == (4, 5)
    both = ["1", "2"]
    assert await versions(*people.values()) == [both, ["1"], ["1"], both, [], both, both, both]
    await site.order("trial")
    site.clock.advance(days=100)
    assert await versions(*people.values()) == [both, ["1"], ["1"], [], [], both, [], both]


async def test_a_tenants_backfill_is_for_later_colleagues_unless_it_would_widen_a_grant(site):
    whole, divided = await site.member(), await site.member()
    await site.order("empty")
    resting = await site.user(tenant=divided.tenant)
    await site.grant(resting, "pro", versions="<2")
    await site.change(f"users/{resting.id}", disabled=True)

    assert (await site.restrict("pro", holder="tenant"))["tenants"] == 2

    await site.change(f"users/{resting.id}", disabled=False)
    later = [await site.machine(tenant) for tenant in (whole.tenant, "empty", divided.tenant)]
    assert [len(each) for each in await versions(*later, divided, resting)] == [2, 2, 0, 2, 1]
    assert await site.admin.items("/v1/admin/grants", user=whole.id) == []


async def test_a_trials_backfill_follows_its_order_and_is_not_sold_with_it(site):
    ended = await site.order("ended", trial=True, expires_at=site.clock.after(days=14))
    bought = await site.order("bought", trial=True, expires_at=site.clock.after(days=14))
    quitter, buyer = await site.machine("ended"), await site.machine("bought")
    await site.restrict("pro")

    await site.remove(f"orders/{ended['id']}")
    await site.order("ended")
    await site.create(f"orders/{bought['id']}/renew", months=1)
    converted = await site.create(f"orders/{bought['id']}/renew", months=12, trial=False)

    assert "backfill of pro ends with the trial" in converted["warnings"][0]
    site.clock.advance(days=44)
    assert (await quitter.gets("pro"), await buyer.gets("pro")) == (False, True)
    site.clock.advance(days=1)
    assert not await buyer.gets("pro")


async def test_a_revoked_backfill_is_not_given_again(site):
    ann, barred = await site.member(), await site.member()
    await site.restrict("pro")
    await site.create(f"users/{ann.id}/entitlements/revoke", product="pro")
    await site.override(barred, "product.pro", False)
    await site.restrict("pro", False)

    path = "/v1/admin/products/pro/restricted?dry_run=true"
    assert (await site.admin.put(path, {"restricted": True})).json["restricted"] is False
    done = await site.restrict("pro")

    assert [each["user"] for each in done["exceptions"]] == [ann.id, barred.id]
    assert not await ann.gets("pro")


async def test_somebody_who_holds_all_of_it_for_good_is_no_exception(site):
    ann = await site.member("pro")
    await site.grant(ann, "pro", versions="<2")

    done = await site.restrict("pro")

    assert (done["exceptions"], done["backfilled"]) == ([], 0)


async def test_a_backfill_lasts_as_long_as_each_users_own_standing(site):
    await site.order(trial=True, expires_at=site.clock.after(days=14))
    ann, machine = await site.user(tenant="acme"), await site.machine("acme")
    await site.create("grants", user=ann.id, kind="membership")
    await site.restrict("pro", holder="tenant")
    await site.order("zeta", trial=True, expires_at=site.clock.after(days=14))
    later = await site.machine("zeta")
    await site.restrict("pro", False)
    await site.restrict("pro", holder="tenant")
    await site.order("zeta")
    await site.restrict("pro", False)
    await site.restrict("pro", holder="tenant")

    await site.order("acme")
    site.clock.advance(days=14)

    assert [await each.gets("pro") for each in (ann, machine, later)] == [True, False, True]


async def test_a_tenant_on_trial_gets_no_more_because_its_only_user_has_paid(site):
    await site.order(trial=True, expires_at=site.clock.after(days=14))
    await site.create("grants", user=(await site.user(tenant="acme")).id, kind="membership")

    await site.restrict("pro", holder="tenant")

    held = await site.admin.items("/v1/admin/grants", source="backfill")
    assert {(each["tenant"], each["expires_at"]) for each in held} == {
        (None, None),
        ("acme", "2030-01-15T12:00:00Z"),
    }


async def test_a_publishers_backfill_is_no_right_to_push(site):
    pipeline = await site.machine()
    await site.restrict("pro")

    assert await pipeline.gets("pro")
    (await pipeline.upload("pro", "3.0.0", "app.zip", b"mine")).expect(403)
