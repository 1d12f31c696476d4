"""S3 on loopback.

rclone and versitygw check signatures. versitygw also checks regions, and has versioning and Object
Lock. moto knows the most of the API, such as lifecycle rules.
"""

import itertools
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import boto3

from tests.support.programs import free_port, is_listening, program, wait_until

_KEY, _SECRET = "tollport-test-key", "tollport-test-secret"


class S3Server:
    def __init__(self, kind="rclone"):
        self._kind = kind
        self._program = (
            Path(sys.executable).with_name("moto_server") if kind == "moto" else program(kind)
        )
        self._buckets = (f"bucket-{number}" for number in itertools.count())
        self.port = free_port()
        self.environment = {
            "AWS_ENDPOINT_URL": f"http://127.0.0.1:{self.port}",
            "AWS_ACCESS_KEY_ID": _KEY,
            "AWS_SECRET_ACCESS_KEY": _SECRET,
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
        }

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="tollport-s3-")
        self.client = boto3.Session(_KEY, _SECRET, region_name="us-east-1").client(
            "s3", endpoint_url=self.environment["AWS_ENDPOINT_URL"]
        )
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        self._folder.cleanup()

    def start(self):
        # Their variables could open more ports, or send logs elsewhere.
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("AWS_", "VGW_"))}
        self.process = subprocess.Popen(
            [self._program, *self._arguments()],
            env=inherited,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        wait_until(lambda: is_listening(self.port), f"{self._kind} to listen")

    def _arguments(self):
        folder, address = Path(self._folder.name), f"127.0.0.1:{self.port}"
        if self._kind == "moto":
            return ["--host", "127.0.0.1", "--port", str(self.port)]
        if self._kind == "rclone":
            options = ["--config", os.devnull, "--addr", address, "--auth-key", f"{_KEY},{_SECRET}"]
            return ["serve", "s3", folder, *options]
        for name in ("buckets", "versions"):
            (folder / name).mkdir(exist_ok=True)
        options = ["--port", address, "--access", _KEY, "--secret", _SECRET, "--keep-alive"]
        return [*options, "posix", "--versioning-dir", folder / "versions", folder / "buckets"]

    def stop(self):
        self.process.kill()
        self.process.wait()

    def create_bucket(self, *, versioned=False, locked=False):
        name = next(self._buckets)
        lock = {"ObjectLockEnabledForBucket": True} if locked else {}
        self.client.create_bucket(Bucket=name, **lock)
        if versioned:
            enabled = {"Status": "Enabled"}
            self.client.put_bucket_versioning(Bucket=name, VersioningConfiguration=enabled)
        if locked:
            rule = {"DefaultRetention": {"Mode": "COMPLIANCE", "Days": 1}}
            self.client.put_object_lock_configuration(
                Bucket=name, ObjectLockConfiguration={"ObjectLockEnabled": "Enabled", "Rule": rule}
            )
        return name

    def keys(self, bucket):
        return [
            each["Key"] for each in self.client.list_objects_v2(Bucket=bucket).get("Contents", [])
        ]

    def settings(self):
        """For a `tollport` process with a bucket of its own."""
        return {"storage_url": f"s3://{self.create_bucket()}/tollport", **self.environment}

    def use(self, monkeypatch, **options):
        """A new bucket, for a store in this process."""
        for name, value in self.environment.items():
            monkeypatch.setenv(name, value)
        return self.create_bucket(**options)
