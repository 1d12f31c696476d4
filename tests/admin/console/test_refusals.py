"""The tenant's page lists its recent refusals, each a click from why."""

import re

import pytest

from gateway.identity.deleted_credentials import forget_deleted_credentials
from gateway.runtime.context import system_context
from tests.support.marks import only_on
from tests.support.site import digest
from tests.support.visitor import signed_in


@pytest.fixture
async def ann(site):
    await site.two_majors("pro", restricted=True)
    await site.order(products=["pro"])
    return await site.user(tenant="acme")


async def listed(staff, path="/admin/tenants/acme"):
    """The card's text, and where its buttons lead."""
    page = await staff.open(path)
    text = page.text.partition("Recent refusals")[2].partition("The whole audit log")[0]
    return text, re.findall(r'href="(/admin/why\?request_id=\w+)"', page.body.decode())


async def test_every_kind_of_failed_pull_is_listed_and_explained(site, ann):
    expired = await site.credential(ann, expires_at=site.clock.after(days=-1))
    deleted, machine = await site.credential(ann), await site.machine("acme")
    barred = await site.user(tenant="acme")
    await site.remove(f"credentials/{deleted.credential_id}")
    await site.admin.delete(f"/v1/admin/service-accounts/{machine.id}")
    await site.change(f"users/{barred.id}", disabled=True)
    for caller in (expired, deleted, machine, barred):
        (await caller.get("/auth/token?scope=repository:pro:pull")).expect(401)
    await ann.head("/v2/pro/manifests/1.O.0")
    await ann.get("/v2/pro/manifests/1.O.0")
    await ann.get("/v1/products/pro/downloads/1.0.0/app.zpi")
    await ann.get("/auth/token?scope=repository:por:pull")
    await (await site.member()).get("/v2/another-tenants/tags/list")
    support = await signed_in(site, await site.user("support"))

    text, links = await listed(support)

    assert f"× 2 pro:1.O.0 test {ann.email} no such tag" in text  # noqa: RUF001
    expected = [
        "There is no such product",
        "There is no file app.zpi under 1.0.0",
        "pro has no tag 1.O.0",
        "The user was disabled",
        "The user or service account has been removed",
        "The credential had been deleted",
        "The credential had expired",
    ]
    for link, words in zip(links, expected, strict=True):
        page = await support.open(link)
        assert (words in page.text, "It would still be refused" in page.text) == (True, True), words
    assert len((await listed(support, f"/admin/users/{ann.id}"))[1]) == 5
    assert await listed(await signed_in(site, await site.user("billing"))) == ("", [])


@only_on("sqlite")
async def test_probes_and_renewed_tokens_are_left_out(site, ann):
    await site.admin.put("/v1/admin/products/pro/releases/2.0.0/yank", {"reason": "bad"})
    absent, token = digest(b"absent"), await ann.with_token()
    await ann.get("/v2/pro/manifests/2.0.0")
    await ann.get(f"/v2/pro/manifests/{absent.replace(':', '-')}.sig")
    await ann.get(f"/v2/pro/referrers/{absent}")
    await token.get("/v2/pro/tags/list")
    assert len(await site.audit(action="access.denied", tenant="acme")) == 4

    text, links = await listed(await signed_in(site, site.admin))

    assert ("pro:2.0.0" in text, len(links)) == (True, 1)


@only_on("sqlite")
async def test_a_link_that_no_longer_works_is_its_makers_refusal(site, ann):
    url = (await ann.post("/v1/products/pro/downloads/latest/app.zip/link")).json["url"]
    path = "/" + url.split("/", 3)[3]
    await site.admin.upload("pro", "1.0.0", "app.zip", b"other", "?replace=true")
    (await site.anonymous.get(path)).expect(404)
    site.clock.advance(hours=1)
    (await site.anonymous.get(path)).expect(401)
    admin = await signed_in(site, site.admin)

    text, links = await listed(admin)

    assert re.findall(r"pro 1.0.0/app.zip .*? link (\w+)", text) == ["expired", "outdated"]
    for link in links:
        page = await admin.open(link)
        assert "Have them get a new link" in page.text
        assert path.split("/")[3] not in page.text


async def test_a_deleted_credential_is_forgotten_after_90_days(site, ann):
    manager = await site.credential(ann, actions=["manage"])
    # A promotion deletes a credential that cannot pull.
    await site.change(f"users/{ann.id}", role="tenant_admin")
    owners = []

    for days in (89, 1):
        site.clock.advance(days=days)
        await forget_deleted_credentials(await system_context(site.instance, "job"))
        owners += [row["tenant"] for row in await site.audit_of(await manager.get("/v2/"))]

    assert owners == ["acme", None]


async def test_a_tenants_history_does_not_show_that_there_is_a_draft_or_a_yank(site, ann):
    boss = await site.manager("pro")
    await site.override(boss, "tenant.audit", True)
    before = await boss.items("/v1/tenant/audit")
    await site.create("products/pro/releases", version="3.0.0", draft=True)
    await site.admin.upload("pro", "3.0.0", "app.zip", b"unannounced")
    await site.admin.put("/v1/admin/products/pro/releases/2.0.0/yank", {"reason": "Broken"})

    for version in ("2.0.0", "3.0.0", "9.9.9"):
        (await boss.get(f"/v2/pro/manifests/{version}")).expect(404)
        (await boss.get(f"/v1/products/pro/downloads/{version}/app.zip")).expect(404)

    assert await boss.items("/v1/tenant/audit") == before
    staff = await signed_in(site, site.admin)
    assert "yanked or draft" in (await listed(staff, f"/admin/tenants/{boss.tenant}"))[0]
