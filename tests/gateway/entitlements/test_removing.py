"""Removing a person or a tenant: what is shown first, what can be kept, and what is audited."""

import pytest

from tests.support.site import Caller


@pytest.fixture
async def boss(site):
    await site.two_majors("pro", restricted=True)
    return await site.manager()


@pytest.fixture
async def leaver(site, boss):
    """A tenant admin who holds the company's purchase."""
    leaver = await site.user("tenant_admin", boss.tenant, actions=["pull", "manage"])
    await site.grant(leaver, "pro", versions="<2", expires_at=site.clock.after(days=300))
    return leaver


async def actions_in(site, answer):
    return sorted(row["action"] for row in await site.audit_of(answer))


async def test_a_dry_run_shows_what_would_go_and_a_removal_audits_it(site, boss, leaver):
    idle, path = await site.credential(leaver), f"/v1/tenant/users/{leaver.id}"
    await leaver.post("/v1/tenant/invitations", {"email": "friend@example.com"})

    preview = (await boss.delete(f"{path}?dry_run=true")).expect(200).json
    for_staff = (await site.admin.delete(f"/v1/admin/users/{leaver.id}", {"dry_run": True})).json

    in_use = {each["id"]: each["in_use"] for each in preview["credentials"]}
    assert in_use == {leaver.credential_id: True, idle.credential_id: False}
    assert preview["invitations"] == ["friend@example.com"]
    assert (preview["grants"][0]["target"], for_staff["grants"][0]["target"]) == (None, "pro")
    assert await leaver.gets("pro")
    removed = (await boss.delete(path)).expect(204)
    assert await actions_in(site, removed) == [
        *(
            "credential.deleted",
            "credential.deleted",
            "grant.revoked",
            "invitation.deleted",
            "user.deleted",
        )
    ]
    assert {row["actor"] for row in await site.audit_of(removed)} == {boss.id}
    assert not await boss.gets("pro")


async def test_the_company_keeps_the_grants_and_for_30_days_the_pull_secret(site, boss, leaver):
    brief = await site.credential(leaver, expires_at=site.clock.after(days=2))
    dropped, token = await site.credential(leaver), await leaver.with_token("repository:pro:pull")
    options = f"hand_over_grants=true&keep_credentials={leaver.credential_id},{brief.credential_id}"

    (await boss.delete(f"/v1/tenant/users/{leaver.id}?{options}")).expect(204)

    assert [await each.gets("pro") for each in (boss, leaver, token, brief)] == [True] * 4
    assert not await boss.gets("pro", "2.0.0")
    assert not await dropped.gets("pro")
    (await leaver.get("/v1/tenant/credentials")).expect(403)
    [keeper] = await boss.items("/v1/tenant/service-accounts")
    assert keeper["name"] == f"Kept from {leaver.email}"
    site.clock.advance(days=2)
    assert (await leaver.gets("pro"), await brief.gets("pro")) == (True, False)
    site.clock.advance(days=28)
    assert (await leaver.gets("pro"), await boss.gets("pro")) == (False, True)
    site.clock.advance(days=270)
    assert not await boss.gets("pro")


async def test_only_the_leavers_own_pulling_credentials_can_be_kept(site, boss, leaver):
    managing, staff = (
        await site.credential(leaver, actions=["manage"]),
        await site.user("publisher"),
    )
    stranger = await site.member()

    for user, kept in [(leaver, stranger), (leaver, managing), (staff, staff)]:
        path = f"/v1/admin/users/{user.id}?keep_credentials={kept.credential_id}"
        (await site.admin.delete(path)).expect(422)
    (await site.admin.delete(f"/v1/admin/users/{staff.id}?hand_over_grants=true")).expect(422)

    body = {"keep_credentials": [leaver.credential_id], "dry_run": True}
    preview = await site.admin.delete(f"/v1/admin/users/{leaver.id}", body)
    assert "only what the tenant holds" in preview.json["warnings"][0]
    assert await site.admin.items("/v1/admin/service-accounts") == []


async def test_a_deleted_tenants_orders_grants_invitations_and_overrides_are_audited(site):
    await site.order(admin_email="ann@example.com")
    await site.override(Caller(site, tenant="acme"), "tenant.audit", True)

    removed = (await site.admin.delete("/v1/admin/tenants/acme")).expect(204)

    assert await actions_in(site, removed) == [
        "entitlements.tenant_override.updated",
        *("grant.revoked", "invitation.deleted", "order.ended", "tenant.deleted"),
    ]


async def test_a_grant_that_two_leavers_held_is_handed_over_once(site, boss):
    for _ in range(2):
        user = await site.user(tenant=boss.tenant)
        await site.grant(user, "pro")
        await site.remove(f"users/{user.id}?hand_over_grants=true")

    assert len(await site.admin.items("/v1/admin/grants", target="pro")) == 1


async def test_only_staff_hand_over_what_was_revoked_from_a_colleague(site, boss, leaver):
    await site.revoke(await site.grant(boss, "pro"))
    path = f"users/{leaver.id}?hand_over_grants=true"

    (await boss.delete(f"/v1/tenant/{path}")).expect(409)

    assert (await boss.gets("pro"), await leaver.gets("pro")) == (False, True)
    preview = await site.admin.delete(f"/v1/admin/{path}&dry_run=true")
    assert "gives back what was revoked" in preview.json["warnings"][0]
