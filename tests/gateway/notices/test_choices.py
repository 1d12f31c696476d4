"""Turning notices on and off: by the vendor, by a user, and by the link in a mail."""

from contextlib import aclosing

from sqlalchemy import text

from gateway.notices.tables import notice_switches
from gateway.storage.database import Database
from gateway.storage.migrate import migrate, run_migrations
from tests.support.marks import only_on
from tests.support.notices import (
    follower,
    mail_after,
    push,
    queue_after,
    told,
    told_after,
    unsubscribe_path,
    yank,
)
from tests.support.visitor import Visitor, signed_in

ALL = ("access_ending", "credential_expiring", "new_release", "release_yanked")
ONE_CLICK = {"List-Unsubscribe": "One-Click"}


async def followed(user):
    return {
        each["product"]: each["channels"]
        for each in await user.items("/v1/notices/follows", limit=1)
    }


async def test_a_new_instance_has_all_on_and_the_vendor_switches_them(site):
    read = (await site.admin.get("/v1/admin/notices")).expect(200).json
    assert read == dict.fromkeys([*ALL, "mail_configured"], True)
    staff = await signed_in(site, site.admin)
    await staff.open("/admin/notices")

    (await staff.submit("/admin/notices", new_release="false", access_ending="true")).expect(200)

    assert await site.change("notices", new_release=False) == read | {"new_release": False}
    [row] = await site.audit(action="notices.switched")
    assert (row["before"]["new_release"], row["after"]["new_release"]) == (True, False)
    support = await signed_in(site, await site.user("support"))
    assert "Off Tell those who follow" in (await support.open("/admin/notices")).text
    for body in ({"new_release": None}, {"spam": True}):
        assert (
            next(iter(body))
            in (await site.admin.patch("/v1/admin/notices", body)).expect(422).json["detail"]
        )


async def test_an_upgraded_instance_has_all_off(tmp_path):
    async with aclosing(Database(f"sqlite:///{tmp_path}/old.db")) as db:
        async with db.transaction(leased=False) as tx:
            await tx.connection.run_sync(run_migrations, "0012")
            await tx.execute(
                text(
                    "INSERT INTO users (id, email, role, disabled, disabled_by_staff, notes, "
                    "created_at) VALUES ('u', 'a@example.com', 'admin', 0, 0, '', '2030-01-01')"
                )
            )

        await migrate(db)

        assert dict(await db.rows(notice_switches.select())) == dict.fromkeys(ALL)


async def test_nothing_from_before_it_was_turned_on_is_told(site):
    await follower(site)
    assert await (await site.member()).gets("pro")
    await push(site, "2.0.0")
    await yank(site)
    await site.change("notices", new_release=False, release_yanked=False)
    site.clock.advance(minutes=2)

    await site.change("notices", new_release=True, release_yanked=True)
    assert await told_after(site, minutes=10) == []

    await site.change("notices", new_release=False)
    await push(site, "3.0.0")
    await site.change("notices", new_release=True)
    assert await told_after(site, minutes=10) == []


@only_on("sqlite")
async def test_nothing_is_owed_without_a_mail_server(start):
    site = await start()
    await site.stocked("pro")

    assert "no mail server" in (await yank(site))["warnings"][0]
    assert (await site.admin.get("/v1/admin/notices")).json["mail_configured"] is False


async def test_following_cannot_tell_a_hidden_product_from_a_missing_one(site):
    await site.stocked("secret", restricted=True)
    user = await signed_in(site, await site.manager())
    await user.open("/notices")

    for ask in (
        lambda slug: user.put(f"/v1/products/{slug}/follow", {}),
        lambda slug: user.put(f"/v1/products/{slug}/follow", {"channels": ["bad"]}),
        lambda slug: user.delete(f"/v1/products/{slug}/follow"),
        lambda slug: user.submit(f"/notices/follows/{slug}", channels="stable"),
    ):
        hidden, missing = await ask("secret"), await ask("absent")
        assert hidden.expect(404).fingerprint == missing.fingerprint


