"""A capability's value, as somebody types it into a form or a command."""

import json
import math
from contextlib import suppress

_WORDS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def typed_value(text: str) -> int | float | str | None:
    """A number if it reads as one, else text. A blank is no value."""
    text = text.strip()
    with suppress(ValueError, RecursionError):
        number = json.loads(text)
        if type(number) is int or (type(number) is float and math.isfinite(number)):
            return number
    return text or None


def typed_setting(text: str) -> bool | int | float | str:
    """The same, where no checkbox says yes or no. Double quotes make anything text."""
    text = text.strip()
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1]
    value = _WORDS.get(text.lower(), typed_value(text))
    return "" if value is None else value
