"""cosign with a local key, and nothing else to ask."""

import socket
from contextlib import contextmanager

from tests.clients.support.client import Client

# With these, cosign wants no transparency log, certificate authority or trust root.
SIGN = "sign", "--key=cosign.key", "--use-signing-config=false", "--tlog-upload=false"
VERIFY = "verify", "--key=cosign.pub", "--insecure-ignore-tlog"
AS_A_REFERRER, UNDER_A_TAG = "--new-bundle-format=true", "--new-bundle-format=false"


class Cosign(Client):
    def login(self, site, user):
        self("login", "--username", "anybody", "--password-stdin", site.host, stdin=user.secret)


@contextmanager
def offline_cosign(home, sign_ins):
    """With a key pair, and a proxy that refuses every connection. Go uses none for loopback."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        proxy = f"http://127.0.0.1:{closed.getsockname()[1]}"
        variables = {"HTTP_PROXY": proxy, "HTTPS_PROXY": proxy, "COSIGN_PASSWORD": ""}
        client = Cosign("cosign", home, **variables, **sign_ins)
        client("generate-key-pair")
        yield client
