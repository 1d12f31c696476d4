"""TLS, for an instance with no proxy in front of it."""

import asyncio
import hashlib
import ssl
from pathlib import Path

import structlog

from gateway.settings import Settings, StartupError

_LOOK_SECONDS = 0.5

log = structlog.get_logger()


class Certificate:
    """The certificate that is being served, which follows its files as they are renewed."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        # Before loading, so that a change in between is noticed later.
        self._tried = self._seen = self._fingerprints()
        self._current = server_context(settings)
        self.context = self._current
        """What to listen with. None where TLS is off."""
        if self.context:
            # OpenSSL calls this in every handshake, whether or not the client names a server.
            self.context.sni_callback = self._use_current

    async def follow(self) -> None:
        """Watch the files until cancelled."""
        while self.context:
            await asyncio.sleep(_LOOK_SECONDS)
            await asyncio.to_thread(self.look)

    def look(self) -> None:
        """Load the files once they have changed and then stayed the same from one look to the next.

        The pause lets a renewal write both. Connections that are open keep their certificate.
        """
        before, self._seen = self._seen, self._fingerprints()
        if self._seen == before:
            self._load_if_changed()

    def catch_up(self) -> None:
        """Load any change at once. A worker may start long after this object was made."""
        self._seen = self._fingerprints()
        self._load_if_changed()

    def _load_if_changed(self) -> None:
        if self._seen == self._tried:
            return
        self._tried = self._seen
        try:
            self._current = server_context(self._settings)
        except StartupError as error:
            log.error("tls.not_renewed", cause=str(error), serving="the previous certificate")
        else:
            log.info("tls.renewed")

    def _fingerprints(self) -> list[bytes | None]:
        paths = self._settings.tls_cert, self._settings.tls_key
        return [_fingerprint(path) for path in paths if path]

    def _use_current(self, connection: ssl.SSLObject | ssl.SSLSocket, *_: object) -> None:
        if self._current:
            connection.context = self._current


def _fingerprint(path: Path) -> bytes | None:
    """Of the content, so it does not matter whether the file was rewritten, moved or relinked."""
    try:
        return hashlib.sha256(path.read_bytes()).digest()
    except OSError:
        return None


def server_context(settings: Settings) -> ssl.SSLContext | None:
    """None where TLS is off."""
    certificate, key = settings.tls_cert, settings.tls_key
    if certificate is None and key is None:
        return None
    if key is None:
        raise StartupError("TOLLPORT_TLS_CERT: needs TOLLPORT_TLS_KEY too")
    if certificate is None:
        raise StartupError("TOLLPORT_TLS_KEY: needs TOLLPORT_TLS_CERT too")
    try:
        # Alone first, since OpenSSL does not say which file of a pair it could not read.
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(certificate)
    except OSError as error:
        raise _refusal("TOLLPORT_TLS_CERT", error, "must be a PEM certificate") from None
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    # All of its ciphers are strong, and most registry clients prefer the cheapest of them.
    context.options &= ~ssl.OP_CIPHER_SERVER_PREFERENCE
    try:
        # With no password at all, OpenSSL would wait for one at the terminal.
        context.load_cert_chain(certificate, key, password="")
    except OSError as error:
        wanted = "must be the certificate's own key, as PEM with no passphrase"
        raise _refusal("TOLLPORT_TLS_KEY", error, wanted) from None
    return context


def _refusal(setting: str, error: OSError, wanted: str) -> StartupError:
    """Never the value: people paste the key itself where its path belongs."""
    cause = wanted if isinstance(error, ssl.SSLError) else f"cannot read it: {error.strerror}"
    return StartupError(f"{setting}: {cause}")
