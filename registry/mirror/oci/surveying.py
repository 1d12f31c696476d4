"""Comparing a registry's tags with those that have been copied."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Awaitable, Callable, Container, Sequence

from sqlalchemy import select

from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import read_name
from gateway.outbound.failures import CallFailed
from gateway.storage.database import batched
from registry.content.names import attached_to
from registry.content.repositories import Repository
from registry.content.tables import tags
from registry.content.tags import first_immutable
from registry.mirror.calling import Result
from registry.mirror.ledger import ANYTHING
from registry.mirror.oci.attachments import Attachments
from registry.mirror.oci.remote import RemoteRepository
from registry.mirror.oci.transfers import ImageTransfer
from registry.mirror.sources import Patience, Survey, Sync

_AT_ONCE = 6


async def survey_registry(sync: Sync) -> Survey:
    remote = RemoteRepository(sync)
    repository = Repository(sync.upstream["product_id"], sync.upstream["repository"])
    listed = await remote.tags()
    attachments = Attachments(sync, remote, repository, listed)
    names = [name for name in listed if not attached_to(name)]
    survey = Survey(present=dict.fromkeys(names, ANYTHING))
    selected = _each(remote.digest_of, list(filter(sync.selects, names)), survey)
    digests = {name: digest async for name, digest in selected if digest}
    survey.present |= digests
    theirs = set(digests.values())
    tags_of: defaultdict[str, list[str]] = defaultdict(list)
    for name, digest in digests.items():
        if reason := await _why_leave(sync, repository, name, digest, theirs):
            survey.left[name] = reason
        else:
            tags_of[digest].append(name)
    transfers = {}
    for digest, its_tags in tags_of.items():
        its_tags.sort(key=lambda tag: _most_telling_first(sync, tag))
        transfers[its_tags[0]] = ImageTransfer(sync, remote, attachments, digest, its_tags)

    async def is_needed(name: str) -> bool:
        transfer = transfers[name]
        return transfer.news != "attachments" or await attachments.has_news(transfer.found)

    in_order = sorted(transfers, key=lambda tag: _oldest_first(sync, tag))
    survey.transfers = [
        transfers[name] async for name, needed in _each(is_needed, in_order, survey) if needed
    ]
    survey.token_service = remote.sign_in.token_service
    return survey


async def _each(
    ask: Callable[[str], Awaitable[Result]], names: Sequence[str], survey: Survey
) -> AsyncIterator[tuple[str, Result]]:
    """Ask about a few tags at a time. One that fails is noted in the survey, and left out."""
    patience = Patience()
    for batch in batched(names, _AT_ONCE):
        answers = await asyncio.gather(*map(ask, batch), return_exceptions=True)
        for name, answer in zip(batch, answers, strict=True):
            if isinstance(answer, CallFailed):
                survey.failed[name] = str(answer)
                patience.note(answer)
            elif isinstance(answer, BaseException):
                raise answer
            else:
                patience.note(None)
                yield name, answer


async def _why_leave(
    sync: Sync, repository: Repository, name: str, digest: str, theirs: Container[str]
) -> str | None:
    """The reason why a tag that is new or has moved must stay as it is here, if there is one.

    `theirs` are the manifests that the upstream's tags point to.
    """
    db = sync.context.db
    if sync.ledger.copied(name) == digest:
        return None
    here = await db.scalar(
        select(tags.c.manifest).filter_by(repository_id=repository.id, name=name)
    )
    if here not in (None, digest):
        if await first_immutable(db, repository.product_id, [name]):
            return f"the tag is immutable here, and upstream it points to {digest}"
        # A vendor who publishes here already must not have `latest` set back by their history.
        if here not in theirs and sync.ledger.is_history(name, digest):
            return "another image was pushed here under this tag; delete it to get the upstream's"
    return await sync.why_not_again(
        db, name, ReleaseName.of_tag(repository.name, name, sync.naming)
    )


def _most_telling_first(sync: Sync, tag: str) -> tuple[int, str]:
    """`2.1.5` before `2.1`, which is then a moving tag from the start, and that before `latest`."""
    reading = read_name(tag, sync.naming)
    return -len(reading.numbers or ()), reading.sort_key


def _oldest_first(sync: Sync, tag: str) -> tuple[bool, str]:
    reading = read_name(tag, sync.naming)
    return reading.numbers is None, reading.sort_key
