"""The names that a file may have."""

from gateway.names import MAX_NAME_LENGTH
from gateway.web.errors import ApiError, Fault

CHECKSUMS = "SHA256SUMS"


def is_file_name(name: str) -> bool:
    """Whether a name is safe to save under, and to list in `SHA256SUMS` unescaped."""
    return (
        name.isprintable()
        and 0 < len(name.encode()) <= MAX_NAME_LENGTH
        and name == name.strip()
        and name not in (".", "..", CHECKSUMS)
        and not {"/", "\\"} & set(name)
    )


def checked_file_name(name: str) -> str:
    if not is_file_name(name):
        raise ApiError(
            Fault.NAME_INVALID,
            f"A file's name is up to {MAX_NAME_LENGTH} printable bytes, with no slash and no outer "
            f"space. It cannot be '.', '..' or {CHECKSUMS}, which is generated.",
        )
    return name
