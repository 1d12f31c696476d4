"""How a call to another server fails. Each message is written for staff, and holds no secret."""

from yarl import URL


class CallFailed(Exception):
    """The call failed, and the same call would fail again."""


class CallInterrupted(CallFailed):
    """The server was out of reach, broke down or stopped short. Another try may work."""


def address_of(url: URL) -> str:
    """A URL for a message. Its query is left out, since that may be a signature."""
    return f"{url.origin()}{url.raw_path}"
