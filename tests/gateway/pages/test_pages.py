"""Every page and form, through the services and policies that REST uses."""

import csv
import html
import io
import re

import pytest

from tests.support.shop import buyer, map_price
from tests.support.site import Image
from tests.support.visitor import signed_in

MARKUP = "<script>alert(1)</script>"


@pytest.fixture
async def admin(site):
    await site.stocked("pro", restricted=True)
    return await signed_in(site, site.admin)


async def crawl(visitor, start):
    """Every page that links lead to, by path."""
    pages, waiting = {}, [start]
    while waiting:
        path = waiting.pop()
        if path not in pages and not path.startswith(("/static", "/v1", "/admin/audit.csv")):
            pages[path] = page = (await visitor.open(path)).expect(200)
            waiting += [
                html.unescape(href) for href in re.findall(r'href="(/[^"#]*)', page.body.decode())
            ]
    return pages


async def test_no_role_is_offered_what_it_may_not_have_and_text_stays_text(seller, stripe):
    site = seller
    await site.stocked("pro", restricted=True)
    await site.change("products/pro", name=MARKUP, description=MARKUP)
    await site.admin.upload("pro", "1.0.0", "%3Cscript%3Ealert(1)'$(x).zip", b"x")
    await site.change(
        "products/pro/releases/1.0.0",
        notes=f"**New** {MARKUP} [x](javascript:alert(1)) ![y](http://x/y)",
    )
    await map_price(site, "price_one", products=["pro"], offer={"title": MARKUP})
    boss = await buyer(site, role="tenant_admin")
    await stripe.tell(site, stripe.subscribe(boss.customer, "price_one", "price_new"))
    await stripe.tell(site, stripe.subscribe(stripe.customer(), "price_one"))
    await site.change(f"tenants/{boss.tenant}", name=MARKUP, notes=f"secret note {MARKUP}")
    await site.plan("gold", {"tenant.audit": True, "product.two": {"versions": "<2"}}, boss)
    await site.override(boss, "limits.credentials", True, value=5, reason=MARKUP)
    await boss.get("/v2/one/tags/list", headers={"User-Agent": MARKUP})
    people = [boss, await site.user(tenant=boss.tenant), site.admin]
    people += [await site.user(role) for role in ("support", "billing", "publisher")]
    forms = []

    for person in people:
        pages = await crawl(await signed_in(site, person), "/")
        everything = b"".join(page.body for page in pages.values())
        assert not [
            each
            for each in (b"<script>alert", b'href="javascript', b'src="http')
            if each in everything
        ]
        assert (b"secret note" in everything) == (person in people[2:5])
        forms.append(
            set(
                re.findall(
                    r'action="[^"]*/(invitations|overrides|restricted|grant-sets)"',
                    everything.decode(),
                )
            )
        )

    assert forms == [
        {"invitations"},
        set(),
        {"overrides", "restricted", "grant-sets"},
        {"overrides"},
        {"grant-sets"},
        set(),
    ]


async def test_a_products_page_shows_what_the_caller_may_have_with_commands(site, admin):
    chart = {
        "config": {**Image.of().descriptor, "mediaType": "application/vnd.cncf.helm.config.v1+json"}
    }
    await site.admin.push_blob("pro/chart", Image.of().manifest)
    await site.admin.push("pro/chart", "1.0.0", Image.of(**chart))
    await site.admin.push("pro/tools", "1.0.0", Image.artifact({"a": b"a"}))
    await site.admin.push("pro", "2.0.0", Image.of(b"two"))
    await site.admin.upload("pro", "1.0.0", "it's%20$(x).zip", b"x")
    await site.change("products/pro/releases/2.0.0", notes="Unannounced")
    user = await site.member()
    await site.grant(user, "pro", versions="<2")
    visitor = await signed_in(site, user)

    text = (await visitor.open("/products/pro")).text

    assert f"docker pull {site.host}/pro:1.0.0" in text
    assert f"helm pull --plain-http oci://{site.host}/pro/chart --version 1.0.0" in text
    assert f"oras pull --plain-http {site.host}/pro/tools:1.0.0" in text
    assert """-o './it'"'"'s $(x).zip'""" in text
    assert "2.0.0" not in text
    assert "Unannounced" not in text
    assert (
        "wget -c"
        in (await visitor.submit("/products/pro/link", version="1.0.0", file="app.zip")).text
    )


async def test_a_lapsed_customer_is_told_so_and_how_to_renew(seller, stripe):
    await map_price(seller, "price_one", products=["one"], offer={"title": "The First"})
    boss = await signed_in(seller, await buyer(seller, role="tenant_admin"))

    assert "no active subscription. Renew under Billing" in (await boss.open("/")).text
    offer = re.search(r'name="offer" value="(\w+)"', (await boss.open("/billing")).body.decode())[1]
    assert "/checkout/" in (await boss.submit("/billing/checkout", offer=offer)).headers["Refresh"]


