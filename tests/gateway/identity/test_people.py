"""Tenants, users and credentials."""

from sqlalchemy import select

from gateway.storage.tables import credentials
from tests.support.wire import eventually

USERS = "/v1/admin/users"


async def test_a_user_without_a_tenant_gets_one_and_staff_get_none(site):
    user = await site.create("users", email="Ann.Lee+x@example.com")
    staff = await site.create("users", email="sam@example.com", role="support")

    assert user["tenant"].startswith("ann-lee-x-")
    assert (user["role"], staff["tenant"]) == ("member", None)
    joined = {"email": "x@example.com", "role": "support", "tenant": user["tenant"]}
    (await site.admin.post(USERS, joined)).expect(422)
    (await site.admin.post(USERS, {"email": "x@example.com", "tenant": "nowhere"})).expect(422)
    assert len(await site.admin.items("/v1/admin/tenants")) == 1


async def test_emails_match_whatever_their_case_or_outer_spaces(site):
    user = await site.create("users", email="  Ann@Example.COM ")

    (await site.admin.post(USERS, {"email": "ann@example.com\t"})).expect(409)
    assert (await site.admin.get(f"{USERS}/ANN@example.com")).json["id"] == user["id"]
    assert [each["id"] for each in await site.admin.items(USERS, q="ANN@")] == [user["id"]]
    assert await site.admin.items(USERS, q="%") == []


async def test_a_user_who_moves_leaves_the_tenants_grants_behind(site):
    await site.product("free")
    user = await site.member()
    await site.create("tenants", slug="other", name="Other")
    (await user.get("/v2/free/tags/list")).expect(200)

    await site.change(f"users/{user.id}", tenant="other")

    user = await site.credential(user)
    (await user.get("/v2/free/tags/list")).expect(404)
    await site.create("grants", tenant="other", kind="membership")
    (await user.get("/v2/free/tags/list")).expect(200)


async def test_the_last_admin_stays(site):
    me = f"{USERS}/admin@example.com"
    for attempt in (
        site.admin.patch(me, {"disabled": True}),
        site.admin.patch(me, {"role": "support"}),
        site.admin.delete(me),
    ):
        assert "last admin" in (await attempt).expect(409).json["detail"]


async def test_a_tenant_goes_only_after_its_users(site):
    user = await site.member()
    (await site.admin.delete(f"/v1/admin/tenants/{user.tenant}")).expect(409)

    await site.remove(f"users/{user.id}")
    await site.remove(f"tenants/{user.tenant}")

    (await user.get("/v2/")).expect(401)
    last_two = (await site.audit(user=user.id))[:2]
    assert [row["action"] for row in last_two] == ["access.denied", "user.deleted"]


async def test_unique_fields_conflict_by_name(site):
    await site.create("tenants", slug="a", name="A", stripe_customer_id="cus_1")
    await site.create("tenants", slug="b", name="B")

    again = await site.admin.post("/v1/admin/tenants", {"slug": "a", "name": "A"})
    linked = await site.admin.patch("/v1/admin/tenants/b", {"stripe_customer_id": "cus_1"})

    assert again.expect(409).json["detail"].startswith("slug:")
    assert linked.expect(409).json["detail"].startswith("stripe_customer_id:")
    (await site.admin.patch("/v1/admin/tenants/b", {"name": None})).expect(422)


async def test_a_secret_is_shown_once_and_stored_as_a_hash(site):
    user = await site.user()

    [listed] = await site.admin.items(f"{USERS}/{user.id}/credentials")

    assert user.secret.startswith("tpk_")
    assert "secret" not in listed
    assert user.secret[4:] not in str(await site.instance.db.rows(select(credentials)))


async def test_actions_default_by_role(site):
    defaults = {}
    for role in ("member", "tenant_admin", "support", "publisher", "admin"):
        user = await site.user(role)
        defaults[role] = (await site.admin.items("/v1/admin/credentials", user=user.id))[0][
            "actions"
        ]

    assert defaults == {
        "member": ["pull"],
        "tenant_admin": ["pull"],
        "support": ["pull", "manage"],
        "publisher": ["pull", "push", "manage"],
        "admin": ["pull", "push", "delete", "manage"],
    }


async def test_a_credential_records_its_last_use(site):
    user = await site.user()
    path = f"/v1/admin/credentials/{user.credential_id}"
    assert (await site.admin.get(path)).json["last_used_at"] is None
    site.clock.advance(hours=1)

    await user.get("/v2/")

    async def is_recorded():
        return (await site.admin.get(path)).json["last_used_at"] == "2030-01-01T13:00:00Z"

    await eventually(is_recorded, "the use to be recorded")
    assert (await site.change(f"credentials/{user.credential_id}", name="ci"))["name"] == "ci"
