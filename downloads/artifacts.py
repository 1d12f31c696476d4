"""Push once, deliver both ways: the files of a tagged artifact are that release's files too."""

from collections.abc import Mapping

from sqlalchemy import select

from downloads.names import is_file_name
from downloads.publishing import set_file
from downloads.tables import files
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.settling import VersionTagsChanged, recording_in
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.storage.database import Change
from gateway.web.errors import ApiError, Fault, quoted
from registry.content.manifests import stored_manifest
from registry.content.names import slug_of
from registry.content.reporting import files_in
from registry.content.repositories import Repository


async def follow_tags(context: Context, change: Change, event: VersionTagsChanged) -> None:
    """Keep each release's pushed files in step with its tag. A moving tag has none."""
    for tag in event.tags:
        if tag.repository != slug_of(tag.repository):
            continue
        wanted: dict[str, str] = {}
        repository = Repository(event.product_id, tag.repository)
        if tag.digest and (stored := await stored_manifest(change, repository, tag.digest)):
            titled = files_in(stored.document)
            wanted = {name: digest for name, digest in titled.items() if is_file_name(name)}
        query = select(files).filter_by(superseded="").join(releases)
        present = await change.rows(query.filter_by(product_id=event.product_id, version=tag.name))
        uploaded = {row.name: row.digest for row in present if not row.pushed}
        clash = next(
            (name for name in wanted if uploaded.get(name, wanted[name]) != wanted[name]), None
        )
        if clash and event.is_push:
            detail = f"Release {tag.name} has an uploaded file {quoted(clash)} with other bytes."
            raise ApiError(Fault.IMMUTABLE, detail)
        pushed = {row.name: row.digest for row in present if row.pushed}
        wanted = {name: digest for name, digest in wanted.items() if name not in uploaded}
        if wanted != pushed:
            async with recording_in(context, change, event.product_id) as recording:
                await _set_pushed(recording, tag.name, pushed, wanted)


async def _set_pushed(
    recording: Recording, version: str, present: Mapping[str, str], wanted: Mapping[str, str]
) -> None:
    for name in sorted(present.keys() | wanted.keys()):
        if present.get(name) != wanted.get(name):
            await set_file(recording, version, name, wanted.get(name), pushed=True)
