"""A large backfill is written ahead, yet takes effect at one instant, as things then stand."""

import pytest
from sqlalchemy import func, select, update

from gateway.entitlements.backfill import plan, staging
from gateway.entitlements.backfill.plan import Plan
from gateway.entitlements.backfill.staging import KEPT_FOR, Stage, discard_abandoned
from gateway.entitlements.expiry import mark_expired_grants
from gateway.runtime.context import system_context
from gateway.storage.database import BATCH_ROWS
from gateway.storage.pacing import Pace
from gateway.storage.tables import grants, revision, staged_backfills
from tests.support.locks import after, crowd, die, work_under_the_lock
from tests.support.shop import buyer

RESTRICTED = "/v1/admin/products/pro/restricted"


@pytest.fixture
async def site(site):
    await site.two_majors("pro")
    return site


@pytest.fixture
def always_staged(monkeypatch):
    monkeypatch.setattr(staging, "_UNSTAGED", 0)


async def stored(site):
    """The rows of backfills, given or not, and the stages."""
    rows = select(func.count()).where(grants.c.source == "backfill").scalar_subquery()
    stages = select(func.count()).select_from(staged_backfills).scalar_subquery()
    return tuple(await site.instance.db.first(select(rows, stages)))


async def backfills(site):
    return await site.admin.items("/v1/admin/grants", source="backfill", limit=1000)


async def keeping(people):
    return {name for name, each in people.items() if await each.gets("pro", "2.0.0")}


async def discard(site, **later):
    site.clock.advance(**later)
    await discard_abandoned(await system_context(site.instance, "job"))


@pytest.mark.parametrize("holder", ["user", "tenant"])
@pytest.mark.parametrize("step", [(Plan, "catch_up"), (Stage, "write_ahead")], ids=lambda s: s[1])
async def test_what_changes_between_the_steps_counts(site, always_staged, holder, step):
    names = [
        "plain",
        "unjoined",
        "suspended",
        "disabled",
        "revoked",
        "limited",
        "moved",
        "removed",
        "back",
    ]
    people = {name: await site.member() for name in names}
    await site.change(f"tenants/{people['back'].tenant}", suspended=True)
    await site.order("lapsing", expires_at=site.clock.after(hours=1))
    people["lapsed"] = await site.machine("lapsing")
    people["colleague"] = await site.user(tenant=people["revoked"].tenant)
    trial = await site.order("trial", trial=True, expires_at=site.clock.after(days=1))
    people["extended"] = await site.machine("trial")
    await site.create("tenants", slug="unpaid", name="Unpaid")
    foretold = {}

    async def meanwhile():
        tenant = people["unjoined"].tenant
        for query in ({"user": people["unjoined"].id}, {"tenant": tenant}):
            for membership in await site.admin.items("/v1/admin/grants", **query):
                await site.revoke(membership)
        await site.change(f"tenants/{people['suspended'].tenant}", suspended=True)
        await site.change(f"tenants/{people['back'].tenant}", suspended=False)
        await site.change(f"users/{people['disabled'].id}", disabled=True)
        await site.revoke(await site.grant(people["revoked"], "pro"))
        await site.grant(people["limited"], "pro", versions="<2")
        await site.change(f"users/{people['moved'].id}", tenant="unpaid")
        await site.remove(f"users/{people.pop('removed').id}")
        await site.create(f"orders/{trial['id']}/renew", months=1)
        people["joined"] = await site.member()
        site.clock.advance(hours=1)
        foretold.update(await site.restrict("pro", holder=holder, dry_run=True))

    with after(*step, meanwhile):
        done = await site.restrict("pro", holder=holder)

    assert done == foretold | {"restricted": True, "dry_run": False}
    [row] = await site.audit(action="product.backfilled")
    assert (row["after"]["new_grants"], 0) == (len(await backfills(site)), 0) == await stored(site)
    # Whoever could not reach it at that instant has gained nothing for when they can again.
    await site.change(f"tenants/{people['suspended'].tenant}", suspended=False)
    await site.change(f"users/{people['disabled'].id}", disabled=False)
    for tenant in ("lapsing", "unpaid", people["unjoined"].tenant):
        await site.order(tenant)
    site.clock.advance(days=2)
    by_their_tenant = {"disabled"} if holder == "tenant" else set()
    kept = {"plain", "back", "colleague", "extended", "joined"}
    assert await keeping(people) == kept | by_their_tenant


async def test_a_plan_that_is_edited_between_the_steps_counts(site, always_staged):
    people = {"plain": await site.member(), "planned": await site.member()}
    await site.plan("old", {}, people["planned"])

    with after(Stage, "write_ahead", lambda: site.save("old", {"product.pro": {"versions": "<2"}})):
        await site.restrict("pro")

    assert await keeping(people) == {"plain"}


async def test_a_gap_in_the_log_of_changes_has_everybody_judged_again(site, always_staged):
    await site.member()

    async def unlogged():
        async with site.instance.db.transaction() as tx:
            await tx.execute(update(revision).values(value=revision.c.value + 1))
            await tx.execute(
                update(grants).filter_by(kind="membership").values(revoked_at=site.clock())
            )
        await site.product("other")

    with after(Stage, "write_ahead", unlogged):
        assert (await site.restrict("pro"))["backfilled"] == 0


