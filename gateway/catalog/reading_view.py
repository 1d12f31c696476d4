"""How a release's name was read, as REST and the commands show it."""

from typing import TYPE_CHECKING

from pydantic import BaseModel, Field

from gateway.access.windows import Channel

if TYPE_CHECKING:
    from gateway.catalog.keys import ReleaseName


class ReadingView(BaseModel):
    """How a name is read."""

    numbers: str | None = Field(description="What a range is matched on. Null with no version.")
    channel: Channel
    revision: str | None
    variant: str | None
    own_numbering: bool
    guess: bool = Field(description="It is stable only because nothing in it says otherwise.")

    @classmethod
    def of(cls, name: "ReleaseName", chosen_channel: str | None = None) -> "ReadingView":
        """A channel that staff have chosen beats the name's."""
        reading = name.reading
        return cls(
            numbers=".".join(map(str, reading.numbers)) if reading.numbers else None,
            channel=Channel(chosen_channel or reading.channel),
            revision=reading.revision or None,
            variant="-".join(reading.variant) or None,
            own_numbering=bool(name.scope),
            guess=reading.is_guess and not chosen_channel,
        )

    def __str__(self) -> str:
        words = [
            f"version {self.numbers}" if self.numbers else "no version",
            self.revision and f"revision {self.revision}",
            self.variant and f"variant {self.variant}",
            self.own_numbering and "in its own numbering",
            f"{self.channel} (a guess)" if self.guess else self.channel,
        ]
        return ", ".join(word for word in words if isinstance(word, str))
