"""Reading `TOLLPORT_SMTP_URL`."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

_SERVER = re.compile(
    r"(?:(?P<name>[\w.-]+)|\[(?P<ipv6>[0-9A-Fa-f:.]+)\])(?::(?P<port>[0-9]{0,5}))?"
)
_END_OF_SERVER = re.compile(r"(?=[/?#])")
_FORM = "must look like smtp://user:password@host:587 or smtps://user:password@host:465"
_ESCAPES = "write any of % / ? # @ in the user name or password as %25 %2F %3F %23 %40"


@dataclass(frozen=True)
class SmtpServer:
    host: str
    port: int
    implicit_tls: bool
    """TLS from the first byte, rather than after STARTTLS."""
    user: str | None
    password: str = field(repr=False)
    has_options: bool
    """The URL ends in a query or a fragment, which means nothing."""

    @property
    def address(self) -> str:
        return f"{self.host} port {self.port}"


def parse_smtp_url(url: str) -> SmtpServer:
    """Raise `ValueError`, with a message that quotes nothing, if the URL cannot be used.

    The password runs to the last `@`, so it may hold any character without an escape, unless the
    URL could then be read as naming another server.
    """
    scheme, _, rest = url.strip().partition("://")
    login, _, location = rest.rpartition("@")
    address, ending = _cut_after_server(location)
    server = _SERVER.fullmatch(address)
    if scheme not in ("smtp", "smtps") or server is None or re.match("/.", ending):
        raise ValueError(_FORM)
    if _could_name_a_server(login):
        raise ValueError(f"can be read in two ways; {_ESCAPES}")
    user, _, password = login.partition(":")
    # The usual ports for TLS, for signing in, and for a relay that asks for neither.
    usual_port = 465 if scheme == "smtps" else 587 if password else 25
    port = int(server["port"] or usual_port)
    if not 0 < port < 2**16:
        raise ValueError("must have a port from 1 to 65535")
    return SmtpServer(
        host=server["name"] or server["ipv6"],
        port=port,
        implicit_tls=scheme == "smtps",
        user=_unescaped(user) if login else None,
        password=_unescaped(password),
        has_options=ending not in ("", "/"),
    )


def _cut_after_server(text: str) -> tuple[str, str]:
    """The text before its first `/`, `?` or `#`, and the rest."""
    before, *rest = _END_OF_SERVER.split(text)
    return before, "".join(rest)


def _could_name_a_server(login: str) -> bool:
    """As `host:587?from=me` does in `smtp://host:587?from=me@example.com`."""
    before, rest = _cut_after_server(login)
    return bool(rest and _SERVER.fullmatch(before.rpartition("@")[2]))


def _unescaped(text: str) -> str:
    # If `%12` or `%ab` gives no printable character, the `%` was meant as itself.
    unescaped = unquote(text, errors="surrogateescape")
    if not unescaped.isprintable():
        raise ValueError(f"holds a character that is not printable; {_ESCAPES}")
    return unescaped
