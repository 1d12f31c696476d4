"""The few requests with which a vendor publishes and sells."""

import json
from contextlib import closing
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

from examples.demo.image import MANIFEST_TYPE, Image, digest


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

    def _send(
        self, method: str, path: str, body: bytes, content_type: str = "application/json"
    ) -> bytes:
        headers = {"Authorization": f"Bearer {self.secret}", "Content-Type": content_type}
        with closing(HTTPConnection(self.host, timeout=60)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            answer = response.read()
        if response.status not in (HTTPStatus.OK, HTTPStatus.CREATED):
            raise RuntimeError(f"{method} {path} answered {response.status}: {answer.decode()}")
        return answer
