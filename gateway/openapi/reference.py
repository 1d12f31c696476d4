"""The OpenAPI document, rearranged for a page that people read."""

import json
from collections import defaultdict
from typing import NamedTuple

from gateway.openapi.document import Json

_AUDIENCES = {"/v1/admin/": "For staff", "/v1/": "For customers", "/": "For other programs"}
_CALLED_BY_STRIPE = "/v1/webhooks/"
# These repeat the fields of the record that they describe.
_DERIVED = ("FieldAccess", "Permissions")


class Kind(NamedTuple):
    """One form that a value may have, in words."""

    words: str
    schema: str | None = None
    """The name of a schema that follows the words, and has an entry of its own."""


class Field(NamedTuple):
    name: str
    kinds: list[Kind]
    is_required: bool
    default: str
    description: str


class Operation(NamedTuple):
    method: str
    path: str
    summary: str
    description: str
    is_public: bool
    query: list[Field]
    body: list[Field]
    takes_bytes: bool
    status: str
    answer: list[Kind]


class Reference:
    def __init__(self, document: Json) -> None:
        self._paths: Json = document["paths"]
        self._schemas: Json = document["components"]["schemas"]

    def chapters(self) -> dict[str, dict[str, list[Operation]]]:
        """The operations by who calls them, and then by the first word of their path."""
        found: dict[str, dict[str, list[Operation]]] = {
            audience: defaultdict(list) for audience in _AUDIENCES.values()
        }
        for path, methods in self._paths.items():
            prefix = next(each for each in _AUDIENCES if path.startswith(each))
            topic = path.removeprefix(prefix).partition("/")[0]
            if prefix == "/" or path.startswith(_CALLED_BY_STRIPE):
                prefix, topic = "/", "service"
            found[_AUDIENCES[prefix]][topic] += [
                self._operation(method, path, each) for method, each in methods.items()
            ]
        return {audience: dict(sorted(topics.items())) for audience, topics in found.items()}

    def error(self) -> list[Kind]:
        """What every operation answers with when it fails."""
        [content] = self._paths["/healthz"]["get"]["responses"]["default"]["content"].values()
        return self._kinds(content["schema"])

    def titles(self) -> dict[str, str]:
        """What to call each schema. Its name may have been changed to make it unique."""
        return {name: schema.get("title", name) for name, schema in self._schemas.items()}

    def records(self) -> dict[str, list[Field]]:
        """The fields of each schema that something links to."""
        return {
            name: self._fields(schema)
            for name, schema in sorted(self._schemas.items())
            if self._has_entry(name)
        }

    def _has_entry(self, name: str) -> bool:
        is_derived = name.endswith(_DERIVED) and name not in _DERIVED
        return "properties" in self._schemas[name] and not is_derived

    def _operation(self, method: str, path: str, operation: Json) -> Operation:
        sent = operation.get("requestBody", {}).get("content", {})
        body = sent.get("application/json", {}).get("schema")
        status, success = next(iter(operation["responses"].items()))
        answer = success.get("content", {}).get("application/json", {}).get("schema")
        return Operation(
            method=method.upper(),
            path=path,
            summary=operation["summary"],
            description=operation["description"],
            is_public=not operation["security"] or {} in operation["security"],
            query=[
                self._field(each["name"], each["schema"], is_required=each["required"])
                for each in operation["parameters"]
                if each["in"] == "query"
            ],
            body=self._fields(self._schemas[_name_in(body)]) if body else [],
            takes_bytes=bool(sent and not body),
            status=status,
            answer=self._kinds(answer) if answer else [],
        )

    def _fields(self, schema: Json) -> list[Field]:
        """The required fields first."""
        fields = [
            self._field(name, each, is_required=name in schema.get("required", ()))
            for name, each in schema.get("properties", {}).items()
        ]
        return sorted(fields, key=lambda field: not field.is_required)

    def _field(self, name: str, schema: Json, *, is_required: bool) -> Field:
        default = schema.get("default")
        shown = "" if default in (None, "", [], {}) else json.dumps(default)
        return Field(name, self._kinds(schema), is_required, shown, schema.get("description", ""))

    def _kinds(self, schema: Json) -> list[Kind]:
        if choices := schema.get("anyOf") or schema.get("oneOf"):
            return [kind for each in choices for kind in self._kinds(each)]
        if "$ref" in schema:
            name = _name_in(schema)
            return [Kind("", name)] if self._has_entry(name) else self._kinds(self._schemas[name])
        if "enum" in schema or "const" in schema:
            return [Kind(json.dumps(each)) for each in schema.get("enum") or [schema["const"]]]
        if schema.get("type") == "array":
            first, *others = self._kinds(schema.get("items", {}))
            return [first._replace(words=f"list of {first.words}"), *others]
        return [Kind(schema.get("format") or schema.get("type") or "any value")]


def _name_in(reference: Json) -> str:
    return str(reference["$ref"]).rpartition("/")[2]
