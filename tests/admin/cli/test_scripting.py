"""What scripts rely on: dry runs, single fields, links, usage, webhooks and any other route."""

import json

from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.receiver import ALLOW_LOOPBACK

pytestmark = only_on("sqlite")


async def test_no_dry_run_changes_anything(site):
    await site.stocked("pro", restricted=True)
    await site.capability("sso")
    user = await site.member("pro")
    machine = await site.machine(user.tenant)
    before = await site.audit()

    for line in [
        "product archive pro",
        "capability delete sso",
        f"tenant suspend {user.tenant}",
        f"tenant edit {user.tenant} --stripe-customer-id cus_1",
        f"user disable {user.email}",
        f"user delete-credential {user.credential_id}",
        f"service-account delete {machine.id}",
        f"revoke product pro --user {user.email}",
        f"revoke membership --tenant {user.tenant}",
    ]:
        assert (await run(site, *line.split(), "--dry-run")).stdout.startswith("Would "), line

    assert await site.audit() == before
    await run(site, "tenant", "suspend", "acne", "--dry-run", exits=5)


async def test_a_tenant_is_shown_suspended_and_resumed(site):
    await site.stocked("pro", restricted=True)
    sale = ("order", "create", "acme", "--product", "pro", "--admin", "ann@acme.example")
    [link] = (await run(site, *sale, "--field", "invitation.url")).stdout.split()
    [order] = (await run(site, "order", "list", "--active", "--field", "id")).stdout.split()
    user = await site.user(tenant="acme")

    assert {order, user.email} <= set((await run(site, "tenant", "show", "acme")).stdout.split())
    assert (await run(site, "order", "list", "--inactive", "--field", "id")).stdout == ""
    await run(site, "tenant", "suspend", "acme")
    assert not await user.gets("pro")
    await run(site, "tenant", "resume", "acme")
    assert await user.gets("pro")

    [invitation] = (await run(site, "invitation", "list", "--field", "id")).stdout.split()
    [renewed] = (await run(site, "invitation", "link", invitation)).stdout.split()
    for url, status in [(link, 404), (renewed, 200)]:
        (await site.anonymous.get(url.removeprefix(site.url))).expect(status)


async def test_an_empty_name_or_an_unknown_field_is_a_wrong_argument(site):
    await site.product("pro")

    assert "is not a name" in (await run(site, "tenant", "show", "", exits=2)).stderr
    done = await run(site, "product", "list", "--field", "slg", exits=2)
    assert "no 'slg'. It has id, slug" in done.stderr


async def test_usage_follows_every_page_and_says_who_is_on_what(site, monkeypatch):
    monkeypatch.setattr("admin.cli.usage.MAX_PAGE", 1)
    await site.two_majors("pro")
    old, new = await site.member(), await site.member()
    assert await old.gets("pro")
    site.clock.advance(days=1)
    (await new.get("/v2/pro/manifests/2.0.0")).expect(200)

    async def tenants(field, *filters):
        return (await run(site, "usage", *filters, "--field", f"{field}.tenant")).stdout.split()

    assert await tenants("items") == [new.tenant, old.tenant]
    assert await tenants("items", "--until", "2030-01-01") == [old.tenant]
    assert await tenants("items", "--since", "2030-01-02") == [new.tenant]
    assert await tenants("latest", "--product", "pro", "--versions", "1.x") == [old.tenant]
    _, latest = (await run(site, "usage", "--tenant", new.tenant)).stdout.split("Latest versions")
    assert f"{new.tenant} pro 2.0.0" in " ".join(latest.split())
    await run(site, "usage", "--tenant", "acne", exits=5)


async def test_a_webhook_is_made_tested_and_deleted(start, receiver):
    site = await start(**ALLOW_LOOPBACK)

    made = await run(site, "webhook", "create", receiver.url, "--event", "order.created")
    [webhook] = json.loads((await run(site, "webhook", "list", "--json")).stdout)

    assert made.stdout.startswith("whsec_")
    assert (made.stdout.count("\n"), made.stderr) == (1, f"Created {webhook['id']}.\n")
    assert webhook["events"] == ["order.created"]
    await run(site, "webhook", "test", webhook["id"])
    assert "webhook.test" in (await run(site, "webhook", "deliveries", webhook["id"])).stdout
    await run(site, "webhook", "delete", webhook["id"])
    assert await site.admin.items("/v1/admin/webhooks") == []


async def test_api_reaches_any_route(site):
    email = "ann+ø@acme.example"
    await run(site, "api", "POST", "users", "--data", "@-", stdin=json.dumps({"email": email}))
    await run(site, "api", "patch", f"users/{email}", "--data", '{"notes": "Pays late"}')

    found = await run(site, "api", "GET", f"users?email={email}", "--field", "items.notes")
    assert found.stdout == "Pays late\n"
    assert len(json.loads((await run(site, "api", "GET", "users?limit=1", "--all")).stdout)) == 2
    assert (await run(site, "api", "GET", "/v1/session", "--field", "member")).stdout == "true\n"
    assert (await run(site, "api", "DELETE", f"users/{email}")).stdout == ""
    for arguments, status, cause in [
        (["GET", f"users/{email}"], 5, "no such user"),
        (["GET", f"{site.url}/v1/session"], 2, "give a path"),
        (["GET", "notices", "--all"], 2, "answers with a list"),
        (["POST", "users", "--data", "{email: 1}"], 2, "is not JSON"),
        (["GET", "/.well-known/tollport-license-keys.pem"], 6, "not with JSON"),
    ]:
        assert cause in (await run(site, "api", *arguments, exits=status)).stderr


async def test_a_products_guide_comes_from_a_file_and_the_rest_stays(site):
    await run(site, "product", "create", "pro", "--description", "The editor")

    edit = ("product", "edit", "pro", "--name", "Pro", "--install-guide-file", "-")
    await run(site, *edit, stdin="# Install\r\nRun it.".encode("utf-16"))

    shown = (await run(site, "product", "show", "pro")).stdout
    assert "Name: Pro Description: The editor" in " ".join(shown.split())
    assert shown.endswith("Install guide:\n# Install\nRun it.\n")
