"""Counting pulls. A request only notes a digest; which release that is, is worked out later."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.decision import Coverage
from gateway.access.windows import Release
from gateway.catalog.index import attribution
from gateway.catalog.index.lookups import find_digest
from gateway.catalog.names import STABILITY
from gateway.catalog.usage.counting import Counts, Use, record_usage
from gateway.guard.call import Call
from gateway.runtime.context import Context, system_context
from gateway.runtime.instance import Instance
from gateway.storage.database import batched
from gateway.storage.digests import is_digest
from gateway.storage.tables import usage
from gateway.storage.write_behind import WriteBehind
from registry.content.names import attached_to

_RECENT_PULLS = 20

# Plain tuples, since each request makes them.
_Content = tuple[str, str, str, str, Coverage | None]
"""A product's id, a repository, a digest, the reference asked for, and the caller's coverage."""
_Fetch = tuple[date, str, str, _Content]
"""A day, the ids of a user and their tenant, and what they fetched."""


class _Meaning(NamedTuple):
    """What a fetch of some content counts toward, whoever made it."""

    product_id: str
    digest: str
    versions: set[str]
    """With several, it is whichever of them the user pulled last."""
    begins_pull: bool
    """A layer, a platform or a signature does not."""


class PullLog(WriteBehind[_Fetch, Counts]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance

    def merge(self, earlier: Counts, later: Counts) -> Counts:
        earlier += later
        return earlier

    async def write(self, batch: dict[_Fetch, Counts]) -> None:
        """Add up the fetches in order of arrival, so that a layer follows its manifest."""
        context = await system_context(self._instance, "job")
        meanings = await _meanings(context, list({content for *_, content in batch}))
        pulled: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        totals: dict[Use, Counts] = {}
        for turn in batched(list(batch.items())):
            for (day, user_id, tenant_id, content), counts in turn:
                meaning = meanings[content]
                earlier = pulled[user_id, meaning.product_id]
                version = _evident_version(meaning, earlier)
                if version is None:
                    version = await _last_pulled(context, user_id, meaning, earlier)
                # A copy, since the batch is kept for another try if this write fails.
                added = Counts(counts.pulls * meaning.begins_pull, 0, counts.bytes, counts.last_at)
                use = Use(day, user_id, tenant_id, meaning.product_id, version)
                if (total := totals.setdefault(use, added)) is not added:
                    total += added
            await asyncio.sleep(0)
        await record_usage(context, totals)


def note_fetch(call: Call, digest: str, size: int, reference: str = "") -> None:
    """A `reference` marks a manifest. Staff are not counted."""
    account, snapshot, _ = call.actor
    if tenant := account.tenant:
        now = snapshot.now
        content = (call.product.id, call.params["name"], digest, reference, call.coverage)
        counts = Counts(1 if reference else 0, 0, size, now)
        call.instance.service(PullLog).add((now.date(), account.id, tenant.id, content), counts)


async def _meanings(context: Context, contents: Sequence[_Content]) -> dict[_Content, _Meaning]:
    found: dict[_Content, _Meaning] = {}
    for batch in batched(contents):
        # Together, so that what is not cached yet is read in one go.
        meanings = await asyncio.gather(*(_meaning(context, content) for content in batch))
        found.update(zip(batch, meanings, strict=True))
    return found


async def _meaning(context: Context, content: _Content) -> _Meaning:
    product_id, repository, digest, reference, coverage = content
    releases, is_part = await attribution.holders_of(context, product_id, digest)
    is_tag = bool(reference) and not is_digest(reference)
    if attached_to(reference) or not (is_tag or (reference and not is_part)):
        return _Meaning(product_id, digest, {each.name for each in releases}, begins_pull=False)
    named = is_tag and await attribution.version_of_tag(
        context, product_id, repository, reference, digest
    )
    version = named or await _highest(context, product_id, digest, releases, coverage)
    return _Meaning(product_id, digest, {version}, begins_pull=True)


async def _highest(
    context: Context,
    product_id: str,
    digest: str,
    releases: Sequence[Release],
    coverage: Coverage | None,
) -> str:
    """The highest of an image's releases that the caller may have."""
    if coverage:
        releases = list(filter(coverage.covers, releases))
        if not releases:
            answer = await find_digest(context, product_id, digest, coverage)
            return answer.found.release.name if answer.found else ""
    ranked = [
        (each.core or (), STABILITY[each.channel], -len(each.name), each.name) for each in releases
    ]
    return max(ranked)[-1] if ranked else ""


def _evident_version(meaning: _Meaning, earlier: list[str]) -> str | None:
    """The version that a fetch counts toward, or None if that takes a search.

    `earlier` lists the versions that the user has fetched, the last one first. This adds to it.
    """
    if earlier and earlier[0] in meaning.versions:
        return earlier[0]
    if len(meaning.versions) > 1:
        return None
    earlier[:0] = meaning.versions
    return min(meaning.versions, default="")


async def _last_pulled(
    context: Context, user_id: str, meaning: _Meaning, earlier: list[str]
) -> str:
    """The version that a shared layer counts toward: whichever the user pulled last."""
    if (version := await _first_holding(context, meaning, earlier)) is None:
        theirs = select(usage.c.version).filter_by(user_id=user_id, product_id=meaning.product_id)
        recent = theirs.where(usage.c.pulls > 0).order_by(usage.c.last_at.desc())
        stored = await context.db.scalars(recent.limit(_RECENT_PULLS))
        earlier += stored
        version = await _first_holding(context, meaning, stored)
    return version or ""


async def _first_holding(context: Context, meaning: _Meaning, versions: list[str]) -> str | None:
    for version in versions[:_RECENT_PULLS]:
        if version in meaning.versions or await attribution.holds(
            context, meaning.product_id, version, meaning.digest
        ):
            return version
    return None
