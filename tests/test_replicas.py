"""Two `tollport serve` processes on one PostgreSQL and one bucket, behind round-robin nginx."""

import asyncio
import itertools
import random
from contextlib import ExitStack, aclosing, contextmanager

import pytest
from sqlalchemy import text

from gateway.storage.database import Database
from tests.clients.support.client import Client, docker_config
from tests.support.local import admin_secret, client_session
from tests.support.nginx import PROXY_ADDRESS, UPSTREAM, nginx, self_signed_certificate
from tests.support.processes import TOLLPORT, Server
from tests.support.site import Caller, Image, Site, digest
from tests.support.wire import eventually, raw_request

# More than nginx takes in one request by default, and three of them more than one part on S3.
CHUNKS = [random.Random(seed).randbytes(2 * 2**20) for seed in range(3)]
WHOLE = b"".join(CHUNKS)


def common_settings(database_url, rclone):
    """With no public URL, so that the one in a challenge depends on the proxy's headers."""
    return rclone.settings() | {
        "database_url": database_url,
        "secret_key": "the-same-on-every-replica",
        "trusted_proxies": PROXY_ADDRESS,
    }


def launch(settings, tmp_path_factory):
    """A replica that is starting, and shares no folder. Forks would share their seed for hashes."""
    return Server(settings | {"data_dir": tmp_path_factory.mktemp("replica")}, command=TOLLPORT)


@contextmanager
def launch_two(settings, tmp_path_factory):
    """Both start at once. Entering one waits for it; one never entered is stopped here."""
    with ExitStack() as stack:
        servers = [launch(settings, tmp_path_factory) for _ in range(2)]
        for server in servers:
            stack.enter_context(server.process)
            stack.callback(server.process.kill)
        yield servers


def at(url, caller):
    """The same caller, at another address."""
    return Caller(Site(caller.site.session, url, None), caller.authorization)


def host(server):
    return server.url.removeprefix("http://")


@pytest.fixture(scope="module")
def settings(postgres, rclone):
    name = postgres.create_database(postgres.template)
    yield common_settings(postgres.url(name), rclone)
    postgres.drop_database(name)


@pytest.fixture(scope="module")
def replicas(settings, tmp_path_factory):
    """They are slow to start, so the tests share them, and each uses a product of its own."""
    with launch_two(settings, tmp_path_factory) as (one, other), one, other:
        yield one, other


@pytest.fixture
async def site(settings, replicas, tmp_path):
    """Both replicas, through nginx."""
    secret = await admin_secret(settings | {"data_dir": tmp_path / "data"})
    with nginx(tmp_path, map(host, replicas)) as url:
        async with client_session() as session:
            yield Site(session, url, secret)


async def customer_of(site, slug):
    """A member and their grant. The address is from the slug, since the database is shared."""
    user = await site.create("users", email=f"{slug}@example.com", role="member")
    await site.create("grants", tenant=user["tenant"], kind="membership")
    customer = await site.credential(Caller(site, **user))
    return customer, await site.grant(customer, slug)


async def test_each_chunk_of_an_upload_may_reach_either(site, replicas):
    await site.product("chunked")
    answer = (await site.admin.post("/v2/chunked/blobs/uploads/")).expect(202)
    reached, sent = set(), 0
    for chunk in CHUNKS:
        stretch = {"Content-Range": f"{sent}-{sent + len(chunk) - 1}"}
        answer = await site.admin.patch(answer.headers["Location"], data=chunk, headers=stretch)
        reached.add(answer.expect(202).headers[UPSTREAM])
        sent += len(chunk)
    done = await site.admin.put(f"{answer.headers['Location']}?digest={digest(WHOLE)}")

    assert reached == set(map(host, replicas))
    for replica in replicas:
        blob = await at(replica.url, site.admin).get(done.expect(201).headers["Location"])
        assert digest(blob.body) == digest(WHOLE)


async def test_a_token_from_one_works_on_the_other(site, replicas):
    image = await site.stocked("signed", restricted=True)
    customer, _ = await customer_of(site, "signed")

    for one, other in itertools.permutations(replicas):
        bearer = await at(one.url, customer).with_token("repository:signed:pull")
        answer = await at(other.url, bearer).get("/v2/signed/manifests/1.0.0")
        assert answer.expect(200).body == image.manifest


async def test_a_revoke_on_one_binds_the_next_request_on_the_other(site, replicas):
    one, other = replicas
    image = await site.stocked("revoked", restricted=True)
    customer, grant = await customer_of(site, "revoked")
    bearer = await at(other.url, customer).with_token("repository:revoked:pull")
    # From here on the other replica has the grant in its cache.
    await bearer.pull("revoked", "1.0.0", image)

    (await at(one.url, site.admin).delete(f"/v1/admin/grants/{grant['id']}")).expect(204)

    refusal = (await bearer.get("/v2/revoked/manifests/1.0.0")).expect(404)
    assert [row["reason"] for row in await site.audit_of(refusal)] == ["not_entitled"]


async def test_a_tag_moved_on_one_binds_the_next_request_on_the_other(site, replicas):
    one, other = (at(replica.url, site.admin) for replica in replicas)
    await site.product("moved")

    # Each pull leaves the tag in the cache that the next push must outdate.
    for layer in (b"old", b"new", b"old"):
        image = await one.push("moved", "stable", Image.of(layer))
        assert (await other.get("/v2/moved/manifests/stable")).body == image.manifest