async def test_a_followed_product_that_is_lost_is_not_listed(site):
    await site.stocked("lite")
    user = await follower(site, "rc", "stable", "rc")
    await follower(site, slug="lite", user=user)
    assert await followed(user) == {"lite": ["stable"], "pro": ["stable", "rc"]}

    await site.restrict("pro", grandfather=False)

    assert await followed(user) == {"lite": ["stable"]}


@only_on("sqlite")
async def test_only_a_customers_person_who_may_manage_follows(site):
    user, manage = await site.member(), {"actions": ["pull", "manage"]}
    limited = await site.credential(user, products=["pro"], **manage)

    for caller in (site.admin, user, limited, await site.machine(user.tenant)):
        (await caller.put("/v1/products/pro/follow", {})).expect(403)
        (await caller.patch("/v1/notices", {})).expect(403)
    refused = await (await site.manager()).put("/v1/products/pro/follow", {"channels": ["bad"]})
    assert "channels" in refused.expect(422).json["detail"]


async def test_the_portal_sets_the_same_choices(site):
    await site.stocked("secret", restricted=True)
    user = await signed_in(site, await site.manager())
    page = await user.open("/notices")
    assert ("Pro" in page.text, "Secret" in page.text) == (True, False)

    await user.submit("/notices", access_ending="false", release_yanked="true")
    await user.submit("/notices/follows/pro", [("channels", "stable"), ("channels", "beta")])

    assert await followed(user) == {"pro": ["stable", "beta"]}
    choices = {"access_ending": False, "credential_expiring": True, "release_yanked": True}
    assert (await user.get("/v1/notices")).json == choices
    assert all((await user.patch("/v1/notices", {"access_ending": True})).json.values())
    await user.submit("/notices/follows/pro")
    assert await followed(user) == {}


async def test_a_link_unfollows_one_product_with_no_sign_in_and_only_by_post(site):
    await site.stocked("lite")
    user = await follower(site, slug="lite", user=await follower(site))
    await push(site, "2.0.0")
    message = await mail_after(site, minutes=10)
    path = unsubscribe_path(message)
    assert message["List-Unsubscribe-Post"] == "List-Unsubscribe=One-Click"
    assert dict(message.raw_items())["List-Unsubscribe"] == f"<http://get.example.com{path}>"

    assert "Stop the mail" in (await Visitor(site).open(path)).expect(200).text
    assert len(await followed(user)) == 2
    for _ in range(2):
        (await site.anonymous.post(path, data=ONE_CLICK)).expect(200)

    assert list(await followed(user)) == ["lite"]


async def test_a_link_stops_one_notice_also_where_that_is_queued(site):
    user = await site.manager()
    await push(site, "2.0.0")
    assert await user.gets("pro") and await user.gets("pro", "2.0.0")  # noqa: PT018
    await yank(site)
    path = unsubscribe_path(await mail_after(site, minutes=1))
    await yank(site, "2.0.0")
    await queue_after(site, minutes=1)

    (await site.anonymous.post(path, data=ONE_CLICK)).expect(200)

    assert await told(site) == []
    assert (await user.get("/v1/notices")).json["access_ending"] is True
    for forged in (
        path.replace("release_yanked", "access_ending"),
        path[:-1],
        path + "%C3%A9",
        "/unsubscribe/x",
    ):
        (await site.anonymous.post(forged, data=ONE_CLICK)).expect(404)
        (await site.anonymous.get(forged)).expect(404)
    await site.remove(f"users/{user.id}")
    (await site.anonymous.post(path, data=ONE_CLICK)).expect(200)


async def test_the_portal_offers_each_notice_to_whoever_can_get_it(site):
    async def offered(user):
        text = (await (await signed_in(site, user)).open("/notices")).text
        return "access or updates end" in text, "A credential that we use" in text

    alone = await site.member()
    assert await offered(alone) == (True, True)
    boss = await site.manager(tenant=alone.tenant)
    assert (await offered(alone), await offered(boss)) == ((True, False), (True, True))
