"""A capability's setting, as it is typed into a form."""

import json
import math
from contextlib import suppress

from gateway.access.definitions import Value


def typed_value(text: str) -> Value | None:
    """A number if it reads as one, else text. A blank is no value."""
    text = text.strip()
    with suppress(ValueError, RecursionError):
        number = json.loads(text)
        if type(number) is int or (type(number) is float and math.isfinite(number)):
            return number
    return text or None
