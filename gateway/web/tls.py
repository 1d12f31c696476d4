"""TLS, for an instance with no proxy in front of it."""

import ssl

from gateway.settings import Settings, StartupError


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
