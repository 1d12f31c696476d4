"""Knowing a secret, or the id of a service account, by how it starts."""

import re

SERVICE_ACCOUNT_PREFIX = "svc"
SECRET_PREFIX = "tpk_"  # noqa: S105 - the public start of every credential

_SECRET = re.compile(
    rf"{SECRET_PREFIX}[\w-]{{20,}}|[sr]k_(?:live|test)_\w+|whsec_[\w+/]+=*"
    r"|eyJ[\w-]+\.eyJ[\w-]+\.[\w-]*",
    re.ASCII,
)


def is_service_account(name: str) -> bool:
    """Whether an id or an email address names a service account."""
    return name.startswith(f"{SERVICE_ACCOUNT_PREFIX}_") and "@" not in name


def without_secrets(text: str) -> str:
    return _SECRET.sub("[secret]", text)
