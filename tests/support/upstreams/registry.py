"""A stand-in for the registries that cannot be run here, with their habits on demand."""

import json
import secrets

from aiohttp import web

from tests.support.site import OCI_CONFIG, OCI_INDEX, Image, basic, descriptor, digest
from tests.support.upstreams.stand_in import StandIn

NAME = "acme/pro"
USERNAME, SECRET = "robot$acme", "upstream-s3cret"
CREATED = "org.opencontainers.image.created"


def built(text, created=None, **fields):
    """An image with a base layer and its own, whose config says when it was made."""
    config = json.dumps({"created": created, "about": text}).encode()
    layers = [b"base", text.encode()]
    image = Image.of(*layers, config=descriptor(config, OCI_CONFIG), **fields)
    return Image(image.manifest, [*layers, config])


def about(subject, text):
    """A referrer, as a signature or an SBOM is."""
    return built(text, subject=subject.descriptor, artifactType="application/spdx+json")


def tag_about(subject, suffix=""):
    return subject.digest.replace(":", "-") + suffix


class FakeRegistry(StandIn):
    def __init__(self):
        super().__init__()
        self.tags, self.manifests, self.blobs = {}, {}, {}
        self.scheme, self.realm, self.password = "Bearer", None, basic(SECRET, USERNAME)
        self.has_referrers, self.page_size, self.manifest_headers = True, 3, {}
        self.tokens = set()

    @property
    def settings(self):
        return {"kind": "oci", "url": f"{self.url}/{NAME}", "username": USERNAME, "secret": SECRET}

    def push(self, image, *tags):
        self.manifests[image.digest] = image
        self.blobs |= {digest(blob): blob for blob in image.blobs}
        self.tags |= dict.fromkeys(tags, image.digest)
        return image

    def stored(self, name):
        return self.blobs[name]

    async def answer(self, request):
        shown = request.headers.get("Authorization", "")
        if request.path == "/token":
            return self._token(request, shown)
        if shown not in (self.tokens if self.scheme == "Bearer" else [self.password]):
            realm = self.realm or f"{self.url}/token"
            challenge = f'{self.scheme} realm="{realm}",service="a,b",scope="x:pull,push"'
            return web.Response(status=401, headers={"WWW-Authenticate": challenge})
        kind, _, reference = request.path.removeprefix(f"/v2/{NAME}/").partition("/")
        if kind == "tags":
            return self._list(request.query.get("last", ""))
        if kind == "referrers" and self.has_referrers:
            return self._referrers(reference)
        if kind == "blobs" and reference in self.blobs:
            return self.redirect_to_storage(reference)
        if kind == "manifests" and (
            image := self.manifests.get(self.tags.get(reference, reference))
        ):
            headers = {"Content-Type": image.media_type, "Docker-Content-Digest": image.digest}
            return web.Response(body=image.manifest, headers=headers | self.manifest_headers)
        return web.Response(status=404)

    def _token(self, request, shown):
        asked = request.query.get("service"), request.query.get("scope")
        if shown != self.password or asked != ("a,b", f"repository:{NAME}:pull"):
            return web.Response(status=401)
        token = secrets.token_hex()
        self.tokens.add(f"Bearer {token}")
        return web.json_response({"access_token": token})

    def _list(self, last):
        names = sorted(name for name in self.tags if name > last)
        page, headers = names[: self.page_size], {}
        if names != page:
            headers["Link"] = f'</v2/{NAME}/tags/list?last={page[-1]}>; rel="next"'
        return web.json_response({"name": NAME, "tags": page or None}, headers=headers)

    def _referrers(self, subject):
        found = [
            image
            for image in self.manifests.values()
            if json.loads(image.manifest).get("subject", {}).get("digest") == subject
        ]
        return web.Response(body=Image.index(*found).manifest, content_type=OCI_INDEX)
