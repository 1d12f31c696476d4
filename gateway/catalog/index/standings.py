"""Working out how each tag and file stands, and so what it claims."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import select

from gateway.catalog.index import places, shared_parts
from gateway.catalog.index.claims import OWN_NUMBERING, write_claims
from gateway.catalog.index.judges import note_released
from gateway.catalog.index.recording import IDS, PRODUCT, Recording, Rows, Values
from gateway.catalog.index.tables import Kind, State, holding_parts, holdings, yanked_parts
from gateway.catalog.keys import ReleaseName
from gateway.catalog.ordering import numbers_key
from gateway.catalog.tables import releases
from gateway.storage.database import AnyRow

SECOND = timedelta(seconds=1)
HOLDINGS = Rows(holdings)
PARTS = Rows(holding_parts, "holding")
RELEASES_BY_KEY = select(releases).where(releases.c.product_id == PRODUCT, releases.c.key.in_(IDS))
RELEASES_BY_VERSION = select(releases).where(
    releases.c.product_id == PRODUCT, releases.c.version.in_(IDS)
)

_YANKED_PARTS = Rows(yanked_parts, "holding")
_YANKS = RELEASES_BY_KEY.where(releases.c.yanked_at.is_not(None))


class _Case(NamedTuple):
    """A holding, and all that bears on it."""

    holding: AnyRow
    name: ReleaseName
    release: AnyRow | None
    """A tag that is in no release has a row only if staff have made one."""
    yanks: list[AnyRow]
    """The yanked releases that reach its name."""
    parts: list[AnyRow]

    @property
    def own_yanks(self) -> list[str]:
        """The keys of the yanks that reach it. That of a moving tag skips what comes later."""
        holding = self.holding
        found = []
        for yank in self.yanks:
            is_its_file = not holding.repository and yank.key == holding.key
            if holding.yanked or is_its_file or (holding.in_release and not yank.is_tag_yank):
                found.append(yank.key)
        return found


async def settle_holdings(recording: Recording, ids: Collection[str]) -> None:
    cases = await _cases(recording, ids)
    withdrawn: dict[str, str] = {}
    if recording.has_yanks:
        removed, added = await _YANKED_PARTS.rewrite(
            recording, ids, (part for case in cases for part in _yanked_parts(case))
        )
        withdrawn = await shared_parts.withdrawn_with(recording, ids)
        yanks = {part["yank"] for part in removed + added}
        keys = {case.holding.key for case in cases if case.holding.in_release}
        recording.holdings |= await shared_parts.outdated_by(recording, yanks, keys) - set(ids)
    changed: list[Values] = []
    claims: list[Values] = []
    for case in cases:
        holding = case.holding
        standing = _standing(case, withdrawn.get(holding.id), recording.context.now())
        claims += _claims(case, standing)
        if standing.items() - holding._asdict().items():
            changed.append(standing)
            if not holding.in_release:
                recording.contents.add(places.content(recording.product_id, holding.digest))
        if standing["state"] != holding.state:
            recording.restated.setdefault(holding.id, holding.state)
    await HOLDINGS.set(recording, changed)
    await note_released(recording, await write_claims(recording, ids, claims) - set(ids))
    recording.unlisted.update(ids)


async def _cases(recording: Recording, ids: Collection[str]) -> list[_Case]:
    rows = await HOLDINGS.of(recording, ids)
    names = {row.version: ReleaseName.of(row.version, recording.naming) for row in rows}
    own = {row.version: row for row in await recording.rows(RELEASES_BY_VERSION, names)}
    yanks = {}
    if recording.has_yanks:
        keys = (key for name in names.values() for key in name.lineage)
        yanks = {row.key: row for row in await recording.rows(_YANKS, keys)}
    parts: defaultdict[str, list[AnyRow]] = defaultdict(list)
    for part in await PARTS.of(recording, ids):
        parts[part.holding].append(part)
    found = []
    for row in rows:
        name, release = names[row.version], own.get(row.version)
        reaching = [yanks[key] for key in name.lineage if key in yanks]
        # Its own row may have another key, while a new naming is being applied.
        reaching += [release] if release and release.yanked_at else []
        found.append(_Case(row, name, release, reaching, parts[row.id]))
    return found


def _yanked_parts(case: _Case) -> list[Values]:
    """A yank is of the bytes that the name had then, or has had since."""
    holding = case.holding
    if holding.replaced_at and not holding.yanked:
        return []
    numbering = holding.numbering if holding.in_release else None
    return [
        {"holding": holding.id, "part": part.part, "yank": yank, "numbering": numbering}
        for yank in case.own_yanks
        for part in case.parts
        if part.kind != Kind.BUNDLE
    ]


def _standing(case: _Case, withdrawn_with: str | None, now: datetime) -> Values:
    """The holding's derived columns. Its state is None if it puts nothing in a release."""
    holding, release = case.holding, case.release
    state = None
    if holding.in_release and holding.deleted and holding.superseded:
        state = State.VOID
    elif holding.unpublished or (release and release.draft):
        state = State.DRAFT
    elif case.own_yanks or withdrawn_with:
        state = State.YANKED
    elif holding.in_release:
        state = State.LIVE
    channel = (release and release.chosen_channel) or case.name.reading.said
    return {
        "id": holding.id,
        "state": state,
        "channel": channel or (case.name.reading.channel if state else None),
        "published_at": _date(holding, release) or (holding.placed_at if state else None),
        "withdrawn_with": withdrawn_with,
        "yanked": holding.yanked and bool(case.yanks),
        "modified_at": _modified_at(holding, state, now),
    }


def _modified_at(holding: AnyRow, state: State | None, now: datetime) -> datetime:
    before: datetime = holding.modified_at
    if state is not State.LIVE or holding.state not in (State.DRAFT, State.YANKED):
        return before
    if holding.state == State.DRAFT:
        return max(before, now)
    # Later than all that `latest` has said of the older file that stood in for this one.
    return max(before + SECOND, now) + SECOND


def _date(holding: AnyRow, release: AnyRow | None) -> datetime | None:
    if release is None:
        stored: datetime | None = holding.published_at if holding.in_release else None
        return stored
    published_at: datetime = release.published_at
    own: datetime | None = holding.updated_at if holding.in_release else holding.placed_at
    # A date that staff set is for what was there, and not for whatever replaces that later.
    if own is None or (release.dated_at and own <= release.dated_at):
        return published_at
    if holding.in_release:
        return max(published_at, own)
    was_in_the_draft = release.created_at <= own < published_at
    return published_at if was_in_the_draft else None


def _claims(case: _Case, standing: Values) -> Sequence[Values]:
    holding, numbers = case.holding, case.name.reading.numbers
    if standing["state"] is None:
        return []
    claim = {
        "source": holding.id,
        "is_release": True,
        "version": holding.version,
        "numbers": None,
        "replaced_at": holding.replaced_at if holding.superseded else None,
        **{name: standing[name] for name in ("state", "channel", "published_at")},
    }
    # A deleted tag gives no version, but its date, its channel and its yank still bind.
    if numbers is not None and not holding.deleted:
        claim["numbers"] = OWN_NUMBERING if case.name.scope else numbers_key(numbers)
    return [claim | {"subject": each} for each in (holding.id, *(p.part for p in case.parts))]
