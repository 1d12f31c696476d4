"""Reading a product's names again under a new `naming`.

It takes many short changes, so that nothing waits for long. If it is cut short, a job resumes it.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import exists, false, select, true, update

from gateway.catalog.index import version_tags
from gateway.catalog.index.held_names import FILE, Name
from gateway.catalog.index.holdings import parts_of, restate
from gateway.catalog.index.recording import IDS, PRODUCT, Recording, Rows, Values
from gateway.catalog.index.release_rows import editor_of, ensure_release, outdate_reach, release_row
from gateway.catalog.index.settling import AT_ONCE, announce_version_tags, begin_recording, settle
from gateway.catalog.index.standings import HOLDINGS, RELEASES_BY_KEY, RELEASES_BY_VERSION
from gateway.catalog.index.tables import State, holding_parts, holdings
from gateway.catalog.index.version_tags import Tag
from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.releases import with_key
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.runtime.events import ReleaseEvent
from gateway.storage.database import AnyRow, batched
from gateway.storage.pacing import paced
from gateway.storage.tables import products

_RELEASES = Rows(releases)
_OURS = select(holdings).where(holdings.c.product_id == PRODUCT)
_IN_RELEASES = _OURS.where(holdings.c.key.in_(IDS), holdings.c.in_release == true())
_MOVING_TAGS = _OURS.where(
    holdings.c.digest.in_(IDS), holdings.c.in_release == false(), ~holdings.c.key.startswith("=")
)
_other = holding_parts.alias()
_SHARED_WITH_A_VERSION = select(holding_parts.c.holding).where(
    holding_parts.c.holding.in_(IDS),
    exists().where(
        _other.c.part == holding_parts.c.part,
        _other.c.key != holding_parts.c.key,
        ~_other.c.key.startswith("="),
    ),
)
# The most specific first, so that each variant takes the channel of its nearest base.
WITH_CHOSEN_CHANNELS = (
    select(releases.c.id)
    .where(releases.c.chosen_channel.is_not(None))
    .order_by(releases.c.key.desc())
)


async def finish_reading(context: Context) -> None:
    unread = select(products.c.id).where(products.c.unread.is_not(None))
    for product_id in await context.db.scalars(unread):
        await read_again(context, product_id)


async def read_again(context: Context, product_id: str) -> None:
    product = products.c.id == product_id
    token = await context.db.scalar(select(products.c.unread).where(product))
    rows = select(releases.c.id).filter_by(product_id=product_id)
    named = select(holdings.c.id).filter_by(product_id=product_id)
    steps = [
        (read_releases, rows),
        (pass_on_channels, WITH_CHOSEN_CHANNELS.filter_by(product_id=product_id)),
        (_read_holdings, named.order_by(holdings.c.placed_at)),
    ]
    for step, query in steps:
        async for ids in paced(batched(await context.db.scalars(query), AT_ONCE)):
            async with context.db.change() as change:
                if await change.scalar(select(products.c.unread).where(product)) != token:
                    # A later naming has begun its own reading, or the product is deleted.
                    return
                recording = await begin_recording(context, change, product_id)
                await step(recording, ids)
                await settle(recording)
                await announce_version_tags(recording, is_push=False)
    async with context.db.change() as change:
        done = update(products).where(product, products.c.unread == token)
        await change.execute(done.values(unread=None))


async def read_releases(recording: Recording, ids: Sequence[str]) -> None:
    """Bring the keys and channels of these releases up to date."""
    rows = await _RELEASES.of(recording, ids)
    renamed = await _renamed(recording, rows)
    changed = []
    for row in rows:
        name = ReleaseName.of(renamed.get(row.id, row.version), recording.naming)
        channel = row.chosen_channel or name.reading.channel
        values = {"id": row.id, "version": name.version, "key": name.key, "channel": channel}
        if values.items() - row._asdict().items():
            changed.append(values)
            if row.yanked_at and row.key:
                await outdate_reach(recording, row.key)
                await outdate_reach(recording, name.key)
    await _RELEASES.set(recording, changed)
    # A row that only gains its first key, in an upgrade, has not changed for anybody else.
    same = {(row.id, row.channel) for row in rows if not row.key}
    await _announce(
        recording, (each for each in changed if (each["id"], each["channel"]) not in same)
    )
    # These must follow in the same change, or they would be cut off from their yanks meanwhile.
    moved = await recording.rows(_IN_RELEASES, (row.key for row in rows if row.id in renamed))
    await _read_holdings(recording, [*recording.holdings, *(row.id for row in moved)])


async def _renamed(recording: Recording, rows: Sequence[AnyRow]) -> dict[str, str]:
    """New names for the releases whose tags have all gained, or all lost, their own numbering."""
    versions = defaultdict(set)
    for holding in await recording.rows(_IN_RELEASES, (row.key for row in rows)):
        versions[holding.version].add(Name.of(recording, holding).release.version)
    found: dict[str, str] = {}
    for row in rows:
        [new, *others] = versions[row.version] or [row.version]
        is_renamed = new != row.version and not others and new not in found.values()
        if is_renamed and await release_row(recording, new) is None:
            found[row.id] = new
    return found


async def _read_holdings(recording: Recording, ids: Sequence[str]) -> None:
    changed = []
    for row in sorted(await HOLDINGS.of(recording, ids), key=lambda row: row.placed_at):
        name = Name.of(recording, row)
        reading, values = name.release.reading, name.as_read()
        if row.channel != (reading.channel if row.state else reading.said):
            recording.holdings.add(row.id)
        if values.items() - row._asdict().items():
            await restate(recording, [row], **values, **await _new_date(name, row))
            parts = update(holding_parts).filter_by(holding=row.id)
            await recording.change.execute(parts.values(key=values["key"]))
            changed.append(row)
            # It was yanked under its own name or its base's, and not for bytes that it shares.
            if row.state == State.YANKED and row.key.startswith(row.withdrawn_with or ""):
                await _keep_yanked(name, row)
    # What made another tag a moving one may no longer do so.
    beside = await recording.rows(_MOVING_TAGS, (row.digest for row in changed))
    await sort_tags(recording, [row.id for row in changed + beside])


async def _keep_yanked(name: Name, holding: AnyRow) -> None:
    """Yank it under its own name, if it no longer reads as a variant of the yanked release."""
    recording = name.recording
    await restate(recording, [holding], yanked=True)
    if any(row.yanked_at for row in await recording.rows(RELEASES_BY_KEY, name.release.lineage)):
        return
    first = dict.fromkeys(("created_at", "published_at"), holding.placed_at)
    editor, row = editor_of(recording), await ensure_release(recording, name.release, first)
    yank = {
        "yanked_at": recording.context.now(),
        "yank_reason": "It was withdrawn with another release before the naming changed.",
        "is_tag_yank": not name.is_versioned,
    }
    await editor.update(await editor.get(row.id), yank, (), action="yank", verb="yanked")


async def _new_date(name: Name, holding: AnyRow) -> Values:
    """A name that has become a version, or stopped being one, dates what it holds otherwise."""
    if name.is_versioned != holding.key.startswith("="):
        return {}
    is_update = any(row.placed_at < holding.placed_at for row in await name.history())
    return {"updated_at": holding.placed_at if is_update or not name.is_versioned else None}


async def sort_tags(recording: Recording, ids: Sequence[str]) -> None:
    """Settle which of these holdings are version tags, and give each of those its release."""
    rows = [row for row in await HOLDINGS.of(recording, ids) if row.repository != FILE]
    parts = await parts_of(recording, (row.digest for row in rows))
    shared = {row.holding for row in await recording.rows(_SHARED_WITH_A_VERSION, ids)}
    made = {
        row.version for row in await recording.rows(RELEASES_BY_VERSION, (r.version for r in rows))
    }
    for row in sorted(rows, key=lambda row: row.placed_at):
        name = Name.of(recording, row)
        tag, in_release = Tag(row.repository, name.release, parts[row.digest]), name.is_versioned
        if in_release and row.id in shared:
            in_release = not await version_tags.is_moving(recording, tag)
            shorter = await version_tags.made_moving_by(recording, tag)
            await restate(recording, shorter, in_release=False)
            recording.retagged.update(each.id for each in shorter)
        await restate(recording, [row], in_release=in_release)
        recording.retagged.add(row.id)
        if in_release and not row.in_release and row.yanked:
            # What was the yank of a tag is now that of a release, and so reaches its variants.
            yanked = update(releases).filter_by(product_id=row.product_id, key=row.key)
            await recording.change.execute(yanked.values(is_tag_yank=False))
            await outdate_reach(recording, row.key)
        if in_release and row.version not in made:
            first = dict.fromkeys(("created_at", "published_at"), row.placed_at)
            await ensure_release(
                recording, name.release, first | await version_tags.promotion_of(recording, tag)
            )


async def pass_on_channels(recording: Recording, ids: Sequence[str]) -> None:
    """Give the channels that staff chose for these releases to their variants that have none."""
    for row in sorted(await _RELEASES.of(recording, ids), key=lambda row: row.key, reverse=True):
        variants = update(releases).where(
            with_key(row.product_id, reached_by(releases.c.key, row.key)),
            releases.c.chosen_channel.is_(None),
        )
        chosen = variants.values(chosen_channel=row.chosen_channel, channel=row.chosen_channel)
        if changed := await recording.change.rows(chosen.returning(*releases.c)):
            await _announce(recording, [each._asdict() for each in changed])
            await outdate_reach(recording, row.key)


async def _announce(recording: Recording, changed: Iterable[Values]) -> None:
    rows = (values | {"product_id": recording.product_id} for values in changed)
    event = ReleaseEvent.about("release.updated", rows, frozenset({"reading"}))
    await recording.context.announce(recording.change, event)
