"""Text that sorts as versions do, so that a database's index can keep them in order."""

import re
from collections.abc import Sequence

_MIRRORED = str.maketrans({code: 0x20 + 0x7D - code for code in range(0x20, 0x7E)})


def natural(text: str) -> str:
    """The text with each number after its own length, so that 10 sorts after 9."""
    return re.sub(r"\d+", lambda match: _counted(int(match[0])), text)


def numbers_key(numbers: Sequence[int]) -> str:
    """A version's numbers. `2.1` and `2.1.0` give the same."""
    significant = list(numbers)
    while len(significant) > 1 and significant[-1] == 0:
        significant.pop()
    return ".".join(map(_counted, significant))


def numbers_from(key: str) -> tuple[int, ...]:
    return tuple(int(each[2:]) for each in key.split("."))


def keys_under(numbers: Sequence[int]) -> tuple[str, str]:
    """The lowest key of a version that starts with these numbers, and the lowest one past them."""
    return numbers_key(numbers), numbers_key([*numbers[:-1], numbers[-1] + 1])


def descending(text: str) -> str:
    """Text that sorts in the opposite order to this ASCII text."""
    return text.translate(_MIRRORED) + "~"


def _counted(number: int) -> str:
    digits = str(number)
    return f"{len(digits):02x}{digits}"
