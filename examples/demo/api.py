"""The few requests with which a vendor publishes and sells."""

import json
from contextlib import closing, suppress
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

from examples.demo.image import MANIFEST_TYPE, Image, digest


class Refused(Exception):
    """The server answered with an error."""


@dataclass(frozen=True)
class Api:
    url: str
    secret: str

    @property
    def host(self) -> str:
        return urlsplit(self.url).netloc

    def create(self, resource: str, **fields: object) -> dict[str, Any]:
        body = json.dumps(fields).encode()
        return dict(json.loads(self._send("POST", f"/v1/admin/{resource}", body)))

    def change(self, resource: str, **fields: object) -> None:
        self._send("PATCH", f"/v1/admin/{resource}", json.dumps(fields).encode())

    def delete(self, resource: str) -> None:
        self._send("DELETE", f"/v1/admin/{resource}")

    def sign_in_link(self, email: str) -> str:
        return str(self.create(f"users/{email}/sign-in-link", purpose="sign-in")["url"])

    def upload(self, slug: str, version: str, name: str, content: bytes) -> None:
        path = f"/v1/admin/products/{slug}/releases/{version}/files/{name}"
        self._send("PUT", path, content, "application/octet-stream")

    def push(self, repository: str, tag: str, image: Image) -> None:
        for blob in image.blobs:
            path = f"/v2/{repository}/blobs/uploads/?digest={digest(blob)}"
            self._send("POST", path, blob, "application/octet-stream")
        self._send("PUT", f"/v2/{repository}/manifests/{tag}", image.manifest, MANIFEST_TYPE)

    def tag(self, repository: str, version: str, tag: str) -> None:
        manifest = self._send("GET", f"/v2/{repository}/manifests/{version}")
        self._send("PUT", f"/v2/{repository}/manifests/{tag}", manifest, MANIFEST_TYPE)

    def try_to_get(self, path: str) -> None:
        """Fetch as a customer does, who may well be refused."""
        with suppress(Refused):
            self._send("GET", path)

    def _send(
        self, method: str, path: str, body: bytes = b"", content_type: str = "application/json"
    ) -> bytes:
        headers = {"Authorization": f"Bearer {self.secret}", "Content-Type": content_type}
        with closing(HTTPConnection(self.host, timeout=60)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            answer = response.read()
        if not HTTPStatus.OK <= response.status < HTTPStatus.MULTIPLE_CHOICES:
            raise Refused(f"{method} {path} answered {response.status}: {answer.decode()}")
        return answer
