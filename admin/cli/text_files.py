"""Reading the text of a file that an option names, such as a release's notes."""

import json
import re
import sys
from pathlib import Path
from typing import Any

from admin.cli.exits import Exit, Failure
from admin.cli.terminal import print_note

STANDARD_INPUT = "-"
_MAX_BYTES = 16 * 2**20
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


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
    text = read_text(name)
    if not text.strip():
        print_note(f"Warning: {_label(name)} is empty.")
    return checked_markdown(text, _label(name))


def checked_markdown(text: str, source: str) -> str:
    """Check a text as the server will, so that a fault stops a command before any change."""
    from gateway.names import MAX_PARAGRAPHS_LENGTH

    if found := _NOT_TEXT.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise Failure(f"{source}: line {line} has U+{ord(found[0]):04X}, which is not text")
    if len(text) > MAX_PARAGRAPHS_LENGTH:
        raise Failure(
            f"{source}: has {len(text):,} characters, and the most is "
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
