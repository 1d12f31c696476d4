"""Reading `TOLLPORT_DATABASE_URL`. A PostgreSQL URL is read as libpq, and so psql, reads it."""

import re
from urllib.parse import quote, unquote

_KNOWN = re.compile(r"postgres(ql)?(\+asyncpg)?://|sqlite(\+aiosqlite)?:///.")
# Only a slash or an at sign ends a password. The look-ahead passes over `host?user=me@server`.
_POSTGRES = re.compile(
    r"[^/]+//(?:(?![^@/]*[?&](?:user|password)=)(?P<user>[^:@/]*)(?::(?P<password>[^@/]*))?@)?"
    r"(?P<servers>[^@/?]*)(?:/(?P<dbname>[^@?]*))?(?:\?(?P<query>.*))?",
    re.DOTALL,
)
_SERVER = re.compile(r"(?:\[(?P<bracketed>[^\]]+)\]|(?P<name>[^:\[\]#]*))(?::(?P<port>[0-9]*))?")
_OPTION = re.compile(r"(?P<name>[\w.%]+)=(?P<value>.*)", re.DOTALL)
_PLACE_OPTIONS = ("service", "host", "hostaddr", "port", "dbname", "search_path")
_SECRET_OPTIONS = ("password", "sslpassword", "oauth_client_secret")
# The driver would take part of such a password for a host or a port, and quote it in an error.
_MALFORMED = "is malformed; write any / or @ in the password as %2F or %40, and options as a=b&c=d"


def check_database_url(url: str) -> None:
    """Raise `ValueError`, with a message that quotes no password, if the URL cannot be used."""
    if not _KNOWN.match(url):
        raise ValueError("must start with postgres://, postgresql:// or sqlite:///")
    if url.startswith("postgres"):
        postgres_options(url)


def postgres_options(url: str) -> dict[str, str]:
    """The URL as libpq's keywords. `host` and `port` are lists, separated by commas."""
    parts = _POSTGRES.fullmatch(url)
    if parts is None:
        raise ValueError(_MALFORMED)
    hosts, ports = [], []
    for written in parts["servers"].split(","):
        if (server := _SERVER.fullmatch(written)) is None:
            raise ValueError(_MALFORMED)
        hosts.append(server["bracketed"] or server["name"])
        ports.append(server["port"] or "")
    options = {name: unquote(parts[name] or "") for name in ("user", "password", "dbname")}
    options["host"] = unquote(",".join(hosts))
    options["port"] = ",".join(ports) if any(ports) else ""
    for written in filter(None, (parts["query"] or "").split("&")):
        if (option := _OPTION.fullmatch(written)) is None:
            raise ValueError(_MALFORMED)
        name, value = unquote(option["name"]), option["value"]
        # To libpq a plus sign is itself, but other drivers' manuals print `options=-c+name%3D1`.
        options[name] = unquote(value.replace("+", " ") if name == "options" else value)
    return {name: value for name, value in options.items() if value}


def describe_database(url: str) -> str:
    """Where a valid URL leads, without its secrets."""
    if not url.startswith("postgres"):
        return url.partition(":///")[2]
    options = postgres_options(url)
    named = [f"{name}={options[name]}" for name in _PLACE_OPTIONS if name in options]
    return " ".join(["PostgreSQL", *named])


def passwords_in(url: str) -> list[str]:
    """Each password in a valid URL, both plain and percent-encoded."""
    if not url.startswith("postgres"):
        return []
    options = postgres_options(url)
    plain = [options[name] for name in _SECRET_OPTIONS if name in options]
    return [*plain, *(quote(each, safe="") for each in plain)]
