"""What an import says about rows that could give more, or less, than the vendor means."""

import pytest

from tests.support.commands import run
from tests.support.importing import bring, outcome_of, reach, stock
from tests.support.marks import only_on

HEADER = "Company,Customer Email,Product,Valid until\n"


@pytest.fixture
async def shop(site):
    return await stock(site)


@only_on("sqlite")
async def test_a_colleagues_empty_end_does_not_make_a_licence_perpetual(shop):
    sheet = f"{HEADER}Old Ltd,a@old.example,pro,2020-01-01\nOLD ltd,b@old.example,pro,"

    refused = await bring(shop, sheet, exits=1)
    assert "row 3: expires_at: it is empty, but row 2 ends the same purchase" in refused.stderr
    assert await shop.admin.items("/v1/admin/tenants") == []

    ended, _ = (await outcome_of(shop, sheet + "never"))["outcomes"]
    assert ended["note"] == "its end has passed, but they have whatever else the tenant holds"
    assert "pro" in await reach(shop, "a@old.example")
    await bring(shop, sheet.replace("b@", "a@"), "--dry-run")


async def test_a_refund_in_a_later_export_names_the_order_to_end(shop):
    export = "Purchase ID,Purchase Email,Item Name,Fully Refunded?\n"
    export += "a1,ann@x.example,pro,{0}\nb1,bob@x.example,pro,1\nc1,cy@x.example,pro,0\n"
    export += "c1,cy@x.example,addon,1"
    await bring(shop, export.format(0), "--from", "gumroad")

    async def about_orders():
        done = await outcome_of(shop, export.format(1), "--from", "gumroad")
        return [each for each in done["warnings"] if "still stands" in each]

    [warning] = await about_orders()
    assert warning.startswith("Row 2 gives nothing, but the order 'a1' of ")
    await run(shop, *warning.partition("run: tollport ")[2].split())
    assert (await reach(shop, "ann@x.example"), await about_orders()) == (set(), [])


@only_on("sqlite")
async def test_a_column_in_another_language_is_named_if_it_is_not_read(shop):
    sheet = "Email,Product,Storniert\nx@x.example,pro,ja\ny@x.example,pro,nein"

    ignoring = await bring(shop, sheet, "--ignore-others", "--dry-run")
    unknown = await bring(shop, sheet.replace("ja", "tak"), "--column=Storniert=ended", exits=1)
    await bring(shop, sheet, "--column=Storniert=ended")

    assert "Not read: 'Storniert'. Check that none of these ends a sale." in ignoring.stderr
    assert '--column "Storniert=status"' in unknown.stderr
    assert [len(await reach(shop, f"{each}@x.example")) for each in "xy"] == [0, 2]


@only_on("sqlite")
async def test_an_inactive_licence_and_two_spellings_of_a_company_are_warned_of(shop):
    licences = "Customer Email,Product Name,License Status\nb@x.example,pro,inactive"
    companies = f"{HEADER}Acme Inc,a@x.example,pro,\nAcme Inc.,b@x.example,pro,\n株式会社,,pro,"

    assert "with --from edd" in (await bring(shop, licences, "--dry-run")).stderr
    [warning] = (await outcome_of(shop, companies))["warnings"]
    assert warning.startswith("Row 3: another company's name is nearly the same")
