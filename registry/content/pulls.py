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
from gateway.catalog.usage import Counts, Use, write_usage
from gateway.guard.call import Call
from gateway.runtime.context import Context, system_context
from gateway.runtime.instance import Instance
from gateway.storage.database import batched
from gateway.storage.digests import is_digest
from gateway.storage.tables import usage
from gateway.storage.write_behind import WriteBehind
from registry.content.names import attached_to

_RECENT_PULLS = 20


class _Fetch(NamedTuple):
    day: date
    user_id: str
    tenant_id: str
    product_id: str
    repository: str
    digest: str
    reference: str
    coverage: Coverage | None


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
        pulled: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        totals: dict[Use, Counts] = {}
        for turn in batched(list(batch.items())):
            # Together, so that what is not cached yet is read in one go.
            digests = {(fetch.product_id, fetch.digest) for fetch, _ in turn}
            await asyncio.gather(*(attribution.holders_of(context, *each) for each in digests))
            for fetch, counts in turn:
                earlier = pulled[fetch.user_id, fetch.product_id]
                version, is_pull = await _release(context, fetch, earlier)
                use = Use(fetch.day, fetch.user_id, fetch.tenant_id, fetch.product_id, version)
                # A copy, since the batch is kept for another try if this write fails.
                added = Counts(counts.pulls if is_pull else 0, 0, counts.bytes, counts.last_at)
                if use in totals:
                    added += totals[use]
                totals[use] = added
        await write_usage(context.db, totals)


def note_fetch(call: Call, digest: str, size: int, reference: str = "") -> None:
    """A `reference` marks a manifest. Staff are not counted."""
    account, snapshot, _ = call.actor
    if tenant := account.tenant:
        now, name = snapshot.now, call.params["name"]
        fetch = _Fetch(
            now.date(),
            account.id,
            tenant.id,
            call.product.id,
            name,
            digest,
            reference,
            call.coverage,
        )
        call.instance.service(PullLog).add(fetch, Counts(1 if reference else 0, 0, size, now))


async def _release(context: Context, fetch: _Fetch, earlier: list[str]) -> tuple[str, bool]:
    """A fetch's version, and whether it begins a pull. A platform or a signature does not."""
    releases, is_part = await attribution.holders_of(context, fetch.product_id, fetch.digest)
    is_tag = bool(fetch.reference) and not is_digest(fetch.reference)
    if attached_to(fetch.reference) or not (is_tag or (fetch.reference and not is_part)):
        return await _owner(context, fetch, releases, earlier), False
    named = is_tag and await attribution.version_of_tag(
        context, fetch.product_id, fetch.repository, fetch.reference, fetch.digest
    )
    earlier.insert(0, named or await _highest(context, fetch, releases))
    return earlier[0], True


async def _highest(context: Context, fetch: _Fetch, releases: Sequence[Release]) -> str:
    """The highest of an image's releases that the caller may have."""
    if coverage := fetch.coverage:
        releases = list(filter(coverage.covers, releases))
        if not releases:
            answer = await find_digest(context, fetch.product_id, fetch.digest, coverage)
            return answer.found.release.name if answer.found else ""
    ranked = [
        (each.core or (), STABILITY[each.channel], -len(each.name), each.name) for each in releases
    ]
    return max(ranked)[-1] if ranked else ""


async def _owner(
    context: Context, fetch: _Fetch, releases: Sequence[Release], earlier: list[str]
) -> str:
    """The version that a shared layer counts toward: whichever the user pulled last."""
    names = {release.name for release in releases}
    if len(names) <= 1:
        earlier[:0] = names - set(earlier[:1])
        return min(names, default="")
    if (version := await _first_holding(context, fetch, names, earlier)) is None:
        theirs = select(usage.c.version).filter_by(
            user_id=fetch.user_id, product_id=fetch.product_id
        )
        recent = theirs.where(usage.c.pulls > 0).order_by(usage.c.last_at.desc())
        stored = await context.db.scalars(recent.limit(_RECENT_PULLS))
        earlier += stored
        version = await _first_holding(context, fetch, names, stored)
    return version or ""


async def _first_holding(
    context: Context, fetch: _Fetch, known: set[str], versions: list[str]
) -> str | None:
    for version in versions[:_RECENT_PULLS]:
        if version in known or await attribution.holds(
            context, fetch.product_id, version, fetch.digest
        ):
            return version
    return None
