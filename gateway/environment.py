"""Reading variables of the environment. Any `NAME` may be given as a file, with `NAME_FILE`."""

import codecs
import os
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

PREFIX = "TOLLPORT_"
FILE_SUFFIX = "_FILE"
MAX_FILE_BYTES = 64 * 2**10

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
# What Kubernetes sets for each Service, and Docker for each link, as NAME=value.
_INJECTED = re.compile(
    r"""[^=]+_(
        PORT=(tcp|udp|sctp)://.*
        | PORT_\d+_(TCP|UDP|SCTP)(_\w+)?=.*
        | SERVICE_(HOST|PORT(_\w+)?)=.*
        | NAME=/[\w.-]+/[\w.-]+
        | ENV_.*
    )""",
    re.VERBOSE | re.DOTALL,
)
_BLAMED = re.compile(rf"^{PREFIX}\w+(?=:)|(?<=[Cc]heck ){PREFIX}\w+")
_AWS_KEYS = ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY")
_AWS_CREDENTIALS = (*_AWS_KEYS, "AWS_SESSION_TOKEN")


class BadVariable(ValueError):
    """A variable cannot be read. The message names it, and quotes neither a value nor a path."""


class StartupError(Exception):
    """Tollport cannot start. The message is one line that says what to fix."""

    def __init__(self, message: str) -> None:
        super().__init__(naming_sources(message))


def own_variables() -> dict[str, str]:
    """The `TOLLPORT_*` variables, in any case, except those that are empty or a platform's."""
    return {
        name: value
        for name, value in os.environ.items()
        if value and name.upper().startswith(PREFIX) and not _INJECTED.fullmatch(f"{name}={value}")
    }


def variables_for(name: str) -> dict[str, str]:
    """Those of `NAME` and `NAME_FILE` that are set, with their values, spelt as they were set.

    A name in lower case counts only if neither is set in capitals.
    """
    forms = (name, name + FILE_SUFFIX)
    found = {each: value for each, value in own_variables().items() if each.upper() in forms}
    return {each: value for each, value in found.items() if each in forms} or found


def source_of(name: str) -> str:
    """The variable that gives `name` its value, or `name` itself if none does."""
    return min(variables_for(name), default=name)


def naming_sources(message: str) -> str:
    """Where the message starts `NAME:` or says to check `NAME`, name the variable that was set."""
    return _BLAMED.sub(lambda match: source_of(match[0]), message)


def read_variable(name: str, *, is_list: bool = False) -> str | None:
    """The value of a `TOLLPORT_*` variable, or None. A list is separated by commas."""
    return _value_of(name, variables_for(name), is_list=is_list)


def aws_credentials() -> dict[str, str]:
    """Arguments for `boto3.Session`. Empty unless one is in a file, since boto3 finds the rest."""
    if not any(os.environ.get(name + FILE_SUFFIX) for name in _AWS_CREDENTIALS):
        return {}
    arguments = {}
    for name in _AWS_CREDENTIALS:
        forms = (name, name + FILE_SUFFIX)
        variables = {each: os.environ[each] for each in forms if os.environ.get(each)}
        if value := _value_of(name, variables):
            arguments[name.lower()] = value
        elif name in _AWS_KEYS:
            raise BadVariable(f"{name}: set it or {name}{FILE_SUFFIX}, since a key has two parts")
    return arguments


def read_lines(path: str, source: str) -> list[str]:
    """A small text file's lines, stripped, without the blank ones. Errors start with `source`."""
    # A pipe, such as a shell's <(command), gives its content only once.
    read = _read if os.path.isfile(path) else _read_once  # noqa: PTH113 - this one never raises
    try:
        content = read(path)
    except OSError as error:
        raise BadVariable(f"{source}: {error.strerror}") from None
    if len(content) > MAX_FILE_BYTES:
        raise BadVariable(f"{source}: the file is larger than {MAX_FILE_BYTES // 2**10} KiB")
    text = _as_text(content)
    if text is None:
        raise BadVariable(f"{source}: the file is not text")
    lines = _stripped_parts(text, "\r\n")
    if not lines:
        raise BadVariable(f"{source}: the file is empty")
    return lines


def _value_of(name: str, variables: Mapping[str, str], *, is_list: bool = False) -> str | None:
    if not variables:
        return None
    if len(variables) > 1:
        raise BadVariable(f"{' and '.join(sorted(variables))}: set only one of them")
    [(source, value)] = variables.items()
    if source.upper() == name:
        return value
    lines = read_lines(value, source)
    if is_list:
        return _as_list(lines, source)
    if len(lines) > 1:
        raise BadVariable(f"{source}: the file must hold one line")
    return lines[0]


def _as_list(lines: list[str], source: str) -> str:
    entries = _stripped_parts(",".join(lines), ",")
    if not entries:
        raise BadVariable(f"{source}: the file is empty")
    # Otherwise a comment, or the first line of a PEM file, would become a key that anybody knows.
    if len(lines) > 1 and any(" " in entry for entry in entries):
        raise BadVariable(f"{source}: each line must hold one entry, with no spaces or comments")
    return ",".join(entries)


def _stripped_parts(text: str, separators: str) -> list[str]:
    return [part.strip() for part in re.split(f"[{separators}]", text) if part.strip()]


def _as_text(content: bytes) -> str | None:
    # Windows PowerShell's `>` writes UTF-16.
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        return None
    return None if _CONTROL.search(text) else text


def _read(path: str) -> bytes:
    with Path(path).open("rb") as file:
        return file.read(MAX_FILE_BYTES + 1)


_read_once = cache(_read)
