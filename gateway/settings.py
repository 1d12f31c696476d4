"""Settings, read from `TOLLPORT_*` environment variables."""

import os
import re
import ssl
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Any, Literal, get_origin
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    IPvAnyNetwork,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import (
    BaseSettings,
    InitSettingsSource,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
)

from gateway.database_url import check_database_url
from gateway.environment import (
    FILE_SUFFIX,
    PREFIX,
    BadVariable,
    aws_credentials,
    own_variables,
    read_variable,
)
from gateway.environment import StartupError as StartupError
from gateway.smtp_url import SmtpServer, parse_smtp_url

MIN_KEY_LENGTH = 16
HOST = re.compile(r"(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(?::[0-9]{1,5})?")

# The settings whose own value is the path of a file.
FILE_SETTINGS = ("tls_cert", "tls_key", "brand_logo", "smtp_ca_file")

_NEEDS = {
    # A link in a mail must not be built from a Host header, which a stranger can choose.
    "smtp_url": ["public_url", "mail_from"],
    "stripe_webhook_secret": ["stripe_api_key"],
    "stripe_sign_up": ["stripe_api_key", "smtp_url"],
}


def one_line(error: BaseException) -> str:
    return str(error).partition("\n")[0] or type(error).__name__


def _split(value: object) -> object:
    return (
        [part.strip() for part in value.split(",") if part.strip()]
        if isinstance(value, str)
        else value
    )


def _matching(pattern: str, wanted: str) -> AfterValidator:
    """Like `Field(pattern=...)`, but the error says in words what is wanted."""

    def check(value: str) -> str:
        if not re.fullmatch(pattern, value):
            raise ValueError(f"must be {wanted}")
        return value

    return AfterValidator(check)


def _existing_file(path: Path) -> Path:
    if not os.path.isfile(path):  # noqa: PTH113 - `Path.is_file` can raise, and quote the value
        raise ValueError("must be the path of a file that this user can read")
    return path


_File = Annotated[Path, AfterValidator(_existing_file)]
_Name = Annotated[str, _matching(r"[^\x00-\x1f]{1,100}", "one line of up to 100 characters")]
_Color = Annotated[str, _matching(r"#[0-9A-Fa-f]{6}", "# and six hex digits, such as #3451d1")]
_Sender = Annotated[
    str, _matching(r"[^\r\n]+@[^\r\n]+", "an address, such as Acme <hello@example.com>")
]
_Address = Annotated[
    str,
    _matching(
        r"(?a)[\w+'-]+(\.[\w+'-]+)*@[\w-]+(\.[\w-]+)*",
        "an address with no name, such as support@example.com",
    ),
]
_Link = Annotated[
    str,
    _matching(
        r"(?=.{,2000}$)https?://[^\x00-\x20/?#]+[^\x00-\x20]*",
        "an http or https URL, such as https://example.com/support",
    ),
]
_Origin = Annotated[str, _matching(r"https?://[^/]+/?", "an http or https URL with no path")]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, frozen=True, hide_input_in_errors=True)

    data_dir: Path = Path("tollport-data")
    database_url: str | None = Field(default=None, repr=False)
    storage_url: str | None = None
    storage_redirect: bool = False
    public_url: str | None = None
    tls_cert: Path | None = None
    tls_key: Path | None = None
    secret_key: Annotated[tuple[SecretStr, ...], BeforeValidator(_split)] = ()
    trusted_proxies: Annotated[tuple[IPvAnyNetwork, ...], BeforeValidator(_split)] = ()
    outbound_allow: Annotated[tuple[IPvAnyNetwork, ...], BeforeValidator(_split)] = ()
    modules: Annotated[tuple[str, ...], BeforeValidator(_split)] = ()
    metrics_host: str = "127.0.0.1"
    metrics_port: int | None = Field(default=None, ge=1, le=65535)
    token_denial: Literal["refuse", "defer"] = "refuse"  # noqa: S105 - a mode, not a token
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    brand_name: _Name = "Tollport"
    brand_color: _Color = "#3451d1"
    brand_logo: _File | None = None
    support_email: _Address | None = None
    support_url: _Link | None = None
    require_staff_totp: bool = False
    mail_from: _Sender | None = None
    smtp_url: str | None = Field(default=None, repr=False)
    smtp_ca_file: _File | None = None
    mail_per_minute: int = Field(default=30, ge=1, le=6000)

    stripe_api_key: SecretStr | None = None
    stripe_webhook_secret: Annotated[tuple[SecretStr, ...], BeforeValidator(_split)] = ()
    stripe_api_base: _Origin | None = None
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

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        """Arguments first, then the environment as `gateway.environment` reads it."""
        names = {name.upper() for name in own_variables()}
        values = {
            field: cls._from_environment(field)
            for field in cls.model_fields
            if names & {variable_of(field), variable_of(field) + FILE_SUFFIX}
        }
        given = {field: value for field, value in values.items() if value is not None}
        return init_settings, InitSettingsSource(settings_cls, given)

    @classmethod
    def _from_environment(cls, field: str) -> str | None:
        is_list = get_origin(cls.model_fields[field].annotation) is tuple
        try:
            return read_variable(variable_of(field), is_list=is_list)
        except BadVariable as error:
            if field not in FILE_SETTINGS:
                raise
            hint = f"This setting is a path already, so it needs no added {FILE_SUFFIX}"
            raise BadVariable(f"{error}. {hint}") from None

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
        try:
            parts = urlsplit(url)
        except ValueError:
            # Its own message would quote a part of the value.
            parts = urlsplit("")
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

    @field_validator("smtp_url")
    @classmethod
    def _known_mail_server(cls, url: str | None) -> str | None:
        if url:
            parse_smtp_url(url)
        return url

    @field_validator("smtp_ca_file")
    @classmethod
    def _holds_certificates(cls, path: Path | None) -> Path | None:
        if path:
            try:
                ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
            except OSError:
                raise ValueError("must be a readable file of PEM certificates") from None
        return path

    @property
    def database(self) -> str:
        return self.database_url or f"sqlite:///{self.data_dir / 'tollport.db'}"

    @field_validator(*_NEEDS)
    @classmethod
    def _with_what_it_needs(cls, value: object, info: ValidationInfo) -> object:
        lacking = [name for name in _NEEDS[info.field_name or ""] if not info.data.get(name)]
        if value and lacking:
            raise ValueError(f"needs {variable_of(lacking[0])} too")
        return value

    @property
    def smtp(self) -> SmtpServer | None:
        """None when mail is off."""
        return parse_smtp_url(self.smtp_url) if self.smtp_url else None

    @property
    def support_link(self) -> str | None:
        """Where the portal sends a customer for help."""
        by_mail = self.support_email and f"mailto:{self.support_email}"
        return self.support_url or by_mail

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


def variable_of(field: str) -> str:
    return PREFIX + field.upper()


def load_settings(**overrides: Any) -> Settings:
    try:
        settings = Settings(**overrides)
        if settings.storage.startswith("s3://"):
            # The store reads them again when it connects. A bad file is reported here, by name.
            aws_credentials()
    except BadVariable as error:
        raise StartupError(str(error)) from None
    except ValidationError as error:
        # Never the value: it may be a password.
        first = error.errors()[0]
        cause = first["msg"].removeprefix("Value error, ")
        field = str(first["loc"][0])
        name = field.replace("_", " ") if field in overrides else variable_of(field)
        raise StartupError(f"{name}: {cause}") from None
    return settings
