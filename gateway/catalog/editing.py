"""What staff do to a release: draft it, publish it, describe it, date it and delete it."""

import re
from collections.abc import Sequence

from pydantic import Field
from sqlalchemy import func, select

from gateway.access.model import Product
from gateway.access.windows import Channel
from gateway.catalog.index.held_names import FILE
from gateway.catalog.index.holdings import restate
from gateway.catalog.index.recording import Recording, Values
from gateway.catalog.index.release_rows import (
    ensure_release,
    in_key,
    outdate_reach,
    release_row,
    update_withholding,
)
from gateway.catalog.index.settling import recording_in, settle
from gateway.catalog.index.tables import holdings
from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.names import LATEST
from gateway.catalog.publishers import require_publishable
from gateway.catalog.releases import (
    NO_SUCH_RELEASE,
    RELEASES,
    ReleaseView,
    find_release,
    names_meant_by,
    with_key,
)
from gateway.catalog.tables import releases
from gateway.names import Instant, Line, Paragraphs
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.policy import CREATE, Record
from gateway.storage.database import AnyRow
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input, Patch, omitted

_RELEASE_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9._+-]{0,127}")


class NewRelease(Input):
    version: Line
    draft: bool = Field(default=False, description="Hide it from customers until it is published.")
    notes: Paragraphs = ""
    uploading: bool = Field(default=False, description="Marks the drafts of `tollport publish`.")


class ReleasePatch(Patch):
    notes: Paragraphs = omitted()
    channel: Channel | None = Field(default=None, description="Null reads it from the name again.")
    published_at: Instant = omitted()
    draft: bool = omitted()


def is_version(text: str) -> bool:
    """Whether a release may have this name."""
    return text != LATEST and _RELEASE_NAME.fullmatch(text) is not None


def checked_version(version: str) -> str:
    if not is_version(version):
        raise ApiError(
            Fault.NAME_INVALID,
            "A version is up to 128 letters, digits, '.', '_', '+' and '-', starts with none of "
            f"'.', '+' and '-', and is not '{LATEST}'.",
        )
    return version


async def create_release(
    context: Context, product: Product, new: NewRelease
) -> tuple[ReleaseView, bool]:
    """Begin a release, and say whether it is new. Asking for the same draft again is no error."""
    async with context.change() as change, recording_in(context, change, product.id) as recording:
        editor, name = Editor(context, RELEASES, change), _new_name(recording, new.version)
        await require_publishable(recording, name)
        spellings = await _in_reach(editor, product.id, name.key, variants=False)
        if spellings and not (new.draft and spellings[0]["draft"]):
            raise ApiError(Fault.EXISTS, f"The release {spellings[0]['version']} exists already.")
        own = [row for row in await _holdings_in_reach(recording, name.key) if row.key == name.key]
        if (
            new.draft
            and not spellings
            and any(row.is_current and not row.unpublished for row in own)
        ):
            raise ApiError(Fault.EXISTS, f"The tag {new.version} is published already.")
        values = {"notes": new.notes, "draft": new.draft, "uploading": new.draft and new.uploading}
        release = await editor.get((await ensure_release(recording, name, values)).id)
        editor.require(CREATE, release, new.model_fields_set & {"notes", "draft"})
        if new.draft and not new.uploading:
            # Asked for by hand, even a draft that `tollport publish` began waits for its vendor.
            for each in await _in_reach(editor, product.id, name.key):
                await editor.update(each, {"draft": True, "uploading": False}, ["draft"])
            await outdate_reach(recording, name.key)
        if new.draft:
            # What a deleted draft of this name left behind is in the new one.
            await restate(recording, (row for row in own if row.is_current), unpublished=False)
            await update_withholding(recording)
        return editor.present(await editor.get(release["id"])), not spellings


async def update_release(
    context: Context, product: Product, version: str, patch: ReleasePatch
) -> ReleaseView:
    """Change a release and its other spellings. All but its notes reach its variants too."""
    async with context.change() as change, recording_in(context, change, product.id) as recording:
        return await edit_release(recording, version, patch)


