"""A product's history of nightly builds, written as 0.1.0 stored it and then upgraded."""

from collections import defaultdict
from datetime import timedelta
from functools import cached_property

from sqlalchemy import Table

from benchmarks.population import EPOCH, Row, home_of, insert, manifest_row, product_id, slug
from downloads.tables import files
from gateway.catalog.tables import releases
from gateway.names import new_id
from gateway.storage.database import Database, batched
from gateway.storage.tables import blobs
from registry.content import tables as registry
from tests.support.site import Caller, Image, digest

PRODUCT = slug(0)
FILE = "app.tar.gz"
_PLATFORMS = ("amd64", "arm64", "s390x")
_STABLE_EVERY = 30
_ATTESTATION = {"vnd.docker.reference.type": "attestation-manifest"}


class Build:
    """Three platforms on shared base layers, an attestation of each, a signature and a file."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.at = EPOCH + timedelta(hours=number)
        is_stable = number % _STABLE_EVERY == 0
        self.version = f"2.{number // _STABLE_EVERY}.0" + (
            "" if is_stable else f"-nightly.{number}"
        )
        self.tags = [self.version, "nightly", *["latest"] * is_stable]
        self.platforms = [
            Image.of(b"base " + each.encode(), self._own(each)) for each in _PLATFORMS
        ]
        self.attestations = [Image.of(self._own(f"provenance {each}")) for each in _PLATFORMS]
        self.signature = Image.of(self._own("signature"))
        self.file = self._own(FILE)

    @cached_property
    def index(self) -> Image:
        listed = [each.descriptor for each in self.platforms]
        listed += [each.descriptor | {"annotations": _ATTESTATION} for each in self.attestations]
        return Image.index(manifests=listed)

    @property
    def signature_tag(self) -> str:
        return self.index.digest.replace(":", "-") + ".sig"

    async def push(self, publisher: Caller) -> None:
        for image in (*self.platforms, *self.attestations):
            await publisher.push(PRODUCT, None, image)
        for tag in self.tags:
            await publisher.push(PRODUCT, tag, self.index)
        await publisher.push(PRODUCT, self.signature_tag, self.signature)
        (await publisher.upload(PRODUCT, self.version, FILE, self.file)).expect(201)

    async def pull(self, customer: Caller, tag: str) -> None:
        await customer.pull(PRODUCT, tag, self.index)
        await customer.pull(PRODUCT, self.platforms[0].digest, self.platforms[0])

    def _own(self, what: str) -> bytes:
        return f"{what} of build {self.number}".encode()


async def store_builds(db: Database, count: int) -> None:
    """Only their rows. Push the blobs of a build before pulling it."""
    current: dict[str, Row] = {}
    for numbers in batched(range(count), 2000):
        rows: defaultdict[Table, list[Row]] = defaultdict(list)
        for build in map(Build, numbers):
            _add_images(build, rows)
            _add_release(build, rows)
            named = [(tag, build.index) for tag in build.tags]
            for tag, image in (*named, (build.signature_tag, build.signature)):
                pointing = home_of(0) | {"name": tag, "manifest": image.digest}
                rows[registry.tag_history].append(pointing | {"id": new_id("tag")})
                current[tag] = pointing | {"updated_at": build.at}
        for table, theirs in rows.items():
            await insert(db, table, theirs)
    await insert(db, registry.tags, current.values())


def _add_images(build: Build, rows: defaultdict[Table, list[Row]]) -> None:
    listed = [*build.platforms, *build.attestations]
    named = [
        (image, [digest(blob) for blob in image.blobs]) for image in (*listed, build.signature)
    ]
    for image, parts in (*named, (build.index, [each.digest for each in listed])):
        depth = int(image is build.index)
        rows[registry.manifests].append(
            home_of(0) | manifest_row(image, build.at) | {"depth": depth}
        )
        own = home_of(0) | {"manifest": image.digest}
        rows[registry.manifest_parts] += (own | {"digest": part} for part in parts)


def _add_release(build: Build, rows: defaultdict[Table, list[Row]]) -> None:
    id_, content = new_id("rel"), digest(build.file)
    named = {"id": id_, "product_id": product_id(0), "version": build.version, "notes": ""}
    channel = "nightly" if "-" in build.version else "stable"
    rows[releases].append(
        named | {"channel": channel, "published_at": build.at, "created_at": build.at}
    )
    sha256 = content.partition(":")[2]
    stored = {"digest": content, "sha256": sha256, "size": len(build.file), "key": sha256}
    rows[blobs].append(stored | {"damaged": False, "kept_at": build.at})
    file = {"release_id": id_, "name": FILE, "superseded": "", "digest": content, "pushed": False}
    rows[files].append(file | {"created_at": build.at})
