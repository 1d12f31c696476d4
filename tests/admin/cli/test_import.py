"""Importing customers: the file, the command and the route."""

import io
import json
from datetime import UTC, datetime

import pytest

from admin.sheets.customers import read_customers
from admin.sheets.dates import Calendar, DateOrder
from admin.sheets.errors import SheetError
from admin.sheets.options import Options
from admin.sheets.tables import open_table
from gateway.billing.sync import FIRST_RETRY, sync_due
from gateway.entitlements.import_rows import MAX_FILE_ROWS, MAX_GRANTS, MAX_ROWS
from gateway.runtime.context import system_context
from tests.support.commands import run
from tests.support.importing import bring, everything
from tests.support.shop import owned

IMPORT = "/v1/admin/import"
CUSTOMERS = """\
email,tenant,tenant_name,role,products,plan,expiry,updates_until,versions,channels
Ann@acme.example,acme,"Acme, Inc.",Tenant Admin,"pro, addon",,2030-06-30,2030-03-31,">=2, <3",rc
bob@acme.example,acme,,,,,,,,
,acme,,,,gold,never,,,
solo@example.com,,,,pro,,,,,
"""
SMALL = "email,tenant,tenant_name\nann@acme.example,acme,Müller\n"


@pytest.fixture
async def shop(site):
    for slug in ("pro", "addon", "extra"):
        await site.product(slug, restricted=True)
    await site.plan("gold", {"product.extra": True})
    return site


async def allowed(site, email, product):
    asked = await site.admin.get("/v1/admin/explain", params={"user": email, "product": product})
    return asked.expect(200).json["allowed"]


def read(content, encoding=None, order=None, ignored=()):
    content = content.encode() if isinstance(content, str) else content
    options = Options(encoding=encoding, calendar=Calendar(order), ignored=ignored)
    return read_customers(open_table(content, options), options, {}).rows


async def test_customers_get_what_their_rows_say(shop):
    done = await bring(shop, CUSTOMERS)

    assert done.stdout == "Read 4 rows. Created 2 tenants, 3 users and 8 grants.\n"
    assert await allowed(shop, "ann@acme.example", "addon")
    assert await allowed(shop, "solo@example.com", "pro")
    assert await allowed(shop, "bob@acme.example", "extra")
    assert not await allowed(shop, "bob@acme.example", "pro")
    [ann] = await shop.admin.items("/v1/admin/users", role="tenant_admin")
    [grant] = await shop.admin.items("/v1/admin/grants", user=ann["id"], target="pro")
    assert [grant[name] for name in ("expires_at", "updates_until", "versions", "channels")] == [
        "2030-06-30T23:59:59.999999Z",
        "2030-03-31T23:59:59.999999Z",
        ">=2,<3",
        ["rc"],
    ]
    assert (await shop.admin.get("/v1/admin/tenants/acme")).json["name"] == "Acme, Inc."
    assert len(await shop.audit(action="grant.created")) == 8
    [summary] = await shop.audit(action="customers.imported")
    assert summary["after"]["users"] == 3


async def test_a_dry_run_and_a_second_run_change_nothing(shop):
    before = await everything(shop)
    preview = json.loads((await bring(shop, CUSTOMERS, "--dry-run", "--json")).stdout)
    assert await everything(shop) == before

    real = json.loads((await bring(shop, CUSTOMERS, "--json")).stdout)
    assert preview == real | {"dry_run": True}

    after = await everything(shop)
    assert "0 tenants, 0 users and 0 grants" in (await bring(shop, CUSTOMERS)).stdout
    assert await everything(shop) == after


async def test_an_import_binds_at_once_and_never_undoes_a_revocation(shop):
    user = await shop.user()
    text = f"email,products\n{user.email},pro\n{user.email},pro\n"
    assert await owned(user) == set()
    assert "2 grants" in (await bring(shop, text)).stdout
    assert await owned(user) == {"pro"}
    await run(shop, "revoke", "product", "pro", "--user", user.email)

    done = await bring(shop, text)

    assert done.stdout.endswith("Rows whose revoked grants stay so: 2, 3.\n")
    assert await owned(user) == set()


async def test_the_holder_and_the_membership_can_be_chosen(shop):
    text = "email,tenant,holder,membership,products\na@x.example,acme,tenant,no,pro\n"

    await bring(shop, text)

    [grant] = await shop.admin.items("/v1/admin/grants")
    assert (grant["tenant"], grant["target"]) == ("acme", "pro")


