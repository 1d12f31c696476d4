"""Reading JSON and queries, through the models that also make the OpenAPI document."""

from typing import Any, TypeVar

from multidict import MultiMapping
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from gateway.names import recordable
from gateway.web.errors import ApiError, Fault

Model = TypeVar("Model", bound=BaseModel)
_CAUSES_SHOWN = 10
# Pydantic lists all of its errors or none, at a kilobyte each, and a body can hold half a million.
_MOST_CAUSES = 10_000


class Input(BaseModel):
    """A request body or query. An unknown field is refused by name."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Patch(Input):
    """The fields to change. One that is left out stays as it is."""

    def changes(self) -> dict[str, Any]:
        return self.model_dump(exclude_unset=True)


class DryRun(Input):
    dry_run: bool = Field(default=False, description="Change nothing, and say what would change.")

    def applied_to(self, body: Model) -> Model:
        """The body, as a dry run if this query asks for one. Ignoring that would do harm."""
        return body.model_copy(update={"dry_run": True}) if self.dry_run else body


def omitted() -> Any:
    """The default of a patch's field that may be left out, but may not be null."""
    return Field(default_factory=lambda: None)


def parse_json(model: type[Model], body: bytes) -> Model:
    try:
        # Strict, so that "restricted": "false" is an error and never a guess.
        return model.model_validate_json(body, strict=True)
    except ValidationError as error:
        if error.error_count() == 1 and (first := error.errors()[0])["type"] == "json_invalid":
            raise ApiError(Fault.MALFORMED, f"{first['msg']}.") from None
        raise ApiError(Fault.INVALID, causes(error)) from None


def parse_query(model: type[Model], query: MultiMapping[str]) -> Model:
    values = dict(query)
    if len(values) != len(query):
        name = next(name for name in values if len(query.getall(name)) > 1)
        raise ApiError(Fault.INVALID, f"{recordable(name)}: is given more than once")
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise ApiError(Fault.INVALID, causes(error)) from None


def causes(error: ValidationError) -> str:
    """Each field with what is wrong with it. Values are left out: one may be a secret."""
    if error.error_count() > _MOST_CAUSES:
        return f"more than {_MOST_CAUSES} fields are unknown or invalid"
    found = []
    for item in error.errors(include_url=False)[:_CAUSES_SHOWN]:
        field = recordable(".".join(map(str, item["loc"])))
        unknown = item["type"] == "extra_forbidden"
        cause = "unknown field" if unknown else item["msg"].removeprefix("Value error, ")
        found.append(f"{field}: {cause}" if field else cause)
    return "; ".join(found)
