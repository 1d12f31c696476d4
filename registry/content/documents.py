"""Reading a manifest: only as far as storing it safely needs. The bytes are kept as they came."""

import re
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, TypeVar

from pydantic import AfterValidator, BaseModel, Field, ValidationError
from pydantic.alias_generators import to_camel

from gateway.storage.digests import is_digest
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import causes

OCI_IMAGE = "application/vnd.oci.image.manifest.v1+json"
OCI_INDEX = "application/vnd.oci.image.index.v1+json"
IMAGE_CONFIGS = (
    "application/vnd.oci.image.config.v1+json",
    "application/vnd.docker.container.image.v1+json",
)
_IMAGES = {OCI_IMAGE, "application/vnd.docker.distribution.manifest.v2+json"}
_INDEXES = {OCI_INDEX, "application/vnd.docker.distribution.manifest.list.v2+json"}
MANIFEST_TYPES = sorted(_IMAGES | _INDEXES)
# What an HTTP library sends when it was told nothing.
_SAYS_NOTHING = {
    "",
    "application/json",
    "application/octet-stream",
    "application/x-www-form-urlencoded",
}
# Served back as Content-Type, so never one that a browser would render.
_SERVABLE = re.compile(r"application/[A-Za-z0-9][A-Za-z0-9!#$&^_.+-]{0,126}")
_BLOB_TYPE = re.compile(r"\.image\.layer\.|\.image\.rootfs\.|\.buildkit\.cacheconfig\.")


def _digest(text: str) -> str:
    if not is_digest(text):
        raise ValueError("is not a sha256 or sha512 digest")
    return text


MediaType = Annotated[str, Field(pattern=r"^[ -~]{0,255}$")]
Item = TypeVar("Item")
# Only the first bad item is reported: a manifest has room for a million, at a kilobyte an error.
Items = Annotated[list[Item], Field(fail_fast=True)]
Annotations = Annotated[dict[str, str], Field(fail_fast=True)]


class _Json(BaseModel, strict=True, frozen=True, alias_generator=to_camel):
    """Fields that are not declared are valid, and ignored."""


class Descriptor(_Json, frozen=True):
    media_type: MediaType = ""
    digest: Annotated[str, AfterValidator(_digest)]
    size: int = Field(ge=0, lt=2**63)
    urls: Items[str] | None = None
    annotations: Annotations | None = None
    platform: Any = None

    @property
    def is_layer_or_config(self) -> bool:
        return _BLOB_TYPE.search(self.media_type) is not None

    @property
    def is_foreign(self) -> bool:
        """A layer that clients fetch from elsewhere, and so never push."""
        return ".nondistributable." in self.media_type or ".rootfs.foreign." in self.media_type


class Document(_Json, frozen=True):
    schema_version: int | None = None
    media_type: MediaType | None = None
    artifact_type: MediaType | None = None
    config: Descriptor | None = None
    layers: Items[Descriptor] | None = None
    blobs: Items[Descriptor] | None = None
    """Of the artifact manifest that release candidates of OCI 1.1 had."""
    manifests: Items[Descriptor] | None = None
    subject: Descriptor | None = None
    annotations: Annotations | None = None

    @property
    def named_blobs(self) -> list[Descriptor]:
        """With those that an index lists, as BuildKit's cache does."""
        return [
            *self.own_blobs,
            *(each for each in self.manifests or () if each.is_layer_or_config),
        ]

    @property
    def own_blobs(self) -> list[Descriptor]:
        return [*([self.config] if self.config else []), *(self.layers or []), *(self.blobs or [])]

    @property
    def named_manifests(self) -> list[Descriptor]:
        return [each for each in self.manifests or () if not each.is_layer_or_config]

    @property
    def kind(self) -> str | None:
        """Its `artifactType` in a list of referrers."""
        return self.artifact_type or (self.config and self.config.media_type) or None


@dataclass(frozen=True, slots=True)
class Manifest:
    digest: str
    media_type: str
    content: bytes


class Parsed(NamedTuple):
    manifest: Manifest
    document: Document


def parse_manifest(content: bytes, content_type: str) -> tuple[Document, str]:
    """The document, and the media type to serve it under."""
    try:
        document = Document.model_validate_json(content)
    except ValidationError as error:
        raise _invalid(causes(error)) from None
    media_type = _media_type(document, content_type.partition(";")[0].strip())
    if media_type in MANIFEST_TYPES and document.schema_version != 2:
        raise _invalid("schemaVersion must be 2")
    if document.schema_version == 1:
        raise _invalid("Docker's schema 1 is not supported")
    # One that reads as both would be a different image to different clients.
    if document.manifests and (document.own_blobs or media_type in _IMAGES):
        raise _invalid("an image manifest cannot list manifests")
    if media_type in _IMAGES and document.config is None:
        raise _invalid("an image manifest needs a config")
    if media_type in _INDEXES and (
        document.own_blobs or "manifests" not in document.model_fields_set
    ):
        raise _invalid("an index needs a list of manifests, and has no config or layers")
    return document, media_type


def _media_type(document: Document, sent: str) -> str:
    if sent in _SAYS_NOTHING:
        sent = document.media_type or (OCI_IMAGE if document.manifests is None else OCI_INDEX)
    if document.media_type and document.media_type != sent:
        raise _invalid(f"its mediaType is not the request's Content-Type, {quoted(sent)}")
    if not _SERVABLE.fullmatch(sent):
        raise _invalid(f"{quoted(sent)} is not an application/ media type")
    return sent


def _invalid(cause: str) -> ApiError:
    return ApiError(Fault.MANIFEST_INVALID, f"The manifest is invalid: {cause}.")
