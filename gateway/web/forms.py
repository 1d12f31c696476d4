"""Reading an HTML form into the same models that read JSON."""

import re
from collections.abc import Iterator
from typing import Any, get_args, get_origin
from urllib.parse import parse_qsl

from aiohttp.helpers import parse_mimetype
from multidict import MultiDict, MultiMapping
from pydantic import AwareDatetime, ValidationError
from pydantic.fields import FieldInfo

from gateway.web.errors import ApiError, Fault
from gateway.web.models import Model, Patch, causes

_DAY = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_FIELD_NAME = re.compile(rb'form-data; name="([^"]*)"')
_MOST_FIELDS = 10_000


def read_form(body: bytes) -> MultiDict[str]:
    try:
        return MultiDict(
            parse_qsl(
                body.decode(), keep_blank_values=True, errors="strict", max_num_fields=_MOST_FIELDS
            )
        )
    except ValueError:
        raise ApiError(Fault.MALFORMED, "The form could not be read.") from None


def read_multipart(body: bytes, content_type: str) -> tuple[MultiDict[str], dict[str, bytes]]:
    """The fields of a `multipart/form-data` body, and its files. Call it in a thread."""
    form, files = MultiDict[str](), {}
    try:
        boundary = parse_mimetype(content_type).parameters["boundary"].encode()
        _, *parts, end = (b"\r\n" + body).split(b"\r\n--" + boundary, _MOST_FIELDS)
        if end.strip() != b"--":
            raise ValueError("the last boundary is missing")
        for part in parts:
            head, content = part.split(b"\r\n\r\n", 1)
            [name] = _FIELD_NAME.findall(head)
            if b'; filename="' in head:
                files[name.decode()] = content
            else:
                form.add(name.decode(), content.decode())
    except (KeyError, ValueError):
        raise ApiError(Fault.MALFORMED, "The form could not be read.") from None
    return form, files


def parse_form(model: type[Model], form: MultiMapping[str], **given: Any) -> Model:
    """What the model lacks is passed over: a form also carries its buttons and its token."""
    values = dict(given)
    for name, field in model.model_fields.items():
        if name in form and name not in given:
            value = _value(field, form.getall(name), name)
            # A blank leaves a default in place. In a patch, it clears what there was.
            if value or issubclass(model, Patch):
                values[name] = None if value == "" and type(None) in _kinds(field) else value
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise ApiError(Fault.INVALID, causes(error)) from None


def _value(field: FieldInfo, sent: list[str], name: str) -> str | list[str]:
    kinds = _kinds(field)
    if list in kinds:
        return [word for each in sent for word in each.replace(",", " ").split()]
    # The last, since a checkbox follows a hidden field that says "false".
    text = sent[-1].replace("\r\n", "\n")
    if AwareDatetime in kinds and _DAY.fullmatch(text):
        # A day given as an end includes that day.
        return (
            f"{text}T23:59:59Z" if name.endswith(("until", "expires_at")) else f"{text}T00:00:00Z"
        )
    return text


def _kinds(field: FieldInfo) -> list[Any]:
    def within(annotation: Any) -> Iterator[Any]:
        yield get_origin(annotation) or annotation
        for argument in get_args(annotation):
            yield from within(argument)

    return list(within(field.annotation))
