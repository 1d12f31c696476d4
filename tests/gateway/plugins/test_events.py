"""One stream of events, whoever makes the change.

That every change announces something is checked under all tests, by `every_change_announced`.
"""

import pytest
from sqlalchemy import select, update

from gateway.api import (
    ApiError,
    Editor,
    Event,
    Fault,
    GrantEvent,
    Listener,
    ProductEvent,
    TenantEvent,
)
from gateway.entitlements.expiry import mark_expired_grants
from gateway.identity.tenants import TENANTS
from gateway.runtime.context import system_context
from gateway.storage.database import BATCH_ROWS
from gateway.storage.tables import grants
from tests.support.announcements import every_change_announced
from tests.support.shop import buyer, map_price, open_shop
from tests.support.site import Caller, Image
from tests.support.visitor import signed_in


class Heard(list):
    def __call__(self, context, change, event):
        self.append(event)

    def counts(self):
        """The events since the last look, each with its number of items."""
        found = [(event.name, len(event.items)) for event in self]
        self.clear()
        return found


@pytest.fixture
def heard():
    return Heard()


@pytest.fixture
async def site(start_with, stripe, heard):
    site = await start_with(stripe.settings, listeners=[Listener(Event, heard)])
    return await open_shop(site, stripe)


def import_rows(count, **fields):
    return [{"email": f"u{n}@example.com", "products": ["one"], **fields} for n in range(count)]


async def test_a_grant_is_the_same_event_whoever_makes_it(site, heard):
    user, subscriber, console = (
        await site.member(),
        await buyer(site),
        await signed_in(site, site.admin),
    )
    await site.product("free")
    await console.open(f"/admin/users/{user.id}")
    heard.clear()

    await site.grant(user, "one")
    await console.submit(f"/admin/users/{user.id}/grants", what="product:two")
    await site.restrict("free")
    await site.create("import", rows=import_rows(1))
    await site.stripe.tell(site, site.stripe.subscribe(subscriber.customer, "price_three"))

    created = [each for each in heard if isinstance(each, GrantEvent)]
    assert [(each.name, {item.source for item in each.items}) for each in created] == [
        ("grant.created", {source}) for source in ("admin", "admin", "backfill", "admin", "stripe")
    ]
    stored = await site.instance.db.rows(select(grants).order_by(grants.c.id))
    assert [
        (item.id, item.user_id, item.tenant_id, item.kind, item.target_id)
        for event in created
        for item in event.items
    ] == [(row.id, row.user_id, row.tenant_id, row.kind, row.target_id) for row in stored[1:]]


async def test_an_import_and_a_backfill_announce_one_event_of_a_name(site, heard):
    many = BATCH_ROWS + 1
    await site.product("free")
    heard.clear()

    await site.create("import", rows=import_rows(many, tenant="acme"))
    assert heard.counts() == [
        ("tenant.created", 1),
        ("user.created", many),
        ("grant.created", 2 * many),
        ("customers.imported", 1),
    ]
    last = await site.credential(Caller(site, id=f"u{many - 1}@example.com", email="", tenant=""))
    (await last.get("/v1/products/free/downloads")).expect(200)
    heard.clear()
    await site.restrict("free")
    assert heard.counts() == [("product.restricted", 1), ("grant.created", many)]
    (await last.get("/v1/products/free/downloads")).expect(200)
    await site.remove("products/free")
    assert heard.counts() == [("product.deleted", 1), ("grant.revoked", many)]


async def test_so_do_a_new_mapping_and_the_job_that_notes_expiries(site, heard, clock):
    for _ in range(3):
        user = await buyer(site)
        await site.stripe.tell(site, site.stripe.subscribe(user.customer, "price_one"))
        await site.grant(user, "three", expires_at=clock.after(days=1))
    heard.clear()

    await map_price(site, "price_one", products=["two"])
    assert heard.counts() == [
        ("price_mapping.updated", 1),
        ("order.renewed", 3),
        ("grant.revoked", 3),
        ("grant.created", 3),
    ]
    clock.advance(days=2)
    await mark_expired_grants(await system_context(site.instance, "job"))
    assert heard.counts() == [("grant.expired", 3)]


