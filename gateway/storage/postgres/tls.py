"""The TLS context for a connection that must be encrypted, from libpq's options."""

import os
import ssl
from typing import Any

from gateway.storage.postgres.options import Host, Options


class _ContextForHost(ssl.SSLContext):
    """Checks the certificate against the host's name, even when `hostaddr` is what was dialled."""

    name: str | None = None

    def wrap_bio(  # type: ignore[override]
        self, incoming: ssl.MemoryBIO, outgoing: ssl.MemoryBIO, **options: Any
    ) -> ssl.SSLObject:
        options["server_hostname"] = self.name
        return super().wrap_bio(incoming, outgoing, **options)


def client_context(options: Options, host: Host) -> ssl.SSLContext:
    """This reads files, so call it in a thread."""
    values = options.values
    context = _ContextForHost(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname = options.ssl_mode == "verify-full"
    if context.check_hostname or values.get("sslsni") != "0":
        context.name = host.name or "localhost"
    context.set_alpn_protocols(["postgresql"])
    context.minimum_version = _version(values.get("ssl_min_protocol_version", "TLSv1.2"))
    if newest := values.get("ssl_max_protocol_version"):
        context.maximum_version = _version(newest)
    _trust_authorities(context, options)
    certificate = _file(options, "sslcert", "postgresql.crt")
    if certificate and values.get("sslcertmode") != "disable":
        key = _file(options, "sslkey", "postgresql.key")
        # With no password at all, OpenSSL would ask for one on the terminal.
        context.load_cert_chain(certificate, key, lambda: values.get("sslpassword", ""))
    return context


def _trust_authorities(context: ssl.SSLContext, options: Options) -> None:
    if options.values.get("sslrootcert") == "system":
        context.load_default_certs()
    elif authorities := _file(options, "sslrootcert", "root.crt"):
        context.load_verify_locations(authorities)
    elif options.ssl_mode == "require":
        context.verify_mode = ssl.CERT_NONE
        return
    else:
        raise ValueError(
            f"sslmode={options.ssl_mode} needs sslrootcert: the file of the server's authority, "
            "or `system` for a public one"
        )
    revoked, folder = _file(options, "sslcrl", "root.crl"), options.values.get("sslcrldir")
    if revoked or folder:
        context.load_verify_locations(revoked, folder)
        context.verify_flags |= ssl.VERIFY_CRL_CHECK_CHAIN


def _file(options: Options, name: str, default: str) -> str | None:
    """The file that an option names, or else libpq's usual one if that exists."""
    # pathlib would raise for a user who has no home, as in a container.
    path = os.path.expanduser(options.values.get(name, f"~/.postgresql/{default}"))  # noqa: PTH111
    if os.access(path, os.R_OK):
        return path
    if name in options.values:
        raise ValueError(f"{name}: cannot read {path}")
    return None


def _version(name: str) -> ssl.TLSVersion:
    try:
        return ssl.TLSVersion["TLSv" + name.lower().removeprefix("tlsv").replace(".", "_")]
    except KeyError:
        raise ValueError(f"{name} is not a version of TLS, such as TLSv1.3") from None
