"""The names that a file may have."""

from unicodedata import category

from gateway.names import MAX_NAME_LENGTH
from gateway.web.errors import ApiError, Fault

# Persian and emoji need these. Other invisible characters can disguise a name.
_JOINERS = "\u200c\u200d"


def is_file_name(name: str) -> bool:
    """Whether a name is safe to save under, and to list in `SHA256SUMS` unescaped."""
    return (
        all(each.isprintable() or each in _JOINERS or category(each) == "Zs" for each in name)
        and 0 < len(name.encode()) <= MAX_NAME_LENGTH
        and name == name.strip(" ")
        and name not in (".", "..")
        and not {"/", "\\"} & set(name)
    )


def checked_file_name(name: str) -> str:
    if not is_file_name(name):
        raise ApiError(
            Fault.NAME_INVALID,
            f"A file's name is up to {MAX_NAME_LENGTH} printable bytes, with no slash and no outer "
            "space. It cannot be '.' or '..'.",
        )
    return name