async def test_starting_both_at_once_migrates_once(postgres, rclone, tmp_path_factory):
    url = postgres.url(postgres.create_database())
    settings = common_settings(url, rclone)
    others_in_a_transaction = text(
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
        " AND backend_type = 'client backend' AND pid <> pg_backend_pid() AND xact_start NOTNULL"
    )
    async with aclosing(Database(url)) as db, db.transaction() as obstacle:
        # Whoever migrates waits for this table's fate, so neither is done before both begin.
        await obstacle.execute(text("CREATE TABLE alembic_version ()"))
        with launch_two(settings, tmp_path_factory) as (one, other):
            while await db.scalar(others_in_a_transaction) < len([obstacle, one, other]):
                assert (one.process.poll(), other.process.poll()) == (None, None)
                await asyncio.sleep(0.05)
            await obstacle.execute(text("ROLLBACK"))

            # A second migration would find the tables there, and stop its replica.
            with one, other:
                async with client_session() as session:
                    for replica in (one, other):
                        async with session.get(f"{replica.url}/readyz") as answer:
                            assert answer.status == 200
        assert await db.scalar(text("SELECT count(*) FROM alembic_version")) == 1


async def keep_pushing(publisher, repository, numbers, acknowledged):
    """Push images, and note the path and the content of all that is answered with 201."""
    for number in numbers:
        image = Image.of(f"layer {number}".encode())
        for content in [*image.blobs, image.manifest]:
            if content is image.manifest:
                answer = await publisher.put_manifest(repository, number, image)
                path = f"/v2/{repository}/manifests/{number}"
            else:
                upload = f"/v2/{repository}/blobs/uploads/?digest={digest(content)}"
                answer = await publisher.post(upload, data=content)
                path = f"/v2/{repository}/blobs/{digest(content)}"
            if answer.expect(201, 502).status == 502:
                break
            acknowledged.append((answer.headers[UPSTREAM], path, content))


async def test_killing_one_loses_nothing_acknowledged(site, settings, replicas, tmp_path_factory):
    await site.product("busy")
    survivor, acknowledged = at(replicas[0].url, site.admin), []
    with (
        launch(settings, tmp_path_factory) as victim,
        nginx(tmp_path_factory.mktemp("nginx"), map(host, [replicas[0], victim])) as url,
    ):
        doomed = at(victim.url, site.admin)
        upload = (await doomed.post("/v2/busy/blobs/uploads/")).expect(202).headers["Location"]
        (await doomed.patch(upload, data=CHUNKS[0])).expect(202)
        numbers = itertools.takewhile(lambda _: victim.process.poll() is None, itertools.count())
        # The upload's second chunk is half sent when the victim dies.
        half_sent = raw_request(doomed, "PATCH", upload, {"Content-Length": 8}, b"half")
        async with half_sent, asyncio.TaskGroup() as group:
            for _ in range(4):
                group.create_task(keep_pushing(at(url, site.admin), "busy", numbers, acknowledged))
            await eventually(
                lambda: sum(by == host(victim) for by, _, _ in acknowledged) >= 12,
                "the victim to acknowledge pushes",
            )
            victim.process.kill()

        # nginx still has the dead replica on its list.
        await at(url, site.admin).push("busy", "after", Image.of(b"after"))

    for _, path, content in acknowledged:
        assert (await survivor.get(path)).expect(200).body == content
    assert (await survivor.get(upload)).expect(204).headers["Range"] == f"0-{len(CHUNKS[0]) - 1}"
    done = await survivor.put(f"{upload}?digest={digest(WHOLE)}", data=b"".join(CHUNKS[1:]))
    assert digest((await survivor.get(done.expect(201).headers["Location"])).body) == digest(WHOLE)


async def test_oras_pushes_pulls_and_is_refused_through_tls(site, replicas, tmp_path_factory):
    await site.product("secure", restricted=True)
    customer, grant = await customer_of(site, "secure")
    home = tmp_path_factory.mktemp("home")
    (home / "app.bin").write_bytes(WHOLE)
    certificate = self_signed_certificate(home)
    oras = Client("oras", home, **docker_config(home))
    options = ["--ca-file", certificate, "--username", "anybody", "--password-stdin"]

    with nginx(home, map(host, replicas), certificate=certificate) as url:
        artifact = f"{url.removeprefix('https://')}/secure:1.0.0"
        oras("push", *options, artifact, "app.bin", stdin=site.admin.secret)
        oras("pull", *options, "--output", "pulled", artifact, stdin=customer.secret)
        await site.revoke(grant)
        said = oras.fails("pull", *options, "--output", "refused", artifact, stdin=customer.secret)

    assert digest((home / "pulled/app.bin").read_bytes()) == digest(WHOLE)
    assert "not available to you" in said
    [denial] = await site.audit(action="access.denied", user=customer.id)
    # The client's address, which only X-Forwarded-For can have told, and not the proxy's.
    assert (denial["reason"], denial["address"]) == ("not_entitled", "127.0.0.1")
