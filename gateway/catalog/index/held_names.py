"""A name that holds bytes: a tag in a repository, or a file in a release."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, select, true

from gateway.catalog.index import places
from gateway.catalog.index.recording import PRODUCT, Recording, Values
from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import ReleaseName
from gateway.names import new_id
from gateway.storage.database import AnyRow

FILE = ""
"""The repository of a holding that is a file."""

OURS = select(holdings).where(holdings.c.product_id == PRODUCT)
# One row matches. But where many rows are current and many have had the name, as with `nightly`,
# PostgreSQL expects thousands and reads the whole table. Asked for the first in the index's order,
# it uses the index.
CURRENT_TAG = (
    OURS.where(
        holdings.c.repository == bindparam("repository"),
        holdings.c.is_current == true(),
        holdings.c.name == bindparam("name"),
    )
    .order_by(holdings.c.modified_at)
    .limit(1)
)
_UNDER_THE_NAME = OURS.where(
    holdings.c.key == bindparam("key"), holdings.c.place == bindparam("place")
)
_CURRENT_FILE = _UNDER_THE_NAME.where(
    holdings.c.in_release == true(), holdings.c.is_current == true()
)


@dataclass(frozen=True)
class Name:
    """A tag in a repository, or a file's name in a release."""

    recording: Recording
    repository: str
    name: str
    release: ReleaseName

    @classmethod
    def of_tag(cls, recording: Recording, repository: str, tag: str) -> "Name":
        return cls(
            recording, repository, tag, ReleaseName.of_tag(repository, tag, recording.naming)
        )

    @classmethod
    def of_file(cls, recording: Recording, version: str, name: str) -> "Name":
        return cls(recording, FILE, name, ReleaseName.of(version, recording.naming))

    @classmethod
    def of(cls, recording: Recording, holding: AnyRow) -> "Name":
        if holding.repository == FILE:
            return cls.of_file(recording, holding.version, holding.name)
        return cls.of_tag(recording, holding.repository, holding.name)

    @property
    def place(self) -> str:
        product_id = self.recording.product_id
        if self.repository == FILE:
            return places.file(product_id, self.release.version, self.name)
        return places.tag(product_id, self.repository, self.name)

    @property
    def is_versioned(self) -> bool:
        return self.release.reading.numbers is not None

    def as_read(self) -> Values:
        """The columns that follow from how the name reads."""
        release, fit = self.release, dict.fromkeys(places.Fit._fields)
        if self.repository != FILE:
            product_id = self.recording.product_id
            fit = places.fit_of_tag(
                product_id, self.repository, self.name, release.reading
            )._asdict()
        keys = {"key": release.key, "base": release.base, "numbering": release.numbering}
        return {"version": release.version, **keys, **fit}

    def new_holding(self, digest: str, placed_at: datetime) -> Values:
        flags = ("deleted", "gone", "superseded", "unpublished", "yanked")
        return {
            "id": places.holding(self.place, digest),
            "repository": self.repository,
            "name": self.name,
            "digest": digest,
            "place": self.place,
            "position": new_position(),
            "placed_at": placed_at,
            "updated_at": None,
            "replaced_at": None,
            "modified_at": placed_at,
            "is_current": True,
            "in_release": self.repository == FILE or self.is_versioned,
            **dict.fromkeys(flags, False),
            **self.as_read(),
        }

    async def current(self) -> AnyRow | None:
        query = _CURRENT_FILE if self.repository == FILE else CURRENT_TAG
        return await self.recording.change.first(query, self._values())

    async def history(self) -> Sequence[AnyRow]:
        return await self.recording.change.rows(_UNDER_THE_NAME, self._values())

    def _values(self) -> Values:
        named = {"repository": self.repository, "name": self.name, "key": self.release.key}
        return {"product": self.recording.product_id, "place": self.place, **named}


def new_position() -> str:
    """Text that sorts after every earlier position."""
    return new_id("").removeprefix("_")
