"""What the vendor in the stored data publishes, over forty days."""

from tests.support.site import Image, digest

EARLIER_BYTES, LATER_BYTES = b"pro 1.0.0 zip", b"pro 1.0.0 zip, rebuilt"
REPLACED_FILE = "/v1/products/pro/downloads/1.0.0/app.zip"
AMD64, ARM64 = Image.of(b"base", b"amd64"), Image.of(b"base", b"arm64")
FIRST = Image.index(
    manifests=[
        image.descriptor | {"platform": {"os": "linux", "architecture": architecture}}
        for architecture, image in [("amd64", AMD64), ("arm64", ARM64)]
    ]
)
SIGNATURE = Image.of(
    b"signature", subject=FIRST.descriptor, artifactType="application/vnd.dev.sigstore.bundle"
)
UPDATE, SECOND = Image.of(b"base", b"1.1.0"), Image.of(b"base", b"2.0.0")
RECALLED, AGENT = Image.of(b"base", b"recalled"), Image.of(b"agent")

_TAGS = ["1.0.0", "1.0.0-arm64", "1.1.0", "2.0.0-rc1", "2.0.0", "2.2.0", "2.3.0", "1", "latest"]
_FILES = ["0.9.0/app.zip", "1.0.0/SHA256SUMS", "2.1.0/app.tar", "2.2.0/app.zip", "latest/app.zip"]

# What every customer asks for.
FEW_PATHS = [
    *("/v1/session", "/v1/access", "/v2/_catalog", "/v2/pro/tags/list"),
    *("/v2/pro/manifests/latest", REPLACED_FILE, "/v2/studio/manifests/1.0.0"),
]
# What those who may have some of `pro` ask for.
ALL_PATHS = [
    *FEW_PATHS,
    *(f"/v2/pro/manifests/{tag}" for tag in _TAGS[:-1]),
    *(f"/v2/pro/manifests/{image.digest}" for image in (ARM64, SIGNATURE, RECALLED)),
    *(f"/v2/pro/blobs/{digest(layer)}" for layer in (b"arm64", b"2.0.0")),
    f"/v2/pro/referrers/{FIRST.digest}",
    *("/v2/pro/agent/tags/list", "/v2/pro/agent/manifests/1.0.0", "/v2/pro/agent/manifests/2.0.0"),
    *(f"/v1/products/pro/downloads/{file}" for file in _FILES),
    "/v1/products/pro/downloads",
]


async def publish_first_releases(site):
    """Day 0 has 1.0.0, for two platforms and signed. Day 10 has 1.1.0."""
    await _push(site, "pro", AMD64, "1.0.0-amd64")
    await _push(site, "pro", ARM64, "1.0.0-arm64")
    await _push(site, "pro", FIRST, "1.0.0", "1", "latest")
    await _push(site, "pro", SIGNATURE, None)
    await _push(site, "pro/agent", AGENT, "1.0.0")
    await _upload(site, "1.0.0", EARLIER_BYTES)
    site.clock.advance(days=10)
    await _push(site, "pro", UPDATE, "1.1.0", "1", "latest")
    await _upload(site, "1.1.0", b"pro 1.1.0 zip")


async def publish_later_releases(site):
    """All of version 2, new bytes for a file of 1.0.0, and a release from before Tollport."""
    await _upload(site, "1.0.0", LATER_BYTES, "?replace=true")
    await _push(site, "pro", Image.of(b"base", b"candidate"), "2.0.0-rc1")
    await _push(site, "pro", SECOND, "2.0.0", "2", "latest")
    await _push(site, "pro/agent", AGENT, "2.0.0")
    await _push(site, "pro", Image.artifact({"app.tar": b"tar", "app.zip": b"zip"}), "2.1.0")
    await _push(site, "pro", RECALLED, "2.2.0", "2", "latest")
    await _upload(site, "2.2.0", b"recalled zip")
    await _push(site, "pro", Image.of(b"base", b"preview"), "2.3.0")
    await site.change("products/pro/releases/2.3.0", channel="beta", notes="A *preview*, für alle")
    await _upload(site, "0.9.0", b"pro 0.9.0 zip")
    await site.change("products/pro/releases/0.9.0", published_at="2029-06-01T00:00:00Z")


async def yank(site):
    path = "/v1/admin/products/pro/releases/2.2.0/yank"
    (await site.admin.put(path, {"reason": "Loses data"})).expect(200)


async def _push(site, repository, image, *tags):
    for tag in tags:
        await site.admin.push(repository, tag, image)


async def _upload(site, version, content, query=""):
    (await site.admin.upload("pro", version, "app.zip", content, query)).expect(200, 201)
