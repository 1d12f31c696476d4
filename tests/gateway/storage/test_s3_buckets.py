"""Regions, Object Lock and versioning."""

import base64
import hashlib
from contextlib import aclosing

import pytest
from yarl import URL

from gateway.settings import Settings
from gateway.storage.stores import store_for
from gateway.storage.versioning import expires_old_versions, gc_notice
from tests.support.objects import MIB, blocks, read
from tests.support.s3_proxy import DENIED

RULE = {"Status": "Enabled", "NoncurrentVersionExpiration": {"NoncurrentDays": 30}}
SPAIN = {"AWS_REGION": "eu-south-2"}
OHIO_BY_DEFAULT = {"AWS_DEFAULT_REGION": "us-east-2"}


def opened(url):
    return aclosing(store_for(Settings(storage_url=url, max_blob_bytes=2**30)))


@pytest.fixture
def signed_url(monkeypatch, tmp_path):
    """Signing works out a string from these variables, and contacts nothing."""

    async def signed_url(bucket, variables, profile=""):
        (tmp_path / "config").write_text(f"[default]\n{profile}\n")
        fixed = {
            "AWS_ACCESS_KEY_ID": "made-up",
            "AWS_SECRET_ACCESS_KEY": "made-up",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_CONFIG_FILE": str(tmp_path / "config"),
            "AWS_SHARED_CREDENTIALS_FILE": str(tmp_path / "absent"),
        }
        for name, value in (fixed | variables).items():
            monkeypatch.setenv(name, value)
        async with opened(f"s3://{bucket}") as store:
            return URL(await store.signed_url("key", {}))

    return signed_url


@pytest.mark.parametrize(
    ("bucket", "variables", "expected"),
    [
        ("shop", SPAIN, "https://shop.s3.eu-south-2.amazonaws.com/key"),
        ("shop", {"AWS_REGION": "us-east-1"}, "https://shop.s3.us-east-1.amazonaws.com/key"),
        ("shop", {}, "https://shop.s3.amazonaws.com/key"),
        # AWS's certificate does not cover a name with more dots.
        ("my.shop", SPAIN, "https://s3.eu-south-2.amazonaws.com/my.shop/key"),
        ("shop", SPAIN | {"AWS_ENDPOINT_URL": "https://s3.test"}, "https://s3.test/shop/key"),
        ("shop", {"AWS_ENDPOINT_URL_S3": "http://s3.test:9000"}, "http://s3.test:9000/shop/key"),
    ],
)
async def test_a_signed_url_names_the_regions_host(signed_url, bucket, variables, expected):
    assert str((await signed_url(bucket, variables)).with_query(None)) == expected


async def test_a_profile_can_still_put_the_bucket_in_another_stores_host(signed_url):
    variables = SPAIN | {"AWS_ENDPOINT_URL": "https://s3.test"}

    url = await signed_url("shop", variables, "s3 =\n  addressing_style = virtual")

    assert url.host == "shop.s3.test"


@pytest.mark.parametrize(
    ("variables", "region"),
    [
        (SPAIN | OHIO_BY_DEFAULT, "eu-south-2"),
        ({"AWS_REGION": ""} | OHIO_BY_DEFAULT, "us-east-2"),
        ({}, "il-central-1"),
    ],
)
async def test_regions_rank_as_in_the_aws_cli(signed_url, variables, region):
    url = await signed_url("shop", variables, "region = il-central-1")

    assert url.host == f"shop.s3.{region}.amazonaws.com"
    assert f"/{region}/s3/" in url.query["X-Amz-Credential"]


async def test_a_locked_bucket_that_demands_a_checksum_takes_an_upload(moto, monkeypatch):
    async with opened(f"s3://{moto.use(monkeypatch, locked=True)}") as store:
        await store.write("key", blocks(b"x"))

        assert await read(store, "key", 0, 1) == b"x"


async def test_each_part_carries_its_md5_and_no_checksum_that_some_stores_refuse(s3_proxy):
    async with opened(s3_proxy.url) as store:
        await store.write("key", blocks(bytes(5 * MIB) + b"x"))

    parts = s3_proxy.seen["part"]
    sent = [base64.b64decode(headers["Content-MD5"]) for headers in parts]
    assert sent == [hashlib.md5(part).digest() for part in (bytes(5 * MIB), b"x")]
    assert not [name for headers in parts for name in headers if "checksum" in name.lower()]


async def test_a_versioned_bucket_gets_a_notice_and_keeps_its_versions(versitygw, monkeypatch):
    bucket = versitygw.use(monkeypatch, versioned=True)
    async with opened(f"s3://{bucket}") as store:
        assert "lifecycle rule" in await gc_notice(store)
        await store.write("key", blocks(b"x"))
        await store.delete("key")

    [kept] = versitygw.client.list_object_versions(Bucket=bucket)["Versions"]
    assert kept["Size"] == 1


async def test_a_folder_gets_no_notice(tmp_path):
    async with opened(str(tmp_path)) as store:
        assert await gc_notice(store) is None


async def test_the_notice_follows_the_buckets_versioning_and_rules(moto, monkeypatch):
    bucket = moto.use(monkeypatch)
    async with opened(f"s3://{bucket}/ours") as store:
        assert await gc_notice(store) is None
        for status in ("Enabled", "Suspended"):
            versioning = {"Status": status}
            moto.client.put_bucket_versioning(Bucket=bucket, VersioningConfiguration=versioning)
            assert await gc_notice(store)
        for prefix, is_noticed in [("theirs/", True), ("ours/", False)]:
            rules = {"Rules": [RULE | {"Filter": {"Prefix": prefix}}]}
            moto.client.put_bucket_lifecycle_configuration(
                Bucket=bucket, LifecycleConfiguration=rules
            )
            assert bool(await gc_notice(store)) == is_noticed


@pytest.mark.parametrize("versioned", [True, False])
async def test_a_key_that_may_not_ask_learns_of_versioning_by_deleting(s3_proxy, versioned):
    s3_proxy.spoil("versioning", DENIED, DENIED)
    s3_proxy.spoil("lifecycle", DENIED)

    async with opened(f"s3://{s3_proxy.server.create_bucket(versioned=versioned)}") as store:
        assert await gc_notice(store) is None
        await store.write("key", blocks(b"x"))
        await store.delete("key")

        assert bool(await gc_notice(store)) == versioned


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"Filter": {}}, True),
        ({"Prefix": "ou"}, True),
        ({"Filter": {"And": {"Prefix": "ours/", "ObjectSizeGreaterThan": 0}}}, True),
        ({"Prefix": "theirs/"}, False),
        ({"Filter": {"Prefix": "ours/ab/"}}, False),
        ({"Filter": {"Tag": {"Key": "a", "Value": "b"}}}, False),
        ({"Filter": {"And": {"Prefix": "ours/", "ObjectSizeLessThan": 9}}}, False),
        ({"Status": "Disabled"}, False),
        ({"NoncurrentVersionExpiration": {}}, False),
        ({"NoncurrentVersionExpiration": {"NewerNoncurrentVersions": 1}}, False),
    ],
)
def test_which_lifecycle_rules_free_the_space(changes, expected):
    assert expires_old_versions([RULE | changes], "ours/") == expected
