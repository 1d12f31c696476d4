"""The upgrade reads from the audit log who made each invitation and each yank."""

from sqlalchemy import text

from gateway.storage.migrate import migrate

RELEASES = "/v1/admin/products/pro/releases"
_INDEXED = [
    ("grants", "order_id"),
    ("invitations", "created_by"),
    ("invitations", "linked_by"),
    ("sign_in_links", "created_by"),
]
_PLAIN = [("users", "service_name"), ("grants", "seats"), ("releases", "yanked_by_publisher")]


async def upgrade_from_0004(site, *meanwhile):
    """Take the schema back, run statements that stand for the old release's work, and migrate."""
    statements = [
        *(f"DROP INDEX ix_{table}_{column}" for table, column in _INDEXED),
        *(f"ALTER TABLE {table} DROP COLUMN {column}" for table, column in _INDEXED + _PLAIN),
        "DROP TABLE orders",
        "UPDATE alembic_version SET version_num = '0004'",
        *meanwhile,
    ]
    async with site.instance.db.transaction() as tx:
        for statement in statements:
            await tx.execute(text(statement))
    await migrate(site.instance.db)


async def test_invitations_end_with_their_inviters_and_yanks_stay_their_makers(site):
    await site.two_majors("pro")
    pipeline, tokens = await site.member("pro", role="publisher"), []
    demoted, leaving, staying = inviters = [await site.manager() for _ in range(3)]
    for each in inviters:
        invitation = (await each.post("/v1/tenant/invitations", {"email": f"by.{each.email}"})).json
        tokens.append((await site.create(f"invitations/{invitation['id']}/link"))["token"])
    for caller, version in [(site.admin, "1.0.0"), (pipeline, "2.0.0")]:
        (await caller.put(f"{RELEASES}/{version}/yank", {"reason": "Broken"})).expect(200)

    await upgrade_from_0004(site, f"UPDATE users SET role = 'member' WHERE id = '{demoted.id}'")

    await site.remove(f"users/{leaving.id}")
    accepted = [
        await site.anonymous.post("/v1/invitations/accept", {"token": each}) for each in tokens
    ]
    assert [each.status for each in accepted] == [404, 404, 201]
    assert len(await staying.items("/v1/tenant/users")) == 2
    (await pipeline.delete(f"{RELEASES}/1.0.0/yank")).expect(403)
    (await pipeline.delete(f"{RELEASES}/2.0.0/yank")).expect(200)
