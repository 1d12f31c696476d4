"""Every change of tenants, users, service accounts, credentials and sessions."""

import pyotp

from tests.scans.walk.world import Actor, actor
from tests.support.visitor import PASSWORD


async def change_everything(world):
    await _edit_credentials(world)
    await _edit_service_accounts(world)
    await _invite(world)
    await _take_first_steps(world)
    await _edit_users(world)
    await _sign_in(world)


async def _edit_credentials(world):
    staff, boss = world.staff, world.boss
    for caller, prefix in ((staff, "/v1/admin"), (boss, "/v1/tenant")):
        made = f"{prefix}/credentials/{(await world.site.credential(boss)).credential_id}"
        await caller.do("PATCH", made, {"name": "renamed"})
        await caller.do("DELETE", made)
    for caller, page in ((staff, f"/admin/users/{boss.id}/credentials"), (boss, "/credentials")):
        await caller.form(page, name="laptop")
        await caller.form(f"{page}/{await staff.newest('/v1/admin/credentials')}/delete")


async def _edit_service_accounts(world):
    staff, boss = world.staff, world.boss
    for caller, prefix, owner in (
        (staff, "/v1/admin", {"tenant": boss.tenant}),
        (boss, "/v1/tenant", {}),
    ):
        made = await caller.do("POST", f"{prefix}/service-accounts", {"name": "ci", **owner})
        path = f"{prefix}/service-accounts/{made['id']}"
        await caller.do("POST", f"{path}/credentials", {"name": "ci"})
        await caller.do("PATCH", path, {"disabled": True})
        await caller.do("DELETE", path)

        pages = "/admin/service-accounts" if owner else "/service-accounts"
        await caller.form(pages, name="cd", **owner)
        page = f"{pages}/{await staff.newest('/v1/admin/service-accounts')}"
        if not owner:
            await caller.form(f"{page}/credentials", name="cd")
            credential = await staff.newest("/v1/admin/credentials")
            await caller.form(f"{pages}/credentials/{credential}/delete")
        await caller.form(page, name="deploy")
        await caller.form(f"{page}/delete")


async def _invite(world):
    staff, boss, stranger = world.staff, world.boss, Actor(world.site)

    async def invitation(name):
        await boss.form("/team/invitations", email=f"{name}@example.com")
        return await staff.newest("/v1/admin/invitations")

    async def token(name):
        link = await staff.do("POST", f"/v1/admin/invitations/{await invitation(name)}/link")
        return link["url"].rpartition("/")[2]

    await staff.form(f"/admin/invitations/{await invitation('ann')}/link")
    await boss.form(f"/team/invitations/{await invitation('bob')}/delete")
    await boss.do("DELETE", f"/v1/tenant/invitations/{await invitation('cat')}")
    await staff.do("DELETE", f"/v1/admin/invitations/{await invitation('dan')}")
    await stranger.do("POST", "/v1/invitations/accept", {"token": await token("eve")})
    page = f"/invitation/{await token('fay')}"
    await stranger.do("GET", page)
    await stranger.form(page, password=PASSWORD)


async def _take_first_steps(world):
    staff = world.staff
    await staff.form("/admin/start/product", slug="first", name="First")
    await staff.form("/admin/start/pipeline", name="ci", product="first")
    await staff.form("/admin/start/customer", company="Hooli", email="hal@example.com")
    await staff.do("POST", "/v1/admin/invitations", {"tenant": "hooli", "email": "ida@example.com"})


async def _edit_users(world):
    site, staff, boss = world.site, world.staff, world.boss
    first, second, third = [await site.member("two", tenant=boss.tenant) for _ in range(3)]
    await boss.do("PATCH", f"/v1/tenant/users/{first.id}", {"role": "tenant_admin"})
    await boss.form(f"/team/users/{first.id}", role="member")
    await boss.do("DELETE", f"/v1/tenant/users/{first.id}?hand_over_grants=false")
    await boss.form(f"/team/users/{second.id}/delete")
    await staff.do("DELETE", f"/v1/admin/users/{third.id}?hand_over_grants=true")

    await staff.form("/admin/tenants", slug="globex", name="Globex")
    await staff.form("/admin/tenants/globex", suspended="true")
    await site.create("tenants", slug="initech", name="Initech")
    await staff.form("/admin/users", email="gus@example.com", tenant="globex")
    page = f"/admin/users/{await staff.newest('/v1/admin/users')}"
    await staff.form(page, notes="Moved", tenant="initech")
    await staff.form(f"{page}/link")
    await staff.form(f"{page}/link/mail")
    await staff.do("POST", "/v1/admin/users/gus@example.com/sign-in-link/mail")
    await staff.form(f"{page}/reset-sign-in")
    await staff.form(f"{page}/standing", disabled="true")
    await staff.form(f"{page}/delete")
    await site.remove("tenants/initech")

    colleague = await site.user("admin")
    await site.change(f"users/{colleague.id}", role="support")
    await site.remove(f"users/{colleague.id}/sign-in")
    await site.remove(f"users/{colleague.id}")


async def _sign_in(world):
    site, secret = world.site, "TOLLPORT" * 4

    def code():
        site.clock.advance(minutes=1)
        return pyotp.TOTP(secret).at(site.clock())

    user = await actor(site, await site.member())
    await user.form("/account/password", password=PASSWORD)
    await user.do("GET", "/account")
    await user.form("/account/totp", secret=secret, code=code())
    await user.form("/sign-out")
    await user.do("GET", "/sign-in")
    await user.form("/forgot", email=user.email)
    await user.form("/sign-in", email=user.email, password=PASSWORD)
    await user.do("GET", "/sign-in/code")
    await user.form("/sign-in/code", code=code())
    await user.do("GET", "/account")
    await user.form("/account/sign-out-others")
    await user.form("/account/totp/off", code=code())
