"""Reading the text of a file that an option names, such as a release's notes."""

import json
import re
import sys
from pathlib import Path
from typing import Any

from admin.cli.exits import Exit, Failure

STANDARD_INPUT = "-"
_MAX_BYTES = 16 * 2**20
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")


def read_text(name: str) -> str:
    """The file's text, without a byte-order mark and with Unix line ends."""
    try:
        with sys.stdin.buffer if name == STANDARD_INPUT else Path(name).open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise Failure(f"{_label(name)}: {error.strerror}", Exit.USAGE) from None
    if len(content) > _MAX_BYTES:
        raise Failure(f"{_label(name)}: is larger than {_MAX_BYTES // 2**20} MiB")
    try:
        # It tells UTF-8, UTF-16 and UTF-32 apart, in any text.
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise Failure(f"{_label(name)}: line {line} is not UTF-8: save the file as that") from None
    return re.sub(r"\r+\n|\r", "\n", text)


def read_markdown(name: str) -> str:
    """The same, checked as the server will check it, so that a fault stops a command early."""
    from gateway.names import MAX_PARAGRAPHS_LENGTH

    text = read_text(name)
    if found := _CONTROL.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise Failure(
            f"{_label(name)}: line {line} has the control character U+{ord(found[0]):04X}"
        )
    if len(text) > MAX_PARAGRAPHS_LENGTH:
        raise Failure(
            f"{_label(name)}: has {len(text):,} characters, and the most is "
            f"{MAX_PARAGRAPHS_LENGTH:,}: shorten it, and link to the rest"
        )
    return text


def read_json(name: str) -> Any:
    try:
        return json.loads(read_text(name))
    except (ValueError, RecursionError) as error:
        raise Failure(f"{_label(name)}: is not JSON: {error}") from None


def _label(name: str) -> str:
    return "standard input" if name == STANDARD_INPUT else name
