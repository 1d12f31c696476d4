"""A URL that psql takes works, on a server that wants TLS and a password."""

import shutil
from contextlib import aclosing
from urllib.parse import quote

import pytest
from sqlalchemy import text
from structlog.testing import capture_logs

from gateway.settings import StartupError, one_line
from gateway.storage.database import Database
from gateway.storage.migrate import migrate
from tests.support.nginx import self_signed_certificate
from tests.support.operating import operate
from tests.support.postgres import Postgres

PASSWORD = "[h]un#te?r+2:&="
IS_ENCRYPTED = "(SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid())"
# Every other keyword of libpq 18.
THE_REST = (
    "connect_timeout=10&client_encoding=LATIN1&fallback_application_name=x&keepalives=1"
    "&keepalives_idle=30&keepalives_interval=5&keepalives_count=3&tcp_user_timeout=9000"
    "&replication=false&gssencmode=disable&sslnegotiation=postgres&sslcompression=0"
    "&sslcertmode=allow&sslsni=0&ssl_min_protocol_version=TLSv1.2&ssl_max_protocol_version=TLSv1.3"
    "&krbsrvname=postgres&gsslib=gssapi&gssdelegation=0&target_session_attrs=prefer-standby"
    "&load_balance_hosts=random&channel_binding=prefer&min_protocol_version=3.0"
    "&max_protocol_version=latest&oauth_issuer=x&oauth_client_id=x&oauth_client_secret=x"
    "&oauth_scope=x&sslkeylogfile=x&scram_client_key=x&scram_server_key=x&sslpassword=x"
)


@pytest.fixture(scope="module")
def server():
    with Postgres() as server:
        server.certificate = self_signed_certificate(server.folder)
        key = server.certificate.with_suffix(".key")
        shutil.chown(key, (server.folder / "data").stat().st_uid)
        server.sql(f"CREATE ROLE vendor LOGIN PASSWORD '{PASSWORD}'")
        server.sql("CREATE DATABASE shop OWNER vendor")
        settings = f"ssl = on\nssl_cert_file = '{server.certificate}'\nssl_key_file = '{key}'\n"
        (server.folder / "data/postgresql.auto.conf").write_text(settings)
        rules = "host all vendor all scram-sha-256\nlocal all all trust\n"
        (server.folder / "data/pg_hba.conf").write_text(rules)
        (server.folder / "services").write_text(
            f"[shop]\nhost=127.0.0.1\nport={server.port}\nuser=vendor\npassword={PASSWORD}\n"
        )
        server.stop()
        server.start()
        yield server


@pytest.fixture
def written(server, monkeypatch, tmp_path):
    """Fills in a URL. The server's certificate is for 127.0.0.1, and the system trusts it."""
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("SSL_CERT_FILE", str(server.certificate))
    monkeypatch.setenv("PGSERVICEFILE", str(server.folder / "services"))
    return lambda url: url.format(
        shop=f"postgres://vendor:{PASSWORD}@127.0.0.1:{server.port}/shop",
        user=f"postgres://vendor:{PASSWORD}@",
        encoded=quote(PASSWORD, safe="+"),
        port=server.port,
        authority=server.certificate,
        sockets=quote(str(server.folder), safe=""),
    )


async def ask(url, what):
    async with aclosing(Database(url)) as db:
        return await db.scalar(text(f"SELECT {what}"))


@pytest.mark.parametrize(
    ("url", "is_encrypted"),
    [
        ("{shop}", True),
        ("{shop}?sslmode=disable", False),
        ("{shop}?sslmode=allow", False),
        ("{shop}?sslmode=allow&ssl=true", True),
        ("{shop}?sslmode=allow&requiressl=1", True),
        ("{shop}?sslmode=allow&channel_binding=require", True),
        ("{shop}?sslrootcert=system", True),
        ("{shop}?sslmode=verify-full&sslrootcert={authority}", True),
        ("{user}localhost:{port}/shop?sslmode=verify-ca&sslrootcert={authority}", True),
        ("{user}nowhere.invalid:{port}/shop?hostaddr=127.0.0.1", True),
        ("{user}127.0.0.1:1/other?port={port}&dbname=shop", True),
        ("postgres://127.0.0.1:{port}/shop?user=vendor&password={encoded}", True),
        ("postgres://vendor@{sockets}:{port}/shop?sslmode=require", False),
        ("postgres:///shop?service=shop", True),
        ("{shop}?pgbouncer=true&supa=base-pooler.x", True),
        ("{shop}?sslmode=require&" + THE_REST, True),
    ],
)
async def test_it_connects(written, url, is_encrypted):
    assert await ask(written(url), IS_ENCRYPTED) is is_encrypted


