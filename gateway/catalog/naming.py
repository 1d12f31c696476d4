"""A product's `naming`: what the vendor says where names cannot be read for sure."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field

from gateway.access.windows import Channel
from gateway.catalog.names import Naming
from gateway.names import MAX_NAME_LENGTH, NAME_COMPONENT
from gateway.web.errors import ApiError, Fault, quoted
from gateway.web.models import Input

TagGlob = Annotated[str, Field(pattern=r"^[A-Za-z0-9_.*?!\[\]-]{1,128}$")]
_NameGlob = Annotated[str, Field(pattern=r"^[A-Za-z0-9_.+*?!\[\]-]{1,128}$")]
_Prefix = Annotated[str, Field(pattern=r"^[A-Za-z0-9_][A-Za-z0-9._-]{0,63}$")]
_Repository = Annotated[
    str, Field(pattern=rf"^{NAME_COMPONENT}(?:/{NAME_COMPONENT})*$", max_length=MAX_NAME_LENGTH)
]
_MOST = 100


class NamingRules(Input):
    prefixes: list[_Prefix] = Field(
        default=[], max_length=_MOST, description="What may stand before a version, such as `ee-`."
    )
    dates: bool = Field(default=False, description="Whether `20240101` is a version.")
    channels: dict[_NameGlob, Channel] = Field(
        default={}, max_length=_MOST, description="Globs that beat the labels. The first wins."
    )
    own_numbering: list[_Repository] = Field(
        default=[], max_length=_MOST, description="Repositories that no range applies to."
    )


def checked_naming(rules: NamingRules, slug: str) -> dict[str, Any]:
    """The rules as they are stored."""
    for repository in rules.own_numbering:
        if repository.partition("/")[0] != slug:
            detail = f"naming.own_numbering: {quoted(repository)} is not like {slug}/chart"
            raise ApiError(Fault.INVALID, detail)
    return rules.model_dump(mode="json")


def naming_from(stored: Mapping[str, Any]) -> Naming:
    return Naming(
        tuple(stored.get("prefixes", ())),
        stored.get("dates", False),
        tuple((glob, Channel(each)) for glob, each in stored.get("channels", {}).items()),
        frozenset(stored.get("own_numbering", ())),
    )
