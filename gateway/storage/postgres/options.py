"""What each of libpq's options means here, where the driver is asyncpg and not libpq."""

import configparser
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from gateway.database_url import postgres_options

_CONNECT_SECONDS = 5
_SSL_MODES = ("disable", "allow", "prefer", "require", "verify-ca", "verify-full")

# The variable that stands in for each option, as it does for psql.
_VARIABLES = {
    name: f"PG{name.replace('_', '').upper()}"
    for name in (
        *("host", "hostaddr", "port", "channel_binding", "gssencmode", "require_auth"),
        *("sslmode", "sslnegotiation", "sslrootcert", "sslcert", "sslkey", "sslcrl", "sslcrldir"),
        *("sslsni", "ssl_min_protocol_version", "ssl_max_protocol_version", "requirepeer"),
    )
}
# Any other name is a setting of the server's, such as `search_path`, and is sent to it.
_FOR_THE_CLIENT = {
    *_VARIABLES,
    *("user", "password", "passfile", "dbname", "database", "service", "servicefile"),
    *("connect_timeout", "target_session_attrs", "fallback_application_name"),
    *("ssl", "requiressl", "sslpassword", "sslcertmode", "krbsrvname", "gsslib"),
    *("keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count"),
    "tcp_user_timeout",
    # These have no effect. The last two are not libpq's, but hosting providers print them.
    *("client_encoding", "replication", "load_balance_hosts", "sslcompression", "sslkeylogfile"),
    *("gssdelegation", "min_protocol_version", "max_protocol_version"),
    *("oauth_issuer", "oauth_client_id", "oauth_client_secret", "oauth_scope"),
    *("scram_client_key", "scram_server_key", "pgbouncer", "supa"),
}


@dataclass(frozen=True)
class Host:
    name: str | None
    """What its certificate must say. None is the local socket, wherever that is."""
    address: str | None
    """What to dial: `hostaddr` if that is given, and otherwise the name."""
    port: int

    def __str__(self) -> str:
        return f"{self.address or 'the local socket'} port {self.port}"


class Options:
    """A URL's options, over those of its service, over those of the environment."""

    def __init__(self, url: str) -> None:
        given = postgres_options(url)
        inherited = {name: os.environ.get(variable, "") for name, variable in _VARIABLES.items()}
        merged = inherited | _service_options(given) | given
        self.values = {name: value for name, value in merged.items() if value}
        self.hosts = _hosts(self.values)
        self.ssl_mode = _ssl_mode(self.values)
        self.connect_seconds = self.number("connect_timeout") or _CONNECT_SECONDS

    def number(self, name: str) -> int:
        """The value of an option that is a count, or 0 if it is not given."""
        try:
            return max(int(self.values.get(name, 0)), 0)
        except ValueError:
            raise ValueError(f"{name} must be a whole number") from None

    @property
    def database(self) -> str | None:
        return self.values.get("dbname") or self.values.get("database")

    @property
    def needs_writable(self) -> bool:
        """Whether to pass over a read-only primary, which may be one that was switched from."""
        return len(self.hosts) > 1 or self.values.get("target_session_attrs") == "read-write"

    @property
    def server_settings(self) -> dict[str, str]:
        name = self.values.get("fallback_application_name", "tollport")
        given = {key: value for key, value in self.values.items() if key not in _FOR_THE_CLIENT}
        return {"application_name": name} | given

    @property
    def optional_tls(self) -> str:
        """The options that count when TLS is only preferred, as a URL: asyncpg takes them so."""
        versions = ("ssl_min_protocol_version", "ssl_max_protocol_version")
        names = ("sslcert", "sslkey", "sslpassword", *versions)
        given = {name: self.values[name] for name in names if name in self.values}
        return f"postgresql://?{urlencode(given)}"

    @property
    def lost_protections(self) -> list[str]:
        """The options that ask for a check which asyncpg cannot make."""
        checks = ("channel_binding", "gssencmode", "sslcertmode")
        demanded = [name for name in checks if self.values.get(name) == "require"]
        demanded += [name for name in ("require_auth", "requirepeer") if name in self.values]
        return [f"{name}={self.values[name]}" for name in demanded]


def _service_options(given: Mapping[str, str]) -> dict[str, str]:
    service = given.get("service") or os.environ.get("PGSERVICE")
    if not service:
        return {}
    own = given.get("servicefile") or os.environ.get("PGSERVICEFILE") or "~/.pg_service.conf"
    shared = Path(os.environ.get("PGSYSCONFDIR", "/etc/postgresql-common")) / "pg_service.conf"
    for path in (os.path.expanduser(own), shared):  # noqa: PTH111 - pathlib's raises with no home
        services = configparser.ConfigParser(interpolation=None, strict=False)
        try:
            services.read(path)
        except configparser.Error:
            # Its message would quote a line, which may hold a password.
            raise ValueError(f"the service file {path} is malformed") from None
        if service in services:
            return dict(services[service])
    if "service" in given:
        raise ValueError(f"no service file defines the service {service}")
    return {}


def _hosts(values: Mapping[str, str]) -> list[Host]:
    lists = [values.get(name, "").split(",") for name in ("host", "hostaddr", "port")]
    count = max(len(lists[0]), len(lists[1]))
    names, addresses, ports = (each * count if len(each) == 1 else each for each in lists)
    if not len(names) == len(addresses) == len(ports):
        raise ValueError("host, hostaddr and port list different numbers of servers")
    return [
        Host(name or address or None, address or name or None, _port(port))
        for name, address, port in zip(names, addresses, ports, strict=True)
    ]


def _port(written: str) -> int:
    if not written:
        return 5432
    if not (written.isdecimal() and 0 < int(written) < 2**16):
        raise ValueError("a port, there or in PGPORT, must be a number from 1 to 65535")
    return int(written)


def _ssl_mode(values: Mapping[str, str]) -> str:
    if values.get("sslrootcert") == "system":
        # Anybody can get a certificate from the system's authorities, so the name must be checked.
        if values.get("sslmode", "verify-full") != "verify-full":
            raise ValueError("sslrootcert=system needs sslmode=verify-full")
        return "verify-full"
    mode = values.get("sslmode", "prefer")
    if mode not in _SSL_MODES:
        raise ValueError(f"sslmode must be one of {', '.join(_SSL_MODES)}")
    # None of these lets libpq speak in the clear.
    demands = {"ssl": "true", "requiressl": "1"}
    demands |= {"channel_binding": "require", "gssencmode": "require"}
    if mode in ("allow", "prefer") and demands.items() & values.items():
        return "require"
    return mode
