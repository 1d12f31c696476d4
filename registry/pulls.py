"""Counting pulls. A request only notes a digest; which release that is, is worked out later."""

from datetime import date
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.context import Context, system_context
from gateway.access.guarding.call import Call
from gateway.access.instance import Instance
from gateway.access.usage import Counts, Use, write_usage
from gateway.access.windows import Release
from gateway.storage.tables import usage
from gateway.storage.write_behind import WriteBehind
from registry.narrowing import reach_of
from registry.repositories import Repository


class _Fetch(NamedTuple):
    day: date
    user_id: str
    tenant_id: str
    repository: Repository
    digest: str
    reference: str


class PullLog(WriteBehind[_Fetch, Counts]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance

    def merge(self, earlier: Counts, later: Counts) -> Counts:
        return earlier.plus(later)

    async def write(self, batch: dict[_Fetch, Counts]) -> None:
        context = await system_context(self._instance, "job")
        totals: dict[Use, Counts] = {}
        pulled: dict[tuple[str, str], list[str]] = {}
        # In the order of their arrival, so that a layer follows the manifest that led to it.
        for fetch, counts in batch.items():
            reach = await reach_of(context, fetch.repository)
            earlier = pulled.setdefault((fetch.user_id, fetch.repository.product_id), [])
            is_part = fetch.digest == fetch.reference and fetch.digest in reach.followers
            if not is_part and (releases := reach.roots.get(fetch.digest)):
                version = _named(releases, fetch.reference)
                earlier.insert(0, version)
            else:
                # A platform's manifest or a signature is part of a pull, not another one.
                counts = counts._replace(pulls=0)
                version = await _owner(
                    context, fetch, reach.releases.get(fetch.digest, []), earlier
                )
            use = Use(
                fetch.day, fetch.user_id, fetch.tenant_id, fetch.repository.product_id, version
            )
            totals[use] = totals[use].plus(counts) if use in totals else counts
        await write_usage(context.db, totals)


def note_fetch(
    call: Call, repository: Repository, digest: str, size: int, reference: str = ""
) -> None:
    """A `reference` marks a manifest. Staff are not counted."""
    actor = call.actor
    if tenant_id := actor.tenant_id:
        now = call.actor.snapshot.now
        fetch = _Fetch(now.date(), actor.id, tenant_id, repository, digest, reference)
        call.instance.service(PullLog).add(fetch, Counts(1 if reference else 0, 0, size, now))


def _named(releases: list[Release], reference: str) -> str:
    """Of several names for one image, the one asked for, or else the highest."""
    return max(
        releases, key=lambda each: (each.name == reference, each.core or (), -len(each.name))
    ).name


async def _owner(
    context: Context, fetch: _Fetch, releases: list[Release], earlier: list[str]
) -> str:
    """A shared layer counts toward whichever of its releases the user pulled last."""
    names = {release.name for release in releases}
    if len(names) <= 1:
        earlier[:0] = names - set(earlier[:1])
        return min(names, default="")
    if names.isdisjoint(earlier):
        theirs = select(usage.c.version).filter_by(
            user_id=fetch.user_id, product_id=fetch.repository.product_id
        )
        recent = theirs.where(usage.c.pulls > 0).order_by(usage.c.last_at.desc()).limit(20)
        earlier += await context.db.scalars(recent)
    return next((name for name in earlier if name in names), "")