@pytest.mark.parametrize(
    "query",
    ["options=-c%20search_path%3Dshop", "options=-c+search_path%3Dshop", "search_path=shop"],
)
async def test_the_servers_settings_reach_it(written, query):
    assert await ask(written("{shop}?" + query), "current_setting('search_path')") == "shop"


async def test_the_environment_fills_in_what_the_url_leaves_out(written, server, monkeypatch):
    monkeypatch.setenv("PGPORT", str(server.port))
    monkeypatch.setenv("PGSSLMODE", "disable")
    monkeypatch.setenv("PGTARGETSESSIONATTRS", "standby")

    assert await ask(written("{user}127.0.0.1/shop"), IS_ENCRYPTED) is False
    assert await ask(written("{user}127.0.0.1/shop?sslmode=require"), IS_ENCRYPTED) is True


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("{user}localhost:{port}/shop?sslrootcert=system", "CERTIFICATE_VERIFY_FAILED"),
        ("{user}other.invalid:{port}/shop?hostaddr=127.0.0.1&sslrootcert=system", "other.invalid"),
        ("{shop}?sslrootcert=system&sslmode=require", "needs sslmode=verify-full"),
        ("{shop}?sslmode=verify-full", "needs sslrootcert"),
        ("{shop}?sslmode=require&sslrootcert=/nowhere", "cannot read /nowhere"),
        ("{shop}?sslmode=sometimes", "sslmode must be"),
        ("{shop}?port=99999", "from 1 to 65535"),
        ("{shop}?service=other", "no service file defines"),
        ("{shop}?sslmod=require", "sslmod"),
        ("{shop}?password=wrong", "password authentication failed"),
    ],
)
async def test_it_is_refused_with_the_cause(written, url, cause):
    with pytest.raises((StartupError, ConnectionError)) as refusal:
        await ask(written(url), "1")

    assert cause in one_line(refusal.value)
    assert PASSWORD not in str(refusal.value)


async def test_an_unknown_authority_is_refused(written, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")

    with pytest.raises(ConnectionError, match="CERTIFICATE_VERIFY_FAILED"):
        await ask(written("{shop}?sslrootcert=system"), "1")


async def test_a_check_that_is_not_made_is_named_by_the_log_and_doctor(written, replica, tmp_path):
    url = written("{shop}?channel_binding=require&require_auth=scram-sha-256")

    with capture_logs() as logs:
        await replica(url)
    report = await operate({"data_dir": tmp_path, "database_url": url}, "doctor")

    lost = ["channel_binding=require", "require_auth=scram-sha-256"]
    assert [each["option"] for each in logs if "option" in each] == lost
    assert all(f"warning  database: {option} is not enforced" in report for option in lost)
    assert "belong together" in report


@pytest.mark.parametrize("version", ["ae1027a6acf", "0001"])
async def test_another_applications_database_is_named_as_that(postgres, tmp_path, version):
    name = postgres.create_database()
    postgres.sql(f"CREATE TABLE alembic_version AS SELECT '{version}' AS version_num", name)
    settings = {"data_dir": tmp_path, "database_url": postgres.url(name)}

    assert "another application's" in await operate(settings, "doctor", exits=1)
    for command in ("gc", "preview-upgrade"):
        with pytest.raises(StartupError, match="another application's"):
            await operate(settings, command)

    postgres.sql("CREATE SCHEMA own", name)
    async with aclosing(Database(f"{postgres.url(name)}&search_path=own")) as db:
        await migrate(db)
    assert postgres.sql("SELECT version_num FROM public.alembic_version", name) == version
