"""A product's install guide, and the Markdown of guides and notes."""

import re

from gateway.names import MAX_PARAGRAPHS_LENGTH
from gateway.web.markdown import render_markdown
from tests.support.marks import only_on
from tests.support.visitor import signed_in


async def test_a_guide_is_shown_only_to_those_who_have_the_product(site):
    await site.create("products", slug="pro", name="Pro", install_guide="Run **the installer**")
    member = await site.member()
    customer, admin = await signed_in(site, member), await signed_in(site, site.admin)

    assert b"Run <strong>the installer</strong>" in (await customer.open("/products/pro")).body
    for caller in (site.anonymous, member):
        for path in ("/v1/products", "/v1/products/pro"):
            assert b"installer" not in (await caller.get(path)).expect(200).body
    (await (await signed_in(site, await site.user())).open("/products/pro")).expect(404)

    (await admin.submit("/admin/products/pro", install_guide="One\r\nTwo")).expect(200)
    (await admin.submit("/admin/products/pro", name="Renamed")).expect(200)
    assert (await site.admin.get("/v1/admin/products/pro")).json["install_guide"] == "One\nTwo"
    assert "Install guide One Two" in (await customer.open("/products/pro")).text
    await site.change("products/pro", install_guide="")
    assert "Install guide" not in (await customer.open("/products/pro")).text


@only_on("sqlite")
async def test_a_guide_has_a_limit_and_only_an_admin_writes_it(site):
    await site.create("products", slug="pro", name="Pro", install_guide="Read me")
    admin = await signed_in(site, site.admin)
    support = await signed_in(site, await site.user("support"))

    for guide in ("a" * (MAX_PARAGRAPHS_LENGTH + 1), "a\0", None):
        refusal = await site.admin.patch("/v1/admin/products/pro", {"install_guide": guide})
        assert refusal.expect(400, 422).json["detail"].startswith("install_guide")
    page = await admin.submit("/admin/products/pro", install_guide="b" * 20_001)
    assert "at most 20000" in page.text
    assert re.search(rb'<details class="card" open><summary>Install guide', page.body)
    assert "b" * 20_001 in page.text

    text = (await support.open("/admin/products/pro")).text
    assert "Read me" in text
    assert "Save the guide" not in text
    (await support.submit("/admin/products/pro", install_guide="Mine")).expect(403)


@only_on("sqlite")
async def test_tables_and_bare_addresses_render_and_files_names_stay_text(site):
    notes = (
        "| A | B |\n|---|--:|\n| <b>1</b> | 2 |\n\n"
        "See https://example.com/a_b?c=1. Or www.example.org/d, or help@example.com.\n"
        "Run install.sh, read README.md, `https://example.net`, javascript://example.com/%0a1"
    )
    await site.stocked("pro")
    await site.change("products/pro/releases/1.0.0", notes=notes)

    page = await (await signed_in(site, await site.member())).open("/products/pro")

    prose = page.body.decode().partition('class="prose"')[2].partition('class="folds"')[0]
    assert '<td>&lt;b&gt;1&lt;/b&gt;</td>\n<td class="right">2</td>' in prose
    assert re.findall(r'href="([^"]+)"', prose) == [
        "https://example.com/a_b?c=1",
        "https://www.example.org/d",
        "mailto:help@example.com",
    ]


def test_a_comment_in_notes_is_left_out_unless_it_is_code():
    notes = "<!-- Made by\na tool -->~~Old~~ `<!-- kept -->` <!-- unfinished"
    assert render_markdown(notes) == (
        "<p><s>Old</s> <code>&lt;!-- kept --&gt;</code> &lt;!-- unfinished</p>\n"
    )
