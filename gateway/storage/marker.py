"""The one object in a store that is no blob: it says which database the store belongs with."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from gateway.settings import Settings
from gateway.storage.objects import ObjectStore, read_small, write_small
from gateway.storage.stores import store_folder
from gateway.storage.threads import in_thread

MARKER_KEY = "tollport.json"
# Always the same, since it may be rewritten between the reading of its size and of its bytes.
_MARKER_BYTES = 512
_ABOUT = "Tollport's record of the database that this store belongs with. Do not edit it."


class Marker(NamedTuple):
    id: str
    turn: int


COPIED = Marker("copied", 0)
"""Stands for a marker that was written in another store, of which this one is a copy."""


async def names_of_store(settings: Settings) -> list[str]:
    """What the store is known by. One of them is the same however the store is reached."""
    if folder := store_folder(settings):
        # A container and its host see one folder at two paths.
        names = [str(await in_thread(folder.resolve)), str((await in_thread(folder.stat)).st_ino)]
    else:
        names = ["/".join(filter(None, settings.storage.split("/")))]
    return [short_hash(name) for name in names]


def short_hash(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


async def read_marker(store: ObjectStore, names: Sequence[str]) -> Marker | None:
    if not (size := await store.size(MARKER_KEY)):
        return None
    content = await read_small(store, MARKER_KEY, min(size, _MARKER_BYTES))
    try:
        fields = json.loads(content)
        is_own = not set(fields["store"]).isdisjoint(names)
        return Marker(str(fields["id"]), int(fields["turn"])) if is_own else COPIED
    except (ValueError, LookupError, TypeError):
        # It matches no database, so nothing is deleted until somebody adopts the store.
        return Marker("", 0)


async def write_marker(store: ObjectStore, names: Sequence[str], marker: Marker) -> None:
    fields = {"about": _ABOUT, **marker._asdict(), "store": names}
    await write_small(store, MARKER_KEY, json.dumps(fields).encode().ljust(_MARKER_BYTES))
