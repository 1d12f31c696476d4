"""What the fetches of one release, or of one tag, would give a caller. `explain` asks here."""

from typing import NamedTuple

from sqlalchemy import select, true

from gateway.access.decision import EVERY_RELEASE, Coverage
from gateway.access.windows import Channel, Release
from gateway.catalog.index import places
from gateway.catalog.index.held_names import FILE
from gateway.catalog.index.lookups import Answer, find_first, find_latest, find_tag
from gateway.catalog.index.searches import Found
from gateway.catalog.index.tables import ATTACHMENT, Kind, content_links, holdings
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import LATEST
from gateway.catalog.naming import naming_from
from gateway.catalog.releases import NO_SUCH_RELEASE, RELEASES, find_release, names_meant_by
from gateway.catalog.tables import releases
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.runtime.records import Records
from gateway.storage.database import AnyRow
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import MAX_PAGE


class Verdict(NamedTuple):
    release: Release
    """What the decision is to judge: a part that is refused, if that makes the answer a no."""
    refused: list[str]
    """The tags and files that the caller does not get, where they get others."""


async def judge_release(
    context: Context, product: Record, version: str, coverage: Coverage
) -> Verdict:
    """A version is allowed if all that it now holds is served. Any other name, if something is."""
    product_id, naming = product["id"], naming_from(product["naming"])
    row = await find_release(Records(context, RELEASES), product_id, version, naming)
    keys = [row["key"]] if row else [name.key for name in names_meant_by(version, naming)]
    current = select(holdings).where(
        holdings.c.product_id == product_id,
        holdings.c.key.in_(keys),
        holdings.c.is_current == true(),
    )
    held = await context.db.rows(current.order_by(holdings.c.name).limit(MAX_PAGE))
    held = [each for each in held if each.key == keys[0]] or held
    served: list[Release] = []
    refused: dict[str, Release] = {}
    for each in held:
        if found := (await _fetch(context, each, coverage)).found:
            served.append(found.release)
        elif found := (await _fetch(context, each, EVERY_RELEASE)).found:
            label = f"{each.repository}:{each.name}" if each.repository else each.name
            refused[label] = await refused_part(context, product_id, found, coverage)
    if version == LATEST and (latest := await _latest_file(context, product_id, coverage)):
        served += [latest] if coverage.covers(latest) else []
        refused |= {} if coverage.covers(latest) else {"files": latest}
    if not served and not refused:
        return Verdict(await _empty_release(context, row), [])
    is_whole_or_nothing = all(each.in_release and not each.key.startswith("=") for each in held)
    is_allowed = served and not (refused and held and is_whole_or_nothing)
    release = served[0] if is_allowed else next(iter(refused.values()))
    return Verdict(release._replace(name=release.name or version), list(refused) if served else [])


async def _fetch(context: Context, holding: AnyRow, coverage: Coverage) -> Answer:
    if holding.repository == FILE:
        return await find_first(context, holding.product_id, holding.place, coverage)
    return await find_tag(context, holding.product_id, holding.repository, holding.name, coverage)


async def refused_part(
    context: Context, product_id: str, found: Found, coverage: Coverage
) -> Release:
    """A wrapper is found by one of its members, which need not be the one that is refused."""
    link = content_links.c
    members = select(link.child).where(
        link.parent == found.bundle, link.role.not_in([ATTACHMENT, Kind.BUNDLE])
    )
    for member in await context.db.scalars(members) if found.bundle else ():
        theirs = await find_first(context, product_id, member, coverage)
        anybodys = await find_first(context, product_id, member, EVERY_RELEASE)
        if anybodys.found and not theirs.found:
            return anybodys.found.release
    return found.release


async def _latest_file(context: Context, product_id: str, coverage: Coverage) -> Release | None:
    """The release that `latest` means in downloads, for this caller or else for staff."""
    for limits in (coverage, EVERY_RELEASE):
        if found := (await find_latest(context, product_id, places.ANY_FILE, limits)).found:
            return found.release
    return None


async def _empty_release(context: Context, row: Record | None) -> Release:
    """A release that holds nothing, as its first part would be judged."""
    if row is None:
        raise ApiError(Fault.NOT_FOUND, NO_SUCH_RELEASE)
    name = ReleaseName.of(row["version"], naming_from(row["naming"]))
    yanks = select(releases.c.id).where(
        releases.c.product_id == row["product_id"],
        releases.c.key.in_(name.lineage),
        releases.c.yanked_at.is_not(None),
    )
    return Release(
        name.version,
        name.reading.numbers,
        Channel(row["channel"]),
        row["published_at"],
        yanked=await context.db.first(yanks) is not None,
        draft=row["draft"],
        own_numbering=bool(name.scope),
    )
