"""`tollport serve` and `tollport bootstrap`, run as commands."""

import os
import signal
import stat

import pytest

from gateway.settings import StartupError, load_settings
from tests.support.local import client_session
from tests.support.processes import Server, bootstrap, served_site, tollport
from tests.support.programs import free_port, is_listening, wait_until
from tests.support.site import Caller, Site
from tests.support.visitor import Visitor
from tests.support.wire import next_status, raw_request


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("database_url", "mysql://user:hunter2@127.0.0.1/db"),
        ("database_url", "postgres://user:hunter2@127.0.0.1:FREE/db"),
        ("database_url", "postgres://user:hunter2/x@127.0.0.1:FREE/db"),
        ("storage_url", "ftp://127.0.0.1/blobs"),
        ("storage_url", "/dev/null/blobs"),
        ("data_dir", "/dev/null/data"),
        ("public_url", "registry.example.com"),
        ("public_url", "https://example.com/registry"),
        ("secret_key", "hunter2"),
        ("token_denial", "sometimes"),
        ("trusted_proxies", "the-proxy"),
    ],
)
def test_a_bad_setting_stops_start_up_with_one_line_that_names_it(tmp_path, name, value):
    settings = {"data_dir": tmp_path, name: value.replace("FREE", str(free_port()))}

    done = tollport(settings, "serve", "--port", "0", timeout=60)

    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert f"TOLLPORT_{name.upper()}" in line
    assert "hunter2" not in line


@pytest.mark.parametrize("password", ["a/b", "a@b", "12/b", "a@b/c", "a@b?c"])
def test_a_password_that_would_be_read_as_an_address_is_refused(password):
    with pytest.raises(StartupError, match="%2F"):
        load_settings(database_url=f"postgres://user:{password}@127.0.0.1/db")


@pytest.mark.parametrize(
    "rest",
    [
        "/db?host=/run/postgresql",
        "user:a:b%2F@[::1]:5432/db?sslmode=require",
        "127.0.0.1:5432,127.0.0.2/db?user=me@server",
        "%2Frun%2Fpostgresql",
    ],
)
def test_the_usual_database_addresses_are_taken(rest):
    assert load_settings(database_url=f"postgresql://{rest}").database.endswith(rest)


@pytest.mark.parametrize("workers", ["1", "2"])
def test_a_port_in_use_is_an_error(tmp_path, workers):
    with Server({"data_dir": tmp_path}, "--workers", workers) as first:
        port = first.url.rpartition(":")[2]
        done = tollport({"data_dir": tmp_path}, "serve", "--port", port, "--workers", workers)

    assert done.returncode == 1
    assert "in use" in done.stderr


async def test_bootstrap_recovers_an_admin_and_prints_only_the_credential(served):
    await served.user("admin")
    await served.change("users/admin@example.com", disabled=True, role="member")
    (await served.admin.get("/v1/admin/users")).expect(401)

    done = tollport(served.settings, "bootstrap", "--email", " Admin@Example.com ")

    [secret] = done.stdout.splitlines()
    (await Caller(served, f"Bearer {secret}").get("/v1/admin/users")).expect(200)
    welcome = await Visitor(served).open(done.stderr[done.stderr.index("/welcome/") :].strip())
    assert "Choose a password" in welcome.text


async def test_data_and_tokens_outlive_a_kill(backend):
    async with served_site(backend) as site:
        image = await site.stocked("free")
        token = await site.admin.with_token("repository:free:pull")
        site.server.process.kill()

    with Server(backend) as server:
        async with client_session() as session:
            token.site = Site(session, server.url, "")
            assert (await token.get("/v2/free/manifests/1.0.0")).body == image.manifest


def test_the_data_folder_is_private(tmp_path):
    bootstrap({"data_dir": tmp_path / "data"})
    assert stat.S_IMODE((tmp_path / "data").stat().st_mode) == 0o700


async def test_a_dead_worker_is_replaced_and_none_outlives_the_supervisor(tmp_path):
    async with served_site({"data_dir": tmp_path}, "--workers", "2") as site:
        server = site.server
        wait_until(lambda: len(server.workers) == 2, "both workers")
        victim = server.workers[0]

        os.kill(victim, signal.SIGKILL)

        wait_until(lambda: len(set(server.workers) - {victim}) == 2, "a new worker")
        (await site.admin.get("/v2/")).expect(200)
        server.process.kill()
        wait_until(lambda: not is_listening(int(site.host.split(":")[1])), "the workers to stop")


async def test_no_secret_reaches_the_log(tmp_path):
    async with served_site({"data_dir": tmp_path, "log_level": "debug"}) as site:
        user = await site.user()
        broken = {"Authorization": f"{user.authorization}\x00"}
        async with raw_request(user, "GET", "/v2/", broken) as (reader, _):
            assert await next_status(reader) == 400
        await user.get(f"/v2/{user.secret}/tags/list")

        assert user.authorization[6:] not in site.server.log
        assert user.secret not in site.server.log
