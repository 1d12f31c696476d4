"""Every list finds text in any case or script, alike on both databases."""

import unicodedata

from sqlalchemy import select, text

from gateway.storage.folding import fold, has_text
from gateway.storage.migrate import migrate
from gateway.storage.tables import tenants
from tests.gateway.storage.test_upgrade_authors import undoing_all_since

WAYS_TO_TYPE = {
    "Østfold Energi": ["østfold", "ØSTFOLD", "ostfold  energi"],
    "Großhandel Müller": ["GROSSHANDEL", "großhandel", "muller", "mu\u0308ller", "MÜLLER"],
    "İstanbul Iş\u0131k": ["istanbul", "İSTANBUL", "ISIK", "\u0131ş\u0131k"],
    "ΟΔΥΣΣΕΥΣ": ["οδυσσεύς", "οδυς"],
    "Яндекс Ёлка": ["ЯНДЕКС", "елка"],
    "株式会社ガス": ["会社", "ｶﾞｽ", unicodedata.normalize("NFD", "ガス")],
    unicodedata.normalize("NFD", "Crème 한국"): ["crème", "한국"],
    "\uff37ide Ltd": ["wide", "\uff4c\uff54\uff44"],
    "O\u2019Neill\u00a0& Sons": ["o'neill & sons"],
    "100% a_b/c\\d": ["%", "_", "/", "\\", "0% A_B"],
}


async def names(site, resource, q, field="name"):
    return [each[field] for each in await site.admin.items(f"/v1/admin/{resource}", q=q)]


def test_marks_that_make_another_letter_stay():
    assert fold("ガス") != fold("カス")
    assert fold("कुल") != fold("कल")
    assert fold("하") not in fold("한")
    assert fold("مُحَمَّد") == fold("محمد")


async def test_a_tenant_is_found_however_its_name_is_typed(site):
    for number, name in enumerate(WAYS_TO_TYPE):
        await site.create("tenants", slug=f"t{number}", name=name)

    for name, ways in WAYS_TO_TYPE.items():
        for typed in ways:
            assert await names(site, "tenants", typed) == [name], typed
    assert await names(site, "tenants", "\uff340") == ["Østfold Energi"]
    assert await names(site, "tenants", "\u0301") == []


async def test_each_list_follows_imports_and_edits_and_finds_older_rows(site):
    row = {"email": "Åse@Bücher.example", "tenant": "acme", "tenant_name": "Ærø Bücher"}
    await site.create("import", rows=[row])
    await site.create("products", slug="pro", name="Old")
    await site.change("products/pro", name="Überblick")
    await site.change(f"service-accounts/{(await site.machine('acme')).id}", name="Ölçer")

    async def found():
        return [
            *await names(site, "tenants", "ÆRØ"),
            *await names(site, "users", "ase@BUCHER", "email"),
            *await names(site, "products", "überblick"),
            *await names(site, "products", "old"),
            *await names(site, "service-accounts", "ölçer"),
        ]

    assert await found() == ["Ærø Bücher", "åse@bücher.example", "Überblick", "Ölçer"]

    db = site.instance.db
    statements = list(undoing_all_since("0016", await db.table_names()))
    async with db.transaction() as tx:
        for statement in statements:
            await tx.execute(text(statement))
    await migrate(db)

    assert await found() == ["Ærø Bücher", "åse@bücher.example", "Überblick", "Ölçer"]


async def test_a_column_with_no_folded_copy_is_searched_in_any_case(site):
    await site.create("tenants", slug="acme", name="Acme", notes="Østfold [ЯК] 5* a.b\\c-d?")

    async def has(typed):
        return bool(
            await site.instance.db.rows(select(tenants).where(has_text(tenants.c.notes, typed)))
        )

    for typed in ("øSTFOLD", "[як]", "5* A.B\\C-d?"):
        assert await has(typed), typed
    for typed in ("Ø*d", "Øst?old", "Øst.old", "[Ø]", "%", "^Ø"):
        assert not await has(typed), typed
