"""Withdrawing a release from customers, and restoring it."""

from collections.abc import Iterable
from typing import Self

from pydantic import BaseModel, Field, model_validator
from sqlalchemy import false, select, true

from gateway.access.decision import ON_SALE
from gateway.access.model import Product, Role
from gateway.catalog.editing import release_to_change
from gateway.catalog.index.conditions import first_of, is_open
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.holdings import restate
from gateway.catalog.index.recording import IDS, PRODUCT, Recording
from gateway.catalog.index.release_rows import outdate_reach, update_withholding
from gateway.catalog.index.settling import begin_recording, settle
from gateway.catalog.index.standings import HOLDINGS, PARTS
from gateway.catalog.index.tables import (
    ATTACHMENT,
    State,
    content_links,
    contents,
    holdings,
    paths,
)
from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.publishers import require_publishable
from gateway.catalog.releases import RELEASES, ReleaseView, with_key
from gateway.catalog.tables import releases
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.editor import Editor
from gateway.runtime.policy import Record
from gateway.storage.database import Change
from gateway.web.models import DryRun
from gateway.web.paging import MAX_PAGE

_ON_SALE = select(paths.c.owner).where(paths.c.place == contents.c.id, is_open(ON_SALE))
_OFF_SALE = select(contents).where(contents.c.id.in_(IDS), first_of(_ON_SALE).is_(None))
_BUNDLES = select(content_links.c.parent).where(
    content_links.c.child.in_(IDS), content_links.c.role != ATTACHMENT
)
_OTHER_TAGS = select(holdings).where(
    holdings.c.product_id == PRODUCT,
    holdings.c.digest.in_(IDS),
    holdings.c.in_release == false(),
    holdings.c.is_current == true(),
)


class Yank(DryRun):
    reason: Line | None = Field(default=None, description="Only a dry run needs none.")

    @model_validator(mode="after")
    def _has_a_reason(self) -> Self:
        if self.reason is None and not self.dry_run:
            raise ValueError("reason: Field required")
        return self


class Affected(BaseModel):
    """What customers lose by a yank, or get back. Each list holds at most 1,000."""

    releases: list[str] = Field(description="Each that loses, or regains, an image or a file.")
    tags: list[str] = Field(description="Version tags, as `repository:tag`.")
    moving_tags: list[str] = Field(description="Other tags. They fall back, if they can.")
    files: list[str] = Field(description="As `version/name`.")
    manifests: list[str]


class Yanked(ReleaseView):
    affected: Affected
    dry_run: bool


async def set_yanked(
    context: Context, product: Product, version: str, wanted: Yank | DryRun
) -> Yanked:
    """Yank a release or any tag, or undo that one yank."""
    async with context.change(dry_run=wanted.dry_run) as change:
        return await set_yanked_in(context, change, product, version, wanted)


async def set_yanked_in(
    context: Context, change: Change, product: Product, version: str, wanted: Yank | DryRun
) -> Yanked:
    """The work of `set_yanked`, inside a change that may do more."""
    recording = await begin_recording(context, change, product.id)
    editor = Editor(context, RELEASES, change)
    release = await release_to_change(recording, editor, version)
    await require_publishable(recording, ReleaseName.of(release["version"], recording.naming))
    if release["yanked_at"] and not editor.rights.may("yank", release):
        raise forbidden("An admin yanked this, so only an admin can restore it or change that.")
    if isinstance(wanted, Yank):
        affected = await _yank(recording, editor, release, wanted.reason)
    else:
        affected = await _restore(recording, editor, release)
    shown = release if wanted.dry_run else await editor.get(release["id"])
    # A moving tag had a row only for the sake of its yank.
    recording.emptied.add(release["version"])
    await settle(recording)
    await update_withholding(recording)
    return editor.present_as(Yanked, shown, affected=affected, dry_run=wanted.dry_run)


