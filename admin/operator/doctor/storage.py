"""Whether the store takes, gives back and removes an object, and frees and has room."""

import re
import secrets
import shutil
from collections.abc import AsyncIterator
from contextlib import aclosing
from pathlib import Path

import aiohttp
from yarl import URL

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.settings import Settings, one_line
from gateway.storage.objects import ObjectStore, StoreError, read_small, write_small
from gateway.storage.stores import store_folder, store_for
from gateway.storage.threads import in_thread
from gateway.storage.versioning import KEEPS_DELETED, KEEPS_DELETED_FIX
from gateway.web.content import attachment

_LITTLE_ROOM = 2**30
_PROBE = b"Written by `tollport doctor`, and safe to delete.\n"
_TIMEOUT = aiohttp.ClientTimeout(total=10)
_ANSWER_BYTES = 4096
_ERROR_CODE = re.compile(rb"<Code>(\w+)</Code>")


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
            signed = await _probe(store, redirects=settings.storage_redirect)
            keeps_deleted = await store.keeps_deleted()
    except (StoreError, OSError) as error:
        rest = "the folder's owner and free space" if folder else "the AWS_* variables and rights"
        yield failure(f"cannot use it: {one_line(error)}", f"Check {setting}, and {rest}.")
        return
    yield ok("a probe was written, read and deleted")
    if signed:
        yield signed
    if keeps_deleted:
        yield warning(KEEPS_DELETED, KEEPS_DELETED_FIX)
    if folder:
        yield _room(folder)


async def _probe(store: ObjectStore, *, redirects: bool) -> Finding | None:
    """Write, read and delete an object. Return how its signed URL fared, if the store has such."""
    key = f"doctor-{secrets.token_hex(16)}"
    await store.prepare()
    try:
        await write_small(store, key, _PROBE)
        if await read_small(store, key, len(_PROBE)) != _PROBE:
            raise StoreError("a probe did not read back as it was written")
        url = await store.signed_url(key, {"Content-Disposition": attachment("a probe.txt")})
        signed = await _check_signed_url(url, redirects=redirects) if url else None
    finally:
        await store.delete(key)
    if await store.size(key) is not None:
        raise StoreError("a probe is still there after being deleted")
    return signed


async def _check_signed_url(url: str, *, redirects: bool) -> Finding:
    address = URL(url, encoded=True)
    subject = f"a signed URL at {address.origin()}"
    problem = await _fetch_problem(address)
    if problem is None:
        return ok(f"{subject} gave the probe")
    fix = (
        "Check that AWS_REGION is the bucket's region, that the clock is right, "
        "and that the store's policy and any proxy allow signed URLs."
    )
    if redirects:
        return failure(f"{subject} {problem}", f"{fix} Or turn off TOLLPORT_STORAGE_REDIRECT.")
    return warning(f"{subject} {problem}", f"Only TOLLPORT_STORAGE_REDIRECT needs this. {fix}")


async def _fetch_problem(url: URL) -> str | None:
    """Fetch the probe as a customer would, and say what went wrong without quoting a signature."""
    body = b""
    try:
        # Through HTTPS_PROXY if that is set, as the store's own requests are.
        async with (
            aiohttp.ClientSession(timeout=_TIMEOUT, trust_env=True) as session,
            session.get(url, allow_redirects=False) as answer,
        ):
            while block := await answer.content.read(_ANSWER_BYTES - len(body)):
                body += block
    except (aiohttp.ClientError, TimeoutError) as error:
        # Some errors quote the URL, whose query holds the signature and any session token.
        return f"does not answer: {one_line(error).partition('?')[0]}"
    if answer.status == 200:
        return None if body == _PROBE else "gives other bytes than the probe's"
    code = _ERROR_CODE.search(body)
    return f"answers {answer.status} {code[1].decode() if code else answer.reason}"


def _room(folder: Path) -> Finding:
    free = shutil.disk_usage(folder).free
    fact = f"{free / 2**30:,.1f} GiB free"
    if free < _LITTLE_ROOM:
        return warning(f"only {fact}", "Run `tollport gc`, or enlarge the disk.")
    return ok(fact)
