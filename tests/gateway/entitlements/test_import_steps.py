"""An import is checked outside the lock, and again if what it relies on changes meanwhile."""

import pytest

from gateway.entitlements.importing.checking import Checker
from gateway.storage.database import BATCH_ROWS
from tests.support.locks import after, crowd, work_under_the_lock
from tests.support.shop import owned

IMPORT = "/v1/admin/import"


@pytest.fixture
async def site(site):
    await site.product("pro", restricted=True)
    return site


async def test_a_dry_run_takes_no_lock_and_an_import_few_statements(site):
    rows = [{"email": f"{n}@x.example", "tenant": f"t{n}"} for n in range(BATCH_ROWS // 3)]
    await site.create("import", rows=[{"tenant": row["tenant"]} for row in rows])

    with work_under_the_lock() as work:
        await site.create("import", rows=rows, dry_run=True)
        assert work.most_statements == 0
        assert (await site.create("import", rows=rows))["users"] == len(rows)

    assert work.most_statements < 25


async def test_audit_rows_are_dated_when_they_are_written(site, clock):
    async def meanwhile():
        clock.advance(seconds=5)

    since = clock.after(seconds=1)
    with after(Checker, "check", meanwhile):
        await site.create("import", rows=[{"email": "ann@x.example"}])

    actions = {row["action"] for row in await site.audit(since=since)}
    assert actions == {"tenant.created", "user.created", "grant.created", "customers.imported"}


async def test_a_revoke_after_the_check_is_not_undone(site):
    ann = await site.member()
    rows = [{"email": ann.email, "products": ["pro"], "membership": False}]

    async def meanwhile():
        await site.revoke(await site.grant(ann, "pro"))

    with after(Checker, "check", meanwhile):
        done = await site.create("import", rows=rows)

    assert (done["grants"], done["left_revoked"], await owned(ann)) == (0, [1], set())


@pytest.mark.parametrize(
    ("meanwhile", "cause"),
    [
        (lambda s: s.create("users", email="ann@x.example"), "already has the tenant"),
        (lambda s: s.remove("products/pro"), "there is no product 'pro'"),
        (lambda s: s.create("users", email="bob@x.example", tenant="acme"), "No seat is free"),
        (
            lambda s: s.create("tenants", slug="b", name="B", stripe_customer_id="cus_1"),
            "another tenant has 'cus_1'",
        ),
    ],
    ids=["user", "product", "seat", "customer"],
)
async def test_a_row_that_has_become_faulty_since_the_check_is_refused(site, meanwhile, cause):
    await site.order("acme", seats=1)
    row = {"email": "ann@x.example", "tenant": "acme", "stripe_customer_id": "cus_1"}

    with after(Checker, "check", lambda: meanwhile(site)):
        refusal = await site.admin.post(IMPORT, {"rows": [row | {"products": ["pro"]}]})

    assert cause in refusal.expect(422).json["meta"]["rows"][0]["detail"]
    assert await site.audit(action="customers.imported") == []


async def test_each_new_user_takes_a_seat_from_the_next(site):
    await site.order("acme", seats=2)
    rows = [{"email": f"{n}@x.example", "tenant": "acme"} for n in range(3)]

    refusal = (await site.admin.post(IMPORT, {"rows": rows})).expect(422)

    assert [each["row"] for each in refusal.json["meta"]["rows"]] == [3]


async def test_its_audit_rows_are_those_that_rest_writes(site):
    async def latest():
        found = [(await site.audit(action=f"{n}.created"))[0] for n in ("tenant", "user", "grant")]
        return [{k: v for k, v in row["after"].items() if k not in ("id", "user")} for row in found]

    await site.create("tenants", slug="acme", name="acme")
    ann = await site.create("users", email="crowd0@example.com", tenant="acme")
    await site.create("grants", user=ann["id"], kind="product", target="pro", channels=["rc"])
    by_rest = await latest()
    await site.remove(f"users/{ann['id']}")
    await site.remove("tenants/acme")

    await crowd(site, 1, tenant="acme", products=["pro"], channels=["rc"], membership=False)

    assert await latest() == by_rest
    [grant, _] = await site.audit(action="grant.created", tenant="acme", product="pro")
    assert grant["after"]["user"] != ann["id"]


async def test_many_subscribers_get_what_is_known_of_them_in_small_changes(seller, stripe):
    customers = [stripe.customer() for _ in range(45)]
    await stripe.tell(seller, stripe.subscribe(customers[-1], "price_one"))
    rows = [{"tenant": f"t{n}", "stripe_customer_id": each} for n, each in enumerate(customers)]

    with work_under_the_lock() as work:
        await seller.create("import", rows=rows)

    assert await seller.admin.items("/v1/admin/grants", tenant="t44", source="stripe")
    assert work.most_statements < len(customers)
