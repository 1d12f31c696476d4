"""What the Compose file makes of a `.env`."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.programs import program

COMPOSE = Path(__file__).parents[2] / "docker/compose.yaml"
AS_IN_THE_MANUAL = {
    "DOMAIN": "get.example.com",
    "SECRET_KEY": "a-key-that-is-long-enough",
    "POSTGRES_PASSWORD": "for-postgres",
    "S3_SECRET": "for-rclone",
}
BUNDLED_DATABASE = {"TOLLPORT_DATABASE_URL": "postgres://tollport:for-postgres@postgres/tollport"}
BUNDLED_BUCKET = {
    "TOLLPORT_STORAGE_URL": "s3://tollport",
    "AWS_ENDPOINT_URL": "http://objects:9000",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_ACCESS_KEY_ID": "tollport",
    "AWS_SECRET_ACCESS_KEY": "for-rclone",
}
KEYS = {"AWS_ACCESS_KEY_ID": "mine", "AWS_SECRET_ACCESS_KEY": "my-secret"}
BUCKET = {"TOLLPORT_STORAGE_URL": "s3://mine/blobs", "AWS_REGION": "eu-west-3", **KEYS}
ENDPOINT = {"AWS_ENDPOINT_URL": "https://s3.example.com"}
DATABASE = {"TOLLPORT_DATABASE_URL": "postgres://me:secret@db.example.com/mine?sslmode=require"}
DATABASE_FILE = {"TOLLPORT_DATABASE_URL_FILE": "/run/secrets/database"}


@pytest.mark.parametrize(
    ("added", "expected"),
    [
        ({}, BUNDLED_DATABASE | BUNDLED_BUCKET),
        (KEYS | ENDPOINT, BUNDLED_DATABASE | BUNDLED_BUCKET),
        (BUCKET, BUNDLED_DATABASE | BUCKET),
        (BUCKET | ENDPOINT, BUNDLED_DATABASE | BUCKET | ENDPOINT),
        (DATABASE, DATABASE | BUNDLED_BUCKET),
        (DATABASE_FILE, DATABASE_FILE | BUNDLED_BUCKET),
    ],
    ids=["nothing", "keys alone", "AWS", "another S3", "database", "database in a file"],
)
def test_a_bucket_or_database_replaces_the_bundled_one(tmp_path, added, expected):
    shutil.copy(COMPOSE, tmp_path)
    lines = [f"{name}={value}\n" for name, value in (AS_IN_THE_MANUAL | added).items()]
    (tmp_path / ".env").write_text("".join(lines))

    command = [program("docker-compose"), "config", "--format", "json"]
    printed = subprocess.check_output(command, cwd=tmp_path, env={"HOME": str(tmp_path)})

    services = json.loads(printed)["services"]
    given = services["tollport"]["environment"]
    assert {k: v for k, v in given.items() if k.startswith(("TOLLPORT_", "AWS_"))} == expected | {
        "TOLLPORT_PUBLIC_URL": "https://get.example.com",
        "TOLLPORT_SECRET_KEY": AS_IN_THE_MANUAL["SECRET_KEY"],
        "TOLLPORT_TRUSTED_PROXIES": services["proxy"]["networks"]["front"]["ipv4_address"],
    }
