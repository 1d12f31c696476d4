"""What the preview finds. `--json` prints a `Report`."""

from collections.abc import Collection
from datetime import datetime
from typing import Literal

from pydantic import BaseModel, Field

from gateway.access.windows import Channel, Release


class Standing(BaseModel, frozen=True):
    """How a tag or a file is judged. A moving tag is judged by each release of its image."""

    is_release: bool
    """False for a moving tag, and for a tag with no version."""
    numbers: tuple[str, ...]
    channels: tuple[Channel, ...]
    date: datetime | None
    yanked: bool

    @classmethod
    def of(cls, judges: Collection[Release], *, is_release: bool) -> "Standing":
        on_sale = [each for each in judges if not each.yanked]
        counted = on_sale or judges
        cores = sorted({each.core for each in counted if each.core})
        return cls(
            is_release=is_release,
            numbers=tuple(dict.fromkeys(map(_dotted, cores))),
            channels=tuple(sorted({each.channel for each in counted})),
            date=min((each.published_at for each in counted), default=None),
            yanked=not on_sale,
        )

    def in_words(self) -> dict[str, str]:
        """The date is a day, since the parts of one release are pushed moments apart."""
        return {
            "kind": "release" if self.is_release else "moving tag",
            "numbers": ", ".join(self.numbers) or "no version",
            "channel": ", ".join(self.channels),
            "date": self.date.date().isoformat() if self.date else "no date",
            "yank": "withdrawn" if self.yanked else "not withdrawn",
        }

    def differences(self, other: "Standing") -> list[str]:
        """The keys of `in_words` under which the two differ."""
        theirs = other.in_words()
        return [aspect for aspect, words in self.in_words().items() if words != theirs[aspect]]


class Rereading(BaseModel):
    """A release or a tag that will be read differently."""

    product: str
    name: str
    parts: list[str]
    """The tags and files of that name to which this applies."""
    differences: list[str]
    before: Standing
    after: Standing


class Lost(BaseModel, frozen=True):
    """Something that a customer gets now, and will not get after the upgrade."""

    kind: Literal["tag", "file", "digest"]
    name: str
    """Such as `pro/agent:2.0.0`, `2.0.0/app.dmg` or `pro@sha256:…`."""
    digest: str
    instead: str | None = None
    """The digest that the name will give, if it gives any."""


class Loss(BaseModel):
    """All that one tenant's users lose of one product."""

    tenant: str
    product: str
    users: list[str]
    lost: list[Lost]


class Report(BaseModel):
    found_schema: str = Field(serialization_alias="schema")
    already_upgraded: bool = False
    read_differently: list[Rereading] = []
    losses: list[Loss] = []


def _dotted(core: tuple[int, ...]) -> str:
    """At least three numbers, and no zero at the end beyond those, so that 2.1 is 2.1.0."""
    numbers = [*core, 0, 0]
    while len(numbers) > 3 and numbers[-1] == 0:
        numbers.pop()
    return ".".join(map(str, numbers))
