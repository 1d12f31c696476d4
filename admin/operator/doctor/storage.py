"""Whether the store takes, gives back and removes an object, and has room."""

import secrets
import shutil
from collections.abc import AsyncIterator
from contextlib import aclosing
from pathlib import Path

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.settings import Settings, one_line
from gateway.storage.objects import ObjectStore, StoreError, read_blocks
from gateway.storage.stores import store_folder, store_for
from gateway.storage.threads import in_thread

_LITTLE_ROOM = 2**30
_PROBE = b"Written by `tollport doctor`, and safe to delete.\n"


async def check_storage(settings: Settings) -> AsyncIterator[Finding]:
    setting = "TOLLPORT_STORAGE_URL" if settings.storage_url else "TOLLPORT_DATA_DIR"
    folder = store_folder(settings)
    try:
        # Made here, the folder might belong to another user than the server's.
        if folder and not await in_thread(folder.is_dir):
            fix = f"Check {setting}. For a new instance, `tollport bootstrap` makes it."
            yield failure(f"there is no folder {folder}", fix)
            return
        async with aclosing(store_for(settings)) as store:
            await _probe(store)
    except (StoreError, OSError) as error:
        rest = "the folder's owner and free space" if folder else "the AWS_* variables and rights"
        yield failure(f"cannot use it: {one_line(error)}", f"Check {setting}, and {rest}.")
        return
    yield ok("a probe was written, read and deleted")
    if folder:
        yield _room(folder)


async def _probe(store: ObjectStore) -> None:
    async def content() -> AsyncIterator[bytes]:
        yield _PROBE

    key = f"doctor-{secrets.token_hex(16)}"
    await store.prepare()
    try:
        await store.write(key, content())
        async with aclosing(read_blocks(store, key, len(_PROBE))) as blocks:
            if b"".join([block async for block in blocks]) != _PROBE:
                raise StoreError("a probe did not read back as it was written")
    finally:
        await store.delete(key)
    if await store.size(key) is not None:
        raise StoreError("a probe is still there after being deleted")


def _room(folder: Path) -> Finding:
    free = shutil.disk_usage(folder).free
    fact = f"{free / 2**30:,.1f} GiB free"
    if free < _LITTLE_ROOM:
        return warning(f"only {fact}", "Run `tollport gc`, or enlarge the disk.")
    return ok(fact)
