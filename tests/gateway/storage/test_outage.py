"""With the database down the answer is 503, never a yes."""

from sqlalchemy import text

from gateway.settings import Settings
from tests.support.local import local_site
from tests.support.postgres import Postgres

PATHS = [
    "/auth/token?scope=repository:NAME:pull",
    "/v2/NAME/manifests/1.0.0",
    "/v1/products/NAME/downloads/1.0.0/app.zip",
    "/v1/products/NAME",
]


async def warm_customer(site):
    await site.stocked("pro", restricted=True)
    user = await site.member("pro")
    await assert_served(user)
    return user


async def assert_served(user):
    for path in [*PATHS, "/readyz"]:
        (await user.get(path.replace("NAME", "pro"))).expect(200)


async def assert_unavailable(user):
    for path in PATHS:
        known, missing = [await user.get(path.replace("NAME", name)) for name in ("pro", "nil")]
        assert known.expect(503).fingerprint == missing.fingerprint
    (await user.get("/readyz")).expect(503)
    (await user.get("/healthz")).expect(200)


async def test_an_unreadable_revision_stops_even_warm_requests(site):
    user = await warm_customer(site)

    async with site.instance.db.transaction() as tx:
        await tx.execute(text("ALTER TABLE revision RENAME TO elsewhere"))
    await assert_unavailable(user)

    async with site.instance.db.transaction() as tx:
        await tx.execute(text("ALTER TABLE elsewhere RENAME TO revision"))
    await assert_served(user)


async def test_postgresql_stops_and_comes_back(tmp_path, clock):
    with Postgres() as server:
        url = server.url(server.create_database())
        async with local_site(Settings(data_dir=tmp_path, database_url=url), clock) as site:
            user = await warm_customer(site)

            server.stop()
            await assert_unavailable(user)

            server.start()
            await assert_served(user)
            await site.product("written-afterwards")