async def test_every_row_that_the_server_refuses_is_named_and_nothing_is_kept(shop):
    await shop.create("tenants", slug="old", name="Old", stripe_customer_id="cus_old")
    await shop.create("users", email="old@x.example", tenant="old")
    before = await everything(shop)
    text = """Customers

email,tenant,role,products,stripe_customer_id,notes
good@x.example,new,,pro,,"two
lines"
typo@x.example,new,,prp
old@x.example,new
old@x.example,,tenant_admin
admin@example.com,,,pro
,old,,,cus_other
,new,,,cus_old
"""

    done = await bring(shop, text, exits=1)

    assert done.stderr.splitlines()[1:] == [
        "row 5: products: there is no product 'prp'",
        "row 6: tenant: 'old@x.example' already has the tenant 'old'",
        "row 7: role: 'old@x.example' already has the role 'member'",
        "row 8: email: 'admin@example.com' is staff, and an import is for customers",
        "row 9: stripe_customer_id: the tenant is linked to 'cus_old'",
        "row 10: stripe_customer_id: another tenant has 'cus_old'",
        "tollport: Nothing was imported. Rows with errors: 6. (E_INVALID)",
    ]
    errors = json.loads((await bring(shop, text, "--json", exits=1)).stdout)["errors"]
    assert [error["row"] for error in errors] == [5, 6, 7, 8, 9, 10]
    assert await everything(shop) == before


async def test_a_subscriber_is_left_to_stripe_and_synced_by_the_job(seller, stripe):
    customer = stripe.customer()
    stripe.subscribe(customer, "price_one")
    text = f"email,tenant,Stripe customer\na@x.example,acme,\nb@x.example,acme,{customer}\n"

    assert "Linked 1 tenant to Stripe" in (await bring(seller, text)).stdout

    assert await seller.admin.items("/v1/admin/grants") == []
    seller.clock.now += FIRST_RETRY
    await sync_due(await system_context(seller.instance, "stripe"))
    assert await allowed(seller, "a@x.example", "one")


async def test_the_options_settle_what_the_file_cannot(shop, tmp_path):
    file = tmp_path / "customers.csv"
    file.write_text("Tenant;Tenant name;Expires;Phone\nm;Müller;01.02.2031;1\n", "cp1252")
    options = ["--encoding", "cp1252", "--date-order", "dmy", "--ignore-column", "phone"]

    await run(shop, "import", file, *options, "--timezone", "Europe/Berlin")

    [tenant], _, _, [grant], _ = await everything(shop)
    assert (tenant["name"], grant["expires_at"]) == ("Müller", "2031-02-01T22:59:59.999999Z")


async def test_the_route_has_limits_of_its_own(site):
    wordy = [{"email": f"{n}@x.example", "notes": "x" * 20_000} for n in range(60)]
    assert (await site.admin.post(IMPORT, {"rows": wordy})).expect(200).json["users"] == 60

    for rows, cause in [
        ([{"tenant": "a"}] * (MAX_ROWS + 1), str(MAX_ROWS)),
        ([{"tenant": "a", "products": ["pro"] * MAX_GRANTS}], str(MAX_GRANTS)),
        ([{"email": "a@x.example", "role": "admin"}], "rows.0.role"),
    ]:
        assert cause in (await site.admin.post(IMPORT, {"rows": rows})).expect(422).json["detail"]
    too_long = await bring(site, "tenant\n" + "a\n" * (MAX_FILE_ROWS + 99), exits=1)
    assert f"split it at row {MAX_FILE_ROWS + 2}" in too_long.stderr


