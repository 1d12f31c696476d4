"""A large file is checked whole, and then written in batches. Here a batch is of three rows."""

import json

import pytest

from admin.rest import importing as route
from gateway.entitlements.importing import batches
from gateway.entitlements.importing.checking import Checker
from tests.support.commands import run
from tests.support.importing import bring, everything, orders_of, outcome_of, reach, stock
from tests.support.locks import after, die
from tests.support.marks import only_on

HEADER = "Company,Email,Product\n"
ROWS = [f"Firm {n % 5},{n}@x.example,pro\n" for n in range(10)]


@pytest.fixture
async def shop(site, monkeypatch):
    monkeypatch.setattr(batches, "MAX_ROWS", 3)
    return await stock(site)


async def test_batches_do_what_the_dry_run_says(shop):
    text = HEADER + "".join(ROWS)
    preview = await outcome_of(shop, text, "--dry-run")

    done = await outcome_of(shop, text)

    assert preview == done | {"dry_run": True}
    assert [done[name] for name in ("tenants", "users", "orders", "grants")] == [5, 10, 5, 10]
    assert len(await shop.audit(action="customers.imported")) == 5


async def test_a_fault_between_rows_of_different_batches_keeps_all_out(shop):
    await shop.order("full", tenant_name="Full", seats=4)
    seated = [f"Full,full{n}@x.example,\n" for n in range(5)]
    before = await everything(shop)

    refused = await bring(shop, "".join([HEADER, *ROWS, *seated, "Other,0@x.example,pro"]), exits=1)

    first, second, last = refused.stderr.splitlines()
    assert first.startswith("row 16: No seat is free")
    assert second == "row 17: tenant: '0@x.example' already has the tenant 'firm-0'"
    assert "Nothing was imported" in last
    assert await everything(shop) == before


async def test_a_second_run_finishes_an_interrupted_one(shop):
    text = HEADER + "".join(ROWS)
    # The first check is of the whole file.
    with after(Checker, "check", die, calls=(4,)):
        stopped = await bring(shop, text, exits=6)
    assert "2 of 5 batches were imported" in stopped.stderr
    [order] = await orders_of(shop, "0@x.example")
    await run(shop, "order", "end", order["id"])

    done = await outcome_of(shop, text)

    assert (done["users"], done["orders"], done["left_revoked"]) == (6, 3, [2, 7])
    assert (await reach(shop, "0@x.example"), await reach(shop, "9@x.example")) == (
        set(),
        {"pro", "free"},
    )


async def test_a_tenant_that_fills_several_batches_is_as_in_one(shop):
    colleagues = "".join(f"Big,{n}@x.example,,\n" for n in range(1, 7))
    text = f"Company,Email,Valid until,Seats\nBig,0@x.example,2099-01-31,2\n{colleagues}"

    done = await outcome_of(
        shop, f"{text}Late,a@x.example,,\n" + "Late,,,\n" * 3 + "Late,,2099-01-31,"
    )

    assert (done["users"], done["orders"]) == (8, 2)
    assert all(each["expires_at"] for each in await shop.admin.items("/v1/admin/grants"))


@only_on("sqlite")
async def test_a_company_does_not_take_a_slug_that_a_later_batch_spells_out(shop):
    between = "".join(f",{row}" for row in ROWS[:3])
    text = f"tenant,{HEADER},Acme,a@x.example,pro\n{between}acme,Acme Mining,b@x.example,addon\n"

    await bring(shop, text)

    assert await reach(shop, "b@x.example") == {"addon", "free"}


@only_on("sqlite")
async def test_the_check_refuses_bad_lines_and_too_many(site, monkeypatch):
    monkeypatch.setattr(route, "MAX_FILE_ROWS", 2)
    monkeypatch.setattr(route, "MAX_FILE_GRANTS", 3)
    monkeypatch.setattr(route, "MAX_BYTES", 100)
    row = json.dumps({"tenant": "acme"})
    for body, status, cause in [
        (f"{row}\r\n\r\n{row}\n", 200, '"tenants":1'),
        (f"{row}\n{{", 400, "rows.1: "),
        (f'{row}\n{{"tenant": "A"}}', 422, "rows.1: tenant: must be"),
        (f"{row}\n" * 3, 422, "takes 2 rows"),
        (json.dumps({"tenant": "a", "products": ["a", "b", "c"]}), 422, "and 3 grants"),
        ("x" * 101, 413, "one a line"),
    ]:
        answer = await site.admin.request("POST", "/v1/admin/import/check", data=body.encode())
        assert cause in answer.expect(status).body.decode()
    assert await site.admin.items("/v1/admin/tenants") == []
