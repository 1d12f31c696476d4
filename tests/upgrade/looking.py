"""What an upgraded site gives its customers, and what a database holds."""

from contextlib import aclosing

from sqlalchemy import text

from gateway.settings import Settings
from gateway.storage.database import Database
from tests.support.site import Caller, digest


async def customer(site, name):
    [user] = await site.admin.items("/v1/admin/users", email=f"{name}@example.com")
    return await site.credential(Caller(site, **user))


async def gets(caller, name):
    """The digest that `repository:tag`, `repository@digest` or pro's `version/file` gives."""
    repository, _, reference = name.partition("@" if "@" in name else ":")
    path = f"/v2/{repository}/manifests/{reference}"
    answer = await caller.get(path if reference else f"/v1/products/pro/downloads/{name}")
    return digest(answer.body) if answer.expect(200, 404).status == 200 else None


async def every_row(settings):
    async with aclosing(Database(Settings(**settings).database)) as db:
        return {
            name: sorted(map(repr, await db.rows(text(f'SELECT * FROM "{name}"'))))
            for name in await db.table_names()
        }
