"""Signing keys: those configured, or one generated into the data folder."""

import hmac
import os
import secrets
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from gateway.runtime.instance import Instance
from gateway.settings import MIN_KEY_LENGTH, Settings, StartupError
from gateway.storage.disk import sync_folder

KEY_FILE = "secret.key"

SigningKeys = Callable[[str], list[bytes]]


def signing_keys(settings: Settings) -> SigningKeys:
    """Keys for a purpose: the first signs and all verify, for that purpose and no other."""
    keys = [key.get_secret_value() for key in settings.secret_key]
    keys = keys or [_generated_key(settings.data_dir / KEY_FILE)]
    return lambda purpose: [hmac.digest(key.encode(), purpose.encode(), "sha256") for key in keys]


def keys_for(instance: Instance, purpose: str) -> list[bytes]:
    """An instance's keys for a purpose. They are read once, which a server does as it starts."""
    return instance.service(_Keys).of(purpose)


class _Keys:
    def __init__(self, instance: Instance) -> None:
        self.of = signing_keys(instance.settings)

    async def aclose(self) -> None:
        """There is nothing to release."""


def _generated_key(path: Path) -> str:
    try:
        if not path.exists():
            _generate(path)
        key = path.read_text().strip()
    except (OSError, UnicodeDecodeError) as error:
        raise StartupError(f"TOLLPORT_DATA_DIR: cannot keep the signing key: {error}") from None
    if len(key) < MIN_KEY_LENGTH:
        raise StartupError(f"TOLLPORT_DATA_DIR: {path} is damaged; delete it to get a new key")
    return key


def _generate(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(secrets.token_urlsafe(48) + "\n")
        draft.flush()
        os.fsync(draft.fileno())
        # A link appears whole or not at all, and of two processes only one can make it.
        with suppress(FileExistsError):
            os.link(draft.name, path)
    sync_folder(path.parent)
