"""Holding a publisher to the channels and versions of its grants."""

from collections.abc import Iterable

from sqlalchemy import select, true

from gateway.access.decision import is_allowed
from gateway.access.model import Action, Reason
from gateway.access.windows import Channel, Release
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import ReleaseName
from gateway.runtime.denied import Denied
from gateway.storage.database import AnyRow
from gateway.web.errors import ApiError, Fault, quoted

_RELEASES_READ = 100


async def require_publishable(
    recording: Recording,
    name: ReleaseName,
    *,
    digest: str | None = None,
    channel: Channel | None = None,
) -> None:
    """Refuse unless the actor may publish under this name, or move it to this `channel`.

    A tag with no version is inside a range if the `digest` that it is to point to is.
    """
    context = recording.caller
    if not context.actor.account.has_windows:
        return
    channel = channel or channel_of_push(name, await recording.rows(RELEASES_BY_KEY, name.lineage))
    numbered = [name]
    if digest and name.reading.numbers is None:
        numbered += await _releases_holding(recording, digest)
    product = context.products.by_id[recording.product_id]
    for each in numbered:
        release = Release(
            name.version,
            each.reading.numbers,
            channel,
            context.now(),
            own_numbering=bool(each.scope),
        )
        if is_allowed(context.actor, product, Action.PUSH, release):
            return
    detail = (
        f"Your grant's channels, versions or dates do not cover {quoted(name.version)} "
        f"in the channel {channel}."
    )
    raise Denied(Reason.OUT_OF_SCOPE, ApiError(Fault.FORBIDDEN, detail), product=product.slug)


def channel_of_push(name: ReleaseName, lineage: Iterable[AnyRow]) -> Channel:
    """The channel that staff chose for the release or its base, or else what its name says."""
    for row in sorted(lineage, key=lambda row: len(row.key), reverse=True):
        if row.chosen_channel:
            return Channel(row.chosen_channel)
    return name.reading.channel


async def _releases_holding(recording: Recording, digest: str) -> list[ReleaseName]:
    query = select(holdings.c.version).where(
        holdings.c.product_id == recording.product_id,
        holdings.c.digest == digest,
        holdings.c.in_release == true(),
        holdings.c.is_current == true(),
    )
    versions = await recording.change.scalars(query.limit(_RELEASES_READ))
    return [ReleaseName.of(version, recording.naming) for version in versions]
