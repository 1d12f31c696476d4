"""An acknowledged change binds the next request, on every worker."""

import asyncio
from pathlib import Path

import pytest

from tests.support.local import client_session
from tests.support.processes import served_site
from tests.support.site import Caller, Image, Site

MANIFEST = "/v2/pro/manifests/1.0.0"
ROUNDS = 200


def connections_of(pid):
    links = (str(path.readlink()) for path in Path(f"/proc/{pid}/fd").iterdir() if path.is_socket())
    return set(links)


@pytest.fixture
async def two_workers(backend):
    """A site, and one kept-alive connection to each of its workers."""
    if not Path("/proc/self/fd").exists():
        pytest.skip("/proc is needed to tell the workers apart")
    async with served_site(backend, "--workers", "2") as site:
        await site.stocked("pro", restricted=True)
        lines, sessions = {}, []
        while len(lines) < 2:
            assert len(sessions) < 100, "every connection reached the same worker"
            sessions.append(client_session())
            line = Site(sessions[-1], site.url, "")
            before = {pid: connections_of(pid) for pid in site.server.workers}
            await line.anonymous.get("/healthz")
            grown = [pid for pid in before if connections_of(pid) - before[pid]]
            if len(grown) == 1:
                lines[grown[0]] = line
        yield site, list(lines.values())
        for session in sessions:
            await session.close()


async def on_each(lines, caller):
    answers = [Caller(line, caller.authorization).get(MANIFEST) for line in lines]
    return [answer.status for answer in await asyncio.gather(*answers)]


async def test_a_revoke_binds_the_next_request(two_workers):
    site, lines = two_workers
    user = await site.member()
    grant = await site.grant(user, "pro")
    token = await user.with_token("repository:pro:pull")

    for _ in range(ROUNDS):
        assert await on_each(lines, token) == [200, 200]
        await site.revoke(grant)
        assert await on_each(lines, token) == [404, 404]
        grant = await site.grant(user, "pro")


async def test_a_deleted_credential_binds_the_next_request(two_workers):
    site, lines = two_workers
    user = await site.member("pro")

    for _ in range(ROUNDS):
        holder = await site.credential(user)
        token = await holder.with_token("repository:pro:pull")
        assert await on_each(lines, token) == [200, 200]
        await site.remove(f"credentials/{holder.credential_id}")
        assert await on_each(lines, token) == [401, 401]


async def test_a_suspension_binds_the_next_request(two_workers):
    site, lines = two_workers
    user = await site.member("pro")
    token = await user.with_token("repository:pro:pull")

    for _ in range(ROUNDS):
        assert await on_each(lines, token) == [200, 200]
        await site.change(f"tenants/{user.tenant}", suspended=True)
        assert await on_each(lines, token) == [404, 404]
        await site.change(f"tenants/{user.tenant}", suspended=False)


async def test_content_is_as_fresh_as_access(start):
    one, other = await start(), await start()
    await one.stocked("free")
    latest = "/v1/products/free/downloads/latest/app.zip"
    (await other.admin.get("/v2/free/manifests/next")).expect(404)
    assert (await other.admin.get(latest)).body == b"free zip"

    image = await one.admin.push("free", "next", Image.of(b"next"))
    await one.admin.upload("free", "2.0.0", "app.zip", b"newer")

    assert (await other.admin.get("/v2/free/manifests/next")).body == image.manifest
    assert (await other.admin.get(latest)).body == b"newer"


async def test_nobody_is_cut_off_while_a_product_is_being_restricted(start):
    one, other = await start(), await start()
    users = [await one.member() for _ in range(8)]

    async def keep_asking(user, slug, until):
        while not until.done():
            (await Caller(other, user.authorization).get(f"/v2/{slug}/tags/list")).expect(200)

    for slug in "abcde":
        await one.product(slug)
        restricting = asyncio.create_task(one.restrict(slug))
        await asyncio.gather(*(keep_asking(user, slug, restricting) for user in users))
        assert restricting.result()["backfilled"] == len(users)
