"""What ends when a user is moved, promoted, demoted, disabled or removed."""

import pytest

from tests.support.visitor import Visitor, link_path, signed_in

MANAGING = ["pull", "manage"]


async def is_signed_in(visitor):
    return (await visitor.open("/account")).path == "/account"


async def test_a_move_ends_secrets_and_resets_the_role(site):
    for slug in ("one", "two"):
        await site.stocked(slug, restricted=True)
    await site.order("acme", products=["one"])
    await site.order("zeta", products=["one", "two"])
    ann = await site.user("tenant_admin", "acme", actions=MANAGING)
    browser, token = (
        await signed_in(site, ann),
        await ann.with_token("repository:two:pull repository:one:pull"),
    )
    unopened = await link_path(site, ann.email, "sign-in")
    await browser.open("/products/one")
    page = await browser.submit("/products/one/link", version="1.0.0", file="app.zip")
    link = "/v1/links/" + page.text.partition("/v1/links/")[2].split()[0]
    (await site.anonymous.get(link)).expect(200)
    assert (await site.change(f"users/{ann.id}", tenant="acme"))["role"] == "tenant_admin"
    assert await ann.gets("one")

    assert (await site.change(f"users/{ann.id}", tenant="zeta"))["role"] == "member"

    for caller in (ann, token):
        (await caller.get("/v2/two/tags/list")).expect(401)
    assert not await is_signed_in(browser)
    (await Visitor(site).open(unopened)).expect(404)
    (await site.anonymous.get(link)).expect(404)
    assert [row["action"] for row in await site.audit(tenant="acme")][:2] == [
        "user.left",
        "credential.deleted",
    ]
    moved = await site.change(f"users/{ann.id}", tenant="acme", role="tenant_admin")
    assert moved["role"] == "tenant_admin"


async def test_no_change_of_role_widens_a_secret(site):
    await site.user("admin")
    for old, new, survives in [
        ("member", "admin", False),
        ("tenant_admin", "support", False),
        ("support", "admin", False),
        ("publisher", "billing", False),
        ("support", "member", False),
        ("admin", "support", True),
        ("tenant_admin", "member", True),
    ]:
        user = await site.user(old)
        browser = await signed_in(site, user)
        await site.change(f"users/{user.id}", role=new)
        assert ((await user.get("/v1/session")).status == 200) is survives, (old, new)
        assert await is_signed_in(browser) is survives


async def test_a_new_tenant_admins_old_secrets_pull_and_do_not_manage(site):
    await site.stocked("free")
    ann = await site.manager(role="member")
    only_managing, browser = (
        await site.credential(ann, actions=["manage"]),
        await signed_in(site, ann),
    )

    await site.change(f"users/{ann.id}", role="tenant_admin")

    assert await ann.gets("free")
    (await ann.get("/v1/tenant/invitations")).expect(403)
    (await only_managing.get("/v1/tenant/invitations")).expect(401)
    assert not await is_signed_in(browser)


async def test_a_purchase_does_not_become_a_right_to_publish(site):
    await site.product("pro", restricted=True)
    ann = await site.member("pro")

    await site.change(f"users/{ann.id}", role="publisher")

    (await (await site.credential(ann)).upload("pro", "1.0.0", "app.zip", b"mine")).expect(404)
    assert len(await site.audit(action="grant.revoked", user=ann.id)) == 1


async def test_a_new_address_keeps_credentials_unless_it_is_somebody_elses(site):
    ann = await site.manager()
    await site.change(f"users/{ann.id}", email="married@example.com")
    (await ann.get("/v1/session")).expect(200)
    (await ann.patch(f"/v1/tenant/users/{ann.id}", {"end_credentials": True})).expect(403)

    await ann.post("/v1/tenant/invitations", {"email": "private@example.com"})
    await site.change(f"users/{ann.id}", email="successor@example.com", end_credentials=True)

    assert await site.admin.items("/v1/admin/invitations") == []
    (await ann.get("/v1/session")).expect(401)


