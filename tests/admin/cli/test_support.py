"""The commands with which support finds a customer, explains a refusal and sends a link."""

from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.shop import buyer

pytestmark = only_on("sqlite")


async def test_search_says_when_it_has_more(site):
    for slug in ("one", "two"):
        await site.create("tenants", slug=slug, name=f"Østfold Energi {slug}")

    found = await run(site, "search", "østfold", "energi", "--field", "tenant")
    cut = await run(site, "search", "østfold", "--limit", 1)

    assert (sorted(found.stdout.split()), found.stderr) == (["one", "two"], "")
    assert "more of the kind tenant" in cut.stderr


async def test_search_says_why_a_payment_gave_nothing_and_when_it_used_the_domain(seller, stripe):
    user = await buyer(seller)
    stripe.price("price_new", kind="one_time")
    session = stripe.buy("price_new", customer=user.customer)
    await stripe.tell(seller, session)
    await seller.order("acme", admin_email="ann@acme.example")

    assert "It gave nothing for price_new." in (await run(seller, "search", session)).stdout
    assert "addresses at acme.example" in (await run(seller, "search", "new@acme.example")).stderr


async def test_a_list_and_a_search_show_how_tenants_stand(site):
    await site.product("pro", restricted=True)
    await site.order("co-paid", products=["pro"], expires_at="2030-06-01T00:00:00Z")
    await site.remove(f"orders/{(await site.order('co-gone', products=['pro']))['id']}")

    for command in (("tenant", "list"), ("search", "co-")):
        shown = " ".join((await run(site, *command)).stdout.split())
        assert "active Pro (until 1 Jun 2030)" in shown
        assert "lapsed Pro (ended 1 Jan 2030)" in shown
    assert all("summary" not in each for each in await site.admin.items("/v1/admin/tenants"))


async def test_the_audit_log_names_users_unless_they_were_removed(site):
    user, gone = await site.member(), await site.member()
    machine = await site.machine(user.tenant)
    await site.remove(f"users/{gone.id}")

    shown = set((await run(site, "audit")).stdout.split())

    assert shown & {user.email, user.id, gone.id, machine.id} == {user.email, gone.id}
    assert user.id in (await run(site, "audit", "--field", "user")).stdout


async def test_a_refusal_is_explained_as_it_was_even_after_it_is_mended(site):
    await site.stocked("pro", restricted=True)
    user = await site.member()
    refusal = (await user.get("/v2/pro/manifests/1.0.0")).expect(404)
    explain = ("explain", "--request-id", refusal.headers["X-Request-Id"])

    before = (await run(site, *explain, exits=3)).stdout
    await site.grant(user, "pro")
    after = (await run(site, *explain)).stdout

    for shown in (before, after):
        assert shown.startswith("Refused: not_entitled.")
        assert {user.email, "pro:1.0.0"} <= set(shown.split())
    assert "Now it would pass." in after
    await run(site, *explain, user.email, exits=2)
    await run(site, "explain", exits=2)


async def test_an_admin_sees_a_link_and_support_only_has_it_mailed(start, mailbox):
    site = await start(**mailbox.settings)
    support, user = await site.user("support"), await site.member()
    command = ("user", "sign-in-link", user.email)

    [url] = (await run(site, *command)).stdout.splitlines()
    (await site.anonymous.get("/" + url.split("/", 3)[3])).expect(200)

    await run(site, *command, caller=support, exits=4)
    done = await run(site, *command, "--mail", "--json", caller=support)
    assert (await mailbox.path_sent_to(user.email)).rpartition("/")[2] not in done.output
