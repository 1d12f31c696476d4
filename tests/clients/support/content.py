"""What the clients publish and fetch."""

import random
import subprocess
import tarfile
from pathlib import Path

import pytest

from examples.demo.image import image_of
from tests.support.programs import program
from tests.support.site import Image

# Many buffers long, and ending in the middle of one.
PAYLOAD = random.Random(0).randbytes(3 * 2**20 + 17)

_BUILT = image_of("app.bin", PAYLOAD)
IMAGE = Image(_BUILT.manifest, list(_BUILT.blobs))


def busybox_rootfs(folder):
    """A tar file to import as an image, since no test may depend on a public registry."""
    busybox = Path(program("busybox")).resolve()
    if "=>" in subprocess.run([program("ldd"), busybox], capture_output=True, text=True).stdout:
        pytest.skip("busybox is not the static build")
    path = folder / "rootfs.tar"
    with tarfile.open(path, "w") as archive:
        archive.add(busybox, "busybox")
    return path


async def publish_image(site, slug):
    """A restricted product whose tag `1.0.0` is `IMAGE`. Returns the image's reference."""
    await site.product(slug, restricted=True)
    await site.admin.push(slug, "1.0.0", IMAGE)
    return f"{site.host}/{slug}:1.0.0"


async def publish_payload(site, slug):
    """A restricted product whose file `1.0.0/app.bin` is `PAYLOAD`. Returns its release's URL."""
    await site.product(slug, restricted=True)
    (await site.admin.upload(slug, "1.0.0", "app.bin", PAYLOAD)).expect(201)
    return f"{site.url}/v1/products/{slug}/downloads/1.0.0"