@pytest.mark.parametrize(
    "change",
    [
        None,
        {"role": "member"},
        {"role": "support"},
        {"disabled": True},
        {"tenant": "zeta", "role": "tenant_admin"},
    ],
)
async def test_an_invitation_ends_with_its_inviters_right(site, change):
    await site.order("zeta")
    ann = await site.manager()
    bob = await site.user("tenant_admin", ann.tenant, actions=MANAGING)
    tokens = []
    for inviter in (ann, bob):
        body = {"email": f"private.{inviter.email}", "role": "tenant_admin"}
        invitation = (await inviter.post("/v1/tenant/invitations", body)).json
        tokens.append((await site.create(f"invitations/{invitation['id']}/link"))["token"])
    await site.change(f"users/{bob.id}", notes="Staying")

    if change is None:
        await site.remove(f"users/{ann.id}")
    else:
        await site.change(f"users/{ann.id}", **change)
        await site.change(f"users/{ann.id}", role="tenant_admin", tenant=ann.tenant, disabled=False)

    accepted = [
        await site.anonymous.post("/v1/invitations/accept", {"token": each}) for each in tokens
    ]
    assert [each.status for each in accepted] == [404, 201]


async def test_links_that_an_admin_has_seen_end_with_that_admin(site):
    leaver, boss = await site.user("admin"), await site.manager()
    invitation = (await boss.post("/v1/tenant/invitations", {"email": "new@example.com"})).json
    seen = [
        (await leaver.post("/v1/admin/users/admin@example.com/sign-in-link", {})).json,
        (await leaver.post(f"/v1/admin/invitations/{invitation['id']}/link")).json,
        (
            await leaver.post(
                "/v1/admin/orders", {"tenant": "acme", "admin_email": "a@example.com"}
            )
        ).json["invitation"],
    ]
    paths = ["/" + link["url"].split("/", 3)[3] for link in seen]
    assert [(await Visitor(site).open(path)).status for path in paths] == [200] * 3

    await site.change(f"users/{leaver.id}", role="support")

    assert [(await Visitor(site).open(path)).status for path in paths] == [404] * 3
    assert len(await boss.items("/v1/tenant/invitations")) == 1


async def test_saving_a_note_does_not_turn_a_tenants_disabling_into_a_ban(site):
    boss = await site.manager()
    ann, staff = await site.user(tenant=boss.tenant), await signed_in(site, site.admin)
    path = f"/v1/tenant/users/{ann.id}"
    whole = {"email": ann.email, "role": "member", "tenant": boss.tenant, "notes": "Called"}

    await boss.patch(path, {"disabled": True})
    await site.change(f"users/{ann.id}", **whole, disabled=True)
    (await staff.submit(f"/admin/users/{ann.id}", whole, disabled="true")).expect(200)
    (await boss.patch(path, {"disabled": False})).expect(200)

    await boss.patch(path, {"disabled": True})
    await site.change(f"users/{ann.id}", disabled=True)
    await site.change(f"users/{ann.id}", **whole, disabled=True)
    (await boss.patch(path, {"disabled": False})).expect(403)


async def test_a_credential_for_one_product_reaches_no_wider_one(site):
    for slug in ("one", "two"):
        await site.product(slug)
    ann = await site.member()
    both = await site.credential(ann, products=["one", "two"])
    for_one = await site.credential(await site.user("admin"), products=["one"])
    path, limits = f"/v1/admin/users/{ann.id}/credentials", {"name": "x", "products": ["one"]}

    (await for_one.post(path, limits | {"actions": MANAGING})).expect(403)
    pulling = (await for_one.post(path, limits)).expect(201).json

    narrow = await site.credential(ann, products=["one"], actions=MANAGING)
    listed = [each["id"] for each in await narrow.items("/v1/tenant/credentials")]
    assert listed == [pulling["id"], narrow.credential_id]
    for wider in (ann, both):
        (await narrow.delete(f"/v1/tenant/credentials/{wider.credential_id}")).expect(404)
    (await narrow.post("/v1/tenant/credentials", limits)).expect(201)