async def edit_release(recording: Recording, version: str, patch: ReleasePatch) -> ReleaseView:
    """The work of `update_release`, inside a change that may do more."""
    context = recording.caller
    editor = Editor(context, RELEASES, recording.change)
    release = await release_to_change(recording, editor, version)
    if patch.draft and not release["draft"]:
        raise ApiError(Fault.CONFLICT, "It is published already. To withdraw it, yank it.")
    is_published = patch.draft is False and release["draft"]
    for each in await _in_reach(editor, recording.product_id, release["key"]):
        values = _changes(recording, each, patch)
        name = ReleaseName.of(each["version"], recording.naming)
        for channel in {each["channel"], values.get("channel") or each["channel"]}:
            await require_publishable(recording, name, channel=Channel(channel))
        if each["key"] != release["key"]:
            values.pop("notes", None)
        each = await editor.update(each, values, patch.model_fields_set)
        if is_published and each["draft"]:
            date = each["published_at"] if each["dated_at"] else context.now()
            values = {"draft": False, "uploading": False, "promoted_from": None}
            await editor.update(each, values | {"published_at": date}, ["draft"], verb="published")
    if patch.model_fields_set - {"notes"}:
        await outdate_reach(recording, release["key"])
    if patch.draft is False:
        # A client does not push again what a deleted draft left there.
        held = await _holdings_in_reach(recording, release["key"])
        await restate(recording, (row for row in held if row.is_current), unpublished=False)
        await settle(recording)
        await update_withholding(recording)
    return editor.present(await editor.get(release["id"]))


async def delete_release(
    recording: Recording, editor: Editor[ReleaseView], release: Record
) -> None:
    """Delete a release whose files are dropped already. Its tags stay, with the limits they had."""
    tags = await _holdings_in_reach(recording, release["key"])
    tags = [row for row in tags if row.repository != FILE and not row.gone]
    if release["yanked_at"] and tags:
        raise ApiError(
            Fault.CONFLICT, "That would lift the yank: delete its images by digest first."
        )
    row = await release_row(recording, release["version"])
    await editor.delete(release)
    if row is not None:
        kept = {"deleted": True, "notes": "", "draft": False, "uploading": False}
        await recording.change.insert(releases, row._asdict() | kept)
    own = [each for each in tags if each.version == release["version"]]
    recording.holdings.update(each.id for each in own)
    if release["draft"]:
        await restate(recording, own, unpublished=True)
        await settle(recording)
        await update_withholding(recording)


async def release_to_change(
    recording: Recording, editor: Editor[ReleaseView], version: str
) -> Record:
    """The release that a path names. Any tag will do, and so will the base of some variants."""
    if release := await find_release(editor, recording.product_id, version, recording.naming):
        return release
    for name in names_meant_by(version, recording.naming):
        first = select(func.min(holdings.c.placed_at)).where(
            holdings.c.product_id == recording.product_id,
            reached_by(holdings.c.key, name.key),
            ~holdings.c.gone,
        )
        if date := await recording.change.scalar(first):
            # What a deleted draft left behind is still a draft.
            left = select(holdings.c.id).where(
                *in_key(recording, name.key), holdings.c.is_current, holdings.c.unpublished
            )
            is_draft = await recording.change.first(left) is not None
            values = {"published_at": date, "created_at": date, "draft": is_draft}
            return await editor.get((await ensure_release(recording, name, values)).id)
    raise ApiError(Fault.NOT_FOUND, NO_SUCH_RELEASE)


def _new_name(recording: Recording, version: str) -> ReleaseName:
    name = ReleaseName.of(version, recording.naming)
    is_scope_known = not name.scope or name in names_meant_by(name.reading.name, recording.naming)
    checked_version(name.reading.name if is_scope_known else version)
    return name


def _changes(recording: Recording, release: Record, patch: ReleasePatch) -> Values:
    values = patch.changes()
    values.pop("draft", None)
    if "channel" in values:
        said = ReleaseName.of(release["version"], recording.naming).reading.channel
        values |= {"chosen_channel": patch.channel, "channel": patch.channel or said}
    if "published_at" in values:
        values["dated_at"] = recording.context.now()
    return values


async def _in_reach(
    editor: Editor[ReleaseView], product_id: str, key: str, *, variants: bool = True
) -> list[Record]:
    named = reached_by(releases.c.key, key) if variants else releases.c.key == key
    return await editor.all(with_key(product_id, named))


async def _holdings_in_reach(recording: Recording, key: str) -> Sequence[AnyRow]:
    query = select(holdings).filter_by(product_id=recording.product_id)
    return await recording.change.rows(query.where(reached_by(holdings.c.key, key)))
