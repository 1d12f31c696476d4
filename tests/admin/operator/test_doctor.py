"""`tollport doctor`, against servers and fakes on loopback."""

import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest
from aiohttp import web

from admin.operator.doctor.findings import failure, redacted
from admin.operator.doctor.settings import check_settings
from gateway.billing.tables import customers
from gateway.settings import Settings
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.programs import free_port
from tests.support.stripe import KEY, error

ONE_KEY = {"secret_key": "a key for all the replicas"}


async def test_a_sound_instance_passes_and_is_left_as_it_was(site, backend, stripe):
    history = await site.audit()

    report = await operate(backend | stripe.settings | ONE_KEY | {"public_url": site.url}, "doctor")

    subjects = {line[9:].partition(":")[0] for line in report.splitlines() if line[:2] == "ok"}
    assert subjects == {"settings", "database", "plugins", "storage", "public URL", "Stripe"}
    assert "Failures: 0." in report
    assert stored_files(site) == []
    assert await site.audit() == history


async def test_it_creates_no_instance(tmp_path):
    report = await operate({"data_dir": tmp_path / "typo"}, "doctor", exits=1)

    assert "Fix: Check TOLLPORT_DATA_DIR" in report
    assert list(tmp_path.iterdir()) == []


async def test_it_does_not_migrate(tmp_path, postgres):
    settings = {"data_dir": tmp_path, "database_url": postgres.url(postgres.create_database())}
    for _ in range(2):
        assert "it has no schema" in await operate(settings, "doctor", exits=1)


@only_on("sqlite")
async def test_a_missing_admin_and_another_releases_schema_fail(backend):
    assert "no enabled admin" in await operate(backend, "doctor", exits=1)

    for schema, fix in [("9999", "Upgrade Tollport"), ("0001", "preview-upgrade`. Back up")]:
        with closing(sqlite3.connect(backend["data_dir"] / "tollport.db")) as db, db:
            db.execute("UPDATE alembic_version SET version_num = ?", [schema])

        assert fix in await operate(backend, "doctor", exits=1)


async def test_misspelt_and_invalid_settings_are_named_without_their_values():
    settings = {"secert_key": "hunter2", "crm_token": "hunter2", "secret_key": "hunter2"}

    report = await operate(settings, "doctor", exits=1)

    assert "Rename it to TOLLPORT_SECRET_KEY" in report
    assert "warning  settings: TOLLPORT_CRM_TOKEN is not a setting" in report
    assert "TOLLPORT_SECRET_KEY: each key needs" in report
    assert "hunter2" not in report


@pytest.mark.parametrize(
    ("settings", "level", "fix"),
    [
        ({"database_url": "postgres:///a", "storage_url": "s3://b"}, "failed", "SECRET_KEY"),
        ({"database_url": "postgres:///a"}, "warning", "SECRET_KEY"),
        ({"database_url": "postgres:///a", "storage_url": "s3://b", **ONE_KEY}, "ok", ""),
        ({"public_url": "http://get.example.com"}, "failed", "TLS_CERT"),
        ({"public_url": "http://[::1]:5080"}, "ok", ""),
        ({"public_url": "http://localhost:5080"}, "ok", ""),
        ({"public_url": "https://get.example.com"}, "warning", "TRUSTED_PROXIES"),
        ({"tls_cert": "site.pem"}, "failed", "TLS"),
    ],
)
async def test_settings_that_are_wrong_together(settings, level, fix):
    [finding] = [each async for each in check_settings(Settings(**settings))]

    assert finding.level == level
    assert fix in finding.fix


async def test_what_does_not_answer_fails_with_no_password_shown(tmp_path):
    nowhere = f"127.0.0.1:{free_port()}"
    settings = {
        "data_dir": tmp_path,
        "database_url": f"postgres://user:hunter2@{nowhere}/db",
        "public_url": f"http://{nowhere}",
    }

    report = await operate(settings, "doctor", exits=1)

    assert "Fix: Check TOLLPORT_DATABASE_URL" in report
    assert "does not answer" in report
    assert "hunter2" not in report


def test_a_password_that_an_error_quotes_is_hidden():
    settings = Settings(database_url="postgres://user:hunter%32@127.0.0.1/db")

    assert redacted(failure("not hunter2", "fix"), settings).fact == "not [secret]"


@only_on("sqlite")
async def test_a_public_url_must_lead_to_its_own_challenge(start, backend, aiohttp_server):
    stale = await start(public_url="https://old.example.com")
    other = await aiohttp_server(web.Application())

    report = await operate(backend | {"public_url": stale.url}, "doctor", exits=1)
    assert "sends clients to https://old.example.com/auth/token" in report
    report = await operate(backend | {"public_url": other.make_url("")}, "doctor", exits=1)
    assert "answers 404" in report


@only_on("sqlite")
async def test_an_outage_is_not_blamed_on_the_proxy(site, backend, monkeypatch):
    async def unreachable():
        raise ConnectionError

    monkeypatch.setattr(site.instance.db.driver, "read_revision", unreachable)

    report = await operate(backend | {"public_url": site.url}, "doctor", exits=1)

    assert "reaches the database" in report


@only_on("sqlite")
async def test_a_nearly_full_disk_is_a_warning(site, backend, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=2**29))

    assert "warning  storage: only 0.5 GiB free" in await operate(backend, "doctor")


@only_on("sqlite")
async def test_a_bucket_is_probed_and_left_empty(site, backend, rclone):
    bucket = rclone.create_bucket()
    settings = backend | rclone.environment | {"storage_url": f"s3://{bucket}"}

    assert "written, read and deleted" in await operate(settings, "doctor")
    assert rclone.keys(bucket) == []
    report = await operate(settings | {"storage_url": "s3://absent"}, "doctor", exits=1)
    assert "there is no bucket absent" in report


@only_on("sqlite")
async def test_trouble_with_stripe_is_reported_without_the_key(site, backend, stripe):
    stripe.fault = lambda _: error(401)
    async with site.instance.db.transaction() as tx:
        await tx.insert(customers, {"id": "cus_1", "requested": 1, "applied": 0, "failures": 3})
    settings = backend | stripe.settings | {"stripe_webhook_secret": None}

    report = await operate(settings, "doctor", exits=1)

    assert "AuthenticationError, status 401" in report
    assert "Set TOLLPORT_STRIPE_WEBHOOK_SECRET" in report
    assert "sync is failing: 1" in report
    assert KEY not in report
