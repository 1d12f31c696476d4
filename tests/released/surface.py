"""Describe the public surface of the running code, as facts.

A fact is a subject and a set of traits. A subject is a path of words, such as
`route POST /v1/admin/plans body name`, so that what it belongs to is the same less its last word.
"""

import json
from dataclasses import replace

import typer
from pydantic import AliasChoices

import gateway.cli
import gateway.settings
from gateway.api import Fault, Public
from gateway.core import CORE
from gateway.openapi.document import document
from gateway.plugins import installed_plugins
from tests.released.api_facts import api_facts
from tests.released.schema_facts import schema_facts


def surface():
    """Every fact, as a dictionary from its subject to its traits."""
    parts = (route_facts, command_facts, setting_facts, error_facts, api_facts)
    return {subject: traits for part in parts for subject, traits in part()}


def route_facts():
    """Each route with its status, query, body and answer, and once the problem document."""
    plugins = [CORE, *installed_plugins()]
    routes = [route for plugin in plugins for group in plugin.routes for route in group]
    published = document(routes)
    # The document leaves out pages and the registry, so describe copies that look like neither.
    rest = [route for route in routes if not _operation(published, route.method, route.path)]
    others = document([replace(each, path=f"/copy{each.path}", rule=Public()) for each in rest])
    for route in routes:
        if operation := _operation(published, route.method, route.path):
            yield from _operation_facts(route, operation, published)
        else:
            operation = _operation(others, route.method, f"/copy{route.path}")
            yield from _operation_facts(route, operation, others)
    errors = _operation(published, "GET", "/healthz")["responses"]["default"]["content"]
    yield from schema_facts("problem", errors["application/problem+json"]["schema"], published)


def _operation(described, method, path):
    return described["paths"].get(path.replace("...}", "}"), {}).get(method.lower())


def _operation_facts(route, operation, root):
    subject = f"route {route.method} {route.path}"
    yield subject, {f"status={route.status}", *(["takes-bytes"] if route.streams else [])}
    for each in operation["parameters"]:
        if each["in"] == "query":
            name = f"{subject} ?{each['name']}"
            yield from schema_facts(name, each["schema"], root, required=each["required"])
    body = operation.get("requestBody", {})
    if content := body.get("content", {}).get("application/json"):
        required = body.get("required", False)
        yield from schema_facts(f"{subject} body", content["schema"], root, required=required)
    answer = operation["responses"][str(route.status)]
    if content := answer.get("content", {}).get("application/json"):
        yield from schema_facts(f"{subject} answer", content["schema"], root)


def command_facts():
    """Each command that `tollport` has, with its options and arguments."""
    command = typer.main.get_command(gateway.cli.with_every_command())
    yield from _command_facts("command tollport", command)


def _command_facts(subject, command):
    yield subject, set()
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for position, argument in enumerate(arguments, 1):
        yield f"{subject} <{position}>", {f"name={argument.name}", *_parameter_traits(argument)}
    for option in (each for each in command.params if each.param_type_name == "option"):
        spellings = {*option.opts, *option.secondary_opts}
        for spelling in spellings:
            others = {f"also={other}" for other in spellings - {spelling}}
            yield f"{subject} {spelling}", others | _parameter_traits(option)
    for name, child in getattr(command, "commands", {}).items():
        yield from _command_facts(f"{subject} {name}", child)


def _parameter_traits(parameter):
    if getattr(parameter, "is_flag", False):
        traits = {"flag"}
    else:
        # Typer's older versions keep them where Click does.
        kind = getattr(parameter, "type_descriptor", None) or parameter.type
        choices = getattr(kind, "choices", None) or ()
        traits = {json.dumps(getattr(each, "value", each)) for each in choices} or {"any"}
    variables = [parameter.envvar] if isinstance(parameter.envvar, str) else parameter.envvar
    traits |= {f"env={name}" for name in variables or ()}
    if parameter.multiple or parameter.nargs == -1:
        traits.add("repeats")
    if parameter.required:
        traits.add("required")
    return traits


def setting_facts():
    """Each variable of the environment that is a setting."""
    settings = gateway.settings.Settings
    root = settings.model_json_schema(by_alias=False)
    yield "setting", {"object"}
    for name, field in settings.model_fields.items():
        alias = field.validation_alias or settings.model_config["env_prefix"] + name
        for variable in alias.choices if isinstance(alias, AliasChoices) else [alias]:
            subject, schema = f"setting {variable.upper()}", root["properties"][name]
            yield from schema_facts(subject, schema, root, required=field.is_required())


def error_facts():
    """Each error's code, with its status and the code that the registry gives it."""
    for fault in Fault:
        yield f"error E_{fault.name}", {f"status={fault.status}", f"oci={fault.oci_code}"}
