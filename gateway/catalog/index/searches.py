"""The queries that follow a place's paths to what a coverage may have."""

from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from sqlalchemy import FromClause, bindparam, false, or_, select, true

from gateway.access.decision import Coverage
from gateway.access.windows import Release
from gateway.catalog.index.claims import release_of
from gateway.catalog.index.conditions import covered_source, first_of, is_covered, is_open
from gateway.catalog.index.places import OTHER_VARIANTS, SEPARATOR
from gateway.catalog.index.tables import State, claims, holdings, paths
from gateway.storage.database import AnyRow, AnySelect, Reader

LAST_RANK = "\U0010ffff"
_FIRST_CLAIMS = 8
_PATH_COLUMNS = ("place", "rank", "owner", "judge", "bundle")
_STATEMENTS_KEPT = 256


class Found(NamedTuple):
    """Where a path leads, and the release that the decision is to judge it by."""

    release: Release
    place: str
    rank: str
    owner: str
    judge: str
    bundle: str | None
    # The rest are of a tag or a file, and are blank for a digest.
    digest: str
    name: str
    version: str
    is_current: bool
    modified_at: datetime
    repository: str
    """Blank for a file too."""

    @property
    def item(self) -> str:
        """Its place in a list, which all the bytes that its name has had share."""
        return self.rank.partition(SEPARATOR)[0]


def _columns(path: FromClause) -> AnySelect:
    holding = holdings.c
    own = (path.c[name] for name in _PATH_COLUMNS)
    version = holding.version.label("holding_version")
    of_holding = (holding.digest, holding.repository, holding.name, version)
    return select(*own, *of_holding, holding.is_current, holding.modified_at, claims)


_FIRST_PATH = (
    select(paths).where(paths.c.place == bindparam("place")).order_by(paths.c.rank).limit(1)
).subquery()
_FIRST = (
    _columns(_FIRST_PATH)
    .select_from(_FIRST_PATH)
    .outerjoin(claims, (claims.c.subject == _FIRST_PATH.c.judge) & (claims.c.state != State.VOID))
    .outerjoin(holdings, holdings.c.id == _FIRST_PATH.c.owner)
    .limit(_FIRST_CLAIMS)
)


@lru_cache(_STATEMENTS_KEPT)
def _search(coverage: Coverage, *, in_several: bool) -> AnySelect:
    place = paths.c.place
    is_there = place == bindparam("place")
    if in_several:
        is_there = place.in_(bindparam("places", expanding=True))
    path = (
        select(*(paths.c[name] for name in _PATH_COLUMNS))
        .add_columns(covered_source(paths.c.judge, coverage).label("source"))
        .where(is_there, paths.c.rank > bindparam("after"), paths.c.rank <= bindparam("last"))
        .where(is_open(coverage))
        .order_by(place, paths.c.rank)
        .limit(bindparam("limit"))
        .subquery()
    )
    return (
        _columns(path)
        .select_from(path)
        .join(claims, (claims.c.subject == path.c.judge) & (claims.c.source == path.c.source))
        .outerjoin(holdings, holdings.c.id == path.c.owner)
        .where(is_covered(claims, coverage))
        .order_by(path.c.place, path.c.rank)
    )


async def first_path(db: Reader, place: str) -> tuple[str | None, list[Found]]:
    """The judge of a place's first path, and that path under a few of the judge's claims."""
    rows = await db.rows(_FIRST, {"place": place})
    return rows[0].judge if rows else None, [_found(row) for row in rows if row.subject]


async def search(
    db: Reader,
    places: Sequence[str],
    coverage: Coverage,
    limit: int = 1,
    ranks: tuple[str, str] = ("", LAST_RANK),
) -> list[Found]:
    """The first paths, with ranks in `(after, last]`, that are open to the coverage."""
    values = {"place": places[0], "places": places, "after": ranks[0], "last": ranks[1]}
    query = _search(coverage, in_several=len(places) > 1)
    return [_found(row) for row in await db.rows(query, {**values, "limit": limit})]


async def listing(
    db: Reader, places: Sequence[str], coverage: Coverage, limit: int, after: str = ""
) -> list[Found]:
    """The first items that the coverage has in these sorted places, from `after` in the first."""
    items: dict[tuple[str, str], Found] = {}
    while places and len(items) < limit:
        # The rest of one place, or all of those that are left.
        searched = places[:1] if after else places
        start = after and after + SEPARATOR + LAST_RANK
        rows = await search(db, searched, coverage, limit, (start, LAST_RANK))
        for row in rows:
            if coverage.covers(row.release):
                items.setdefault((row.place, row.item), row)
        if len(rows) < limit:
            places, after = places[len(searched) :], ""
        else:
            places, after = places[places.index(rows[-1].place) :], rows[-1].item
    return list(items.values())[:limit]


async def open_tags(
    db: Reader, product_id: str, repository: str, coverage: Coverage, after: str, limit: int
) -> list[str]:
    """The names of a repository's tags that give the coverage something, in order."""
    values = {"product": product_id, "repository": repository, "after": after, "limit": limit}
    return await db.scalars(_open_tags(coverage), values)


@lru_cache(_STATEMENTS_KEPT)
def _open_tags(coverage: Coverage) -> AnySelect:
    tag = holdings.c
    opened = select(paths.c.owner).where(is_open(coverage)).correlate(holdings)
    fitting = opened.where(
        paths.c.place.in_([tag.fit_place, tag.fit_place + OTHER_VARIANTS]),
        paths.c.rank > tag.fit_from,
        paths.c.rank <= tag.fit_to,
    )
    gives = or_(
        first_of(opened.where(paths.c.place == tag.place)).is_not(None),
        (tag.in_release == false()) & first_of(fitting).is_not(None),
    )
    return (
        select(tag.name)
        .where(tag.product_id == bindparam("product"), tag.repository == bindparam("repository"))
        .where(tag.is_current == true(), tag.name > bindparam("after"), gives)
        .order_by(tag.name)
        .limit(bindparam("limit"))
    )


def _found(row: AnyRow) -> Found:
    return Found(
        release_of(row),
        *(row.place, row.rank, row.owner, row.judge, row.bundle),
        *(row.digest or "", row.name or "", row.holding_version or ""),
        bool(row.is_current),
        row.modified_at or row.published_at,
        row.repository or "",
    )
