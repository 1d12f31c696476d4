"""A capability's value, as it is typed."""

import json

_WORDS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def value_of(text: str) -> bool | int | float | str:
    """Yes or no, a number, or else text. Double quotes make anything text."""
    if text.strip().lower() in _WORDS:
        return _WORDS[text.strip().lower()]
    try:
        value = json.loads(text, parse_constant=str)
    except (ValueError, RecursionError):
        return text
    return value if isinstance(value, int | float | str) else text
