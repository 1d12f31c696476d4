"""Putting each tag and file in the places where requests look for it."""

from collections.abc import Collection, Iterator

from gateway.access.windows import Channel
from gateway.catalog.index import places
from gateway.catalog.index.claims import Path, write_paths
from gateway.catalog.index.contents import CONTENTS
from gateway.catalog.index.places import ANY_FILE, SEPARATOR
from gateway.catalog.index.recording import Recording
from gateway.catalog.index.standings import HOLDINGS, RELEASES_BY_VERSION
from gateway.catalog.keys import ReleaseName
from gateway.catalog.ordering import descending
from gateway.catalog.tables import releases_topic
from gateway.storage.database import AnyRow


async def list_holdings(recording: Recording, ids: Collection[str]) -> None:
    product_id = recording.product_id
    rows = await HOLDINGS.of(recording, ids)
    # Whether a name exists is cached under its place too, and changes with no change of paths.
    recording.change.touch(releases_topic(product_id), *(row.place for row in rows))
    rows = [row for row in rows if not row.gone]
    versions = (row.version for row in rows if row.in_release)
    releases = {row.version: row for row in await recording.rows(RELEASES_BY_VERSION, versions)}
    followed = (places.content(product_id, row.digest) for row in rows if row.state is None)
    contents = {row.digest: row for row in await CONTENTS.of(recording, followed)}
    wanted: list[Path] = []
    for row in rows:
        if row.state is None:
            wanted += _paths_of_other_tag(row, contents[row.digest])
        else:
            name = ReleaseName.of(row.version, recording.naming)
            found = _places(row, name, releases.get(row.version), recording.slug)
            newest_first = SEPARATOR + descending(row.position)
            wanted += [Path(place, rank + newest_first, row.id, row.id) for place, rank in found]
    await write_paths(recording, ids, wanted)


def _paths_of_other_tag(holding: AnyRow, content: AnyRow) -> Iterator[Path]:
    """A tag that is in no release gives exactly what its manifest's digest gives."""
    rank = SEPARATOR + descending(holding.position)
    bundle = content.id if content.needs_members else None
    return (Path(holding.place, rank, judge, holding.id, bundle) for judge in content.judges)


def _places(
    holding: AnyRow, release_name: ReleaseName, release: AnyRow | None, slug: str
) -> Iterator[tuple[str, str]]:
    """Each place of a holding, with the rank there of its name."""
    product_id, name, reading = holding.product_id, holding.name, release_name.reading
    yield holding.place, ""
    if holding.deleted or not holding.in_release or release is None:
        return
    channel, newest_first = Channel(holding.channel), descending(release.id)
    preference = places.preference(reading, channel, release.published_at, release.id)
    if not release.deleted:
        rank = places.by_version(release_name) + SEPARATOR + holding.place
        yield places.releases(product_id, channel), rank
    if holding.repository:
        yield places.version_tags(product_id, holding.repository), preference
        for place in places.fit_places_of_version(product_id, holding.repository, reading, channel):
            yield place, descending(reading.sort_key)
        return
    yield places.files_of_release(product_id, holding.version), name
    yield places.files_of_product(product_id, slug), newest_first + name
    for asked in (name, ANY_FILE):
        yield places.latest_file(product_id, asked), preference
        if reading.numbers is None:
            alike = places.alike_files(product_id, holding.version, channel, asked)
            yield alike, descending(reading.sort_key)
