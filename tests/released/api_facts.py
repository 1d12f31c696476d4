"""Describe `gateway.api` as facts: its names, their members, and what each call takes.

A parameter is written in brackets. No fact depends on a module's name or on an annotation.
"""

import ast
import inspect
import sys
import textwrap
from enum import Enum

from pydantic import BaseModel

import gateway.api

_LIBRARIES = {*sys.stdlib_module_names, "aiohttp", "pydantic", "sqlalchemy", "typing_extensions"}
_PROTOCOLS = {"__bool__", "__call__", "__contains__", "__getitem__", "__iter__", "__len__"}


def api_facts():
    exported = {name: getattr(gateway.api, name) for name in gateway.api.__all__}
    classes = {name: each for name, each in exported.items() if inspect.isclass(each)}
    for name, value in exported.items():
        if name in classes:
            known = (classes | {"Exception": Exception}).items()
            bases = {f"is={other}" for other, base in known if base in value.__mro__[1:]}
            yield f"api {name}", {"class", *bases}
            yield from _class_facts(f"api {name}", value)
        elif inspect.isfunction(value):
            yield from _function_facts(f"api {name}", value)
        else:
            yield f"api {name}", {"attribute"}


def _class_facts(subject, cls):
    own = [cls, *(base for base in cls.__mro__[1:] if not _is_from_library(base))]
    yield from _constructor_facts(subject, cls, own)

    fields = {name for base in own for name in (*inspect.get_annotations(base), *_assigned(base))}
    names = fields | {name for base in own for name in vars(base)}
    if issubclass(cls, BaseModel):
        names -= set(dir(BaseModel))
    members = getattr(cls, "__members__", {})
    for name in names | members.keys():
        if name.startswith("_") and name not in _PROTOCOLS:
            continue
        found = inspect.getattr_static(cls, name, None)
        if isinstance(members.get(name), str):
            yield f"{subject} {name}", {"attribute", f"value={members[name].value}"}
        elif isinstance(found, classmethod | staticmethod):
            yield from _function_facts(f"{subject} {name}", getattr(cls, name))
        elif inspect.isfunction(found) and name not in fields:
            yield from _function_facts(f"{subject} {name}", found, takes_self=True)
        else:
            yield f"{subject} {name}", {"attribute"}


def _is_from_library(cls):
    return cls.__module__.partition(".")[0] in _LIBRARIES


def _constructor_facts(subject, cls, own):
    has_constructor = any({"__init__", "__new__"} & vars(base).keys() for base in own)
    if issubclass(cls, BaseModel):
        # Not from its signature, which changes when a deferred model is first used.
        for name, field in cls.model_fields.items():
            yield f"{subject} ({name})", {"keyword", *(["required"] if field.is_required() else [])}
    elif has_constructor and not issubclass(cls, Enum):
        yield from _parameter_facts(subject, inspect.signature(cls).parameters.values())


def _assigned(cls):
    """The attributes that the class's own `__init__` sets on `self`."""
    try:
        source = inspect.getsource(vars(cls)["__init__"])
    except (KeyError, OSError):
        # It has none, or one that `dataclass` wrote.
        return []
    return [
        node.attr
        for node in ast.walk(ast.parse(textwrap.dedent(source)))
        if isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node.value) == "self"
    ]


def _function_facts(subject, function, *, takes_self=False):
    yield subject, {"async-function" if inspect.iscoroutinefunction(function) else "function"}
    parameters = list(inspect.signature(function).parameters.values())
    yield from _parameter_facts(subject, parameters[1:] if takes_self else parameters)


def _parameter_facts(subject, parameters):
    for position, each in enumerate(parameters, 1):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"{subject} ({'*' if each.kind is each.VAR_POSITIONAL else '**'})", set()
            continue
        traits = {
            f"position={position}": each.kind is not each.KEYWORD_ONLY,
            "keyword": each.kind is not each.POSITIONAL_ONLY,
            "required": each.default is each.empty,
        }
        yield f"{subject} ({each.name})", {trait for trait, holds in traits.items() if holds}
