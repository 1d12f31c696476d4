"""Variables that are misspelt, overruled, or hold a path where a secret belongs."""

# `os.path` answers False where `Path` would raise, as for a value too long to be a name.
# ruff: noqa: PTH112, PTH113

import re
from collections.abc import Iterator
from difflib import get_close_matches
from os.path import isdir, isfile

from admin.operator.doctor.findings import Finding, failure, warning
from gateway.environment import FILE_SUFFIX, PREFIX, own_variables, source_of, variables_for
from gateway.settings import FILE_SETTINGS, Settings

# The last three are read by the commands that work over REST.
_SETTINGS = [*map(str.upper, Settings.model_fields), "URL", "CREDENTIAL", "UPSTREAM_SECRET"]
# Each name that is read, without its prefix, and the setting that it gives.
_KNOWN = {name + suffix: name for name in _SETTINGS for suffix in ("", FILE_SUFFIX)}
# A misspelt name is compared without its word for a file, so SMTP_CA stands for SMTP_CA_FILE.
_LIKENESSES = _KNOWN | {name.removesuffix(FILE_SUFFIX): name for name in _SETTINGS}
_PATHS = {"DATA_DIR", *map(str.upper, FILE_SETTINGS)}
_SECRETS = {
    "CREDENTIAL",
    "DATABASE_URL",
    "SECRET_KEY",
    "SMTP_URL",
    "STRIPE_API_KEY",
    "STRIPE_WEBHOOK_SECRET",
    "UPSTREAM_SECRET",
}
_WORD_FOR_FILE = re.compile(r"_*(FILE_?NAME|FILE_?PATH|FILES?|PATH)")


def check_variables() -> Iterator[Finding]:
    """Name each `TOLLPORT_` variable that start-up ignores or misreads. Never its value."""
    for variable, value in sorted(own_variables().items()):
        name = variable.upper().removeprefix(PREFIX)
        if name not in _KNOWN:
            yield _unknown(variable, name, value)
        elif variable not in variables_for(PREFIX + _KNOWN[name]):
            winner = source_of(PREFIX + _KNOWN[name])
            yield warning(f"{variable} is ignored, since {winner} is set", "Remove it.")
        elif name in _SECRETS and isfile(value):
            yield failure(
                f"{variable} holds the path of a file, and that path is taken for the secret",
                f"Rename it to {PREFIX}{name}{FILE_SUFFIX}.",
            )


def _unknown(variable: str, name: str, value: str) -> Finding:
    fact = f"{variable} is not a setting"
    without_word = _WORD_FOR_FILE.sub("", name).strip("_")
    close = get_close_matches(without_word, _LIKENESSES, n=1, cutoff=0.8)
    if not close:
        return warning(fact, "Remove it, unless a plugin reads it.")
    setting = _LIKENESSES[close[0]]
    named_as_file = without_word != name or close[0] != setting
    return failure(fact, f"Rename it to {_right_name(setting, value, named_as_file)}.")


def _right_name(setting: str, value: str, named_as_file: bool) -> str:
    """Which form of the setting suits the value. A path must never become a secret."""
    plain, from_file = PREFIX + setting, PREFIX + setting + FILE_SUFFIX
    if setting in _PATHS:
        return plain
    if isfile(value):
        return from_file
    if setting not in _SECRETS:
        # The store's folder is a path too, but is not a file.
        return from_file if named_as_file and not isdir(value) else plain
    if named_as_file or value.startswith(("/", "./", "../", "~")):
        return from_file
    return f"{plain} if it holds the secret itself, or to {from_file} if it holds a path"
