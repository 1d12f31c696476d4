"""A vendor's tools, sharing one set of sign-ins, and the signed releases that they make."""

import json
from contextlib import contextmanager

from tests.clients.support.client import Client, docker_config
from tests.clients.support.content import busybox_rootfs
from tests.clients.support.cosign import SIGN, offline_cosign
from tests.support.site import OCI_IMAGE, Image, descriptor

SBOM_TYPE = "application/spdx+json"


class Workshop:
    def __init__(self, home, sign_ins, cosign):
        self.home, self.sign_ins, self.cosign = home, sign_ins, cosign
        self.crane, self.oras = (Client(name, home, **sign_ins) for name in ("crane", "oras"))

    def login(self, host, secret, username="anybody"):
        self.crane("auth", "login", "-u", username, "--password-stdin", host, stdin=secret)

    def release(self, name, version, created, layout):
        """Push two platforms as the version and as `latest`, signed and with an SBOM."""
        crane, platforms = self.crane, []
        base = crane(
            "append", "--oci-empty-base", "-f", busybox_rootfs(self.home), "-t", f"{name}:build"
        )
        for kind in ("amd64", "arm64"):
            changes = [f"--set-platform=linux/{kind}", f"--env=VERSION={version}"]
            changes += [f"--annotation=org.opencontainers.image.created={created}"]
            made = crane("mutate", base.strip(), *changes, "-t", f"{name}:{version}-{kind}")
            manifest = crane("manifest", made.strip()).encode()
            platform = {"os": "linux", "architecture": kind}
            platforms.append(descriptor(manifest, OCI_IMAGE, platform=platform))
        index = Image.index(manifests=platforms)
        (self.home / "index.json").write_bytes(index.manifest)
        self.oras("manifest", "push", "--plain-http", f"{name}:{version},latest", "index.json")
        digest = index.digest
        self.cosign(*SIGN, layout, f"{name}@{digest}")
        (self.home / "sbom.json").write_text(f'{{"name": "{version}"}}')
        self.oras(
            "attach", "--plain-http", "--artifact-type", SBOM_TYPE, f"{name}@{digest}", "sbom.json"
        )
        return digest

    def sboms(self, reference):
        """The digests of an image's SBOMs."""
        asked = "--plain-http", "--artifact-type", SBOM_TYPE, "--format=json"
        return [
            each["digest"]
            for each in json.loads(self.oras("discover", *asked, reference))["referrers"]
        ]


@contextmanager
def workshop_in(home):
    sign_ins = docker_config(home)
    with offline_cosign(home, sign_ins) as cosign:
        yield Workshop(home, sign_ins, cosign)
