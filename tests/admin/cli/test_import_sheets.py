"""Importing any other sheet: its columns, its companies, its statuses and its orders."""

import io
import zipfile
from datetime import datetime

import openpyxl
import pytest

from admin.sheets import workbooks
from tests.support.commands import run
from tests.support.importing import bring, everything, orders_of, outcome_of, reach, stock
from tests.support.marks import only_on

SHEET = """\
Company,Customer Email,Product,Valid until,Seats,Invoice,Status
"Acme, Inc.",ann@acme.example,Widget Pro,2099-06-30,5,INV-1,Active
"ACME,  Inc.",bob@acme.example,Widget Pro,2099-06-30,5,INV-1,Active
"Acme, Inc.",ann@acme.example,Maps & Charts,,,INV-1,Paid
Gone Ltd,cy@gone.example,Widget Pro,2099-06-30,,INV-2,Cancelled
Gone Ltd,di@gone.example,,,,,
Total,,4,,10,,
"""


@pytest.fixture
async def shop(site):
    return await stock(site)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


async def test_a_sheet_with_common_headings_makes_orders_that_the_tenant_holds(shop):
    preview = await bring(shop, SHEET, "--dry-run")
    assert [" ".join(line.split()) for line in preview.stdout.splitlines()] == [
        "Row Who Tenant Gets Until Held by Note",
        "2 ann@acme.example acme-inc pro, membership (5 seats) 2099-06-30 tenant",
        "3 bob@acme.example acme-inc pro, membership (5 seats) 2099-06-30 tenant",
        "4 ann@acme.example acme-inc addon, membership no end tenant",
        "5 cy@gone.example nothing Status is 'Cancelled'",
        "6 di@gone.example gone-ltd no grant has what the tenant holds",
        "7 nothing it is a row of totals, or names no customer",
        "Read 6 rows. Would create 2 tenants, 3 users, 2 orders and 4 grants. Left out 2 rows.",
    ]
    assert await shop.admin.items("/v1/admin/tenants") == []

    await bring(shop, SHEET, "--versions", "<9")

    assert await reach(shop, "bob@acme.example") == {"pro", "addon", "free"}
    assert await reach(shop, "cy@gone.example") == await reach(shop, "di@gone.example") == set()
    second, first = await orders_of(shop, "ann@acme.example")
    assert (first["reference"], first["seats"], second["reference"]) == ("INV-1", 5, "INV-1 (2)")
    same = {"products": ["pro"], "expires_at": first["expires_at"], "seats": 5, "versions": "<9"}
    assert (await shop.order("acme-inc", reference="INV-1", **same))["id"] == first["id"]
    assert len(await shop.audit(action="order.created")) == 2


async def test_a_rerun_undoes_nothing_that_staff_have_done(shop):
    names = ["renewed", "ended", "revoked", "removed"]
    text = "Customer Email,Product,Valid until\n"
    text += "".join(f"{name}@x.example,pro,2099-01-31\n" for name in names)
    await bring(shop, text)
    ids = {name: (await orders_of(shop, f"{name}@x.example"))[0]["id"] for name in names}
    await run(shop, "order", "renew", ids["renewed"], "--months", 12)
    await run(shop, "order", "end", ids["ended"])
    [grant] = await shop.admin.items("/v1/admin/grants", order=ids["revoked"], kind="product")
    await shop.revoke(grant)
    await run(shop, "user", "remove", "removed@x.example")
    before = await everything(shop)

    done = await outcome_of(shop, text)

    assert await everything(shop) == before
    assert done["left_revoked"] == [3, 4]
    renewed, ended, revoked, removed = done["outcomes"]
    assert renewed["expires_at"].startswith("2100-01-31")
    assert (ended["holder"], ended["note"]) == (None, "its order was ended, and stays so")
    assert (revoked["products"], revoked["membership"]) == ([], True)
    assert "has been removed" in removed["note"]