async def test_a_push_announces_its_content_and_the_release_that_it_makes(site, heard):
    heard.clear()
    await site.admin.push("one", "1.0.0", Image.artifact({"a.zip": b"a", "b.zip": b"b"}))

    assert heard.counts() == [
        *[("blob.pushed", 1)] * 3,
        ("release.created", 1),
        ("tag.pushed", 1),
        ("manifest.pushed", 1),
        ("file.published", 2),
    ]


async def test_an_update_names_the_fields_that_changed(site, heard):
    await site.create("tenants", slug="acme", name="Acme")
    await site.change("tenants/acme", name="Acme", suspended=True)

    [item] = heard[-1].items
    assert (heard[-1].name, item.slug, item.fields) == ("tenant.updated", "acme", {"suspended"})


async def test_what_changes_nothing_announces_nothing(site, heard):
    user = await site.member("one")
    heard.clear()

    await site.grant(user, "one")
    await site.change("products/one", name="One")
    await site.create("import", rows=import_rows(2), dry_run=True)
    (
        await site.admin.post(
            "/v1/admin/import", {"rows": [*import_rows(1), {"tenant": "x", "plan": "nil"}]}
        )
    ).expect(422)
    (await user.get("/v1/products/two")).expect(404)

    assert heard == []


async def test_a_listener_sees_the_change_and_commits_with_it(start_with):
    seen = []

    async def note(context, change, event):
        [grant] = event.items
        if grant.user_id:
            seen.append(
                (
                    context.actor_id,
                    (await context.capabilities_of(user=grant.user_id)).has("product.pro"),
                )
            )
            editor = Editor(context, TENANTS, change)
            await editor.update(await editor.only(), {"notes": event.name})

    site = await start_with(listeners=[Listener(GrantEvent, note)])
    await site.product("pro", restricted=True)
    user, support = await site.member(), await site.user("support")

    given = await support.post(
        "/v1/admin/grants", {"user": user.id, "kind": "product", "target": "pro"}
    )
    (await support.delete(f"/v1/admin/grants/{given.json['id']}")).expect(204)

    assert seen == [(support.id, True), (support.id, False)]
    assert (await site.admin.get(f"/v1/admin/tenants/{user.tenant}")).json[
        "notes"
    ] == "grant.revoked"


async def refuse(context, change, event):
    raise ApiError(Fault.CONFLICT, "Not that one.")


async def crash(context, change, event):
    raise OSError("a bug in the plugin")


async def open_another_change(context, change, event):
    async with context.change():
        pass


async def echo(context, change, event):
    await context.announce(change, event)


@pytest.mark.parametrize(
    ("react", "status"), [(refuse, 409), (crash, 503), (open_another_change, 503), (echo, 503)]
)
async def test_a_listener_that_fails_undoes_its_change_and_holds_up_no_other(
    start_with, react, status
):
    site = await start_with(listeners=[Listener(TenantEvent, react)])

    (await site.admin.post("/v1/admin/tenants", {"slug": "acme", "name": "Acme"})).expect(status)

    assert await site.admin.items("/v1/admin/tenants") == []
    assert await site.audit(action="tenant.created") == []
    await site.product("pro")


async def test_a_plugin_announces_events_of_its_own(start_with, heard):
    async def relay(context, change, event):
        for item in ("a", "b"):
            await context.announce(change, Event("vendor.noted", [item]))

    site = await start_with(listeners=[Listener(ProductEvent, relay), Listener(Event, heard)])
    heard.clear()
    await site.product("pro")

    assert heard[1:] == [Event("vendor.noted", ("a", "b"))]


async def test_the_check_under_all_tests_notices_a_silent_change(site):
    context = await system_context(site.instance, "job")
    await site.member()
    checked = site.instance.db.change
    # Past the site's own check, which would fail this test at its end.
    site.instance.db.change = type(site.instance.db).change.__get__(site.instance.db)

    with pytest.raises(AssertionError, match="grants"), every_change_announced(site.instance.db):
        async with context.change() as change:
            await change.execute(update(grants).values(revoked_at=context.now()))
    site.instance.db.change = checked
