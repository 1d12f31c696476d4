"""Three years of one product's releases, with the files that a real project ships."""

import hashlib
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from examples.demo.api import Api
from examples.demo.image import chart_of, image_of

PRODUCT = "atlas"
LATEST_STABLE = "3.3.2"

_LAST = ("3.4.0-beta.1", "3.4.0-beta.2", "1.8.3", "2.7.3")
_NIGHTLIES = 12
_SIGNED = (
    "atlas_{}_linux_amd64.tar.gz",
    "atlas_{}_linux_arm64.tar.gz",
    "atlas_{}_darwin_amd64.tar.gz",
    "atlas_{}_darwin_arm64.tar.gz",
    "atlas_{}_windows_amd64.zip",
    "Atlas-Setup-{}-x64.msi",
    "Atlas-{}-universal.dmg",
)
_UNSIGNED = (
    "atlas_{}_amd64.deb",
    "atlas-{}-1.x86_64.rpm",
    "atlas_{}_freebsd_amd64.tar.gz",
    "atlas-{}.spdx.json",
    "atlas-{}-manual.pdf",
)
_NOTES = """Queries over many regions are faster, and the agent reconnects by itself.

| Component | Needs |
|---|---|
| Server | PostgreSQL 14 or newer |
| Agent | Any server of the same major version |

The whole list of changes is at https://example.com/atlas/changes/{version}
"""


class Release(NamedTuple):
    version: str
    published_at: datetime


def releases() -> list[Release]:
    """A hundred, oldest first. Betas, backports and nightlies follow the latest stable one."""
    numbered = [*_line(1, 9), *_line(2, 8), *_line(3, 4), *_LAST]
    now = datetime.now(UTC)
    older = [
        Release(version, now - timedelta(days=_NIGHTLIES + 12 * (len(numbered) - place)))
        for place, version in enumerate(numbered)
    ]
    nights = [now - timedelta(days=back) for back in range(_NIGHTLIES, 0, -1)]
    return [*older, *(Release(f"3.4.0-nightly.{night:%Y%m%d}", night) for night in nights)]


def _line(major: int, minors: int) -> list[str]:
    """Each minor version has a release candidate and two patches."""
    endings = ("0-rc.1", "0", "1", "2")
    return [f"{major}.{minor}.{ending}" for minor in range(minors) for ending in endings]


def files_of(version: str) -> Iterator[tuple[str, bytes]]:
    """Twenty names, each with a few bytes that stand for the real thing."""
    sums = ""
    for pattern in (*_SIGNED, *_UNSIGNED):
        name = pattern.format(version)
        content = f"This stands for {name}.\n".encode()
        sums += f"{hashlib.sha256(content).hexdigest()}  {name}\n"
        yield name, content
        if pattern in _SIGNED:
            yield f"{name}.sig", f"This stands for the signature of {name}.\n".encode()
    yield "SHA256SUMS", sums.encode()


def publish(admin: Api, release: Release) -> None:
    """Twenty files, two images and a chart."""
    version = release.version
    for name, content in files_of(version):
        admin.upload(PRODUCT, version, name, content)
    for repository in (PRODUCT, f"{PRODUCT}/agent"):
        admin.push(repository, version, image_of("version", f"{repository} {version}".encode()))
    admin.push(f"{PRODUCT}/atlas-chart", version, chart_of("atlas-chart", version))
    admin.change(
        f"products/{PRODUCT}/releases/{version}",
        notes=_NOTES.format(version=version),
        published_at=release.published_at.isoformat(),
    )