async def test_an_order_neither_replaces_its_reference_nor_a_revoked_grant(shop):
    await bring(shop, "email,products\nold@x.example,pro\n")
    await run(shop, "revoke", "product", "pro", "--user", "old@x.example")
    text = "Customer Email,Product,Order,Valid until\nold@x.example,pro,,\nann@x.example,pro,7,{}\n"
    await bring(shop, text.format("2099-01-31"))

    done = await bring(shop, text.format("2100-01-31"))

    assert "Row 3: the order of this reference was sold on other terms" in done.stderr
    assert len(await shop.admin.items("/v1/admin/orders")) == 1
    assert await reach(shop, "old@x.example") == {"free"}


async def test_each_company_gets_a_slug_of_its_own(shop):
    await shop.create("tenants", slug="acme", name="Acme Mining")
    await shop.create("tenants", slug="m", name="Mine Ltd")
    await shop.create("users", email="0@x.example", tenant="m")
    names = ["Mine Ltd", "mine ltd", "Østfold Straße", "Müller", "Muller", "Acme", "N/A", "n/a"]
    names += ["株式会社山田", "株式会社田中", "Яндекс 1", "Гугл 1"]
    rows = [f"{name},{n}@x.example\n" for n, name in enumerate(names)]

    done = await outcome_of(shop, "Company,Email\n" + "".join(rows), "--product", "pro")

    slugs = [each["tenant"] for each in done["outcomes"]]
    assert slugs[:4] == ["m", "m", "ostfold-strasse", "muller"]
    assert slugs[6:8] == [None, None]
    assert done["tenants"] == len(names) - 2
    before = await everything(shop)
    await bring(shop, "Company,Email\n" + "".join(reversed(rows)), "--product", "pro")
    assert await everything(shop) == before
    await shop.remove("tenants/acme")
    colleague = await outcome_of(shop, "Company,Email\nAcme,new@x.example")
    assert colleague["outcomes"][0]["tenant"] == slugs[5]
    stranger = await bring(shop, "Company,Email\nOther,0@x.example\nOther,b@x.example", exits=1)
    assert "'0@x.example' already has the tenant 'm'" in stranger.stderr


@only_on("sqlite")
async def test_columns_names_and_statuses_can_be_explained(shop):
    text = "Kunde;Wer=E-Mail;Artikel;Stand;Telefon\n"
    text += "A AG;a@x.example;Groß;läuft;1\nB;b@x.example;Buch;läuft;2\n"
    options = []
    for cause, more in [
        ("no header names the column email", ["--column", "Wer=E-Mail=email"]),
        ("unknown column 'Kunde', 'Artikel', 'Stand', 'Telefon'", ["--column", "Kunde=tenant"]),
        ("unknown column", ["--column", "Artikel=product", "--column", "Stand=status"]),
        ("unknown column 'Telefon'", ["--ignore-others"]),
        ("row 2: Stand: 'läuft' is no known status", ["--status", "läuft=active"]),
        ("row 2: products: 'Groß' is no product's name", ["--product-name", "Groß=pro,addon"]),
        ("row 3: products: 'Buch'", ["--product-name", "Buch=", "--expires", "2099-01-31"]),
    ]:
        assert cause in (await bring(shop, text, *options, exits=1)).stderr
        options += more

    await bring(shop, text, *options)

    [order] = await shop.admin.items("/v1/admin/orders")
    assert (order["tenant"], order["products"]) == ("a-ag", ["addon", "pro"])
    assert order["expires_at"].startswith("2099-01-31")
    for wrong, cause in [
        (["--column", "Kunde"], "must look like"),
        (["--column", "Kunde=firm"], "'firm' is no field"),
        (["--status", "x=maybe"], "must be active or ended"),
        (["--product-name", "x=nil"], "there is no product 'nil'"),
        (["--expires", ""], "the default for expires_at"),
    ]:
        assert cause in (await bring(shop, text, *options, *wrong, exits=2)).stderr


