"""The console's import: a preview, a column picker, and then only what was previewed."""

import base64
import html
import re
import zlib

import pytest
from aiohttp import FormData

from admin.console import import_form
from gateway.entitlements.importing import batches
from tests.support.importing import reach, stock
from tests.support.marks import only_on
from tests.support.visitor import signed_in

PAGE = "/admin/import"
SHEET = "Firm,Email,Phone\n<b>Acme</b>,ann@x.example,1\nBeta,bob@x.example,2\n"
PICKS = [("heading", "Firm"), ("pick", "tenant_name"), ("heading", "Phone"), ("pick", "ignore")]


@pytest.fixture
async def staff(start, mailbox):
    site = await stock(await start(**mailbox.settings))
    visitor = await signed_in(site, site.admin)
    await visitor.open(PAGE)
    return visitor


async def send(staff, *fields, file=None, on=None):
    """Send the form as a browser does. `on` is the preview that it is on."""
    form = FormData([("csrf", staff.csrf), *fields], default_to_multipart=True)
    for name in ("carried", "previewed") if on else ():
        form.add_field(name, re.search(f'name="{name}" value="(.*?)"', on.body.decode())[1])
    if file is not None:
        form.add_field("file", file.encode(), filename="customers.csv")
    answer = await staff.request("POST", PAGE, data=form, headers={"Accept": "text/html"})
    answer.text = " ".join(html.unescape(re.sub(r"<[^>]+>", " ", answer.body.decode())).split())
    return answer


async def test_a_preview_names_the_order_of_a_sale_that_has_since_ended(staff):
    order = await staff.site.order("acme", products=["pro"], reference="INV-1")

    preview = await send(staff, file="Email,Invoice,Status\nann@x.example,INV-1,refunded")

    assert f"tollport order end {order['id']}" in preview.expect(200).text


async def test_columns_are_picked_and_only_what_was_previewed_is_imported(staff, monkeypatch):
    monkeypatch.setattr(batches, "MAX_ROWS", 1)
    first = (await send(staff, file=SHEET)).expect(200)
    assert "Choose what these columns hold: 'Firm', 'Phone'" in first.text
    assert b"<b>Acme" not in first.body
    preview = (await send(staff, *PICKS, ("products", "addon"), on=first)).expect(200)
    assert "2 ann@x.example b-acme-b addon, membership no end tenant" in preview.text
    chosen = [*PICKS, ("products", "pro"), ("confirmed", "true")]

    changed = await send(staff, *chosen, on=preview)
    assert "Nothing has changed yet" in changed.text
    assert await staff.site.admin.items("/v1/admin/tenants") == []
    done = await send(staff, *chosen, ("invite", "true"), on=changed)

    assert "Created 2 tenants, 2 users, 2 orders and 4 grants. Invited 2 users" in done.text
    assert "Invitations are waiting" in done.text
    assert await reach(staff.site, "bob@x.example") == {"pro", "free"}


@only_on("sqlite")
async def test_an_export_is_recognised_and_faulty_rows_are_listed(staff):
    export = "Purchase Email,Item Name,Fully Refunded?\na@x.example,Tools,1\n"

    preview = (await send(staff, file=export)).expect(200)

    assert "an export of Gumroad" in preview.text
    assert "2 a@x.example nothing Fully Refunded? is '1'" in preview.text
    for text, fault in [("a@x.example,,odd", "expires_at: 'odd'"), ("a@x.example,nil,", "plan: ")]:
        refused = (await send(staff, file=f"email,plan,expiry\n{text}")).expect(422)
        assert f"Row Error 2 {fault}" in refused.text


@only_on("sqlite")
async def test_a_form_that_is_wrong_says_why(staff, monkeypatch):
    monkeypatch.setattr(import_form, "MAX_FILE_BYTES", 100)
    swelling = base64.b64encode(zlib.compress(SHEET.encode() * 9)).decode()
    for fields, file, cause in [
        ([], "", "Choose a file"),
        ([("carried", "é")], None, "Choose a file"),
        ([("carried", swelling)], None, "Choose a file"),
        ([("date_order", "x")], SHEET, "--date-order"),
        ([("timezone", "../x")], SHEET, "is no zone"),
        ([("encoding", "hex")], SHEET, "is not known"),
        ([("heading", "Firm"), ("pick", "x")], SHEET, "is no field"),
    ]:
        assert cause in (await send(staff, *fields, file=file)).expect(422).text
    for body in (
        b"",
        b"--x\r\n\r\n--x--",
        b'--x\r\nContent-Disposition: form-data; name="a"\r\n\r\n1',
    ):
        kind = {"Content-Type": "multipart/form-data; boundary=x"}
        (await staff.request("POST", PAGE, data=body, headers=kind)).expect(400)
    staff.csrf = "stale"
    (await send(staff, file=SHEET)).expect(403)