async def _yank(
    recording: Recording, editor: Editor[ReleaseView], release: Record, reason: str | None
) -> Affected:
    key = release["key"]
    query = select(holdings).filter_by(product_id=recording.product_id, is_current=True)
    current = await recording.change.rows(query.where(reached_by(holdings.c.key, key)))
    own = [row for row in current if row.key == key]
    is_tag_yank = ReleaseName.of(release["version"], recording.naming).reading.numbers is None or (
        bool(own) and not any(row.in_release for row in own)
    )
    values = {
        "yanked_at": release["yanked_at"] or recording.context.now(),
        "yank_reason": reason,
        "yanked_by_publisher": recording.caller.actor.role is not Role.ADMIN,
        "is_tag_yank": is_tag_yank and (release["is_tag_yank"] or not release["yanked_at"]),
    }
    await _set(editor, release, values, "yanked")
    recording.has_yanks = True
    reached = own if is_tag_yank else [row for row in current if row.in_release or row.key == key]
    await restate(recording, reached, yanked=True)
    if not is_tag_yank or any(row.in_release for row in own):
        await outdate_reach(recording, key)
    await settle(recording)
    changed = await _restated(recording)
    return await _affected(recording, changed, await _off_sale(recording, changed))


async def _restore(recording: Recording, editor: Editor[ReleaseView], release: Record) -> Affected:
    key = release["key"]
    withheld = select(holdings.c.id).where(
        holdings.c.product_id == recording.product_id,
        holdings.c.state == State.YANKED,
        reached_by(holdings.c.key, key) | (holdings.c.withdrawn_with == key),
    )
    before = await _off_sale(recording, await recording.change.scalars(withheld))
    values = {"yanked_at": None, "yank_reason": None, "is_tag_yank": False}
    await _set(editor, release, values, "restored")
    reach = select(holdings.c.id).filter_by(product_id=recording.product_id)
    bound = reach.where(reached_by(holdings.c.key, key), holdings.c.state.is_not(None))
    recording.holdings.update(await recording.change.scalars(bound))
    await settle(recording)
    still = {row.digest for row in await recording.rows(_OFF_SALE, before.values())}
    back = {digest: id_ for digest, id_ in before.items() if digest not in still}
    return await _affected(recording, await _restated(recording), back)


async def _set(editor: Editor[ReleaseView], release: Record, values: Record, verb: str) -> None:
    spellings = with_key(release["product_id"], releases.c.key == release["key"])
    for each in await editor.all(spellings):
        await editor.update(each, values, (), action="yank", verb=verb)


async def _restated(recording: Recording) -> list[str]:
    """The holdings that have become yanked, or have stopped being so."""
    return [
        row.id
        for row in await HOLDINGS.of(recording, recording.restated)
        if (row.state == State.YANKED) != (recording.restated[row.id] == State.YANKED)
    ]


async def _off_sale(recording: Recording, ids: Iterable[str]) -> dict[str, str]:
    """The stored manifests in and around these holdings that no customer gets: ids by digest."""
    parts = await recording.rows(_OFF_SALE, (row.part for row in await PARTS.of(recording, ids)))
    around = await recording.rows(_BUNDLES, (row.id for row in parts))
    found = parts + await recording.rows(_OFF_SALE, (link.parent for link in around))
    return {row.digest: row.id for row in found if row.repositories}


async def _affected(recording: Recording, ids: Iterable[str], digests: Iterable[str]) -> Affected:
    rows = [row for row in await HOLDINGS.of(recording, ids) if not row.gone]
    named = [row for row in rows if row.is_current]
    others = await recording.rows(_OTHER_TAGS, digests)
    others += [row for row in named if not row.in_release]
    tags = [row for row in named if row.in_release and row.repository != FILE]
    if recording.caller.actor.account.has_windows:
        # A yank takes bytes from every release that shares them, so each must be the caller's.
        for row in (*(row for row in rows if not row.deleted), *others):
            await require_publishable(recording, Name.of(recording, row).release, digest=row.digest)
    return Affected(
        releases=_first(row.version for row in rows if row.in_release and not row.deleted),
        tags=_first(f"{row.repository}:{row.name}" for row in tags),
        moving_tags=_first(f"{row.repository}:{row.name}" for row in others),
        files=_first(f"{row.version}/{row.name}" for row in named if row.repository == FILE),
        manifests=_first(digests),
    )


def _first(names: Iterable[str]) -> list[str]:
    return sorted(set(names))[:MAX_PAGE]