@only_on("sqlite")
async def test_a_column_that_limits_access_is_not_dropped_unnoticed(shop):
    for heading, cell, field in [
        ("State", "Cancelled", "status"),
        ("Account status", "gekündigt", "status"),
        ("Is active", "no", "status"),
        ("Money refunded?", "yes", "ended"),
        ("Contract ends", "2020-01-31", "expires_at"),
    ]:
        text = f"email,product,{heading}\nann@x.example,pro,{cell}\n"
        for options in ([], ["--ignore-others"]):
            refused = (await bring(shop, text, *options, exits=1)).stderr
            assert f'--column "{heading}={field}"' in refused
            assert "--ignore" not in refused
        done = await bring(shop, text, "--ignore-column", heading, "--dry-run")
        assert f"Warning: The column '{heading}' is not read" in done.stderr
    unheaded = await bring(shop, ",email,\n1,ann@x.example,refunded\n", "--ignore-others", exits=1)
    assert "'refunded' is under no heading" in unheaded.stderr


@only_on("sqlite")
async def test_a_status_that_is_unclear_gives_nothing(shop):
    text = "email,product,status,refunded\n"
    text += "a@x.example,pro,,\nb@x.example,pro,trial,\nc@x.example,pro,active,maybe\n"

    refused = await bring(shop, text + "d@x.example,pro,odd,2024-01-31\n", exits=1)

    assert [line[:40] for line in refused.stderr.splitlines()[:-1]] == [
        "row 2: status: '' is no known status. Sa",
        "row 3: expires_at: a trial needs an end",
        "row 4: refunded: 'maybe' is neither yes,",
    ]


@only_on("sqlite")
async def test_the_plain_form_warns_of_a_purchase_that_one_person_holds(shop):
    text = "email,tenant,holder,products\n"
    text += "a@x.example,a,,pro\nb@x.example,b,user,pro\nc@x.example,,,pro\n"

    done = await bring(shop, text)

    assert done.stderr.startswith("Warning: Row 2: a company's purchase is held by one person")
    assert await shop.admin.items("/v1/admin/orders") == []
    by_name = await bring(shop, "email,tenant,products\nd@x.example,d,Widget Pro\n")
    assert "1 order" in by_name.stdout
    assert "so it is for good" in by_name.stderr


@only_on("sqlite")
async def test_a_workbook_is_read(shop):
    header = ["Company", "Email", "Product", "Valid until", "Seats"]
    row = ["Acme", "ann@x.example", "Widget Pro", datetime(2099, 1, 31), 5.0]  # noqa: DTZ001
    uncomputed = ["Beta", "bob@x.example", "pro", "=D4+365"]
    content = workbook(
        Notes=[["Read me"]], Sales=[["Sales"], [], header, row], Next=[header, uncomputed]
    )

    done = await bring(shop, content)

    assert "Only the sheet 'Sales' is read" in done.stderr
    [order] = await orders_of(shop, "ann@x.example")
    assert (order["expires_at"], order["seats"]) == ("2099-01-31T23:59:59.999999Z", 5)
    for sheet, cause in [("Next", "row 2: expires_at: '#FORMULA' is a formula"), ("X", "has only")]:
        assert cause in (await bring(shop, content, "--sheet", sheet, exits=1)).stderr


@only_on("sqlite")
async def test_a_workbook_that_is_damaged_or_swells_is_refused(shop, monkeypatch):
    content, swelling = workbook(Sales=[["email"], ["ann@x.example"]]), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(swelling, "w") as new:
        for name in old.namelist():
            entity = b'<!DOCTYPE x [<!ENTITY a "b">]><worksheet '
            new.writestr(name, old.read(name).replace(b"<worksheet ", entity))

    for each in (content[:-40], swelling.getvalue()):
        assert "is damaged" in (await bring(shop, each, exits=1)).stderr
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to over" in (await bring(shop, content, exits=1)).stderr
