"""The OpenAPI document, made from the routes and the models that validate their requests."""

import inspect
import re
from collections.abc import Sequence
from http import HTTPStatus
from importlib.metadata import version
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from gateway.guard.routes import Route
from gateway.guard.rules import Unguarded
from gateway.web.errors import Problem, speaks_oci

Json = dict[str, Any]
References = dict[tuple[Any, JsonSchemaMode], Json]

_BYTES = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}


def document(routes: Sequence[Route]) -> Json:
    """Pages are left out, and so is the registry, which the OCI specification describes."""
    described = [
        route for route in routes if not (speaks_oci(route.path) or route.rule.cookie == "only")
    ]
    references, schemas = models_json_schema(
        _models(described), ref_template="#/components/schemas/{model}"
    )
    _name_accessible_fields(schemas["$defs"])
    paths: Json = {}
    for route in described:
        path = route.path.replace("...}", "}")
        paths.setdefault(path, {})[route.method.lower()] = _operation(route, references, schemas)
    schemes = {name: {"type": "http", "scheme": name} for name in ("bearer", "basic")}
    return {
        "openapi": "3.1.0",
        "info": {"title": "Tollport", "version": version("tollport")},
        "paths": paths,
        "components": {"schemas": schemas["$defs"], "securitySchemes": schemes},
    }


def _name_accessible_fields(schemas: Json) -> None:
    """Give `field_access` the names of its record's fields, in each view and each listing."""
    general = schemas.get("Permissions")
    if general is None:
        return
    any_field = general["properties"]["field_access"]
    views = [name for name, schema in schemas.items() if _has_permissions(schema)]
    for name in views:
        properties = schemas[name]["properties"]
        named = {
            field: any_field["additionalProperties"]
            for field in properties
            if field != "permissions"
        }
        schemas[f"{name}FieldAccess"] = any_field | {
            "title": f"{name}FieldAccess",
            "properties": named,
        }
        own = general["properties"] | {"field_access": _reference(f"{name}FieldAccess")}
        schemas[f"{name}Permissions"] = general | {"title": f"{name}Permissions", "properties": own}
        properties["permissions"]["anyOf"][0] = _reference(f"{name}Permissions")
    for schema in schemas.values():
        properties = schema.get("properties", {})
        listed = properties.get("items", {}).get("items", {}).get("$ref", "").rpartition("/")[2]
        if "field_access" in properties and listed in views:
            properties["field_access"] = _reference(f"{listed}FieldAccess")


def _has_permissions(schema: Json) -> bool:
    choices = schema.get("properties", {}).get("permissions", {}).get("anyOf", [])
    return _reference("Permissions") in choices


def _reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _is_model(annotation: object) -> bool:
    return inspect.isclass(annotation) and issubclass(annotation, BaseModel)


def _answer_model(route: Route) -> type[BaseModel] | None:
    """The model of a route's answer, also where only a dry run has one."""
    forms = [each for each in get_args(route.result) if each is not type(None)]
    result = forms[0] if len(forms) == 1 else route.result
    return result if _is_model(result) else None


def _models(routes: Sequence[Route]) -> list[tuple[type[BaseModel], JsonSchemaMode]]:
    found: list[tuple[type[BaseModel], JsonSchemaMode]] = [(Problem, "serialization")]
    for route in routes:
        found += [(model, "validation") for model in (route.body, route.query) if model]
        if model := _answer_model(route):
            found.append((model, "serialization"))
    return list(dict.fromkeys(found))


def _operation(route: Route, references: References, schemas: Json) -> Json:
    problem = {"application/problem+json": {"schema": references[Problem, "serialization"]}}
    summary, _, description = (inspect.getdoc(route.handler) or "").partition("\n\n")
    operation: Json = {
        "operationId": f"{route.surface}.{route.handler.__name__}",
        "tags": [route.surface],
        "summary": summary or route.handler.__name__.replace("_", " ").capitalize() + ".",
        "description": description,
        "security": _security(route),
        "parameters": _parameters(route, references, schemas),
        "responses": {
            **_successes(route, references),
            "default": {"description": "An error.", "content": problem},
        },
    }
    if route.body:
        content = {"application/json": {"schema": references[route.body, "validation"]}}
        operation["requestBody"] = {"required": True, "content": content}
    elif route.streams:
        operation["requestBody"] = {"content": _BYTES}
    return operation


def _security(route: Route) -> list[Json]:
    if isinstance(route.rule, Unguarded):
        return []
    return [{"bearer": []}, {"basic": []}, *([] if route.rule.needs_caller else [{}])]


def _parameters(route: Route, references: References, schemas: Json) -> list[Json]:
    parameters = [
        {"name": name, "in": "path", "required": True, "schema": {"type": "string"}}
        for name in re.findall(r"\{(\w+)", route.path)
    ]
    if route.query:
        model = schemas["$defs"][references[route.query, "validation"]["$ref"].rpartition("/")[2]]
        parameters += [
            {"name": name, "in": "query", "required": name in model.get("required", ())}
            | {"schema": _never_null(schema)}
            for name, schema in model["properties"].items()
        ]
    return parameters


def _never_null(schema: Json) -> Json:
    """A query parameter is left out, where a field of a body would be null."""
    kept = {key: value for key, value in schema.items() if value is not None and key != "anyOf"}
    return {**schema.get("anyOf", [{}])[0], **kept}


def _successes(route: Route, references: References) -> Json:
    answer: Json = {"description": HTTPStatus(route.status).phrase}
    if model := _answer_model(route):
        schema = references[model, "serialization"]
        answer["content"] = {"application/json": {"schema": schema}}
    elif route.result is not type(None):
        answer["content"] = {"*/*": {}}
    usual = {"description": answer["description"]} if route.status == 204 else answer
    # A handler may answer with another success, such as 200 for what was there already.
    return {str(route.status): usual, "2XX": answer | {"description": "Another success."}}
