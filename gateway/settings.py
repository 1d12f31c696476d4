"""Settings, read from `TOLLPORT_*` environment variables."""

import re
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit

from pydantic import (
    BeforeValidator,
    Field,
    FilePath,
    IPvAnyNetwork,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from gateway.database_url import check_database_url

MIN_KEY_LENGTH = 16
HOST = re.compile(r"(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(?::[0-9]{1,5})?")

_NEEDS = {
    # A link in a mail must not be built from a Host header, which a stranger can choose.
    "smtp_url": ["public_url", "mail_from"],
    "stripe_webhook_secret": ["stripe_api_key"],
    "stripe_sign_up": ["stripe_api_key", "smtp_url"],
}


class StartupError(Exception):
    """Tollport cannot start. The message is one line that says what to fix."""


def one_line(error: BaseException) -> str:
    return str(error).partition("\n")[0] or type(error).__name__


def _split(value: object) -> object:
    return (
        [part.strip() for part in value.split(",") if part.strip()]
        if isinstance(value, str)
        else value
    )


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TOLLPORT_", env_ignore_empty=True, frozen=True)

    data_dir: Path = Path("tollport-data")
    database_url: str | None = Field(default=None, repr=False)
    storage_url: str | None = None
    storage_redirect: bool = False
    public_url: str | None = None
    tls_cert: Path | None = None
    tls_key: Path | None = None
    secret_key: Annotated[tuple[SecretStr, ...], NoDecode, BeforeValidator(_split)] = ()
    trusted_proxies: Annotated[tuple[IPvAnyNetwork, ...], NoDecode, BeforeValidator(_split)] = ()
    modules: Annotated[tuple[str, ...], NoDecode, BeforeValidator(_split)] = ()
    metrics_host: str = "127.0.0.1"
    metrics_port: int | None = Field(default=None, ge=1, le=65535)
    token_denial: Literal["refuse", "defer"] = "refuse"  # noqa: S105 - a mode, not a token
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    brand_name: str = Field(default="Tollport", pattern=r"^[^\x00-\x1f]{1,100}$")
    brand_color: str = Field(default="#3451d1", pattern=r"^#[0-9A-Fa-f]{6}$")
    brand_logo: FilePath | None = None
    require_staff_totp: bool = False
    mail_from: str | None = Field(default=None, pattern=r"^[^\r\n]+@[^\r\n]+$")
    smtp_url: str | None = Field(default=None, pattern=r"^smtps?://[^/]+/?$", repr=False)

    stripe_api_key: SecretStr | None = None
    stripe_webhook_secret: Annotated[tuple[SecretStr, ...], NoDecode, BeforeValidator(_split)] = ()
    stripe_api_base: str | None = Field(default=None, pattern=r"^https?://[^/]+/?$")
    stripe_sign_up: bool = False
    stripe_automatic_tax: bool = False
    stripe_tax_id_collection: bool = False
    stripe_allow_promotion_codes: bool = False
    stripe_requests_per_second: float = Field(default=10, gt=0)

    denials_per_minute: int = Field(default=600, ge=1)
    max_blob_bytes: int = Field(default=50 * 2**30, ge=1)
    max_manifest_bytes: int = Field(default=4 * 2**20, ge=1)
    max_json_bytes: int = Field(default=2**20, ge=1)
    upload_idle_seconds: int = Field(default=24 * 3600, ge=1, le=10**8)
    stall_seconds: float = Field(default=60, gt=0, le=10**8)
    keepalive_seconds: float = Field(default=120, gt=0, le=10**8)
    gc_grace_seconds: int = Field(default=24 * 3600, ge=0, le=10**8)
    gc_interval_seconds: int = Field(default=3600, ge=0, le=10**8)
    audit_retention_days: int = Field(default=0, ge=0, le=36_500)
    shutdown_seconds: float = Field(default=30, ge=0, le=10**8)

    @field_validator("database_url")
    @classmethod
    def _known_database(cls, url: str | None) -> str | None:
        if url:
            check_database_url(url)
        return url

    @field_validator("storage_url")
    @classmethod
    def _known_storage(cls, url: str | None) -> str | None:
        if url and "://" in url and not re.match(r"file:///|s3://[^/]", url):
            raise ValueError("must be a folder or s3://bucket/prefix")
        return url

    @field_validator("public_url")
    @classmethod
    def _origin_only(cls, url: str | None) -> str | None:
        if url is None:
            return None
        parts = urlsplit(url)
        origin = f"{parts.scheme}://{parts.netloc}"
        # Registry clients look for /v2/ at the root of a host, so a path could never work.
        if parts.scheme not in ("http", "https") or not HOST.fullmatch(parts.netloc):
            raise ValueError("must look like https://registry.example.com")
        if len(url.rstrip("/")) != len(origin):
            raise ValueError("must not have a path, since registry clients allow none")
        return origin

    @field_validator("secret_key")
    @classmethod
    def _long_keys(cls, keys: tuple[SecretStr, ...]) -> tuple[SecretStr, ...]:
        if any(len(key) < MIN_KEY_LENGTH for key in keys):
            raise ValueError(f"each key needs at least {MIN_KEY_LENGTH} characters")
        return keys

    @property
    def database(self) -> str:
        return self.database_url or f"sqlite:///{self.data_dir / 'tollport.db'}"

    @field_validator(*_NEEDS)
    @classmethod
    def _with_what_it_needs(cls, value: object, info: ValidationInfo) -> object:
        lacking = [name for name in _NEEDS[info.field_name or ""] if not info.data.get(name)]
        if value and lacking:
            raise ValueError(f"needs TOLLPORT_{lacking[0].upper()} too")
        return value

    @property
    def stripe_key(self) -> str:
        """Empty when billing is off."""
        return self.stripe_api_key.get_secret_value().strip() if self.stripe_api_key else ""

    @property
    def gc_grace(self) -> timedelta:
        return timedelta(seconds=self.gc_grace_seconds)

    @property
    def storage(self) -> str:
        return self.storage_url or str(self.data_dir / "blobs")


def load_settings(**overrides: Any) -> Settings:
    try:
        return Settings(**overrides)
    except ValidationError as error:
        # Never the value: it may be a password.
        first = error.errors()[0]
        cause = first["msg"].removeprefix("Value error, ")
        field = str(first["loc"][0])
        name = field.replace("_", " ") if field in overrides else f"TOLLPORT_{field.upper()}"
        raise StartupError(f"{name}: {cause}") from None
