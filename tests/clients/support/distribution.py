"""CNCF distribution, as Debian builds it. It has no referrers API."""

import json
import secrets
import threading
import time
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import jwt
from cryptography.hazmat.primitives.serialization import load_pem_private_key

from tests.clients.support.client import Client
from tests.clients.support.daemon import daemon
from tests.support.programs import free_port, is_listening, program
from tests.support.site import basic

USERNAME, PASSWORD = "pipeline", "distribution-s3cret"
# crane refuses a token service whose host is a private address in numbers.
_HOST = "localhost"


@contextmanager
def distribution(folder, *, token_auth=False):
    """Yields its host and port. With `token_auth`, only `USERNAME` gets a token."""
    path, port = program("docker-registry"), free_port()
    folder.mkdir()
    config = {
        "version": "0.1",
        "storage": {"filesystem": {"rootdirectory": str(folder / "data")}},
        "http": {"addr": f"127.0.0.1:{port}", "secret": "for tests"},
    }
    with ExitStack() as stack:
        if token_auth:
            config["auth"] = {"token": stack.enter_context(_token_service(folder))}
        (folder / "config.yml").write_text(json.dumps(config))
        command = [path, "serve", folder / "config.yml"]
        stack.enter_context(daemon(command, folder / "log", lambda: is_listening(port)))
        yield f"{_HOST if token_auth else '127.0.0.1'}:{port}"


@contextmanager
def _token_service(folder):
    """Yields the registry's settings for it."""
    new_key = ["-newkey", "rsa:2048", "-nodes", "-keyout", "key.pem", "-out", "cert.pem"]
    Client("openssl", folder)("req", "-x509", "-subj", "/CN=tokens", *new_key)
    certificate = "".join((folder / "cert.pem").read_text().splitlines()[1:-1])
    key = load_pem_private_key((folder / "key.pem").read_bytes(), None)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            if self.headers["Authorization"] != basic(PASSWORD, USERNAME):
                self.send_error(401)
                return
            scopes = parse_qs(urlsplit(self.path).query).get("scope", [])
            token = jwt.encode(_claims(scopes), key, "RS256", {"x5c": [certificate]})
            self.send_response(200)
            self.end_headers()
            self.wfile.write(json.dumps({"token": token, "expires_in": 300}).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        try:
            yield {
                "realm": f"http://{_HOST}:{server.server_port}/token",
                "service": "registry",
                "issuer": "tokens",
                "rootcertbundle": str(folder / "cert.pem"),
            }
        finally:
            server.shutdown()


def _claims(scopes):
    asked = (scope.split(":") for each in scopes for scope in each.split())
    access = [{"type": kind, "name": name, "actions": to.split(",")} for kind, name, to in asked]
    now = int(time.time())
    return {
        "iss": "tokens",
        "sub": USERNAME,
        "aud": "registry",
        "jti": secrets.token_hex(),
        "iat": now,
        "nbf": now - 60,
        "exp": now + 300,
        "access": access,
    }
