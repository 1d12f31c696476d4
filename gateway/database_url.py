"""Reading `TOLLPORT_DATABASE_URL`."""

import re
from urllib.parse import unquote

_SERVER = r"(?:\[[^\]]*\]|[^@/?#:,\[\]]*)(?::[0-9]{0,5})?"
_POSTGRES_URL = re.compile(
    rf"[^/]+//(?:[^@/?#]*@)?{_SERVER}(?:,{_SERVER})*(?:/[^@?#]*)?(?:\?[^@=]*(?:=.*)?)?"
)


def check_database_url(url: str) -> None:
    """Raise `ValueError`, with a message that quotes no password, if the URL cannot be used."""
    if not re.match(r"postgres(ql)?(\+asyncpg)?://|sqlite(\+aiosqlite)?:///.", url):
        raise ValueError("must start with postgres://, postgresql:// or sqlite:///")
    # The driver would take part of such a password for a host or a port, and quote it.
    if url.startswith("postgres") and not _POSTGRES_URL.fullmatch(url):
        raise ValueError("is malformed; write any of / ? # @ in the password as %2F %3F %23 %40")


def passwords_in(url: str) -> list[str]:
    """Each password in the URL, as it is written and as it is meant."""
    written = re.findall(r"://[^:/]*:(.+)@", url)
    return [*written, *map(unquote, written)]
