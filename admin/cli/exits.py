"""How a command ends."""

from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    REJECTED = 1
    USAGE = 2
    CONTRARY = 3
    """It worked, and the user is refused after `explain`, or still allowed after `revoke`."""
    NOT_PERMITTED = 4
    NOT_FOUND = 5
    UNAVAILABLE = 6


class Failure(Exception):
    """Ends a command with one line, after one for each row of an import that is at fault."""

    def __init__(
        self,
        message: str,
        status: Exit = Exit.REJECTED,
        rows: list[tuple[int, str]] | None = None,
        code: str | None = None,
    ) -> None:
        super().__init__(message)
        self.status = status
        self.rows = rows or []
        self.code = code
        """The server's code for the error, if it gave one."""

    def naming_option(self, field: str, option: str) -> "Failure":
        """The same failure, with a command's option where the server names a field of REST."""
        return Failure(str(self).replace(field, option), self.status, self.rows, self.code)
