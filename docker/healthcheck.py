"""Exits with 0 if the server in this container is ready. A slim image has no curl."""

import os
import ssl
import sys
from http.client import HTTPConnection, HTTPSConnection

ADDRESS = "127.0.0.1:5080"
TIMEOUT_SECONDS = 8


def connect() -> HTTPConnection:
    if not (os.environ.get("TOLLPORT_TLS_CERT") or os.environ.get("TOLLPORT_TLS_CERT_FILE")):
        return HTTPConnection(ADDRESS, timeout=TIMEOUT_SECONDS)
    # The certificate is for the public name, and this request carries nothing secret.
    unverified = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    unverified.check_hostname = False
    unverified.verify_mode = ssl.CERT_NONE
    return HTTPSConnection(ADDRESS, timeout=TIMEOUT_SECONDS, context=unverified)


def main() -> None:
    connection = connect()
    try:
        connection.request("GET", "/readyz")
        status = connection.getresponse().status
    except OSError as error:
        sys.exit(f"no answer: {error}")
    if status != 200:
        sys.exit(f"/readyz answered {status}")


if __name__ == "__main__":
    main()