@pytest.mark.parametrize(
    ("content", "number"),
    [
        (SMALL.encode("utf-8-sig"), 2),
        (SMALL.replace(",", "\t").encode("utf-16"), 2),
        (SMALL.encode("utf-16-be"), 2),
        (SMALL.encode("utf-32"), 2),
        (SMALL.replace(",", ";").replace("\n", ";;\r\n") + ";;;;\r\n", 2),
        (SMALL.replace("\n", "\r"), 2),
        ("sep=|\n" + SMALL.replace(",", "|"), 2),
        ('"Customers of 2030; all, sorted"\n\n' + SMALL.replace("\na", "\n , \na"), 5),
        ('Tenant Name , E-Mail,TENANT\nMu\u0308ller, \u200bann@acme.example\xa0,="Acme"', 2),
    ],
)
def test_a_file_is_read_however_it_was_saved(content, number):
    [row] = read(content)

    assert row.model_dump(exclude_unset=True) == {
        "row": number,
        "email": "ann@acme.example",
        "tenant": "acme",
        "tenant_name": "Müller",
    }


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (SMALL.encode("cp1252"), "line 2 .*'Müller', add --encoding cp1252"),
        (SMALL.encode() + "b@x.example,b,Söhne".encode("cp1252"), "line 3 .*mix encodings"),
        (SMALL.encode("utf-16")[:-1], "not valid utf-16"),
        (b"PK\x03\x04", "save it as CSV"),
        ("", "no header"),
        ("ann@acme.example,acme\n", "no header"),
        ("email\n\n", "no rows"),
        ("email,expiers\na@x.example,2030-01-01", "unknown column 'expiers'.*--ignore-column"),
        ("email,expiry,Expires at\na@x.example,,", "more than one column is expires_at"),
        ('email,notes\na@x.example,"open\nb@x.example,\n', "row 2: a quote is not closed"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(content, cause):
    with pytest.raises(SheetError, match=cause):
        read(content)


def test_every_bad_row_is_named_with_its_cause():
    rows = {
        "<a@x.example>": "email: '<a@x.example>' is not one email address",
        "a@x.example,Acme Inc": "tenant: must be lower-case",
        "a@x.example,,admin": "role: ",
        "a@x.example,,,maybe": "membership: 'maybe' is neither",
        ",,,yes": "give an email, a tenant or both",
        "a@x.example,,,,>=2": "need products or a plan",
        "a@x.example,,,,,,stray": "'stray' is under no heading",
        "a@x.example,,,,,47514": "'47514' is a spreadsheet's number of a day",
        "a@x.example,,,,,2030-02-30": "is not a date",
        "a@x.example,,,,,2030-01-31 25:00": "no valid time",
        "a@x.example,,,,,31/01/30": "is ambiguous",
        "a@x.example,,,,,01/02/2030": "expires_at: '01/02/2030' is ambiguous: it is 2030-02-01 "
        "with --date-order dmy, or 2030-01-02 with --date-order mdy",
    }

    with pytest.raises(SheetError) as caught:
        read("\n".join(["email,tenant,role,membership,versions,expiry", *rows]))

    for (number, found), expected in zip(
        caught.value.rows, enumerate(rows.values(), 2), strict=True
    ):
        assert number == expected[0]
        assert expected[1] in found


@pytest.mark.parametrize(
    ("text", "order", "expected"),
    [
        ("2030/1/31", DateOrder.DMY, "2030-01-31"),
        ("31.01.2030", None, "2030-01-31"),
        ("1/31/2030 0:00", None, "2030-01-31"),
        ("02/02/2030", None, "2030-02-02"),
        ("31-Jan-2030", DateOrder.MDY, "2030-01-31"),
        ("Thursday, January 31st, 2030", None, "2030-01-31"),
        ("01/02/2030", DateOrder.DMY, "2030-02-01"),
        ("1/2/30", DateOrder.MDY, "2030-01-02"),
        ("1/31/2030 1:30 PM", None, "2030-01-31T13:30"),
        ("2030-01-31 10:00", None, "2030-01-31T10:00"),
        ("2030-01-31T00:00:00Z", None, "2030-01-31T00:00"),
        ("2030-01-31 10:00:00+02", None, "2030-01-31T08:00"),
    ],
)
def test_a_date_with_one_reading_is_taken(text, order, expected):
    [row] = read(f"tenant;expiry\nacme;{text}", order=order)

    moment = expected if "T" in expected else f"{expected}T23:59:59.999999"
    assert row.expires_at == datetime.fromisoformat(moment).replace(tzinfo=UTC)


def test_a_date_against_the_given_order_is_refused():
    with pytest.raises(ValueError, match="in the order dmy"):
        Calendar(DateOrder.DMY).read("01/31/2030")


async def test_an_import_may_be_larger_than_other_bodies_up_to_its_own_limit(site):
    body = b'{"rows": [{"tenant": "acme"}]}'
    headers = {"Content-Type": "application/json"}
    for mebibytes, status in [(2, 200), (9, 413)]:
        padded = io.BytesIO(body.ljust(mebibytes * 2**20))
        (await site.admin.request("POST", IMPORT, data=padded, headers=headers)).expect(status)
