"""A release's key: the same for each spelling of its version, and a prefix of its variants' keys.

| Name | Key |
|---|---|
| `2.0.1`, `v2.0.1` | `2.0.1//` |
| `2.0.1-alpine` | `2.0.1//alpine/` |
| `2.0.1-rc.3`, `2.0.1rc3` | `2.0.1/rc.3/` |
| `nightly` | `=nightly/` |
| `chart:0.3.0`, of a repository with its own numbering | `chart:0.3.0//` |
"""

from typing import Any, NamedTuple

from sqlalchemy import ColumnElement

from gateway.catalog.names import Naming, Reading, read_name
from gateway.catalog.ordering import numbers_key

KeyRange = tuple[str, str]
"""From the first, up to but not including the second."""


class ReleaseName(NamedTuple):
    """The release that a tag or an upload names."""

    scope: str
    """Empty, or for a repository with its own numbering such as `chart:`."""
    reading: Reading

    @classmethod
    def of(cls, version: str, naming: Naming) -> "ReleaseName":
        scope, colon, name = version.rpartition(":")
        return cls(scope + colon, read_name(name, naming))

    @classmethod
    def of_tag(cls, repository: str, tag: str, naming: Naming) -> "ReleaseName":
        reading = read_name(tag, naming)
        if reading.numbers is None or repository not in naming.own_numbering:
            return cls("", reading)
        return cls((repository.partition("/")[2] or repository).replace("/", ":") + ":", reading)

    @property
    def version(self) -> str:
        return self.scope + self.reading.name

    @property
    def key(self) -> str:
        reading = self.reading
        if reading.numbers is None:
            return f"={reading.name}/"
        words = [reading.prefix, *reading.variant, f"+{reading.build}" if reading.build else ""]
        # helm writes a `+` as `_`, wherever it stands.
        suffix = "/".join(filter(None, words)).replace("_", "/+").replace("//", "/").lstrip("/")
        return self.base + (f"{suffix}/" if suffix else "")

    @property
    def base(self) -> str:
        """The key of the release that this is a variant of, or else its own."""
        reading = self.reading
        if reading.numbers is None:
            return self.key
        stage = ".".join(filter(None, [*reading.label, reading.revision]))
        return f"{self.stem()}/{stage}/"

    @property
    def numbering(self) -> str:
        """Equal for two releases exactly if their numbers are."""
        numbers = self.reading.numbers
        return self.key if numbers is None else self.scope + numbers_key(numbers)

    @property
    def lineage(self) -> list[str]:
        """The keys of the releases whose yank, draft, channel and date reach this one.

        Its own comes first.
        """
        key = self.key
        ends = range(len(key), len(self.base) - 1, -1)
        return [key[:end] for end in ends if key[end - 1] == "/"]

    def stem(self, count: int | None = None) -> str:
        """How keys begin that have its numbers, or the first `count` of them."""
        return self.scope + ".".join(map(str, (self.reading.numbers or ())[:count]))


def starting(prefix: str) -> KeyRange:
    return prefix, prefix + "\x7f"


def exactly(key: str) -> KeyRange:
    return key, key + "\x01"


def within(column: ColumnElement[Any], keys: KeyRange) -> ColumnElement[bool]:
    return (column >= keys[0]) & (column < keys[1])


def reached_by(column: ColumnElement[Any], key: str) -> ColumnElement[bool]:
    """Whether the column holds this key, or the key of one of its variants."""
    return within(column, starting(key))
