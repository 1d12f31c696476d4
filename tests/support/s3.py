"""S3 on loopback: rclone, which checks signatures, and moto, which knows more of the API."""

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
        self._rclone = program("rclone") if kind == "rclone" else None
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
        if self._rclone:
            command = [self._rclone, "serve", "s3", self._folder.name, "--config", os.devnull]
            command += ["--addr", f"127.0.0.1:{self.port}", "--auth-key", f"{_KEY},{_SECRET}"]
        else:
            moto = Path(sys.executable).with_name("moto_server")
            command = [moto, "--host", "127.0.0.1", "--port", str(self.port)]
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("AWS_")}
        self.process = subprocess.Popen(
            command, env=inherited, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        wait_until(lambda: is_listening(self.port), f"{self._kind} to listen")

    def stop(self):
        self.process.kill()
        self.process.wait()

    def create_bucket(self):
        name = next(self._buckets)
        self.client.create_bucket(Bucket=name)
        return name

    def keys(self, bucket):
        return [
            each["Key"] for each in self.client.list_objects_v2(Bucket=bucket).get("Contents", [])
        ]

    def settings(self):
        """For a `tollport` process with a bucket of its own."""
        return {"storage_url": f"s3://{self.create_bucket()}/tollport", **self.environment}

    def use(self, monkeypatch):
        """A new bucket, for a store in this process."""
        for name, value in self.environment.items():
            monkeypatch.setenv(name, value)
        return self.create_bucket()
