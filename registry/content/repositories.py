"""A repository that the guard has let the caller into."""

from collections.abc import Iterable
from typing import NamedTuple

from sqlalchemy import ScalarSelect, bindparam, select

from gateway.guard.call import Call
from gateway.names import new_id
from gateway.runtime.events import ChangedContent
from gateway.storage.database import Change
from registry.content.names import slug_of
from registry.content.tables import repositories


class Repository(NamedTuple):
    """A repository's name, with its product's id so that a deleted namesake never matches."""

    product_id: str
    name: str

    @classmethod
    def of(cls, call: Call) -> "Repository":
        return cls(call.product.id, call.params["name"])

    @property
    def slug(self) -> str:
        return slug_of(self.name)

    @property
    def id(self) -> ScalarSelect[str]:
        """Its row's id, as SQL: null until something is pushed."""
        return select(repositories.c.id).filter_by(**self._asdict()).scalar_subquery()

    @property
    def manifests_topic(self) -> str:
        return f"repository:{self.name}"

    def touch_manifests(self, change: Change) -> None:
        change.touch(self.manifests_topic)

    @property
    def blobs_topic(self) -> str:
        return f"blobs:{self.name}"

    def changed(self, digests: Iterable[str]) -> list[ChangedContent]:
        """An event's items for these manifests or blobs of the repository."""
        return [ChangedContent(self.product_id, self.name, digest) for digest in digests]

    async def ensure(self, change: Change) -> str:
        """Its row's id, making the row if this is the first push."""
        found: str | None = await change.scalar(select(self.id))
        if found is None:
            found = new_id("rep")
            await change.insert(repositories, {"id": found, **self._asdict()})
        return found


# For statements built once, and run with a repository's fields as their values.
BOUND_ID = (
    select(repositories.c.id)
    .filter_by(product_id=bindparam("product_id"), name=bindparam("name"))
    .scalar_subquery()
)