async def test_a_stripe_trial_that_is_paid_for_between_the_steps_is_none(seller, always_staged):
    await seller.stocked("free")
    user, stripe = await buyer(seller), seller.stripe
    subscription = stripe.subscribe(user.customer, "price_one", status="trialing")
    await stripe.tell(seller, subscription)
    assert (await seller.restrict("free", dry_run=True))["exception_count"] == 1

    def convert():
        return stripe.tell(seller, stripe.update(subscription, status="active"))

    with after(Stage, "write_ahead", convert):
        assert (await seller.restrict("free"))["exceptions"] == []

    assert [each["expires_at"] for each in await backfills(seller)] == [None]


async def test_somebody_who_is_removed_while_the_grants_are_written_is_passed_over(
    site, always_staged
):
    _, leaver = await site.member(), await site.member()

    with after(Pace, "give_way", lambda: site.remove(f"users/{leaver.id}")):
        assert (await site.restrict("pro"))["backfilled"] == 1


async def test_what_a_failure_leaves_gives_and_shows_nothing_and_is_discarded(site, always_staged):
    trial = await site.order("trial", trial=True, expires_at=site.clock.after(days=1))
    ended = await site.order("ended", trial=True, expires_at=site.clock.after(days=1))
    await site.order("expiring", trial=True, expires_at=site.clock.after(minutes=1))
    people = {name: await site.machine(name) for name in ("trial", "ended", "expiring")}
    people |= {"plain": await site.member()}
    with after(Stage, "write_ahead", die):
        (await site.admin.put(RESTRICTED, {"restricted": True})).expect(503)
    assert await keeping(people) == people.keys()

    await site.restrict("pro", grandfather=False)
    await site.create(f"orders/{trial['id']}/renew", months=1)
    await site.remove(f"orders/{ended['id']}")
    await discard(site, minutes=2)
    await mark_expired_grants(await system_context(site.instance, "job"))

    assert await stored(site) == (4, 1)
    assert (await keeping(people), await backfills(site)) == (set(), [])
    untouched = select(grants.c.id).filter_by(source="backfill", revoked_at=None, expired=False)
    assert len(await site.instance.db.rows(untouched)) == 4
    await site.restrict("pro", False)
    await site.restrict("pro")
    assert await keeping(people) == {"trial", "plain"}
    await discard(site, seconds=KEPT_FOR.total_seconds())
    assert await stored(site) == (2, 0)
    assert await keeping(people) == {"trial", "plain"}


async def test_a_restriction_whose_stage_was_discarded_changes_nothing(site, always_staged):
    ann = await site.member()

    with after(Stage, "write_ahead", lambda: discard(site, seconds=KEPT_FOR.total_seconds())):
        (await site.admin.put(RESTRICTED, {"restricted": True})).expect(409)

    assert await ann.gets("pro")
    assert await stored(site) == (0, 0)


async def test_nor_does_one_whose_stage_is_half_discarded(site, always_staged):
    ann = await site.member()

    async def begin_to_discard():
        with after(Pace, "give_way", die), pytest.raises(RuntimeError):
            await discard(site, seconds=KEPT_FOR.total_seconds())

    with after(Stage, "write_ahead", begin_to_discard):
        (await site.admin.put(RESTRICTED, {"restricted": True})).expect(409)

    assert await ann.gets("pro")


async def test_a_backfill_is_newer_than_a_grant_made_between_the_steps(site, always_staged):
    ann = await site.member()

    with after(Stage, "write_ahead", lambda: site.grant(ann, "pro")):
        await site.restrict("pro")

    held = await site.admin.items("/v1/admin/grants", user=ann.id, target="pro")
    assert [each["source"] for each in held] == ["admin", "backfill"]


async def test_of_two_restrictions_at_once_only_the_first_to_finish_gives(site, always_staged):
    await site.member()

    with after(Stage, "write_ahead", lambda: site.restrict("pro")):
        assert (await site.restrict("pro"))["backfilled"] == 0

    assert len(await backfills(site)) == 1


async def test_archiving_between_the_steps_does_not_cost_everybody_the_product(site):
    member = await site.member()

    with after(Stage, "write_ahead", lambda: site.change("products/pro", archived=True)):
        refused = await site.admin.put(RESTRICTED, {"restricted": True})

    assert "archived meanwhile" in refused.expect(409).json["detail"]
    await site.change("products/pro", archived=False)
    assert await member.gets("pro")


async def test_no_change_of_a_large_backfill_is_large(site):
    """The tenant changes between the steps, so all its users must be judged again."""
    members = 2 * BATCH_ROWS + 1
    await crowd(site, members, tenant="acme")

    with (
        after(Stage, "write_ahead", lambda: site.change("tenants/acme", name="Acme")),
        work_under_the_lock() as work,
    ):
        assert (await site.restrict("pro"))["backfilled"] == members

    # A batch's holders are read, and its grants written.
    assert work.most_rows < 2 * BATCH_ROWS + 10
    assert work.most_statements < 20


async def test_restricting_gives_up_rather_than_judge_many_under_the_lock(site, monkeypatch):
    ann = await site.member()
    monkeypatch.setattr(plan, "BATCH_ROWS", 1)
    names = map(str, range(100))

    def rename():
        return site.change(f"tenants/{ann.tenant}", name=next(names))

    with after(Stage, "write_ahead", rename, calls=range(1, 100)):
        (await site.admin.put(RESTRICTED, {"restricted": True})).expect(409)

    assert (await site.admin.get("/v1/admin/products/pro")).json["restricted"] is False