async def test_a_refused_form_keeps_what_was_typed_and_names_the_cause(site, admin):
    user = await site.member()
    path = f"/admin/users/{user.id}/grants"
    fields = [
        ("what", "product:pro"),
        ("expires_at", "2030-06-30"),
        ("updates_until", ""),
        ("channels", "rc"),
    ]

    refused = await admin.submit(path, fields, versions="two")

    assert "versions: 'two' is not a comparison" in refused.expect(422).text
    assert b'value="2030-06-30"' in refused.body
    (await admin.submit(path, fields, versions=">=2")).expect(200)
    [grant] = await site.admin.items("/v1/admin/grants", user=user.id)
    assert (grant["expires_at"], grant["channels"], grant["updates_until"]) == (
        "2030-06-30T23:59:59Z",
        ["rc"],
        None,
    )


async def test_the_consoles_forms_do_what_they_say(site, admin):
    steps = [
        ("/admin/products", {"slug": "new", "name": "New"}, "products/new", "name", "New"),
        (
            "/admin/products/new",
            {"immutable_tags": "v* 1.*", "untagged_retention_days": ""},
            "products/new",
            "immutable_tags",
            ["v*", "1.*"],
        ),
        (
            "/admin/products/new/restricted",
            {"restricted": "True", "dry_run": "True"},
            "products/new",
            "restricted",
            False,
        ),
        (
            "/admin/products/new/restricted",
            {"restricted": "True"},
            "products/new",
            "restricted",
            True,
        ),
        (
            "/admin/products/pro/releases/1.0.0",
            {"notes": "Hi", "published_at": ""},
            "products/pro/releases/1.0.0",
            "notes",
            "Hi",
        ),
        (
            "/admin/products/pro/releases/1.0.0/yank",
            {"reason": "Bad"},
            "products/pro/releases/1.0.0",
            "yank_reason",
            "Bad",
        ),
        (
            "/admin/products/pro/releases/1.0.0/restore",
            {},
            "products/pro/releases/1.0.0",
            "yank_reason",
            None,
        ),
        (
            "/admin/tenants",
            {"slug": "acme", "name": "Acme", "stripe_customer_id": ""},
            "tenants/acme",
            "name",
            "Acme",
        ),
        (
            "/admin/stripe/link",
            {"tenant": "acme", "customer": "cus_1"},
            "tenants/acme",
            "stripe_customer_id",
            "cus_1",
        ),
        (
            "/admin/tenants/acme",
            {"stripe_customer_id": "", "notes": ""},
            "tenants/acme",
            "stripe_customer_id",
            None,
        ),
        (
            "/admin/users",
            {"email": "a@acme.example", "tenant": "acme"},
            "users/a@acme.example",
            "tenant",
            "acme",
        ),
        (
            "/admin/users/a@acme.example",
            {"role": "support", "tenant": ""},
            "users/a@acme.example",
            "tenant",
            None,
        ),
        (
            "/admin/capabilities",
            {"id": "seats", "description": "Seats", "value": "3"},
            "capabilities/seats",
            "default",
            3,
        ),
        ("/admin/plans", {"id": "gold", "name": "Gold"}, "plans/gold", "name", "Gold"),
        (
            "/admin/plans/gold/grant-sets",
            [
                *(("shown", name) for name in ("seats", "product.pro", "downloads.links")),
                ("has", "seats"),
                ("value:seats", "9"),
                ("has", "product.pro"),
                ("versions:product.pro", "<2"),
                ("confirm_removals", "true"),
            ],
            "plans/gold",
            "capabilities",
            {"seats": 9, "product.pro": {"versions": "<2"}, "downloads.links": False},
        ),
        (
            "/admin/stripe/price",
            {"id": "price_1", "products": "pro", "plan": "", "title": ""},
            "stripe/prices/price_1",
            "products",
            ["pro"],
        ),
    ]
    for path, fields, resource, name, value in steps:
        (await admin.submit(path, fields)).expect(200)
        assert (await site.admin.get(f"/v1/admin/{resource}")).json[name] == value, path


async def test_why_leads_from_a_request_id_to_the_fix(site, admin):
    user = await site.member()
    request_id = (await user.get("/v2/pro/tags/list")).headers["X-Request-Id"]

    page = await admin.open(f"/admin/why?request_id={request_id}")

    assert "Nothing entitles the user to it" in page.text
    assert "Grant pro" in page.text
    assert "No refusal" in (await admin.open("/admin/why?request_id=unknown")).text


async def test_the_export_is_safe_in_a_spreadsheet(site, admin):
    agents = ['=HYPERLINK("x")', "+1", "-1", "@SUM(1)", "x;=1", "plain"]
    for agent in agents:
        await site.anonymous.get("/v1/products/x", headers={"User-Agent": agent})

    answer = await admin.get("/admin/audit.csv?action=access.denied&user=")

    rows = list(csv.DictReader(io.StringIO(answer.body.decode("utf-8-sig"))))
    assert [row["user_agent"] for row in reversed(rows)] == [
        *(f"'{agent}" for agent in agents[:4]),
        "x;'=1",
        "plain",
    ]
