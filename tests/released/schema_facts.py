"""Turn a JSON schema into facts, one for each field. No fact names a schema or a class.

In a subject, `[]` is any item of an array and `*` is any value of a map.
"""

import json
from functools import reduce

_FORMATS = ("date", "date-time")


def schema_facts(subject, schema, root, *, required=False):
    """The fact about this value, and those about all within it. References start from `root`."""
    forms = _forms(schema, root)
    types = {name for form in forms for name in _types(form)}
    yield subject, types | ({"required"} if required else set())

    objects = [form for form in forms if form.get("type") == "object"]
    parts = {}
    for form in forms:
        inner = dict(form.get("properties", {}))
        if form.get("type") == "array":
            inner["[]"] = form.get("items", {})
        if values := form.get("additionalProperties"):
            inner["*"] = {} if values is True else values
        for name, part in inner.items():
            parts.setdefault(name, []).append(part)
    for name, choices in parts.items():
        always = bool(objects) and all(name in form.get("required", ()) for form in objects)
        yield from schema_facts(f"{subject} {name}", {"anyOf": choices}, root, required=always)


def _forms(schema, root):
    """The schemas that a value may match, with no reference or union left at their top."""
    if "$ref" in schema:
        target = reduce(dict.__getitem__, schema["$ref"].split("/")[1:], root)
        beside = {key: value for key, value in schema.items() if key != "$ref"}
        return _forms(_merged(target, beside), root)
    if "allOf" in schema:
        beside = {key: value for key, value in schema.items() if key != "allOf"}
        parts = [form for part in schema["allOf"] for form in _forms(part, root)]
        return [reduce(_merged, parts, beside)]
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return [form for choice in choices for form in _forms(choice, root)]
    return [schema]


def _merged(first, second):
    both = {
        "properties": first.get("properties", {}) | second.get("properties", {}),
        "required": [*first.get("required", ()), *second.get("required", ())],
    }
    return first | second | both


def _types(form):
    """Its literal values as JSON, or else the name of its type."""
    if "const" in form or "enum" in form:
        return [json.dumps(value) for value in form.get("enum") or [form["const"]]]
    if form.get("format") in _FORMATS:
        return [form["format"]]
    return [form.get("type", "any")]
